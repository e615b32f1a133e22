import { InputError } from '../engine/errors.ts';
import { type KeyMap, keyNames } from '../engine/keys.ts';
import { closest } from '../text/suggest.ts';
import { say } from './phrases.ts';

const ALIASES: Readonly<Record<string, string>> = {
  lt: '<',
  gt: '>',
  space: ' ',
  cr: '<Enter>',
  backspace: '<BS>',
  delete: '<Del>',
  escape: '<Esc>',
};

/** Something in angle brackets that is meant as a name, or else one character. */
const TOKEN = /<([A-Za-z0-9][\w-]*|[Cc]-[@[\\\]^_])>|[^]/gu;

/** The key that gives a character. A control character has no key of its own, so it gets its raw code. */
export function keyForCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  return code < 0x20 || (code >= 0x7f && code < 0xa0) ? rawKey(code) : character;
}

function rawKey(code: number): string {
  return `<0x${code.toString(16).padStart(2, '0')}>`;
}

function namedKey(name: string, known: readonly string[]): string {
  const lower = name.toLowerCase();
  const match = known.find((candidate) => candidate.toLowerCase() === lower);
  if (match !== undefined) return `<${match}>`;
  if (Object.hasOwn(ALIASES, lower)) return ALIASES[lower] ?? '';
  if (/^c-[a-z@[\\\]^_]$/.test(lower)) return `<C-${lower.slice(2)}>`;
  if (/^0x[0-9a-f]+$/.test(lower)) {
    if (Number(lower) > 0xff) throw new InputError(say.rawKeyTooBig({ name }));
    return rawKey(Number(lower));
  }
  const guess = closest(name, known);
  const advice =
    guess === undefined
      ? say.keyChoices({ keys: known.map((key) => `<${key}>`).join(' ') })
      : say.keyGuess({ guess });
  throw new InputError(say.unknownKey({ name, advice }));
}

/** Reads Vim's notation, such as `ab<BS>c<Enter>`, as a list of keys. */
export function parseKeys(text: string, keys: KeyMap): string[] {
  const known = keyNames(keys);
  // Some editors save an accent apart from its letter, and the two are one key.
  return Array.from(text.normalize('NFC').matchAll(TOKEN), ([token, name]) =>
    name === undefined ? keyForCharacter(token) : namedKey(name, known),
  );
}

/** The inverse of `parseKeys`. */
export function formatKeys(keys: readonly string[]): string {
  return keys.map((key) => (key === '<' ? '<lt>' : key)).join('');
}
