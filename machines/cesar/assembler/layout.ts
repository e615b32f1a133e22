import { MEMORY_SIZE } from './isa.ts';

export interface SourceMapEntry {
  readonly address: number;
  readonly length: number;
  /** From 1. */
  readonly line: number;
  readonly kind: 'code' | 'data';
}

/** What the first pass found at each address, so that the second can tell what an operand points at. */
export class Layout {
  readonly #starts = new Map<number, SourceMapEntry>();
  readonly #data = new Uint8Array(MEMORY_SIZE);

  add(entry: SourceMapEntry): void {
    this.#starts.set(entry.address, entry);
    this.#data.fill(entry.kind === 'data' ? 1 : 0, entry.address, entry.address + entry.length);
  }

  /** The line whose bytes, or reserved space, start at an address. */
  get(address: number): SourceMapEntry | undefined {
    return this.#starts.get(address);
  }

  isData(address: number): boolean {
    return this.#data[address] === 1;
  }
}
