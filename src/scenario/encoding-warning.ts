/** A file that is not UTF-8 is read as Windows-1252. That is right for an old Windows editor, and garbles the rest. */
import { join, type Text } from '../messages/phrase.ts';
import { decodeText, normaliseText } from '../text/decode.ts';
import { say } from './phrases.ts';

/** Neither ASCII nor a word processor's punctuation. */
const FOREIGN = '[^ -~\\s‘’“”–—…•]';

/** What no text in Windows-1252 is likely to have. */
const GARBLED = new RegExp(
  [
    // The UTF-8 of an accented letter, or of a dash or a quotation mark.
    '[ÂÃ][\u0080-¿\u0100-\uffff]',
    'â€',
    // A capital or a rare sign inside a word.
    '[a-z][À-ÖØ-Þ]',
    '[a-z][\u0080-\u009f¡-©‚ƒ„†‡ˆ‰‹›Ž][a-z]',
    // A word of another alphabet, or one Chinese or Korean character, which takes two bytes.
    `${FOREIGN}{3}`,
    `(?<![A-Za-z])${FOREIGN}{2}(?![A-Za-z])`,
  ].join('|'),
);

const WORD_REACH = 20;

function wordAround(text: string, index: number): string {
  const before = text.slice(Math.max(0, index - WORD_REACH), index);
  return before.replace(/^.*\s/s, '') + text.slice(index, index + WORD_REACH).replace(/\s.*$/s, '');
}

/** A garbled text matters beyond its looks: `absent` would never find it. */
export function encodingWarning(bytes: Uint8Array, file: string): Text | undefined {
  const { text, encoding } = decodeText(bytes);
  const index = encoding === 'windows-1252' ? text.search(GARBLED) : -1;
  if (index < 0) return undefined;
  const lines = normaliseText(new TextDecoder().decode(bytes)).split('\n');
  const line = lines.findIndex((one) => one.includes('\ufffd')) + 1;
  return join([`${file}:${line}`, say.garbled({ sample: wordAround(text, index) })], ': ');
}
