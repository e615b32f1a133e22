/** Looks ahead in a run for the places where a debugger should stop. */
import { PC } from '../../devices/cpu/bus.ts';
import { slotEndUs } from '../../devices/cpu/clock.ts';
import { dueRequests, interrupted, stackGrowth } from '../../devices/cpu/core.ts';
import { JSR, RTS } from '../../devices/cpu/opcodes.ts';
import { cpuOf, isHalted } from '../../devices/cpu/processor.ts';
import type { CpuContext } from '../../devices/cpu/protocol.ts';
import { isEntry, retrace } from '../../devices/cpu/retrace.ts';
import { MAX_SPAN_US } from '../../src/engine/limits.ts';
import { Simulation } from '../../src/engine/simulation.ts';
import type { World } from '../../src/engine/world.ts';

/** It sees the operands, pointers and stack words of instructions, but not their fetching or the devices. */
export interface Watchpoint {
  readonly address: number;
  /** In bytes. Default 1. */
  readonly length?: number;
  readonly on: 'read' | 'write' | 'access';
}

export interface Traps {
  /** Addresses of instructions. */
  readonly breakpoints?: Iterable<number>;
  readonly watchpoints?: readonly Watchpoint[];
  /** `over`: after the next instruction, with any subroutine or handler. `out`: once this one returns. */
  readonly step?: 'over' | 'out';
}

/** `atUs` is the time to go to: just before the instruction at `address`, or just after it for the last two. */
export type Stop = { readonly atUs: number; readonly address: number } & (
  | { readonly kind: 'breakpoint' | 'step' }
  | { readonly kind: 'halt' }
  | { readonly kind: 'read' | 'write'; readonly watched: number }
);

/** Every stop before `atUs` has been given. */
export interface Progress {
  readonly kind: 'searching';
  readonly atUs: number;
}

/** A run that the search may use up: a `Simulation`, or a `Playback` for one with inputs still to come. */
export interface Future {
  readonly simulation: { readonly world: World };
  step(untilUs: number): unknown;
}

/** What would follow from a simulation's present world with no more input. The simulation is left alone. */
export function futureOf({ system, setup, world }: Pick<Simulation, 'system' | 'setup' | 'world'>): Future {
  const simulation = new Simulation(system, { setup, actors: 'pure' });
  simulation.restore(world);
  return { simulation, step: (untilUs) => simulation.step(untilUs) };
}

type StepTest = (depth: number, live: ArrayLike<number>, lastOpcode: number) => boolean;

/** Whether a step that began in `start` is complete, asked before each later instruction. */
function stepTest(step: 'over' | 'out', start: CpuContext): StepTest {
  const isEntering = dueRequests(start.core, start.model) !== 0;
  const { registers, memory } = isEntering ? interrupted(start.core, start.model).core : start.core;
  const startDepth = start.handlers.length + Number(isEntering);
  const isCall = memory.byte(registers[PC]!) >> 4 === JSR;
  return (depth, live, lastOpcode) => {
    if (depth !== startDepth) return depth < startDepth;
    const popped = stackGrowth(live, registers);
    return step === 'over' ? !isCall || popped >= 0 : popped > 0 && lastOpcode >> 4 === RTS;
  };
}

function nextAddress({ core, model }: CpuContext): number {
  return (dueRequests(core, model) === 0 ? core : interrupted(core, model).core).registers[PC]!;
}

class Search {
  readonly #breakpoints: ReadonlySet<number>;
  readonly #watchpoints: readonly Watchpoint[];
  readonly #startUs: number;
  #isStepOver: StepTest | undefined;
  /** Since when the instruction that runs next has been the next. */
  #sinceUs: number;
  /** The latest opcode at each depth of handlers. */
  readonly #lastOpcodes: number[] = [];

  constructor(start: World, { breakpoints = [], watchpoints = [], step }: Traps) {
    this.#breakpoints = new Set(breakpoints);
    this.#watchpoints = watchpoints;
    this.#startUs = this.#sinceUs = start.nowUs;
    this.#isStepOver = step && stepTest(step, cpuOf(start));
  }

  stopsBetween(from: World, to: World): Stop[] {
    const [before, after] = [cpuOf(from), cpuOf(to)];
    if (before === after) return [];
    const hasRun = after.core.instructions > before.core.instructions;
    const stops = hasRun || isEntry(before, after) ? this.#follow(before, after) : [];
    if (hasRun || isHalted(from) || nextAddress(before) !== nextAddress(after)) this.#sinceUs = to.nowUs;
    if (hasRun && isHalted(to))
      stops.push({ kind: 'halt', atUs: to.nowUs, address: before.core.registers[PC]! });
    return stops;
  }

  #follow(before: CpuContext, after: CpuContext): Stop[] {
    const stops: Stop[] = [];
    const depth = before.handlers.length;
    const endUs = (count: number): number => slotEndUs(before.slot + count, before.model.instructionsPerMs);
    let [begun, address] = [0, before.core.registers[PC]!];
    const stopsAt = (at: number, registers: ArrayLike<number>): boolean => {
      const atUs = begun === 0 ? this.#sinceUs : endUs(begun);
      begun++;
      address = at;
      // Where the search starts is where the debugger already stands.
      if (atUs > this.#startUs) {
        if (this.#breakpoints.has(at)) stops.push({ kind: 'breakpoint', atUs, address });
        if (this.#isStepOver?.(depth, registers, this.#lastOpcodes[depth] ?? 0)) {
          stops.push({ kind: 'step', atUs, address });
          this.#isStepOver = undefined;
        }
      }
      this.#lastOpcodes[depth] = before.core.memory.byte(at);
      return false;
    };
    const watcher = (kind: 'read' | 'write', place: number, size: number): void => {
      for (const { address: first, length = 1, on } of this.#watchpoints) {
        if ((on !== kind && on !== 'access') || place + size <= first || place >= first + length) continue;
        stops.push({ kind, atUs: endUs(Math.max(1, begun)), address, watched: Math.max(place, first) });
      }
    };
    retrace(before, after, { stopsAt, watcher: this.#watchpoints.length > 0 ? watcher : undefined });
    return stops;
  }
}

/**
 * Gives each stop in order, up to `untilUs` or the end of the future, and a `Progress` after every delivery.
 * A delivery takes a few milliseconds at most, so the caller can leave off, or answer its user, at any one.
 * Take the first stop to continue; to run backwards, start from an earlier world and take the last.
 */
export function* stopsAhead(
  future: Future,
  traps: Traps,
  untilUs: number = MAX_SPAN_US,
): Generator<Stop | Progress> {
  let { world } = future.simulation;
  const search = new Search(world, traps);
  // A stop before an instruction is found by running it, which can be up to a slot after `untilUs`.
  const horizonUs = Math.min(MAX_SPAN_US, untilUs + slotEndUs(1, cpuOf(world).model.instructionsPerMs));
  while (future.step(horizonUs)) {
    const stops = search.stopsBetween(world, future.simulation.world);
    yield* stops.filter(({ atUs }) => atUs <= untilUs);
    world = future.simulation.world;
    const { slot, model } = cpuOf(world);
    yield { kind: 'searching', atUs: Math.min(untilUs, slotEndUs(slot, model.instructionsPerMs)) };
  }
}
