/** The loaded programs, as the checks know them. */
import type { Memory } from '../../../devices/cpu/memory.ts';
import { PORT_NAMES } from '../../../devices/cpu/ports.ts';
import type { Range } from '../../../devices/cpu/trap-state.ts';
import type { Scene } from '../../../devices/cpu/traps.ts';
import { phrases, type Text } from '../../../src/messages/phrase.ts';
import { hexDigits } from '../../../src/text/hex.ts';
import { VECTORS } from '../layouts.ts';
import { ProgramMap } from '../program-map.ts';
import { type CesarSetup, unpackMemory } from '../setup.ts';
import { type Item, MemoryMap } from './memory-map.ts';
import { type FunctionLayout, REGISTERS } from './options.ts';

const say = phrases('cesar.program', {
  at: {
    en: ({ what, address }: { what: string; address: string }) => `${what} (at ${address})`,
    pt: ({ what, address }) => `${what} (em ${address})`,
  },
});

/** The layout of every term since 2020/2, which holds unless a scenario gives another. */
const KERNEL: Range = { from: 0, to: 0x7fff };
export const MOST_VECTORS = 16;
/** Where `startline` is, in a 2023/1 kernel. */
const LINE_VECTOR = 0x0108;

export const hex = (word: number): string => hexDigits(word, 4);

export class Program {
  readonly setup: CesarSetup;
  /** As it was loaded. */
  readonly memory: Memory;
  readonly map: MemoryMap;
  readonly kernel: readonly Range[];
  readonly functions: readonly FunctionLayout[];
  readonly #lines: ProgramMap;
  readonly #allowed: ReadonlySet<string>;

  constructor(setup: CesarSetup) {
    const { layout, allow = [] } = setup;
    this.setup = setup;
    this.memory = unpackMemory(setup.memory);
    this.map = new MemoryMap(setup.sources, this.memory);
    this.#lines = new ProgramMap(setup);
    this.#allowed = new Set(allow.flatMap((list) => list.toLowerCase().split(/, */)));
    this.kernel = [layout?.kernel ?? KERNEL].flat();
    this.functions = layout?.functions ?? (layout?.kernel === undefined ? this.#vectorTable() : []);
    this.map.followCode(this.functions.map(({ via = 0, address }) => address ?? this.memory.word(via)));
  }

  /** Whether the scenario says that this kind of finding is deliberate: always, or for one of these names. */
  allows(kind: string, names: readonly (string | undefined)[] = []): boolean {
    const allowed = this.#allowed;
    if (allowed.size === 0) return false;
    return allowed.has(kind) || names.some((name) => name && allowed.has(`${kind}:${name.toLowerCase()}`));
  }

  labelAt(address: number): string | undefined {
    return this.#lines.labelAt(address);
  }

  /** The label of the line that covers an address. */
  labelOver(address: number): string | undefined {
    return this.labelAt(this.map.itemAt(address)?.from ?? address);
  }

  /** A variable or a device, as a message names it. */
  nameOf(address: number): string {
    const from = this.map.itemAt(address)?.from ?? address;
    const label = this.labelAt(from);
    const named = label && (from === address ? label : `${label}+${address - from}`);
    return PORT_NAMES.get(address) ?? named ?? hex(address);
  }

  /** An instruction, as a message names it: `CLR INTS (kernel.ced:12)`. */
  cite(address: number, memory: Memory = this.memory): Text {
    const what = this.#lines.instruction(address, memory);
    const item = this.map.itemAt(address);
    return item?.kind === 'code' && item.from === address && item.source
      ? `${what} (${item.source.file}:${item.source.line})`
      : say.at({ what, address: hex(address) });
  }

  /** The same for an instruction or for data: `count (kernel.ced:80)`. */
  citeItem({ kind, from, source }: Item): Text {
    if (kind === 'code' || source === undefined) return this.cite(from);
    return `${this.nameOf(from)} (${source.file}:${source.line})`;
  }

  /** The kernel function whose first instruction is about to run. */
  functionEntered({
    at,
    memory,
    registers,
  }: Pick<Scene, 'at' | 'memory' | 'registers'>): FunctionLayout | undefined {
    for (const one of this.functions) {
      const { via = 0, when } = one;
      if ((one.address ?? (memory[via]! << 8) | memory[(via + 1) & 0xffff]!) !== at) continue;
      if (!when || REGISTERS.every((name, index) => (when[name] ?? registers[index]) === registers[index]))
        return one;
    }
    return undefined;
  }

  /** The words from 0100 on that point into the kernel. The table is over where the first routine starts. */
  #vectorTable(): FunctionLayout[] {
    const functions: FunctionLayout[] = [];
    let end = VECTORS + 2 * MOST_VECTORS;
    for (let via = VECTORS; via < end && this.map.itemAt(via)?.kind !== 'code'; via += 2) {
      const address = this.memory.word(via);
      if (address === 0) continue;
      if (address <= via || address > KERNEL.to || this.map.itemAt(address)?.kind === 'data') break;
      end = Math.min(end, address);
      functions.push(via === LINE_VECTOR ? { via, buffer: { address: 'r5', length: 'r4' } } : { via });
    }
    return functions;
  }
}

const programs = new WeakMap<CesarSetup, Program>();

export function programOf(setup: CesarSetup): Program {
  const program = programs.get(setup) ?? new Program(setup);
  programs.set(setup, program);
  return program;
}
