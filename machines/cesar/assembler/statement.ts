import { loneNumber, oneValue, valueList } from './data.ts';
import { clip, quote } from './diagnostic.ts';
import { labelHint, operationHint } from './hints.ts';
import { encodeInstruction } from './instructions.ts';
import { MEMORY_SIZE, OPERATIONS } from './isa.ts';
import { hexWord } from '../../../src/text/hex.ts';
import { isKeyword } from './keywords.ts';
import { type Line, NAME, NUMBER, splitLine, type Token, upper } from './lexer.ts';
import type { Pass } from './pass.ts';
import { type AssemblySymbol, MAX_SYMBOLS } from './symbols.ts';
import { BYTE, evaluate, evaluateConstant, WORD, withoutHash } from './values.ts';
import { errors } from './errors.phrases.ts';
import { fixes } from './fixes.phrases.ts';
import { warnings } from './warnings.phrases.ts';

const RESERVED = /^(?:R[0-7]|[NZVC])$/i;

/** Assembles the pass's current line. */
export function assembleLine(pass: Pass): void {
  const line = splitLine(pass.lineText);
  const { operation, operands, unclosed } = line;
  const label = lastLabel(pass, line.labels);
  const name = upper(operation?.text ?? '');
  if (label !== undefined && (name !== 'EQU' || unclosed !== undefined))
    define(pass, label, 'label', pass.address);
  if (unclosed !== undefined) {
    pass.error(unclosed, errors.unclosedString(), fixes.closeString());
  } else if (operation !== undefined) {
    if (name === 'EQU') constant(pass, line, label, operation);
    else if (name === 'ORG') origin(pass, label, operation, operands);
    else emitter(pass, name, operation, operands);
  }
}

function emitter(pass: Pass, name: string, operation: Token, operands: readonly Token[]): void {
  const instruction = OPERATIONS.get(name);
  if (instruction !== undefined)
    pass.emit(operation, 'code', encodeInstruction(pass, instruction, operation, operands));
  else if (name === 'DB' || name === 'DW') oneValue(pass, operation, operands, name === 'DB' ? BYTE : WORD);
  else if (name === 'DAB' || name === 'DAW')
    valueList(pass, operation, operands, name === 'DAB' ? BYTE : WORD);
  else if (NUMBER.test(withoutHash(operation).text)) loneNumber(pass, operation, operands);
  else unknownOperation(pass, operation, operands[0]);
}

function unknownOperation(pass: Pass, operation: Token, next: Token | undefined): void {
  const { text } = operation;
  const lacksColon =
    NAME.test(text) && next !== undefined && (next.text.startsWith(':') || isKeyword(next.text));
  if (lacksColon || next === undefined) pass.setup.symbols.lose(text, 'faulty');
  if (lacksColon)
    pass.error(
      operation,
      errors.needsColon({ label: quote(text) }),
      fixes.write({ text: `"${clip(text)}:"` }),
    );
  else pass.error(operation, errors.unknownOperation({ text: quote(text) }), () => operationHint(text));
}

/** Checks a line's labels. Only the last is ever defined. */
function lastLabel(pass: Pass, labels: readonly Token[]): Token | undefined {
  const valid = labels.filter((label) => checkLabel(pass, label));
  const last = labels.at(-1);
  for (const label of valid) if (label !== last) pass.setup.symbols.lose(label.text, 'not last on its line');
  return valid.at(-1) === last ? last : undefined;
}

function checkLabel(pass: Pass, label: Token): boolean {
  const { text } = label;
  if (!NAME.test(text)) {
    pass.error(label, errors.badLabel({ text: quote(text) }), labelHint(text));
  } else if (RESERVED.test(text)) {
    const clash = text.length === 1 ? errors.labelIsFlag : errors.labelIsRegister;
    pass.error(label, clash({ text: quote(text) }), fixes.renameAs({ name: `${text}_` }));
  } else {
    if (OPERATIONS.has(upper(text)))
      pass.warn(label, warnings.labelIsInstruction({ label: quote(text) }), fixes.rename());
    return true;
  }
  pass.setup.symbols.lose(text, 'faulty');
  return false;
}

function define(pass: Pass, label: Token, kind: AssemblySymbol['kind'], value: number): void {
  const { symbols, final } = pass.setup;
  const earlier = symbols.get(label.text);
  if (earlier !== undefined) {
    if (earlier.line >= pass.line) return;
    const message = errors.definedTwice({ name: quote(label.text), line: earlier.line });
    pass.error(label, message, fixes.renameOne());
  } else if (symbols.full) {
    symbols.lose(label.text, 'table full');
    if (pass.overflowedSymbols) return;
    pass.overflowedSymbols = true;
    const message = warnings.tableFull({ limit: MAX_SYMBOLS });
    pass.warn(label, message, fixes.fewerSymbols());
  } else if (!final) {
    symbols.add({ name: label.text, value, kind, line: pass.line });
  }
}

function constant(pass: Pass, { labels, operands }: Line, label: Token | undefined, directive: Token): void {
  if (labels.length === 0) {
    pass.warn(directive, warnings.equWithoutLabel(), fixes.equName());
    return;
  }
  const value = constantValue(pass, directive, operands);
  if (label === undefined) return;
  if (value === undefined) pass.setup.symbols.lose(label.text, 'faulty');
  else define(pass, label, 'constant', value);
}

/** Daedalus joins EQU's operands into one, so here alone an expression may have spaces. */
function constantValue(pass: Pass, directive: Token, operands: readonly Token[]): number | undefined {
  const [first, ...rest] = operands;
  if (first === undefined) return pass.error(directive, errors.equWithoutValue(), fixes.equForm());
  const joined = { text: operands.map(({ text }) => text).join(''), start: first.start };
  const value = evaluateConstant(pass, withoutHash(joined));
  const merged = rest.find(({ text }, index) => /^\w\w$/.test(`${operands[index]?.text.at(-1)}${text[0]}`));
  if (merged !== undefined && value !== undefined) {
    const message = warnings.equJoins({ text: quote(joined.text), value });
    pass.warn(merged, message, fixes.oneValue());
  }
  return value;
}

function origin(pass: Pass, label: Token | undefined, directive: Token, operands: readonly Token[]): void {
  if (label !== undefined) {
    const message = warnings.labelBeforeOrg({ label: quote(label.text), address: hexWord(pass.address) });
    pass.warn(label, message, fixes.labelNextLine());
  }
  const [token, extra] = operands;
  if (token === undefined || extra !== undefined) {
    pass.error(extra ?? directive, errors.orgOperands(), fixes.orgForm());
    return;
  }
  const address = evaluate(pass, withoutHash(token), {
    needsEarlier: 'ORG',
    noCharacter: errors.orgAddress(),
  })?.number;
  if (address === undefined) return;
  if (address >= 0 && address < MEMORY_SIZE) pass.address = address;
  else pass.error(token, errors.noSuchAddress({ address }), fixes.addressRange());
}
