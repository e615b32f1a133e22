/** What the guards and events of the CP/M charts mean. The two line editors take most keys alike. */

export const KEY_GUARDS: Readonly<Record<string, string>> = {
  isCr: 'The key is Return.',
  isLf: 'The key is line feed.',
  isCrOrLf: 'The key is Return or line feed, which end the line.',
  isNul: 'The key is NUL, which is passed over.',
  isTab: 'The key is Tab.',
  isBs: 'The key is Backspace, which rubs a character out.',
  isDel: 'The key is DEL, which deletes a character and echoes it.',
  isBsOrDel: 'The key is Backspace or DEL.',
  isBsOfOnlyByte: 'The key is Backspace, and the line has one character.',
  isDelOfOnlyByte: 'The key is DEL, and the line has one character.',
  hasNothingToDelete: 'The key is Backspace or DEL, and the line is empty.',
  isCtrlC: 'The key is Ctrl-C, which warm-boots from an empty line.',
  isCtrlE: 'The key is Ctrl-E, which starts a new row within the line.',
  isCtrlP: 'The key is Ctrl-P, which flips the printer switch.',
  isCtrlR: 'The key is Ctrl-R, which types the line again.',
  isCtrlU: 'The key is Ctrl-U, which drops the line and starts a new row.',
  isCtrlX: 'The key is Ctrl-X, which rubs the whole line out.',
  fillsBuffer: "This key takes the buffer's last place.",
  hasNoRoom: 'The line has no room for this key.',
  isEchoOn: 'The caller wants the line shown as it is typed.',
};

export const EVENTS: Readonly<Record<string, string>> = {
  CONIN: 'A program waits for one key from the console.',
  CONOUT: 'Bytes for the console.',
  LIST: 'Bytes for the printer.',
  key: 'The key that was asked for.',
  print: 'Function 2, for each byte of a text.',
  readBuffer: 'Function 10: read an edited line.',
  warmBoot: 'CP/M starts afresh.',
  BLINE: "Read a line into the caller's buffer.",
  BBLINE: "Read a line into SYSLIB's own buffer.",
  INLINE: 'Read a line, with or without echo.',
  returned: 'The routine that was called has ended.',
};
