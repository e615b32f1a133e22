/**
 * Runs the processor alone, outside the engine, with its timer and nothing else. It is how a check finds out
 * what would happen next, or what would have happened, without touching the run.
 */
import { SP } from './bus.ts';
import {
  dueRequests,
  interrupted,
  nextEventInstruction,
  type Observer,
  run,
  runEventInstruction,
  withTick,
} from './core.ts';
import { periodMsOf, TIMDT } from './ports.ts';
import { type CpuState, type Interruption, MAX_NESTING } from './protocol.ts';

/** Without the handlers that left by a jump: the stack has been given back from under them. */
export function stillOpen(handlers: readonly Interruption[], stackPointer: number): readonly Interruption[] {
  const left = handlers.findIndex(({ registers }) => registers[SP] === stackPointer);
  return left < 0 ? handlers.slice(1 - MAX_NESTING) : handlers.slice(0, left);
}

export function withoutTicks(cpu: CpuState): CpuState {
  return { ...cpu, nextTickSlot: null };
}

/** One tick, entry, RTI, or burst of at most `limit` instructions. Undefined at an HLT. */
export function stepAlone(cpu: CpuState, limit: number, observer?: Observer): CpuState | undefined {
  const { core, model, slot, handlers, nextTickSlot } = cpu;
  if (nextTickSlot !== null && slot >= nextTickSlot) {
    const periodSlots = periodMsOf(core.memory.byte(TIMDT)) * model.instructionsPerMs;
    return { core: withTick(core, model), model, slot, handlers, nextTickSlot: slot + periodSlots };
  }
  if (dueRequests(core, model) !== 0) {
    const { registers, flags, previous } = core;
    const open = [...stillOpen(handlers, registers[SP]!), { registers, flags, previous, event: null }];
    return { core: interrupted(core, model, observer).core, model, slot, handlers: open, nextTickSlot };
  }
  const instruction = nextEventInstruction(core, model);
  if (instruction === 'halt') return undefined;
  const { core: next } = instruction
    ? runEventInstruction(core, model, observer)
    : run(core, model, Math.min(limit, (nextTickSlot ?? Infinity) - slot), observer);
  return {
    core: next,
    model,
    slot: slot + next.instructions - core.instructions,
    handlers: instruction === 'return' ? handlers.slice(0, -1) : handlers,
    nextTickSlot,
  };
}

/** Runs until at most `depth` handlers are open and none is due. Undefined if that takes more than `limit`. */
export function serveAlone(
  start: CpuState,
  depth: number,
  limit: number,
  observer?: Observer,
): CpuState | undefined {
  const endSlot = start.slot + limit;
  let cpu: CpuState | undefined = start;
  while (cpu !== undefined && (cpu.handlers.length > depth || dueRequests(cpu.core, cpu.model) !== 0))
    cpu = cpu.slot < endSlot ? stepAlone(cpu, endSlot - cpu.slot, observer) : undefined;
  return cpu;
}
