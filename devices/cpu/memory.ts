import { Hasher } from '../../src/engine/hash.ts';

export const MEMORY_BYTES = 0x10000;
export const PAGE_BITS = 8;
export const PAGE_COUNT: number = MEMORY_BYTES >> PAGE_BITS;
const QUADS_IN_A_PAGE = (1 << PAGE_BITS) / 4;

interface Page {
  /** Four bytes each, first byte highest. A plain array is several times quicker to make than a typed one. */
  readonly quads: readonly number[];
  hash: number | undefined;
}

const BLANK_PAGE: Page = { quads: Array.from({ length: QUADS_IN_A_PAGE }, () => 0), hash: undefined };

function hashOf(page: Page): number {
  page.hash ??= page.quads.reduce((hasher, quad) => hasher.word(quad), new Hasher()).value;
  return page.hash;
}

/** The page that `flat` has from `start`, which is `old` itself if nothing differs. */
function pageAt(flat: DataView, start: number, old: Page): Page {
  let quads: number[] | undefined;
  for (let index = 0; index < QUADS_IN_A_PAGE; index++) {
    const quad = flat.getInt32(start + 4 * index);
    if (quad !== old.quads[index]) (quads ??= old.quads.slice())[index] = quad;
  }
  return quads === undefined ? old : { quads, hash: undefined };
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

  static of(bytes: Uint8Array): Memory {
    const view = new DataView(bytes.buffer, bytes.byteOffset, MEMORY_BYTES);
    return new Memory(Memory.BLANK.#pages.map((blank, index) => pageAt(view, index << PAGE_BITS, blank)));
  }

  /** Addresses wrap. */
  byte(address: number): number {
    const { quads } = this.#pages[(address & 0xffff) >> PAGE_BITS]!;
    return (quads[(address >> 2) & (QUADS_IN_A_PAGE - 1)]! >> (8 * (~address & 3))) & 0xff;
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
  copyInto(flat: DataView, held: Memory): void {
    if (held === this) return;
    for (let index = 0; index < PAGE_COUNT; index++) {
      const page = this.#pages[index]!;
      if (page === held.#pages[index]) continue;
      for (let at = 0; at < QUADS_IN_A_PAGE; at++)
        flat.setInt32((index << PAGE_BITS) + 4 * at, page.quads[at]!);
    }
  }

  /** This memory with the pages of `flat` that are marked in `dirty`, a byte each. It clears the marks. */
  updatedFrom(flat: DataView, dirty: DataView): Memory {
    let pages: Page[] | undefined;
    for (let group = 0; group < PAGE_COUNT; group += 4) {
      if (dirty.getInt32(group) === 0) continue;
      for (let index = group; index < group + 4; index++) {
        const old = this.#pages[index]!;
        const page = dirty.getUint8(index) === 0 ? old : pageAt(flat, index << PAGE_BITS, old);
        if (page !== old) (pages ??= this.#pages.slice())[index] = page;
      }
      dirty.setInt32(group, 0);
    }
    return pages === undefined ? this : new Memory(pages);
  }

  /** What a log or an inspector shows in place of the bytes. */
  toJSON(): string {
    return `64 KiB, hash ${this.hash.toString(16)}`;
  }
}
