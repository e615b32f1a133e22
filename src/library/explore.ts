/** What `explore` does, as a function. */
import { InputError } from '../engine/errors.ts';
import type { Property } from '../check/property.ts';
import type { System } from '../engine/system.ts';
import type { Exploration } from '../explore/exploration.ts';
import { explorePlan, finished } from '../explore/explore.ts';
import { type SearchOptions, settingsOf } from '../explore/settings.ts';
import { propertiesOf } from '../check/slips.ts';
import { findHelpers } from './closures.ts';
import { memoryBytes } from './memory.ts';
import { planOf, type ScenarioOptions } from './options.ts';
import type { Plan } from '../scenario/plan.ts';
import type { Scenario, Step } from '../scenario/schema.ts';
import { suggest } from '../text/suggest.ts';

export interface ExploreOptions extends ScenarioOptions, SearchOptions {
  /** With a system as the target: the scenario's steps. Default: none, for a system that runs by itself. */
  readonly steps?: readonly Step[];
  /** Checked as well as the system's own. */
  readonly properties?: readonly Property[];
}

export const SEARCH_OPTIONS = Object.keys({
  strategy: true,
  seed: true,
  runs: true,
  reduction: true,
  bail: true,
  maxStates: true,
  maxDepth: true,
  maxTime: true,
  shard: true,
  maxMemoryMb: true,
  language: true,
} satisfies Record<keyof SearchOptions, true>) as (keyof SearchOptions)[];

const OTHER_OPTIONS = Object.keys({
  systems: true,
  file: true,
  files: true,
  onWarning: true,
  steps: true,
  properties: true,
} satisfies Record<Exclude<keyof ExploreOptions, keyof SearchOptions>, true>);

const OPTION_NAMES = [...OTHER_OPTIONS, ...SEARCH_OPTIONS];

type Target = System | Scenario | string | Uint8Array;

function planFor(target: Target, options: ExploreOptions): Plan {
  const { steps, systems = [] } = options;
  if (typeof target === 'object' && target !== null && 'wire' in target) {
    return planOf(
      { name: target.name, system: target.name, steps },
      { ...options, systems: [target, ...systems] },
    );
  }
  if (steps !== undefined)
    throw new InputError('`steps` goes with a system; a scenario has steps of its own');
  return planOf(target, options);
}

function withProperties(plan: Plan, properties: readonly Property[]): Plan {
  if (properties.length === 0) return plan;
  const { system } = plan;
  // A sweep that judges only what it knows of needs the ordinary search as well.
  const sweep: System['sweep'] = (swept) => {
    const own = system.sweep?.(swept);
    if (own === undefined || own.asksProperties) return own;
    const { count, checks, isSample, search = swept } = own;
    return {
      count,
      checks,
      isSample,
      search,
      run: (index) => own.run(index),
      judge: (trials, language) => own.judge(trials, language),
    };
  };
  return {
    ...plan,
    system: { ...system, sweep, properties: [...propertiesOf(system, plan.setup), ...properties] },
  };
}

/** Tries the orderings of a system of your own, or of one scenario given as data or as the text of a file. */
export function explore(target: Target, options: ExploreOptions = {}): Exploration {
  const startMs = performance.now();
  // A misspelt `properties` would otherwise pass by checking nothing.
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown !== undefined)
    throw new InputError(`explore has no option "${unknown}". ${suggest(unknown, OPTION_NAMES)}`);
  const plan = withProperties(planFor(target, options), options.properties ?? []);
  const environment = { elapsedMs: () => performance.now() - startMs, memoryBytes, findHelpers };
  return finished(explorePlan(plan, settingsOf(options), environment));
}
