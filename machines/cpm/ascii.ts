/** The bytes that the line editors treat specially. */
export const NUL = '\0';
export const CTRL_C = '\x03';
export const CTRL_E = '\x05';
export const BEL = '\x07';
export const BS = '\b';
export const TAB = '\t';
export const LF = '\n';
export const CR = '\r';
export const CTRL_P = '\x10';
export const CTRL_R = '\x12';
export const CTRL_U = '\x15';
export const CTRL_X = '\x18';
export const DEL = '\x7f';

export const CRLF: string = CR + LF;
export const RUB_OUT: string = `${BS} ${BS}`;

/** A control byte as a caret and a letter; any other as it is. */
export function withCaret(byte: string): string {
  return byte < ' ' ? `^${String.fromCharCode(byte.charCodeAt(0) + 0x40)}` : byte;
}

/** The spaces that lead from a column to the next tab stop: one to eight. */
export function tabFrom(column: number): string {
  return ' '.repeat(8 - (column % 8));
}

/** The editors' counters are single bytes. */
export function wrapped(counter: number): number {
  return counter & 0xff;
}
