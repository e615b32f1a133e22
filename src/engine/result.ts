import { screenText } from '../display/frame.ts';
import { digestOf, type Returned, returnsOf } from '../display/seen.ts';
import type { System } from './system.ts';
import type { World } from './world.ts';

/** What one of a system's properties saw during a run. It fails nothing. */
export interface Finding {
  /** The property's name. */
  readonly kind: string;
  readonly message: string;
  readonly atUs: number;
}

/** How a run ended. A system adds fields of its own, such as `cpu` or `led`. */
export interface Result {
  readonly name: string;
  readonly system: string;
  readonly ok: boolean;
  readonly failures: readonly string[];
  readonly timeMs: number;
  readonly events: number;
  readonly screen: readonly string[];
  readonly cursor: { readonly row: number; readonly col: number };
  readonly beeps: number;
  readonly returns: readonly Returned[];
  readonly digest: string;
  /** Every run gives it. It is optional only so that a result written by hand need not. */
  readonly findings?: readonly Finding[];
  readonly [field: string]: unknown;
}

/** The run that a result is about. */
export interface RunRecord {
  readonly name: string;
  readonly system: System;
  readonly failures: readonly string[];
  readonly findings?: readonly Finding[];
}

const COMMON_FIELDS: Readonly<Record<string, (world: World, run: RunRecord) => unknown>> = {
  name: (_, run) => run.name,
  system: (_, run) => run.system.name,
  ok: (_, run) => run.failures.length === 0,
  failures: (_, run) => [...run.failures],
  timeMs: (world) => world.nowUs / 1000,
  events: (world) => world.events,
  screen: ({ seen }) => screenText(seen.frame),
  cursor: ({ seen }) => ({ row: seen.frame.cursor.row, col: seen.frame.cursor.col }),
  beeps: ({ seen }) => seen.beeps,
  returns: ({ seen }) => returnsOf(seen),
  digest: ({ seen }) => digestOf(seen),
  findings: (_, run) => [...(run.findings ?? [])],
};

/** One field alone, so that an expectation pays only for what it looks at. */
export function resultField(world: World, run: RunRecord, field: string): unknown {
  return COMMON_FIELDS[field]?.(world, run) ?? run.system.results?.[field]?.read(world);
}

export function resultOf(world: World, run: RunRecord): Result {
  const fields = Object.keys({ ...COMMON_FIELDS, ...run.system.results });
  return Object.fromEntries(fields.map((field) => [field, resultField(world, run, field)])) as Result;
}
