/** `starvation`: the handler never lets the program run again. */
import { PC, SP } from '../../../devices/cpu/bus.ts';
import { slotsBy } from '../../../devices/cpu/clock.ts';
import {
  type Core,
  dueRequests,
  interrupted,
  nextOccasion,
  run,
  runOccasion,
  withTick,
} from '../../../devices/cpu/core.ts';
import { periodMsOf, sourcesOf, TIMDT, TIMER_BIT } from '../../../devices/cpu/ports.ts';
import { cpuOf, isHalted } from '../../../devices/cpu/processor.ts';
import { type CpuContext, MAX_NESTING } from '../../../devices/cpu/protocol.ts';
import { TICK } from '../../../src/engine/envelope.ts';
import type { World } from '../../../src/engine/world.ts';
import type { ProgramMap } from '../program-map.ts';

export const STARVATION = 'starvation';

/** "Never" is this many instructions and two ticks: more than a delay loop that counts a whole register. */
const PATIENCE = 100_000;
/** A stack pointer up to this far above where a handler found it means that the handler left by a jump. */
const MOST_GIVEN_BACK = 256;

export interface Starvation {
  readonly kind: 'uncleared' | 'slow' | 'nesting' | 'endless';
  /** Of the RTI, or else of where the handler is. */
  readonly address: number;
  readonly requests: number;
}

/** Runs on with ticks and no keys, outside the engine, until the program gets an instruction in. */
class Forecast {
  readonly #cpu: CpuContext;
  #core: Core;
  /** The stack pointer that each open handler found. */
  readonly #entries: number[];
  /** The instruction count at the next tick. */
  #tickAt: number;
  #ticks = 0;
  #hasTickedInHandler = true;
  /** The latest RTI, and the latest that left a request which was there on entry. */
  #lastReturn: Starvation | undefined;
  #unclearedReturn: Starvation | undefined;

  constructor(world: World) {
    const { core, handlers, slot, model } = (this.#cpu = cpuOf(world));
    const tickUs = world.pending.find(({ label }) => label === TICK)?.earliestUs ?? world.nowUs;
    this.#core = core;
    this.#entries = handlers.map(({ registers }) => registers[SP]!);
    this.#tickAt = core.instructions + slotsBy(tickUs, model.instructionsPerMs) - slot;
  }

  verdict(): Starvation | undefined {
    const start = this.#core.instructions;
    for (const half of [1, 2]) {
      // Only the second half is explained, by when the handler has settled into its rut.
      this.#lastReturn = this.#unclearedReturn = undefined;
      while (this.#core.instructions < start + (half * PATIENCE) / 2 || this.#ticks < half) {
        if (!this.#goOn()) return undefined;
        if (this.#entries.length > MAX_NESTING) return this.#here('nesting');
      }
    }
    return this.#unclearedReturn ?? this.#lastReturn ?? this.#here('endless');
  }

  #here(kind: Starvation['kind']): Starvation {
    return { kind, address: this.#core.registers[PC]!, requests: 0 };
  }

  /** False once the program runs, or the processor halts. */
  #goOn(): boolean {
    const { model } = this.#cpu;
    const [core, entries] = [this.#core, this.#entries];
    const stackPointer = core.registers[SP]!;
    if (core.instructions >= this.#tickAt) {
      this.#core = withTick(core, model);
      this.#tickAt += periodMsOf(core.memory.byte(TIMDT)) * model.instructionsPerMs;
      this.#ticks++;
      this.#hasTickedInHandler = true;
      return true;
    }
    if (entries.length > 0 && ((stackPointer - entries[0]!) & 0xffff) <= MOST_GIVEN_BACK) return false;
    if (dueRequests(core, model) !== 0) {
      if (entries.includes(stackPointer)) return false;
      entries.push(stackPointer);
      this.#core = interrupted(core, model).core;
      this.#hasTickedInHandler = false;
      return true;
    }
    const occasion = nextOccasion(core, model);
    if (entries.length === 0 || occasion === 'halt') return false;
    this.#core = (
      occasion ? runOccasion(core, model) : run(core, model, this.#tickAt - core.instructions)
    ).core;
    if (occasion === 'return') this.#noteReturn(core.registers[PC]!);
    return true;
  }

  #noteReturn(address: number): void {
    this.#entries.pop();
    const due = dueRequests(this.#core, this.#cpu.model);
    const requests = this.#hasTickedInHandler ? due & ~TIMER_BIT : due;
    this.#lastReturn = { kind: 'slow', address, requests: due };
    if (requests !== 0) this.#unclearedReturn = { kind: 'uncleared', address, requests };
  }
}

/** Why the program will never run again unless a key comes, if that is so. */
export function starvationOf(world: World): Starvation | undefined {
  const { core, model, handlers } = cpuOf(world);
  if (isHalted(world) || (handlers.length === 0 && dueRequests(core, model) === 0)) return undefined;
  return new Forecast(world).verdict();
}

export function explainStarvation(
  { kind, address, requests }: Starvation,
  world: World,
  map: ProgramMap,
): string {
  const instruction = map.cite(address, cpuOf(world).core.memory);
  const request = `the ${sourcesOf(requests).join(' and the ')}`;
  const causes = {
    uncleared: `The handler returns, by ${instruction}, with the request of ${request} still set in INTS, so it is entered again at once. Only the program can clear a request.`,
    slow: `The handler takes longer than the timer's period, so the next tick is waiting whenever it returns, by ${instruction}.`,
    nesting: `The handler enables interrupts while a request is still set in INTS, so it interrupts itself without end, from ${instruction}.`,
    endless: `The handler never returns: it goes round a loop at ${instruction}.`,
  };
  return `the program never runs again.\n${causes[kind]}`;
}
