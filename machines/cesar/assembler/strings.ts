import { windows1252Code } from '../../../src/text/decode.ts';
import { clip, quote } from './diagnostic.ts';
import { hexByte } from '../../../src/text/hex.ts';
import { part, type Token } from './lexer.ts';
import type { Pass } from './pass.ts';

const NOT_ASCII = /[\u0080-\u{10ffff}]/u;
const QUESTION_MARK = 0x3f;

/**
 * The bytes of a quoted string. Daedalus copies them from the file, so they depend on its encoding.
 * It cannot read UTF-16: such a file gets the bytes it would have if saved as Windows-1252.
 */
export function stringBytes(pass: Pass, token: Token): number[] {
  const text = token.text.slice(1, -1);
  const bytes = encode(pass, text);
  const foreign = NOT_ASCII.exec(text);
  if (foreign !== null) {
    const { 0: character, index } = foreign;
    const codes = encode(pass, character).map(hexByte);
    pass.warn(
      part(token, index + 1, index + 1 + character.length),
      `${quote(character)} is not ASCII: in this ${pass.setup.encoding.toUpperCase()} file it assembles as ${codes.join(',')}`,
      `The display shows only H20 to H7E. ${plainSpelling(token.text)}`,
    );
  }
  return bytes;
}

/** The code of a quoted character. */
export function characterCode(pass: Pass, token: Token): number | undefined {
  const text = token.text.slice(1, -1);
  const { length } = encode(pass, text);
  if (length === 1) return stringBytes(pass, token)[0];
  return pass.error(
    token,
    `${clip(token.text)} is ${length} bytes, where one character is expected`,
    [...text].length === 1
      ? `It is not ASCII. ${plainSpelling(token.text)}`
      : "Keep a string in a DAB: text: DAB 'abc',0",
  );
}

function encode(pass: Pass, text: string): number[] {
  if (pass.setup.encoding === 'utf-8' && NOT_ASCII.test(text)) return [...new TextEncoder().encode(text)];
  return Array.from(text, (character) => windows1252Code(character) ?? QUESTION_MARK);
}

function plainSpelling(quoted: string): string {
  const plain = clip(quoted).normalize('NFD').replace(/\p{M}/gu, '');
  return NOT_ASCII.test(plain) ? 'Use ASCII characters, or write the code as a number.' : `Write ${plain}.`;
}
