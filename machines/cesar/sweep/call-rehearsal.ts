/** Runs one kernel call on the processor alone, with a tick or a key let in after any of its instructions. */
import { serveAlone, stepAlone, withoutTicks } from '../../../devices/cpu/alone.ts';
import { AT, bytes, cells, PC, SP } from '../../../devices/cpu/bus.ts';
import { dueRequests, isKeyWaiting, type Observer, withKey, withTick } from '../../../devices/cpu/core.ts';
import type { CpuState } from '../../../devices/cpu/protocol.ts';
import { Hasher } from '../../../src/hash/hasher.ts';
import { feed } from '../../../src/hash/value-hash.ts';
import type { HostLayout } from '../setup.ts';

/** A tick, or the code of a key. */
export type Stimulus = 'tick' | number;

/** One byte read or written. */
export interface Touch {
  readonly at: number;
  readonly address: number;
  readonly isWrite: boolean;
  readonly isByHandler: boolean;
  /** It lies between R6 and where R6 was when the call was made. */
  readonly isOnStack: boolean;
}

/** Where a call has got to: its return, or the end of the time that it is given. */
export interface Ending {
  readonly cpu: CpuState;
  readonly hasReturned: boolean;
}

const JSR_BYTES = 4;
const MAX_HANDLER_INSTRUCTIONS = 100_000;
const MAX_IDLE_INSTRUCTIONS = 100;
/** A call that runs for longer without coming back to a state is only tried this far. */
const MAX_CALL_INSTRUCTIONS = 20_000;
/** How much longer than usual a call is given, before it counts as waiting. */
const SPARE_INSTRUCTIONS = 2000;

export class CallRehearsal {
  /** The processor at the call's JSR, and after each instruction from there, with nothing let in. */
  readonly states: readonly CpuState[];
  /** `waits`: it goes round a loop until something comes. `unfinished`: it is too long to try whole. */
  readonly ending: 'returns' | 'waits' | 'unfinished' | 'fails';
  /** The states from this one on are the loop of a call that waits. */
  readonly loopStart: number | undefined;
  readonly #layout: HostLayout;
  /** R6 when the call was made. */
  readonly #top: number;

  private constructor(start: CpuState, layout: HostLayout, top: number = start.core.registers[SP]!) {
    const [states, seen] = [[start], new Map<number, number>()];
    this.#layout = layout;
    this.#top = top;
    this.states = states;
    for (let cpu: CpuState | undefined = start; ; ) {
      cpu = stepAlone(cpu, 1);
      cpu = cpu && serveAlone(cpu, 0, MAX_HANDLER_INSTRUCTIONS);
      if (cpu === undefined || cpu.core.registers[PC] === layout.started) {
        this.ending = 'fails';
        return;
      }
      const { registers, flags, memory } = cpu.core;
      const hash = feed(new Hasher(), [registers, flags, memory.hash]).value;
      this.loopStart = seen.get(hash);
      const isRepeat = this.loopStart !== undefined;
      seen.set(hash, states.length);
      states.push(cpu);
      if (!this.#hasReturned(cpu) && !isRepeat && states.length < MAX_CALL_INSTRUCTIONS) continue;
      this.ending = isRepeat ? 'waits' : this.#hasReturned(cpu) ? 'returns' : 'unfinished';
      return;
    }
  }

  /** `posted` is the processor when the idle host has been handed the call. Undefined if it never makes it. */
  static of(posted: CpuState, layout: HostLayout): CallRehearsal | undefined {
    let cpu = serveAlone(withoutTicks(posted), 0, MAX_HANDLER_INSTRUCTIONS);
    for (let count = 0; cpu !== undefined && count < MAX_IDLE_INSTRUCTIONS; count++) {
      if (isAtCall(cpu, layout)) return new CallRehearsal(cpu, layout);
      cpu = stepAlone(cpu, 1);
    }
    return undefined;
  }

  /** The rest of a call that waits, from a state in which a handler has just returned to it, or a key has just come. */
  resumedAt(cpu: CpuState): CallRehearsal {
    return new CallRehearsal(withoutTicks(cpu), this.#layout, this.#top);
  }

  /** The last place at which a stimulus can be let in, which is "after the call". */
  get last(): number {
    return this.states.length - 1;
  }

  touchesBefore(position: number): Touch[] {
    const touches: Touch[] = [];
    for (const cpu of this.states.slice(0, position)) stepAlone(cpu, 1, this.#logger(touches, false));
    return touches;
  }

  /** Lets a stimulus in after `position` instructions, and runs only the handler. A full keyboard drops a key. */
  serve(stimulus: Stimulus, position: number, touches?: Touch[]): CpuState | undefined {
    const cpu = this.states[position]!;
    if (stimulus !== 'tick' && isKeyWaiting(cpu.core)) return cpu;
    const core = stimulus === 'tick' ? withTick(cpu.core, cpu.model) : withKey(cpu.core, cpu.model, stimulus);
    return serveAlone({ ...cpu, core }, 0, MAX_HANDLER_INSTRUCTIONS, touches && this.#logger(touches, true));
  }

  /** The same, and then the rest of the call. Undefined if it halts or restarts. `touches` is from the JSR on. */
  run(
    stimulus: Stimulus,
    position: number,
    touches?: Touch[],
    spare: number = SPARE_INSTRUCTIONS,
  ): Ending | undefined {
    if (touches !== undefined) for (const touch of this.touchesBefore(position)) touches.push(touch);
    let cpu = this.serve(stimulus, position, touches);
    const endSlot = (cpu?.slot ?? 0) + (this.ending === 'returns' ? 2 * this.last : 0) + spare;
    while (cpu !== undefined && !this.#hasReturned(cpu)) {
      if (cpu.core.registers[PC] === this.#layout.started) return undefined;
      if (cpu.slot >= endSlot) return { cpu, hasReturned: false };
      const isInHandler = cpu.handlers.length > 0 || dueRequests(cpu.core, cpu.model) !== 0;
      cpu = stepAlone(cpu, endSlot - cpu.slot, touches && this.#logger(touches, isInHandler));
    }
    return cpu && { cpu, hasReturned: true };
  }

  /** The bytes that a call keeps changing while it waits, as when it counts or blinks. */
  restlessFrom(start: CpuState): number[] {
    const restless = new Set<number>();
    const watcher = (kind: string, place: number, size: number, value = 0): void => {
      const old = size === 2 ? (bytes[place]! << 8) | bytes[place + 1]! : bytes[place]!;
      if (kind === 'write' && old !== value) restless.add(place).add(place + size - 1);
    };
    const endSlot = start.slot + this.last + SPARE_INSTRUCTIONS;
    for (let cpu: CpuState | undefined = start; cpu !== undefined && cpu.slot < endSlot; )
      cpu = stepAlone(cpu, endSlot - cpu.slot, { watcher });
    return [...restless];
  }

  #hasReturned({ core, model, handlers }: CpuState): boolean {
    return (
      core.registers[PC] === this.#layout.returned && handlers.length === 0 && dueRequests(core, model) === 0
    );
  }

  #logger(touches: Touch[], isByHandler: boolean): Observer {
    const top = this.#top;
    return {
      watcher: (kind, place, size) => {
        const [at, stackPointer] = [cells[AT]!, cells[SP]!];
        // A pop has moved R6 up already.
        const bottom = kind === 'read' ? stackPointer - 2 : stackPointer;
        const isOnStack = ((place - bottom) & 0xffff) < ((top - bottom) & 0xffff);
        for (let address = place; address < place + size; address++)
          touches.push({ at, address, isWrite: kind === 'write', isByHandler, isOnStack });
      },
    };
  }
}

export function isAtCall({ core, handlers }: CpuState, { returned }: HostLayout): boolean {
  return core.registers[PC] === returned - JSR_BYTES && handlers.length === 0;
}
