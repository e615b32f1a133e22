/** Unmodified XState machines, as systems. */
import { type MachineModel, type MachineSpec, machineModel } from '../components/actor-tree/model.ts';
import type { SearchOptions } from '../explore/settings.ts';

const SEARCH_OPTIONS = Object.keys({
  strategy: 0,
  seed: 0,
  runs: 0,
  reduction: 0,
  bail: 0,
  maxStates: 0,
  maxDepth: 0,
  maxTime: 0,
  shard: 0,
  maxMemoryMb: 0,
  language: 0,
} satisfies Record<keyof SearchOptions, 0>) as (keyof SearchOptions)[];

/** The system and the scenario of `{machine, ...options}`. The options may include those of a search. */
export function modelOf(spec: MachineSpec): MachineModel {
  return machineModel(spec, SEARCH_OPTIONS);
}

export function searchOptionsOf(spec: MachineSpec & SearchOptions): SearchOptions {
  return Object.fromEntries(SEARCH_OPTIONS.filter((name) => name in spec).map((name) => [name, spec[name]]));
}
