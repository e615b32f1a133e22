/** What a worker thread is given, and the memory through which it reports and is stopped. */
import type { System } from '../../engine/system.ts';
import type { Settings } from '../../explore/settings.ts';
import type { Progress } from '../../explore/search-log.ts';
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

const CELLS_PER_JOB = 3;
const FRACTION_SCALE = 10_000;

/** Cell 0 asks all jobs to stop. Then each job has its states, its violations and its fraction done. */
export class Board {
  readonly buffer: SharedArrayBuffer;
  readonly #cells: Int32Array;

  constructor(buffer: SharedArrayBuffer) {
    this.buffer = buffer;
    this.#cells = new Int32Array(buffer);
  }

  static forJobs(count: number): Board {
    return new Board(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * (1 + count * CELLS_PER_JOB)));
  }

  stop(): void {
    Atomics.store(this.#cells, 0, 1);
  }

  get isStopped(): boolean {
    return Atomics.load(this.#cells, 0) === 1;
  }

  post(job: number, { states, violations, fraction }: Progress): void {
    this.#cells.set(
      [states, violations, Math.round((fraction ?? 0) * FRACTION_SCALE)],
      1 + job * CELLS_PER_JOB,
    );
  }

  get progress(): Progress {
    const column = (offset: number): number[] =>
      [...this.#cells.subarray(1)].filter((_, cell) => cell % CELLS_PER_JOB === offset);
    const fraction = Math.min(...column(2)) / FRACTION_SCALE || null;
    // Only work of a known size is shared out evenly. Otherwise the jobs meet many of the same states.
    const states = fraction === null ? Math.max(...column(0)) : column(0).reduce((sum, one) => sum + one);
    return { states, violations: Math.max(...column(1)), fraction };
  }
}
