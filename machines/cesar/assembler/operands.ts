import { clip } from './diagnostic.ts';
import { ABSOLUTE, IMMEDIATE, MODE_SPELLINGS, PC } from './isa.ts';
import { hexWord } from '../../../src/text/hex.ts';
import { part, type Token } from './lexer.ts';
import { type Pass, wordBytes } from './pass.ts';
import { evaluate, instructionWord, withoutHash } from './values.ts';
import { errors } from './errors.phrases.ts';
import { fixes } from './fixes.phrases.ts';
import { warnings } from './warnings.phrases.ts';

export interface Operand {
  readonly token: Token;
  /** `mmm rrr` */
  readonly field: number;
  /** The word that follows the instruction, if this mode has one. */
  readonly extension: readonly number[];
}

const MODES = MODE_SPELLINGS.map((spelling, mode) => {
  // A lone minus before the parenthesis is the auto-decrement, not an index.
  const pattern = spelling
    .replace(/[()+]/g, '\\$&')
    .replace('X', '(?<index>(?!-\\(|#)[^()]+)')
    .replace('Rn', 'R(?<register>[0-7])');
  return { mode, indexAt: spelling.indexOf('X'), pattern: new RegExp(`^${pattern}$`, 'i') };
});

/** Encodes one operand whose extension word, if it has one, goes at `extensionAddress`. */
export function encodeOperand(pass: Pass, token: Token, extensionAddress: number): Operand {
  if (token.text.startsWith('#')) {
    const value = evaluate(pass, withoutHash(withoutHash(token)));
    return {
      token,
      field: IMMEDIATE,
      extension: wordBytes(instructionWord(pass, token, value?.number ?? 0)),
    };
  }
  for (const { mode, indexAt, pattern } of MODES) {
    const groups = pattern.exec(token.text)?.groups;
    if (groups === undefined) continue;
    const register = Number(groups.register);
    const field = (mode << 3) | register;
    if (groups.index === undefined) return { token, field, extension: [] };
    const index = part(token, indexAt, indexAt + groups.index.length);
    const origin = register === PC ? extensionAddress + 2 : 0;
    return { token, field, extension: wordBytes(indexWord(pass, index, origin)) };
  }
  return { token, field: ABSOLUTE, extension: wordBytes(addressWord(pass, token)) };
}

/** A symbol counts from `origin`, which makes `symbol(R7)` relative. A number is stored as written. */
function indexWord(pass: Pass, token: Token, origin: number): number {
  const value = evaluate(pass, token, { noCharacter: errors.index() });
  if (value === undefined) return 0;
  if (value.form !== 'expression') {
    return instructionWord(pass, token, value.number) - (value.form === 'symbol' ? origin : 0);
  }
  pass.warn(
    token,
    warnings.expressionIndex({ meant: hexWord(value.number) }),
    fixes.nameIndex({ text: clip(token.text) }),
  );
  return 0xffff;
}

function addressWord(pass: Pass, token: Token): number {
  const value = evaluate(pass, token, { labelFirst: true });
  if (value?.form === 'character') {
    pass.warn(
      token,
      warnings.bareAddress({ text: token.text, address: hexWord(value.number) }),
      fixes.hashCharacter({ text: token.text }),
    );
  }
  return instructionWord(pass, token, value?.number ?? 0);
}
