import { join, type Phrase } from '../../../src/messages/phrase.ts';
import { windows1252Code } from '../../../src/text/decode.ts';
import { clip, quote } from './diagnostic.ts';
import { hexByte } from '../../../src/text/hex.ts';
import { part, type Token } from './lexer.ts';
import type { Pass } from './pass.ts';
import { errors } from './errors.phrases.ts';
import { fixes } from './fixes.phrases.ts';
import { warnings } from './warnings.phrases.ts';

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
      warnings.notAscii({
        character: quote(character),
        encoding: pass.setup.encoding.toUpperCase(),
        bytes: codes.join(','),
      }),
      join([fixes.displayShows(), plainSpelling(token.text)], ' '),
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
    errors.notOneCharacter({ text: clip(token.text), bytes: length }),
    [...text].length === 1 ? join([fixes.notAscii(), plainSpelling(token.text)], ' ') : fixes.stringInDab(),
  );
}

function encode(pass: Pass, text: string): number[] {
  if (pass.setup.encoding === 'utf-8' && NOT_ASCII.test(text)) return [...new TextEncoder().encode(text)];
  return Array.from(text, (character) => windows1252Code(character) ?? QUESTION_MARK);
}

function plainSpelling(quoted: string): Phrase {
  const plain = clip(quoted).normalize('NFD').replace(/\p{M}/gu, '');
  return NOT_ASCII.test(plain) ? fixes.useAscii() : fixes.write({ text: plain });
}
