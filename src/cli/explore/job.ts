/** What a worker thread is given. */
import type { System } from '../../engine/system.ts';
import type { Settings } from '../../explore/settings.ts';

import type { Operation, Plan } from '../../scenario/plan.ts';

type Packed =
  | Exclude<Operation, { kind: 'expect' | 'race' }>
  | Omit<Extract<Operation, { kind: 'expect' }>, 'place'>
  | (Omit<Extract<Operation, { kind: 'race' }>, 'lanes'> & { readonly lanes: readonly Packed[][] });

/** A plan without its functions. Workers read no scenario again, so they cannot see another version of it. */
export type PackedPlan = Omit<Plan, 'system' | 'operations'> & {
  readonly system: string;
  readonly operations: readonly Packed[];
};

export interface Job {
  readonly index: number;
  readonly plan: PackedPlan;
  readonly module: readonly string[] | undefined;
  readonly settings: Settings;
  readonly startMs: number;
  readonly board: SharedArrayBuffer;
}

function packed(operation: Operation): Packed {
  if (operation.kind === 'expect')
    return { kind: 'expect', expectation: operation.expectation, span: operation.span };
  if (operation.kind !== 'race') return operation;
  return { ...operation, lanes: operation.lanes.map((lane) => lane.map(packed)) };
}

function unpacked(operation: Packed): Operation {
  // Only the main thread writes messages, so a worker needs no places.
  if (operation.kind === 'expect') return { ...operation, place: () => '' };
  if (operation.kind !== 'race') return operation;
  return { ...operation, lanes: operation.lanes.map((lane) => lane.map(unpacked)) };
}

export function packPlan(plan: Plan): PackedPlan {
  return { ...plan, system: plan.system.name, operations: plan.operations.map(packed) };
}

export function unpackPlan(plan: PackedPlan, system: System): Plan {
  return { ...plan, system, operations: plan.operations.map(unpacked) };
}
