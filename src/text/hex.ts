export function hexDigits(value: number, width: number): string {
  return value.toString(16).toUpperCase().padStart(width, '0');
}

/** Such as `93 EF 00`. */
export function hexDump(bytes: ArrayLike<number>): string {
  return Array.from(bytes, (byte) => hexDigits(byte, 2)).join(' ');
}

export function hexByte(value: number): string {
  return `H${hexDigits(value, 2)}`;
}

/** A word in the language's own notation, such as `HFFDC`. */
export function hexWord(value: number): string {
  return `H${hexDigits(value & 0xffff, 4)}`;
}
