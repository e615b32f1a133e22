/** Finds the systems and machines among what a module exports. */
import type { System } from '../../engine/system.ts';
import { isMachine } from '../xstate/logic.ts';
// A module's systems may come from its own copy of the library, and their phrases are worded by this one.
import './phrases.ts';
import type { MachineSpec } from './model.ts';

export function isSystem(value: unknown): value is System {
  const candidate = value as Partial<System> | null | undefined;
  return typeof candidate?.name === 'string' && typeof candidate.wire === 'function';
}

/** A machine, or `{machine, ...options}`. A wrong `machine` is left for the check of the options to name. */
export function specOf(value: unknown, isChosen: boolean): MachineSpec | undefined {
  if (isMachine(value)) return { machine: value };
  if (typeof value !== 'object' || value === null || !('machine' in value)) return undefined;
  return isChosen || isMachine(value.machine) ? (value as MachineSpec) : undefined;
}

/** By export. The default export alone, if that is one. */
export function specsIn(exports: Readonly<Record<string, unknown>>): Map<string, MachineSpec> {
  const main = specOf(exports.default, true);
  if (main !== undefined) return new Map([['default', main]]);
  return new Map(
    Object.entries(exports).flatMap(([name, value]) => {
      const spec = specOf(value, false);
      return spec === undefined ? [] : [[name, spec] as const];
    }),
  );
}
