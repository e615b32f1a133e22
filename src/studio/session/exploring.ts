/** What the page asks the explorer, and the scenario that it stands for. */
import { InputError } from '../../engine/errors.ts';
import type { Exploration } from '../../explore/exploration.ts';
import type { SearchOptions } from '../../explore/settings.ts';
import type { Progress } from '../../explore/search-log.ts';
import type { Text } from '../../messages/phrase.ts';
import type { Step } from '../../scenario/schema.ts';
import type { Origin } from '../files/origin.ts';
import type { ModulesScript } from '../modules/own-systems.ts';
import { say } from './phrases.ts';

/** As `keyloom explore SYSTEM --keys --send --within`: the keys are one lane, and each event is another. */
export interface Race {
  /** Keys that are typed first, in the usual order, to reach the screen of interest. */
  readonly before: string;
  readonly keys: string;
  readonly signals: readonly string[];
  readonly within: string;
}

export interface ExploreRequest {
  readonly origin: Origin;
  /** The session's own, so that just what is running gets explored. */
  readonly setup: unknown;
  readonly options: SearchOptions;
  readonly modules: ModulesScript | undefined;
}

export type ExploreOrder = 'cancel' | 'tell more';

export type ExploreReply =
  | { readonly progress: Progress }
  | { readonly exploration: Exploration; readonly endingsTold: number }
  | { readonly error: Text };

/** With nothing to race there is one ordering, and finding no fault in it would pass for a clean search. */
export function requireRace({ keys, signals }: Race): void {
  if (keys === '' && signals.length === 0) throw new InputError(say.nothingToRace());
}

export function withRace(
  origin: Origin,
  { before, keys, signals, within }: Race,
  isModel: boolean = false,
): Origin {
  const typing = (text: string): Step[] => (text === '' ? [] : [{ type: text }]);
  const lanes = [typing(keys), ...signals.map((send) => [{ send }])].filter((lane) => lane.length > 0);
  const race = lanes.length === 0 ? [] : [{ race: { lanes, within: within.trim() || undefined } }];
  // A computer is given time to boot first. A model's events race from its very start.
  const steps = isModel ? race : [{ wait: '200ms' }, ...typing(before), ...race, { wait: '1s' }];
  return {
    ...origin,
    name: 'the race',
    scenario: { ...origin.scenario, name: origin.scenario.system, steps },
  };
}
