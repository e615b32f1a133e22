import type { KeyMap } from '../../src/engine/keys.ts';
import { codeOf } from './text/characters.ts';

/** Left, right, RETURN, DELETE, ESC and the function keys have ICL's codes. The others' are lost, and ours. */
export const KEY = {
  tab: 0x09,
  enter: 0x0a,
  return: 0x0d,
  escape: 0x1b,
  left: 0x80,
  right: 0x88,
  shiftTab: 0x89,
  altReturn: 0x8d,
  up: 0x90,
  down: 0x98,
  delete: 0xc2,
  insert: 0xc3,
  remove: 0xc4,
  start: 0xe0,
  resume: 0xe1,
  review: 0xe2,
  /** Function key n is this plus n. */
  f0: 0xf0,
} as const;

export const keys: KeyMap = {
  to: 'keyboard',
  named: {
    Enter: KEY.enter,
    Return: KEY.return,
    'A-Return': KEY.altReturn,
    BS: KEY.delete,
    Del: KEY.delete,
    Insert: KEY.insert,
    Remove: KEY.remove,
    'S-Tab': KEY.shiftTab,
    Up: KEY.up,
    Down: KEY.down,
    Left: KEY.left,
    Right: KEY.right,
    Start: KEY.start,
    Resume: KEY.resume,
    Review: KEY.review,
    ...Object.fromEntries(Array.from({ length: 10 }, (_, digit) => [`F${digit}`, KEY.f0 + digit])),
  },
  character: (character) => (/[ -~£©]/.test(character) ? codeOf(character) : null),
};
