// Instructions that assemble to what they say, but hardly to what was meant.

import { BYTE_AREA, INTE, INTS, IVET, TECST, TIMDT } from '../../../devices/cpu/ports.ts';
import { hexWord } from '../../../src/text/hex.ts';
import { clip, quote } from './diagnostic.ts';
import { fixes } from './fixes.phrases.ts';
import { ABSOLUTE } from './isa.ts';
import { NAME, NUMBER } from './lexer.ts';
import type { Operand } from './operands.ts';
import type { Pass } from './pass.ts';
import { warnings } from './warnings.phrases.ts';

const CONTROL_REGISTERS = [TIMDT, INTS, INTE, TECST];

function addressOf({ field, extension: [high = 0, low = 0] }: Operand): number | undefined {
  return field === ABSOLUTE ? (high << 8) | low : undefined;
}

function wordInByte(pass: Pass, destination: Operand): void {
  const { token } = destination;
  const address = addressOf(destination);
  // `next-1` is the usual way to reach the word that ends with a byte.
  if (address === undefined || address >= BYTE_AREA || !(NAME.test(token.text) || NUMBER.test(token.text)))
    return;
  const { layout, symbols } = pass.setup;
  const [variable, next] = [layout.get(address), layout.get(address + 1)];
  if (variable?.kind !== 'data' || variable.length !== 1) return;
  const isPadded = next?.kind === 'data' && next.length === 1 && !symbols.hasLabelAt(address + 1);
  if (isPadded) return;
  const message = warnings.wordInByte({ name: quote(token.text), line: variable.line });
  pass.warn(token, message, fixes.declareWord());
}

/** Whether an address given to a device, or compared with one, must have been meant as the value itself. */
function lacksHash(pass: Pass, operand: Operand, device: Operand, name: string): boolean {
  const [address, port] = [addressOf(operand), addressOf(device)];
  if (address === undefined || port === undefined || address === port) return false;
  const { layout, symbols } = pass.setup;
  const { text } = operand.token;
  if (port === IVET) return name === 'MOV' && layout.get(address)?.kind === 'code';
  const symbol = symbols.get(text);
  const isLiteral = symbol === undefined && NUMBER.test(text);
  if (CONTROL_REGISTERS.includes(port)) {
    const isMask = name === 'AND' && address > TECST + 1;
    return (isLiteral || symbol?.kind === 'constant') && (address <= 0xff || isMask);
  }
  // A small program may keep a character at a low address, and read it as the end of a word.
  const isData = [address, address + 1].some((at) => layout.isData(at));
  return port > TECST && isLiteral && address <= 0xff && !isData;
}

function missingHash(pass: Pass, operand: Operand, device: Operand, name: string): void {
  if (!lacksHash(pass, operand, device, name)) return;
  const text = clip(operand.token.text);
  const message = warnings.bareAddress({ text, address: hexWord(addressOf(operand) ?? 0) });
  pass.warn(operand.token, message, fixes.hashValue({ text }));
}

/** Checks an instruction that computes. One with a sole operand has no `source`. */
export function lint(pass: Pass, name: string, destination: Operand, source?: Operand): void {
  // An operand that could not be read stands as 0, which says nothing of what was meant.
  const last = pass.diagnostics.at(-1);
  if (!pass.setup.lints || (last?.severity === 'error' && last.line === pass.line)) return;
  const { token } = destination;
  const isImmediate = token.text.startsWith('#');
  if (source !== undefined) missingHash(pass, source, destination, name);
  if (name === 'CMP' && source !== undefined) {
    missingHash(pass, destination, source, name);
    if (isImmediate && source.token.text.startsWith('#'))
      pass.warn(source.token, warnings.constantsCompared(), fixes.dropHash());
  } else if (name === 'TST') {
    if (isImmediate) pass.warn(token, warnings.constantTested(), fixes.dropHash());
  } else if (isImmediate) {
    const message = warnings.storeInImmediate({ name, text: clip(token.text) });
    pass.warn(token, message, fixes.storeAtAddress({ text: clip(token.text.slice(1)) }));
  } else {
    wordInByte(pass, destination);
  }
}
