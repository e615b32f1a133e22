/** What `explore` does, as a function. */
import { InputError } from './engine/errors.ts';
import type { Property } from './engine/property.ts';
import type { System } from './engine/system.ts';
import type { Exploration } from './explore/exploration.ts';
import { explorePlan, finished } from './explore/explore.ts';
import { type SearchOptions, settingsOf } from './explore/settings.ts';
import { propertiesOf } from './explore/space.ts';
import { planOf, type ScenarioOptions } from './library.ts';
import type { Plan } from './scenario/plan.ts';
import type { Scenario, Step } from './scenario/schema.ts';

export interface ExploreOptions extends ScenarioOptions, SearchOptions {
  /** With a system as the target: the scenario's steps. Default: none, for a system that runs by itself. */
  readonly steps?: readonly Step[];
  /** Checked as well as the system's own. */
  readonly properties?: readonly Property[];
}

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

/** Tries the orderings of a system of your own, or of one scenario given as data or as the text of a file. */
export function explore(target: Target, options: ExploreOptions = {}): Exploration {
  const startMs = performance.now();
  const plan = planFor(target, options);
  const system = { ...plan.system, properties: [...propertiesOf(plan), ...(options.properties ?? [])] };
  const host = { elapsedMs: () => performance.now() - startMs };
  return finished(explorePlan({ ...plan, system }, settingsOf(options), host));
}
