import { Hasher } from '../../src/engine/hash.ts';

export const MEMORY_BYTES = 0x10000;
export const PAGE_BITS = 8;
export const PAGE_COUNT: number = MEMORY_BYTES >> PAGE_BITS;
const PAGE_BYTES = 1 << PAGE_BITS;

interface Page {
  readonly bytes: Uint8Array;
  hash: number | undefined;
}

const BLANK_PAGE: Page = { bytes: new Uint8Array(PAGE_BYTES), hash: undefined };

function hashOf(page: Page): number {
  if (page.hash === undefined) {
    const hasher = new Hasher();
    const { bytes } = page;
    for (let at = 0; at < PAGE_BYTES; at += 4) {
      hasher.word((bytes[at]! << 24) | (bytes[at + 1]! << 16) | (bytes[at + 2]! << 8) | bytes[at + 3]!);
    }
    page.hash = hasher.value;
  }
  return page.hash;
}

function holds(flat: Uint8Array, start: number, { bytes }: Page): boolean {
  for (let at = 0; at < PAGE_BYTES; at++) if (flat[start + at] !== bytes[at]) return false;
  return true;
}

/**
 * 64 KiB that never change. A changed copy shares all other pages, so a checkpoint costs only what was
 * written. The fields are private because immer and XState would otherwise walk every byte.
 */
export class Memory {
  static readonly BLANK: Memory = new Memory(Array.from({ length: PAGE_COUNT }, () => BLANK_PAGE));

  readonly #pages: readonly Page[];
  #hash: number | undefined;

  private constructor(pages: readonly Page[]) {
    this.#pages = pages;
  }

  static of(flat: Uint8Array): Memory {
    return Memory.BLANK.updatedFrom(flat, new Uint8Array(PAGE_COUNT).fill(1));
  }

  /** Addresses wrap. */
  byte(address: number): number {
    return this.#pages[(address & 0xffff) >> PAGE_BITS]!.bytes[address & (PAGE_BYTES - 1)]!;
  }

  word(address: number): number {
    return (this.byte(address) << 8) | this.byte(address + 1);
  }

  bytes(address: number, length: number): number[] {
    return Array.from({ length }, (_, index) => this.byte(address + index));
  }

  get hash(): number {
    if (this.#hash === undefined) {
      const hasher = new Hasher();
      this.#pages.forEach((page, index) => {
        if (page !== BLANK_PAGE && hashOf(page) !== hashOf(BLANK_PAGE))
          hasher.word(index).integer(hashOf(page));
      });
      this.#hash = hasher.value;
    }
    return this.#hash;
  }

  /** Makes `flat`, which holds `held`, hold this memory. */
  copyInto(flat: Uint8Array, held: Memory): void {
    if (held === this) return;
    for (let index = 0; index < PAGE_COUNT; index++) {
      const page = this.#pages[index]!;
      if (page !== held.#pages[index]) flat.set(page.bytes, index << PAGE_BITS);
    }
  }

  /** This memory with the pages of `flat` that are marked in `dirty`. It clears the marks. */
  updatedFrom(flat: Uint8Array, dirty: Uint8Array): Memory {
    let pages: Page[] | undefined;
    for (let index = dirty.indexOf(1); index >= 0; index = dirty.indexOf(1, index + 1)) {
      dirty[index] = 0;
      const start = index << PAGE_BITS;
      if (holds(flat, start, this.#pages[index]!)) continue;
      pages ??= this.#pages.slice();
      pages[index] = { bytes: flat.slice(start, start + PAGE_BYTES), hash: undefined };
    }
    return pages === undefined ? this : new Memory(pages);
  }

  /** What a log or an inspector shows in place of the bytes. */
  toJSON(): string {
    return `64 KiB, hash ${this.hash.toString(16)}`;
  }
}
