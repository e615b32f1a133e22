import { Hasher } from '../../src/hash/hasher.ts';

export const MEMORY_BYTES = 0x10000;
export const PAGE_BITS = 8;
export const PAGE_COUNT: number = MEMORY_BYTES >> PAGE_BITS;
const QUADS_IN_A_PAGE = (1 << PAGE_BITS) / 4;
const PAGES_IN_A_BANK = 16;
const BANK_COUNT = PAGE_COUNT / PAGES_IN_A_BANK;

/** A page holds quads: four bytes each, first byte highest. A bank holds pages, and a memory banks. */
class Part<Item extends number | { readonly hash: number }> {
  /** A plain array is several times quicker to make than a typed one. */
  readonly items: readonly Item[];
  #hash: number | undefined;

  constructor(items: readonly Item[]) {
    this.items = items;
  }

  get hash(): number {
    if (this.#hash === undefined) {
      const hasher = new Hasher();
      for (const item of this.items) {
        if (typeof item === 'number') hasher.word(item);
        else hasher.integer(item.hash);
      }
      this.#hash = hasher.value;
    }
    return this.#hash;
  }
}

type Page = Part<number>;
type Bank = Part<Page>;

function repeated<Item extends number | { readonly hash: number }>(item: Item, length: number): Part<Item> {
  return new Part(Array.from({ length }, () => item));
}

/** The page of `flat` with that number, which is `old` itself if nothing differs. */
function pageOf(flat: DataView, number: number, old: Page): Page {
  let quads: number[] | undefined;
  for (let index = 0; index < QUADS_IN_A_PAGE; index++) {
    const quad = flat.getInt32((number << PAGE_BITS) + 4 * index);
    if (quad !== old.items[index]) (quads ??= old.items.slice())[index] = quad;
  }
  return quads === undefined ? old : new Part(quads);
}

/** The same for the bank that starts with page `first`. It looks only at dirty pages, and clears their marks. */
function bankOf(flat: DataView, dirty: DataView, first: number, old: Bank): Bank {
  let pages: Page[] | undefined;
  for (let index = 0; index < PAGES_IN_A_BANK; index++) {
    if (index % 4 === 0 && dirty.getInt32(first + index) === 0) {
      index += 3;
    } else if (dirty.getUint8(first + index) !== 0) {
      dirty.setUint8(first + index, 0);
      const page = pageOf(flat, first + index, old.items[index]!);
      if (page !== old.items[index]) (pages ??= old.items.slice())[index] = page;
    }
  }
  return pages === undefined ? old : new Part(pages);
}

function copyBank(flat: DataView, first: number, bank: Bank, held: Bank): void {
  for (let index = 0; index < PAGES_IN_A_BANK; index++) {
    const page = bank.items[index]!;
    if (page === held.items[index]) continue;
    const start = (first + index) << PAGE_BITS;
    for (let at = 0; at < QUADS_IN_A_PAGE; at++) flat.setInt32(start + 4 * at, page.items[at]!);
  }
}

/**
 * 64 KiB that never change. A changed copy shares all other pages, so a checkpoint costs only what was
 * written. The field is private because immer and XState would otherwise walk every byte.
 */
export class Memory {
  static readonly BLANK: Memory = new Memory(
    repeated(repeated(repeated<number>(0, QUADS_IN_A_PAGE), PAGES_IN_A_BANK), BANK_COUNT),
  );

  readonly #banks: Part<Bank>;

  private constructor(banks: Part<Bank>) {
    this.#banks = banks;
  }

  static of(bytes: Uint8Array): Memory {
    const allDirty = new DataView(new Uint8Array(PAGE_COUNT).fill(1).buffer);
    return Memory.BLANK.updatedFrom(new DataView(bytes.buffer, bytes.byteOffset, MEMORY_BYTES), allDirty);
  }

  /** Addresses wrap. */
  byte(address: number): number {
    const page = this.#banks.items[(address >> 12) & 0xf]!.items[(address >> PAGE_BITS) & 0xf]!;
    return (page.items[(address & 0xff) >> 2]! >> (8 * (~address & 3))) & 0xff;
  }

  word(address: number): number {
    return (this.byte(address) << 8) | this.byte(address + 1);
  }

  bytes(address: number, length: number): number[] {
    return Array.from({ length }, (_, index) => this.byte(address + index));
  }

  get hash(): number {
    return this.#banks.hash;
  }

  /** The addresses at which another memory holds something else. It is quick where they share most pages. */
  differences(other: Memory): number[] {
    const addresses: number[] = [];
    for (let number = 0; number < PAGE_COUNT; number++) {
      const [own, others] = [this.#page(number), other.#page(number)];
      for (let index = 0; own !== others && index < QUADS_IN_A_PAGE; index++) {
        if (own.items[index] === others.items[index]) continue;
        const start = (number << PAGE_BITS) + 4 * index;
        for (let at = start; at < start + 4; at++) if (this.byte(at) !== other.byte(at)) addresses.push(at);
      }
    }
    return addresses;
  }

  #page(number: number): Page {
    return this.#banks.items[number >> 4]!.items[number & 0xf]!;
  }

  /** Makes `flat`, which holds `held`, hold this memory. */
  copyInto(flat: DataView, held: Memory): void {
    if (held === this) return;
    for (let index = 0; index < BANK_COUNT; index++) {
      const [bank, other] = [this.#banks.items[index]!, held.#banks.items[index]!];
      if (bank !== other) copyBank(flat, index * PAGES_IN_A_BANK, bank, other);
    }
  }

  /** This memory with the pages of `flat` that are marked in `dirty`, a byte each. It clears the marks. */
  updatedFrom(flat: DataView, dirty: DataView): Memory {
    const old = this.#banks.items;
    let banks: Bank[] | undefined;
    for (let index = 0; index < BANK_COUNT; index++) {
      const bank = bankOf(flat, dirty, index * PAGES_IN_A_BANK, old[index]!);
      if (bank !== old[index]) (banks ??= old.slice())[index] = bank;
    }
    return banks === undefined ? this : new Memory(new Part(banks));
  }

  /** What a log or an inspector shows in place of the bytes. */
  toJSON(): string {
    return `64 KiB, hash ${this.hash.toString(16)}`;
  }
}
