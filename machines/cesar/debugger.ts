/**
 * What a debugger needs to know of a CESAR world. All of it is pure.
 *
 * A place in a run is a time: the world once everything due by then has happened. An interrupt is entered
 * in the same slot as the handler's first instruction, so just before it R7 still points into the program
 * while `next` already points at the handler.
 */
import { PC, SP } from '../../devices/cpu/bus.ts';
import { slotEndUs } from '../../devices/cpu/clock.ts';
import { dueRequests, flagsText } from '../../devices/cpu/core.ts';
import type { Memory } from '../../devices/cpu/memory.ts';
import { BYTE_AREA, IVET } from '../../devices/cpu/ports.ts';
import { cpuOf, isHalted } from '../../devices/cpu/processor.ts';
import type { World } from '../../src/engine/world.ts';

export { ProgramMap, type SourceLine } from './program-map.ts';
export {
  type Future,
  futureOf,
  type Progress,
  type Stop,
  stopsAhead,
  type Traps,
  type Watchpoint,
} from './stops.ts';

export interface CpuView {
  readonly registers: readonly number[];
  /** The set ones, in the order NZVC. */
  readonly flags: string;
  readonly memory: Memory;
  readonly instructions: number;
  readonly accesses: number;
  readonly halted: boolean;
  /** The address of the instruction that runs next. */
  readonly next: number;
  /** Whether that is the first instruction of a handler which is about to be entered. */
  readonly isEntering: boolean;
  /** How many handlers have been entered and have not returned. */
  readonly handlerDepth: number;
}

export function cpuView(world: World): CpuView {
  const { core, model, handlers } = cpuOf(world);
  const { registers, memory, instructions, accesses } = core;
  const isEntering = dueRequests(core, model) !== 0;
  return {
    registers,
    flags: flagsText(core.flags),
    memory,
    instructions,
    accesses,
    halted: isHalted(world),
    next: isEntering ? memory.word(IVET) : registers[PC]!,
    isEntering,
    handlerDepth: handlers.length,
  };
}

export interface StackWord {
  readonly address: number;
  readonly value: number;
  /** For the two words that entering a handler pushed. */
  readonly role?: 'interrupted address' | 'interrupted flags';
}

/** Up to `count` words from the top of the stack. It ends where the devices begin. */
export function stackOf(world: World, count: number): StackWord[] {
  const { core, handlers } = cpuOf(world);
  const words: StackWord[] = [];
  for (let address = core.registers[SP]!; words.length < count && address < BYTE_AREA; address += 2) {
    const isBelow = (depth: number): boolean =>
      handlers.some(({ registers }) => registers[SP] === address + depth);
    const role = isBelow(2) ? 'interrupted address' : isBelow(4) ? 'interrupted flags' : undefined;
    words.push({ address, value: core.memory.word(address), ...(role && { role }) });
  }
  return words;
}

/** The time by which one more instruction has run. Undefined once halted. */
export function nextBoundaryUs(world: World): number | undefined {
  const { slot, model } = cpuOf(world);
  return isHalted(world) ? undefined : slotEndUs(slot + 1, model.instructionsPerMs);
}

/** The time at which the latest instruction was still to run. Undefined before the first. */
export function previousBoundaryUs(world: World): number | undefined {
  const { slot, model, core } = cpuOf(world);
  return core.instructions === 0 ? undefined : slotEndUs(slot - 1, model.instructionsPerMs);
}
