/**
 * A 53-bit running hash: two 32-bit multiply-and-rotate lanes, crossed at the end.
 * Recordings store digests made with it, so its constants can never change.
 */
export class Hasher {
  #low = 0x1f83d9ab;
  #high = 0x5be0cd19;

  /** Takes the low 32 bits of `value`. */
  word(value: number): this {
    const low = Math.imul(this.#low ^ value, 0x9e3779b1);
    const high = Math.imul(this.#high ^ value, 0x85ebca77);
    this.#low = (low << 13) | (low >>> 19);
    this.#high = ((high << 17) | (high >>> 15)) + low;
    this.#high |= 0;
    return this;
  }

  /** Takes any safe integer, such as a time or another hash. */
  integer(value: number): this {
    return this.word(value | 0).word(Math.floor(value / 0x1_0000_0000));
  }

  text(text: string): this {
    for (let index = 0; index < text.length; index++) this.word(text.charCodeAt(index));
    return this.word(~text.length);
  }

  get value(): number {
    const low = avalanche(this.#low ^ avalanche(this.#high));
    const high = avalanche(this.#high ^ low);
    return (high >>> 11) * 0x1_0000_0000 + (low >>> 0);
  }
}

function avalanche(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
