/**
 * The OPD's character set. It is ASCII but for the pound sign at $23, the hash at $CA and the copyright
 * sign at $CB. Inside the model, text is held as it reads, with one character for each of the 256 codes.
 */
const NOT_LATIN_1: readonly (readonly [number, string])[] = [
  [0x23, '£'],
  [0xca, '#'],
  [0xcb, '©'],
  [0xc0, 'ƒ'],
  [0xcc, '─'],
  // These two codes have lent their Latin-1 characters to others, and take private ones.
  [0xa3, '\ue0a3'],
  [0xa9, '\ue0a9'],
];

const CHARACTERS = new Map(NOT_LATIN_1);
const CODES = new Map(NOT_LATIN_1.map(([code, character]) => [character, code]));

/** Stands for a code whose shape in ICL's font is not known. */
export const UNKNOWN_SHAPE = 0x7f;

export function characterOf(code: number): string {
  return CHARACTERS.get(code) ?? String.fromCharCode(code);
}

export function codeOf(character: string): number {
  const code = CODES.get(character) ?? character.codePointAt(0) ?? 0;
  return code <= 0xff ? code : UNKNOWN_SHAPE;
}

/** Whether the specification counts it as a data character. */
export function isPrintable(code: number): boolean {
  return (code >= 0x20 && code <= 0x7f) || code === 0xca || code === 0xcb;
}

export function glyphOf(code: number): string {
  const isKnown = code !== UNKNOWN_SHAPE && (isPrintable(code) || code === 0xc0 || code === 0xcc);
  return isKnown ? characterOf(code) : '░';
}

/** A byte string as it reads. A pound or copyright sign in it is taken to mean itself. */
export function fromByteString(bytes: string): string {
  return Array.from(bytes, (one) => ('£©'.includes(one) ? one : characterOf(one.charCodeAt(0)))).join('');
}

export function toByteString(text: string): string {
  return Array.from(text, (character) => String.fromCharCode(codeOf(character))).join('');
}
