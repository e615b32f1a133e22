const FIRST_CAPACITY = 1024;
const EMPTY = -1;

/** Numbers by state hash, in flat arrays: a `Map` would box every key, and the collector would walk them all. */
export class HashIndex {
  size = 0;
  #hashes = new Float64Array(FIRST_CAPACITY).fill(EMPTY);
  #values = new Int32Array(FIRST_CAPACITY);

  #slotOf(hash: number): number {
    const hashes = this.#hashes;
    const mask = hashes.length - 1;
    let slot = hash & mask;
    while (hashes[slot] !== hash && hashes[slot] !== EMPTY) slot = (slot + 1) & mask;
    return slot;
  }

  get(hash: number): number | undefined {
    const slot = this.#slotOf(hash);
    return this.#hashes[slot] === EMPTY ? undefined : this.#values[slot];
  }

  set(hash: number, value: number = 0): void {
    const slot = this.#slotOf(hash);
    if (this.#hashes[slot] === EMPTY) this.size++;
    this.#hashes[slot] = hash;
    this.#values[slot] = value;
    if (this.size * 2 > this.#hashes.length) this.#grow();
  }

  hashes(): Float64Array {
    return this.#hashes.filter((hash) => hash !== EMPTY);
  }

  #grow(): void {
    const [hashes, values] = [this.#hashes, this.#values];
    this.#hashes = new Float64Array(hashes.length * 2).fill(EMPTY);
    this.#values = new Int32Array(hashes.length * 2);
    this.size = 0;
    hashes.forEach((hash, slot) => {
      if (hash !== EMPTY) this.set(hash, values[slot]);
    });
  }
}
