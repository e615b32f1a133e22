import { PC } from './bus.ts';
import { interrupted, nextEventInstruction, type Observer, run, runEventInstruction } from './core.ts';
import type { CpuState } from './protocol.ts';

/** Whether the step from one state to the next entered a handler. */
export function isEntry(before: CpuState, after: CpuState): boolean {
  return after.handlers !== before.handlers && after.handlers.length > 0 && after.slot === before.slot;
}

/**
 * Does again what the processor did in one delivery, for an observer to follow. A run pays nothing for
 * being watched, and watching cannot change it.
 */
export function retrace(before: CpuState, after: CpuState, observer: Observer): void {
  const { core, model } = before;
  const count = after.core.instructions - core.instructions;
  if (count <= 0) {
    if (isEntry(before, after)) interrupted(core, model, observer);
  } else if (nextEventInstruction(core, model) === undefined) {
    run(core, model, count, observer);
  } else if (!observer.stopsAt?.(core.registers[PC]!, core.registers)) {
    runEventInstruction(core, model, observer);
  }
}
