/** The processor's state as an immutable value, and pure functions from one such state to the next. */
import {
  ACCESSES,
  AT,
  BURST_OVER,
  bytes,
  type CellChange,
  cellChanges,
  cells,
  dirty,
  FIRST_NARROW,
  FLAGS,
  KEY_UNREAD,
  NOWHERE,
  PC,
  SIGNALS,
  setByte,
  setWatcher,
  SP,
  type Watcher,
  words,
} from './bus.ts';
import {
  enterHandler,
  execute,
  type EventInstruction,
  eventInstructionOf,
  passOpcode,
  returnFromHandler,
} from './interpreter.ts';
import { Memory } from './memory.ts';
import {
  acceptedRequests,
  BYTE_AREA,
  INTE,
  INTS,
  KEYBOARD_BIT,
  TECDT,
  TECST,
  TIMER_BIT,
  TOP_BIT,
} from './ports.ts';
import { type Burst, runSkippingRepeats } from './repeats.ts';
import { TrapState } from './trap-state.ts';
import type { Traps } from './traps.ts';

export interface Model {
  readonly instructionsPerMs: number;
  /** The plain CESAR16: no timer, no interrupts, and a shorter byte-wide area. */
  readonly compatibility: boolean;
  /** Addresses at which a NOP rings a bell: how a program gets the attention of another component. */
  readonly bells: readonly number[];
}

export interface Core {
  readonly registers: readonly number[];
  /** N, Z, V and C, in bits 3 to 0. */
  readonly flags: number;
  readonly memory: Memory;
  readonly instructions: number;
  readonly accesses: number;
  /** See `SIGNALS`. */
  readonly signals: number;
  /** The address of the instruction that led here, or `NOWHERE`. */
  readonly previous: number;
  readonly trapped: TrapState;
}

export interface DisplayWrite extends CellChange {
  /** How many instructions of this change had run once it was written. */
  readonly after: number;
}

export interface Change {
  readonly core: Core;
  readonly writes: readonly DisplayWrite[];
}

const FLAG_LETTERS = ['N', 'Z', 'V', 'C'];

export function flagsText(flags: number): string {
  return FLAG_LETTERS.filter((_, index) => flags & (8 >> index)).join('');
}

export function flagsOf(text: string): number {
  return FLAG_LETTERS.reduce(
    (flags, letter) => (flags << 1) | Number(text.toUpperCase().includes(letter)),
    0,
  );
}

export function poweredOn(memory: Memory): Core {
  const registers = [0, 0, 0, 0, 0, 0, 0, 0];
  return {
    registers,
    flags: flagsOf('Z'),
    memory,
    instructions: 0,
    accesses: 0,
    signals: 0,
    previous: NOWHERE,
    trapped: TrapState.INITIAL,
  };
}

/** The requests for which the handler will be entered before the next instruction. */
export function dueRequests({ memory }: Core, { compatibility }: Model): number {
  return compatibility ? 0 : acceptedRequests(memory.byte(INTS), memory.byte(INTE));
}

export function nextEventInstruction(
  { registers, memory }: Core,
  model: Model,
): EventInstruction | undefined {
  const address = registers[PC]!;
  return eventInstructionOf(memory.byte(address), address, !model.compatibility, model.bells);
}

export function isKeyWaiting({ memory }: Core): boolean {
  return (memory.byte(TECST) & TOP_BIT) !== 0;
}

/** How many bytes more the stack holds with the `other` registers than with `base`. Negative if fewer. */
export function stackGrowth(base: ArrayLike<number>, other: ArrayLike<number>): number {
  return ((base[SP]! - other[SP]!) << 16) >> 16;
}

const dirtyView = new DataView(dirty.buffer);
/** What the scratch machine's bytes are a copy of, so that loading copies only the pages that differ. */
let held = Memory.BLANK;
let writes: DisplayWrite[] = [];

/** It is the same object for as long as the bytes are the same each time it is asked for. */
function savedMemory(): Memory {
  return (held = held.updatedFrom(words, dirtyView));
}

function collectWrites(after: number): void {
  if (cellChanges.length === 0) return;
  for (const { cell, glyph } of cellChanges) writes.push({ cell, glyph, after });
  cellChanges.length = 0;
}

/** Loads a state into the scratch machine, does `work`, which says how many instructions it ran, and saves. */
function changed(core: Core, model: Model, work: () => number, observer: Observer = {}): Change {
  const { watcher, traps, isInHandler = false } = observer;
  core.memory.copyInto(words, held);
  held = core.memory;
  for (let index = 0; index <= PC; index++) cells[index] = core.registers[index]!;
  cells[FLAGS] = core.flags;
  cells[SIGNALS] = core.signals;
  cells[ACCESSES] = 0;
  cells[FIRST_NARROW] = model.compatibility ? TECST : BYTE_AREA;
  cells[AT] = core.previous;
  cells[BURST_OVER] = 0;
  setWatcher(watcher);
  traps?.arm(core.trapped, isInHandler);
  writes = [];
  let done = 0;
  let { trapped } = core;
  try {
    done = work();
  } finally {
    // Even if a watcher throws, `held` must say what the bytes are.
    savedMemory();
    trapped = traps?.disarm() ?? trapped;
    collectWrites(done);
  }
  const next: Core = {
    registers: [cells[0]!, cells[1]!, cells[2]!, cells[3]!, cells[4]!, cells[5]!, cells[6]!, cells[7]!],
    flags: cells[FLAGS],
    memory: held,
    instructions: core.instructions + done,
    accesses: core.accesses + cells[ACCESSES],
    signals: cells[SIGNALS],
    previous: cells[AT],
    trapped,
  };
  return { core: next, writes };
}

/** Follows a run. It must not run a core itself. */
export interface Observer {
  readonly traps?: Traps;
  /** For the traps. */
  readonly isInHandler?: boolean;
  readonly watcher?: Watcher;
  /**
   * Called before each instruction that may run, with the live registers, at several times the cost of a run.
   * True stops the run there.
   */
  readonly stopsAt?: (address: number, registers: ArrayLike<number>) => boolean;
}

class LiveBurst implements Burst {
  done = 0;
  left: number;
  readonly #model: Model;
  readonly #observer: Observer | undefined;
  readonly #mostWrites: number;

  constructor(model: Model, limit: number, observer: Observer | undefined, mostWrites: number) {
    this.left = limit;
    this.#model = model;
    this.#observer = observer;
    this.#mostWrites = mostWrites;
    if (this.#isOver()) this.left = 0;
  }

  run(instructions: number): void {
    const stopsAt = this.#observer?.stopsAt;
    const end = this.done + instructions;
    while (this.done < end && this.left > 0) {
      const most = stopsAt === undefined ? Math.min(end - this.done, this.left) : 1;
      const count = stopsAt?.(cells[PC]!, cells) ? 0 : execute(most, this.#model.bells);
      this.skip(count);
      collectWrites(this.done);
      if (count === 0 || this.#isOver()) this.left = 0;
    }
  }

  skip(instructions: number): void {
    this.done += instructions;
    this.left -= instructions;
  }

  state(): unknown {
    return [savedMemory(), writes.length, this.#observer?.traps?.remembered()];
  }

  #isOver(): boolean {
    if (cells[BURST_OVER] !== 0 || writes.length >= this.#mostWrites) return true;
    return !this.#model.compatibility && acceptedRequests(bytes[INTS]!, bytes[INTE]!) !== 0;
  }
}

/**
 * Runs up to `limit` instructions. It stops early where an interrupt is due, an `EventInstruction` is next, a
 * trap has reported, or the display has been changed `mostWrites` times.
 */
export function run(
  core: Core,
  model: Model,
  limit: number,
  observer?: Observer,
  mostWrites = Infinity,
): Change {
  const work = (): number => {
    const burst = new LiveBurst(model, limit, observer, mostWrites);
    // Whoever follows single instructions or accesses must be shown them all.
    if (observer?.stopsAt === undefined && observer?.watcher === undefined) runSkippingRepeats(burst);
    else burst.run(limit);
    return burst.done;
  };
  return changed(core, model, work, observer);
}

/** Runs the one instruction that `run` stops before. */
export function runEventInstruction(core: Core, model: Model, observer?: Observer): Change {
  const instruction = nextEventInstruction(core, model) === 'return' ? returnFromHandler : passOpcode;
  return changed(core, model, () => (instruction(), 1), observer);
}

export function interrupted(core: Core, model: Model, observer?: Observer): Change {
  const work = (): number => {
    if (observer?.traps === undefined) enterHandler();
    else observer.traps.interrupt(enterHandler);
    cells[AT] = NOWHERE;
    return 0;
  };
  return changed(core, model, work, observer);
}

export function withBytes(core: Core, model: Model, address: number, values: readonly number[]): Change {
  return changed(core, model, () => {
    values.forEach((value, index) => setByte((address + index) & 0xffff, value));
    return 0;
  });
}

function request(bit: number): void {
  setByte(INTS, bytes[INTS]! | bit);
  cells[SIGNALS]! |= bit;
}

export function withTick(core: Core, model: Model): Core {
  return changed(core, model, () => (request(TIMER_BIT), 0)).core;
}

/** For a core with no key waiting. */
export function withKey(core: Core, model: Model, code: number): Core {
  return changed(core, model, () => {
    setByte(TECST, bytes[TECST]! | TOP_BIT);
    setByte(TECDT, code & 0xff);
    cells[SIGNALS]! |= KEY_UNREAD;
    if (!model.compatibility) request(KEYBOARD_BIT);
    return 0;
  }).core;
}
