/** What a browser's key events mean to a system. Characters come as text, so that every layout works. */
import { type KeyMap, keyCode, keyNames } from '../../engine/keys.ts';
import { keyForCharacter } from '../../scenario/key-notation.ts';

export type KeyPress = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'altKey' | 'metaKey' | 'shiftKey'>;

const NAMES: Readonly<Record<string, string>> = {
  Backspace: 'BS',
  Delete: 'Del',
  Escape: 'Esc',
  ArrowUp: 'Up',
  ArrowDown: 'Down',
  ArrowLeft: 'Left',
  ArrowRight: 'Right',
  F10: 'F0',
};

/** Tab moves the focus, so that nobody is trapped in the screen; the others are paste, full screen and developer tools. */
const LEFT_TO_THE_BROWSER = ['Tab', 'C-v', 'F11', 'F12'];

/** The named key for a press. Undefined for one that gives text, or that is the browser's. */
export function namedKey(
  { key, ctrlKey, altKey, metaKey, shiftKey }: KeyPress,
  keys: KeyMap,
): string | undefined {
  // Windows reports AltGr as Ctrl and Alt together.
  if (metaKey || (ctrlKey && (altKey || shiftKey)) || (shiftKey && key === 'Insert')) return undefined;
  const isCharacter = [...key].length === 1;
  if (isCharacter !== ctrlKey) return undefined;
  const plain = ctrlKey ? `C-${key.toLowerCase()}` : (NAMES[key] ?? key);
  const name = altKey ? `A-${plain === 'Enter' ? 'Return' : plain}` : plain;
  if (LEFT_TO_THE_BROWSER.includes(name)) return undefined;
  const meant = name === 'Enter' && shiftKey && keyCode(keys, '<Return>') ? '<Return>' : `<${name}>`;
  return typeof keyCode(keys, meant) === 'number' ? meant : undefined;
}

/** The keys for typed or pasted text, and the characters in it that the system has no key for. */
export function keysOfText(text: string, keys: KeyMap): { typed: string[]; refused: string[] } {
  const all = [...text.normalize('NFC').replace(/\r\n?/g, '\n')].map((character) =>
    character === '\n' ? '<Enter>' : character === '\t' ? '<Tab>' : keyForCharacter(character),
  );
  const isKnown = (key: string): boolean => typeof keyCode(keys, key) === 'number';
  return { typed: all.filter(isKnown), refused: [...new Set(all.filter((key) => !isKnown(key)))] };
}

/** The named keys that give this system something. */
export function specialKeys(keys: KeyMap): string[] {
  return keyNames(keys).filter((name) => typeof keyCode(keys, `<${name}>`) === 'number');
}
