/** Unmodified XState machines: `exploreMachine`, and their systems for `replay` and the rest. */
import type { AnyStateMachine } from 'xstate';
import { adviceFor, gapsOf } from '../components/actor-tree/findings.ts';
import { type MachineModel, type MachineSpec, machineModel } from '../components/actor-tree/model.ts';
import type { System } from '../engine/system.ts';
import type { Exploration } from '../explore/exploration.ts';
import { say } from '../explore/phrases.ts';
import { type SearchOptions, type Settings, settingsOf } from '../explore/settings.ts';
import { word } from '../messages/phrase.ts';
import { findHelpers } from './closures.ts';
import { explore, SEARCH_OPTIONS } from './explore.ts';
import type { MachineModule, MachineOptions } from './machine-types.ts';

/** A real body's outcome can lead to new inputs, and so to another search. */
const MAX_SEARCHES = 100;
/** Each sampled ordering of a machine that polls goes on until it is cut. */
const SAMPLED_DEPTH = 1000;
const MICROTASKS_FOR_LATE_SENDS = 50;

/** The system and the scenario of `{machine, ...options}`. The options may include those of a search. */
export function modelOf(spec: MachineSpec): MachineModel {
  return machineModel(spec, SEARCH_OPTIONS, findHelpers);
}

export function searchOptionsOf(spec: MachineSpec & SearchOptions): SearchOptions {
  const given = SEARCH_OPTIONS.filter((name) => spec[name] !== undefined).map((name) => [name, spec[name]]);
  const isSampled = spec.strategy === 'random' || spec.strategy === 'pct';
  return { ...(isSampled && { maxDepth: SAMPLED_DEPTH }), ...Object.fromEntries(given) };
}

/** Whether `work` was done in time. */
async function isDoneWithin(limitMs: number, work: Promise<void>): Promise<boolean> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<boolean>(
    (resolve) => (timer = setTimeout(resolve, Math.min(limitMs, 2 ** 31 - 1), false)),
  );
  return Promise.race([work.then(() => true), late]).finally(() => clearTimeout(timer));
}

/** Searches until the `real` bodies have been awaited for every input, and completes the report. */
export async function exploreModel(
  { definition }: MachineModel,
  { maxTimeMs, language }: Settings,
  search: () => Exploration | Promise<Exploration>,
): Promise<Exploration> {
  const { declared, real, heap, name } = definition;
  const startMs = performance.now();
  let report = await search();
  for (
    let count = 1;
    real.isWanted && count < MAX_SEARCHES && !report.stoppedBy.includes('cancelled');
    count++
  ) {
    const leftMs = maxTimeMs - (performance.now() - startMs);
    if (leftMs <= 0 || !(await isDoneWithin(leftMs, real.awaitWanted()))) break;
    report = await search();
  }
  // No host timer is waited for, since a test may have faked them.
  for (let count = 0; count < MICROTASKS_FOR_LATE_SENDS; count++) await Promise.resolve();
  heap.rewind([]);

  const isFirstCall = Object.keys(declared).every((key) =>
    ['machine', 'input', ...SEARCH_OPTIONS].includes(key),
  );
  const gaps = gapsOf(definition, isFirstCall).map((what) =>
    say.unfollowed({ who: say.component({ name }), what }),
  );
  const stoppedBy =
    gaps.length === 0 ? report.stoppedBy : [...new Set([...report.stoppedBy, 'unfollowed' as const])];
  const advice =
    stoppedBy.includes('unfollowed') || declared.events === undefined ? adviceFor(definition) : [];
  const notes = [...report.notes, ...[...gaps, ...advice].map((note) => word(note, language))];
  return { ...report, complete: stoppedBy.length === 0, stoppedBy, notes };
}

/** Tries every order of a machine's outside events, timers, promise outcomes and emissions. */
export async function exploreMachine<Machine extends AnyStateMachine>(
  machine: Machine,
  options: NoInfer<MachineOptions<Machine>> = {},
): Promise<Exploration> {
  const spec = { ...options, machine } as MachineSpec;
  const [model, searchOptions] = [modelOf(spec), searchOptionsOf(spec)];
  const { system, scenario } = model;
  return exploreModel(model, settingsOf(searchOptions), () =>
    explore(system, { ...searchOptions, steps: scenario.steps }),
  );
}

/** Types the default export of a module for the command. */
export function defineMachineModule<Machine extends AnyStateMachine>(
  module: { readonly machine: Machine } & NoInfer<MachineOptions<Machine>>,
): MachineModule<Machine> {
  return module;
}

/** A machine as a system, to give in `systems` to `replay`, `openTimeline` or `exportRecording`. */
export function machineSystem<Machine extends AnyStateMachine>(
  machine: Machine,
  options: NoInfer<MachineOptions<Machine>> = {},
): System {
  return modelOf({ ...options, machine } as MachineSpec).system;
}
