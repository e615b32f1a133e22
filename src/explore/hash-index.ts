const FIRST_CAPACITY = 1024;
/** A slot holds a hash and then its number, side by side, so that a look-up reads memory in one place. */
const SLOT = 2;
const EMPTY = -1;

function slotsFor(capacity: number): Float64Array {
  return new Float64Array(capacity * SLOT).fill(EMPTY);
}

function homeOf(slots: Float64Array, hash: number): number {
  return ((hash | 0) * SLOT) & (slots.length - 1);
}

function placeOf(slots: Float64Array, hash: number): number {
  const mask = slots.length - 1;
  let place = homeOf(slots, hash);
  while (slots[place] !== hash && slots[place] !== EMPTY) place = (place + SLOT) & mask;
  return place;
}

/** Whole numbers by hash, in a flat array: a `Map` would box every key, and the collector would walk them all. */
export class HashIndex {
  size = 0;
  #slots = slotsFor(FIRST_CAPACITY);
  readonly #fetched = new Float64Array(1);

  get(hash: number): number | undefined {
    const slots = this.#slots;
    const place = placeOf(slots, hash);
    return slots[place] === EMPTY ? undefined : slots[place + 1]! | 0;
  }

  /** Has a hash's slot fetched from memory. Several are fetched at once, where each look-up would wait for its own. */
  prefetch(hash: number): void {
    this.#fetched[0] = this.#slots[homeOf(this.#slots, hash)]!;
  }

  set(hash: number, value: number = 0): void {
    const slots = this.#slots;
    const place = placeOf(slots, hash);
    if (slots[place] === EMPTY) this.size++;
    slots[place] = hash;
    slots[place + 1] = value;
    if (this.size * SLOT > slots.length * 0.75) this.#grow();
  }

  hashes(): Float64Array {
    const [slots, hashes] = [this.#slots, new Float64Array(this.size)];
    for (let place = 0, count = 0; place < slots.length; place += SLOT)
      if (slots[place] !== EMPTY) hashes[count++] = slots[place]!;
    return hashes;
  }

  #grow(): void {
    const [old, slots] = [this.#slots, slotsFor((this.#slots.length / SLOT) * 2)];
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from] === EMPTY) continue;
      const place = placeOf(slots, old[from]!);
      slots[place] = old[from]!;
      slots[place + 1] = old[from + 1]!;
    }
    this.#slots = slots;
  }
}
