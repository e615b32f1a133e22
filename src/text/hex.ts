export function hexDigits(value: number, width: number): string {
  return value.toString(16).toUpperCase().padStart(width, '0');
}

export function hexByte(value: number): string {
  return `H${hexDigits(value, 2)}`;
}

/** A word in the language's own notation, such as `HFFDC`. */
export function hexWord(value: number): string {
  return `H${hexDigits(value & 0xffff, 4)}`;
}
