import { PC } from './bus.ts';
import { interrupted, nextOccasion, type Observer, run, runOccasion } from './core.ts';
import type { CpuContext } from './protocol.ts';

/** Whether the step from one context to the next entered a handler. */
export function isEntry(before: CpuContext, after: CpuContext): boolean {
  return after.handlers !== before.handlers && after.core.instructions === before.core.instructions;
}

/**
 * Does again what the processor did in one delivery, for an observer to follow. A run pays nothing for
 * being watched, and watching cannot change it.
 */
export function retrace(before: CpuContext, after: CpuContext, observer: Observer): void {
  const { core, model } = before;
  const count = after.core.instructions - core.instructions;
  if (count === 0) {
    if (isEntry(before, after)) interrupted(core, model, observer.watcher);
  } else if (nextOccasion(core, model) === undefined) {
    run(core, model, count, observer);
  } else if (!observer.stopsAt(core.registers[PC]!, core.registers)) {
    runOccasion(core, model, observer.watcher);
  }
}
