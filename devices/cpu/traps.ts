/**
 * Traps are how run-time checks watch a program at full speed, as a debugger's hardware watchpoints do. Each
 * marks the addresses that it cares about. The interpreter only looks up a mark, and calls the trap where it
 * finds one. What a trap reports is kept in the processor's state, and ends the burst, so it has an exact time.
 * A trap changes nothing that a program can see, and decides by its scene alone: it is not shown the turns of a
 * loop that repeat.
 */
import {
  AT,
  BURST_OVER,
  bytes,
  cells,
  CROSSING_MARKS,
  marks,
  NOWHERE,
  PC,
  PUSH_MARKS,
  setTrapHandlers,
  type TrapHandlers,
  WATCHED_REGISTERS,
  WRITE_MASK,
  CROSSING,
} from './bus.ts';
import { isPushing } from './operands.ts';
import { type Hit, type Range, TrapState } from './trap-state.ts';

/** The machine as a trap finds it: just before the instruction, the write or the interrupt takes effect. */
export interface Scene<Detail = unknown, Memo = unknown> {
  /** The instruction being run, or interrupted. */
  readonly at: number;
  readonly isInHandler: boolean;
  readonly registers: ArrayLike<number>;
  readonly memory: ArrayLike<number>;
  readonly poked: readonly Range[];
  memo: Memo | undefined;
  watchRegisters(mask: number): void;
  report(hit: Omit<Hit<Detail>, 'trap'>): void;
}

export interface Write {
  readonly place: number;
  readonly size: number;
  readonly value: number;
  /** It is one of the two words that an interrupt pushes. */
  readonly isByInterrupt: boolean;
}

export interface Crossing {
  readonly isInside: boolean;
  /** The instruction before. There is none at the start of a run or of a handler. */
  readonly previous: number | undefined;
}

interface Hook<Event, Detail, Memo> {
  readonly area: readonly Range[];
  spring(scene: Scene<Detail, Memo>, event: Event): void;
}

export interface Trap<Detail = unknown, Memo = unknown> {
  /** The processor has gone into the area, or out of it. */
  readonly crossing?: Hook<Crossing, Detail, Memo>;
  /** A write that touches the area, and is no push. */
  readonly write?: Hook<Write, Detail, Memo> & {
    /** Only by an instruction in the area of `crossing`. */
    readonly isFromInside?: boolean;
  };
  readonly push?: Hook<Write, Detail, Memo>;
  /** An instruction outside any handler names a watched register. */
  register?(scene: Scene<Detail, Memo>): void;
  interrupt?(scene: Scene<Detail, Memo>): void;
}

/** So that a program gone wild cannot fill a report, or the state. */
const MAX_HITS_OF_A_TRAP = 8;
/** A mark has a bit for each trap that uses that kind of hook. */
const MAX_HOOKS = 8;

let state = TrapState.INITIAL;
let watchedRegisters = 0;
let isInHandler = false;
let isInterrupting = false;
/** The marks of which the scratch machine holds a copy. */
let marked: Uint8Array | undefined;

class LiveScene implements Scene {
  readonly registers = cells;
  readonly memory = bytes;
  readonly trap: Trap;
  memo: unknown;
  readonly #name: string;

  constructor(name: string, trap: Trap) {
    this.#name = name;
    this.trap = trap;
  }

  get at(): number {
    return cells[AT]!;
  }

  get isInHandler(): boolean {
    return isInHandler;
  }

  get poked(): readonly Range[] {
    return state.fields.poked;
  }

  watchRegisters(mask: number): void {
    watchedRegisters = mask;
    if (!isInHandler) cells[WATCHED_REGISTERS] = mask;
  }

  report(hit: Omit<Hit, 'trap'>): void {
    let count = 0;
    for (const { trap, key, isFatal } of state.fields.hits) {
      if (isFatal || (trap === this.#name && (key === hit.key || ++count === MAX_HITS_OF_A_TRAP))) return;
    }
    state = state.with({ hits: [...state.fields.hits, { ...hit, trap: this.#name }] });
    cells[BURST_OVER] = 1;
  }
}

/** A processor's traps. The fields are private because immer and XState would otherwise walk them. */
export class Traps {
  readonly #scenes: readonly LiveScene[];
  readonly #hooked: Readonly<Record<'crossing' | 'write' | 'push', readonly LiveScene[]>>;
  readonly #marks = new Uint8Array(marks.length);
  /** By crossing mark. */
  readonly #writeMasks: Uint8Array;
  readonly #handlers: TrapHandlers = {
    cross: (changed, previous) => this.#cross(changed, previous),
    write: (place, size, value) => this.#write({ place, size, value, isByInterrupt: isInterrupting }),
    touchRegister: () => {
      for (const scene of this.#scenes) scene.trap.register?.(scene);
    },
  };

  constructor(traps: Readonly<Record<string, Trap>>) {
    const scenes = (this.#scenes = Object.entries(traps).map(([name, trap]) => new LiveScene(name, trap)));
    const hooked = (hook: 'crossing' | 'write' | 'push', start: number, reach: number): LiveScene[] => {
      const users = scenes.filter(({ trap }) => trap[hook] !== undefined);
      if (users.length > MAX_HOOKS) throw new Error(`at most ${MAX_HOOKS} traps may have a ${hook} hook`);
      users.forEach(({ trap }, index) => {
        for (const { from, to } of trap[hook]?.area ?? [])
          for (let at = from - reach; at <= to; at++) this.#marks[start + (at & 0xffff)]! |= 1 << index;
      });
      return users;
    };
    // A word that starts just before an area touches it too.
    this.#hooked = {
      crossing: hooked('crossing', CROSSING_MARKS, 0),
      write: hooked('write', 0, 1),
      push: hooked('push', PUSH_MARKS, 1),
    };
    const { crossing, write } = this.#hooked;
    this.#writeMasks = new Uint8Array(1 << crossing.length).map((_, crossingMark) =>
      write.reduce((mask, scene, index) => {
        const isOff = scene.trap.write?.isFromInside && (crossingMark & (1 << crossing.indexOf(scene))) === 0;
        return isOff ? mask : mask | (1 << index);
      }, 0),
    );
  }

  /** Sets the traps on the scratch machine, until `disarm`. */
  arm(from: TrapState, inHandler: boolean): void {
    if (marked !== this.#marks) marks.set(this.#marks);
    marked = this.#marks;
    state = from;
    watchedRegisters = from.fields.watchedRegisters;
    for (let index = 0; index < this.#scenes.length; index++)
      this.#scenes[index]!.memo = from.fields.memos[index];
    isInHandler = inHandler;
    isInterrupting = false;
    cells[CROSSING] = cells[AT] === NOWHERE ? NOWHERE : marks[CROSSING_MARKS + cells[AT]!]!;
    cells[WRITE_MASK] = this.#writeMasks[cells[CROSSING]] ?? 0;
    cells[WATCHED_REGISTERS] = inHandler ? 0 : from.fields.watchedRegisters;
    setTrapHandlers(this.#handlers);
  }

  /** While they are armed: all that the traps carry from one instruction to the next, short of a report. */
  remembered(): unknown {
    return [watchedRegisters, this.#scenes.map(({ memo }) => memo)];
  }

  disarm(): TrapState {
    setTrapHandlers(undefined);
    const scenes = this.#scenes;
    const isSame =
      watchedRegisters === state.fields.watchedRegisters &&
      scenes.every(({ memo }, index) => memo === state.fields.memos[index]);
    return isSame ? state : state.with({ watchedRegisters, memos: scenes.map(({ memo }) => memo) });
  }

  /** Does `enter`, which enters the handler, with the traps told that it is an interrupt. */
  interrupt(enter: () => void): void {
    cells[AT] = cells[PC]!;
    for (const scene of this.#scenes) scene.trap.interrupt?.(scene);
    isInterrupting = true;
    enter();
    isInterrupting = false;
  }

  /** What a log or an inspector shows. */
  toJSON(): string {
    return `${this.#scenes.length} traps`;
  }

  #cross(changed: number, previous: number): void {
    const from = previous === NOWHERE ? undefined : previous;
    const scenes = this.#hooked.crossing;
    cells[WRITE_MASK] = this.#writeMasks[cells[CROSSING]!]!;
    for (let index = 0; index < scenes.length; index++) {
      if ((changed & (1 << index)) === 0) continue;
      const isInside = (cells[CROSSING]! & (1 << index)) !== 0;
      scenes[index]!.trap.crossing?.spring(scenes[index]!, { isInside, previous: from });
    }
  }

  #write(write: Write): void {
    const at = cells[AT]!;
    const hook = isInterrupting || isPushing(bytes[at]!, bytes[(at + 1) & 0xffff]!) ? 'push' : 'write';
    const mark =
      hook === 'push' ? marks[PUSH_MARKS + write.place]! : marks[write.place]! & cells[WRITE_MASK]!;
    const scenes = this.#hooked[hook];
    for (let index = 0; index < scenes.length; index++) {
      if (mark & (1 << index)) scenes[index]!.trap[hook]?.spring(scenes[index]!, write);
    }
  }
}
