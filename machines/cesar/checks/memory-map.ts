/** What is known for sure of the loaded memory: which bytes are code, and which are data. */
import { MEMORY_BYTES, type Memory } from '../../../devices/cpu/memory.ts';
import { JMP, JSR, RTS } from '../../../devices/cpu/opcodes.ts';
import { IVET } from '../../../devices/cpu/ports.ts';
import type { Range } from '../../../devices/cpu/trap-state.ts';
import { decodeInstruction, handlerSetAt } from '../assembler/disassemble.ts';
import { FIRST_BYTE } from '../assembler/isa.ts';
import type { Source } from '../setup.ts';

/** An instruction, or one line's data. */
export interface Item extends Range {
  readonly kind: 'code' | 'data';
  /** An image has no source. */
  readonly source?: { readonly file: string; readonly line: number; readonly text: string };
}

const { BR, HLT } = FIRST_BYTE;
const LAST_BRANCH = 0x3e;

export class MemoryMap {
  readonly items: Item[] = [];
  /** By address: the number of the item there, from 1. */
  readonly #numbers = new Uint32Array(MEMORY_BYTES);
  readonly #memory: Memory;

  constructor(sources: readonly Source[], memory: Memory) {
    this.#memory = memory;
    // Code comes last, so that it holds where another file only reserves space.
    for (const kind of ['data', 'code'] as const) {
      for (const source of sources) {
        const texts = source.text.split('\n');
        for (const [from, length, line] of source[kind] ?? []) {
          const written = { file: source.file, line, text: texts[line - 1] ?? '' };
          this.#add({ kind, from, to: Math.min(from + length, MEMORY_BYTES) - 1, source: written });
        }
      }
    }
    this.followCode([0]);
  }

  itemAt(address: number): Item | undefined {
    return this.items[(this.#numbers[address] ?? 0) - 1];
  }

  ofKind(kind: Item['kind']): Item[] {
    return this.items.filter((item) => item.kind === kind);
  }

  /** Finds an image's code, by following from `entries` only the ways that are sure to lead to instructions. */
  followCode(entries: readonly number[]): void {
    const read = (address: number): number => this.#memory.byte(address);
    const seen = new Set<number>();
    const waiting = entries.map((at) => ({ at, isAfterBranch: false }));
    for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
      const { at, isAfterBranch } = next;
      const [first, known] = [read(at), this.itemAt(at)];
      const isOther = known !== undefined && (known.kind === 'data' || known.from !== at);
      // A zero is a NOP, but more likely it is memory that nothing filled.
      if (seen.has(at) || isOther || first === 0 || at >= IVET) continue;
      seen.add(at);
      const { length, target, regular } = decodeInstruction(read, at);
      if (!regular) continue;
      if (known === undefined) this.#add({ kind: 'code', from: at, to: at + length - 1 });
      const elsewhere = handlerSetAt(read, at) ?? target;
      if (elsewhere !== undefined) waiting.push({ at: elsewhere, isAfterBranch: false });
      // Two branches in a row may cover every case, and a JSR with another link may be followed by its arguments.
      const isBranch = first > BR && first <= LAST_BRANCH;
      const isCallWithLink = first >> 4 === JSR && (first & 7) !== 7;
      const leaves = first === BR || first === HLT || first >> 4 === JMP || first >> 4 === RTS;
      if (!leaves && !isCallWithLink && !(isBranch && isAfterBranch))
        waiting.push({ at: at + length, isAfterBranch: isBranch });
    }
  }

  #add(item: Item): void {
    this.#numbers.fill(this.items.push(item), item.from, item.to + 1);
  }
}

/** The addresses that are in none of the ranges, up to `last`. */
export function outside(ranges: readonly Range[], last: number): Range[] {
  const gaps: Range[] = [];
  let from = 0;
  for (const range of ranges.toSorted((one, other) => one.from - other.from)) {
    gaps.push({ from, to: Math.min(range.from - 1, last) });
    from = Math.max(from, range.to + 1);
  }
  return [...gaps, { from, to: last }].filter((gap) => gap.from <= gap.to);
}
