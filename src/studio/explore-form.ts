/** What the user fills in under Explore, and the search that it stands for. */
import { InputError } from '../engine/errors.ts';
import type { SearchOptions } from '../explore/settings.ts';
import type { Step } from '../scenario/schema.ts';
import { bootSession } from './files/open.ts';
import type { Origin } from './files/origin.ts';
import { language, t } from './language.ts';
import type { Guide } from './machines/guide.ts';
import { say } from './phrases.ts';
import type { Studio } from './studio.ts';
import type { ExploreRequest } from './worker/explore-messages.ts';

/** As `keyloom explore SYSTEM --keys --send --within`: the keys are one lane, and each event is another. */
export interface ExploreForm {
  /** Keys that are typed first, in the usual order, to reach the screen of interest. */
  readonly before: string;
  readonly keys: string;
  readonly signals: readonly string[];
  readonly within: string;
  readonly strategy: NonNullable<SearchOptions['strategy']>;
  /** Where the run was opened from a scenario: whether that is explored, in place of the race above. */
  readonly usesScenario: boolean;
}

export function firstForm({ keys, before = '', signals = [] }: Guide): ExploreForm {
  return { before, keys, signals, within: '', strategy: 'exhaustive', usesScenario: true };
}

/** Whether the run on view came from a scenario that can be explored. */
export function offersScenario(studio: Studio): boolean {
  return !studio.guideOf().hasOwnScenario && (studio.session.origin.scenario.steps?.length ?? 0) > 0;
}

/** Whether the form's race is what gets explored, and not a scenario. */
export function usesRace(studio: Studio, { usesScenario }: ExploreForm): boolean {
  return !studio.guideOf().hasOwnScenario && !(usesScenario && offersScenario(studio));
}

function stepsOf({ before, keys, signals, within }: ExploreForm, { isModel }: Guide): Step[] {
  const typing = (text: string): Step[] => (text === '' ? [] : [{ type: text }]);
  const lanes = [typing(keys), ...signals.map((send) => [{ send }])].filter((lane) => lane.length > 0);
  const race = lanes.length === 0 ? [] : [{ race: { lanes, within: within.trim() || undefined } }];
  // A computer is given time to boot first. A model's events race from its very start.
  return isModel ? race : [{ wait: '200ms' }, ...typing(before), ...race, { wait: '1s' }];
}

function originToExplore(studio: Studio, form: ExploreForm): Origin {
  const { origin } = studio.session;
  if (!usesRace(studio, form)) return origin;
  const scenario = {
    ...origin.scenario,
    name: origin.scenario.system,
    steps: stepsOf(form, studio.guideOf()),
  };
  return { ...origin, name: t(say.theRace()), scenario };
}

/** A plain restart would leave the scenario behind, and the form's race would be explored in its place. */
function bootEdits(studio: Studio, form: ExploreForm): void {
  const edited = usesRace(studio, form) ? undefined : studio.extension?.editor?.origin();
  if (edited === undefined) return studio.restart();
  const { origin } = studio.session;
  const scenario = { ...origin.scenario, load: edited.scenario.load };
  studio.replace(bootSession({ ...origin, scenario, files: edited.files }, studio.systems), say.restarted());
}

/** Boots what has been edited, if anything has, and gives the search of what is then running. */
export function prepareSearch(studio: Studio, form: ExploreForm): ExploreRequest {
  if (studio.hasUnbootedEdits) bootEdits(studio, form);
  const { system, branch } = studio.session;
  // With nothing to race there is one ordering, and finding no fault in it would pass for a clean search.
  if (usesRace(studio, form) && system.keys && form.keys === '' && form.signals.length === 0)
    throw new InputError(say.nothingToRace());
  return {
    origin: originToExplore(studio, form),
    setup: branch.simulation.setup,
    options: { strategy: form.strategy, language: language() },
    modules: studio.modules,
  };
}

/** Whether a search was of the race or the scenario that is on view now, whatever programs it loaded. */
export function isSameSearch(studio: Studio, form: ExploreForm, { origin }: ExploreRequest): boolean {
  const textOf = ({ scenario }: Origin): string => JSON.stringify({ ...scenario, load: undefined });
  return textOf(originToExplore(studio, form)) === textOf(origin);
}
