/** Opens a guided example, and goes from stop to stop. */
import { word } from '../../../messages/phrase.ts';
import { scenariosIn } from '../../files/open.ts';
import type { Origin } from '../../files/origin.ts';
import { language } from '../../language.ts';
import type { Studio } from '../../studio.ts';
import { type Example, eventsOfStops, KEY_INTERVAL_MS } from './examples.ts';

export interface Tour {
  readonly example: Example;
  /** The number of the event at each stop. */
  readonly events: readonly number[];
}

const tours = new WeakMap<Origin, Tour>();

/** The example on view, unless the user has left it by doing something else. */
export function tourOf({ session }: Studio): Tour | undefined {
  return session.branch.isSealed ? tours.get(session.origin) : undefined;
}

/** Also shows the chart of the actor that the stop is about. */
export function goToStop(studio: Studio, { example, events }: Tour, index: number): void {
  const [id, stop] = [events[index], example.stops[index]];
  if (id === undefined || stop === undefined) return;
  studio.session.seekEvent(id);
  studio.charted.set(studio.session.system.name, stop.cue[0]);
}

export async function startTour(studio: Studio, example: Example): Promise<void> {
  const name = word(example.title, language());
  const scenario = {
    name,
    system: studio.session.system.name,
    options: { keyIntervalMs: KEY_INTERVAL_MS },
    steps: example.steps,
  };
  const planned = scenariosIn(
    { name, bytes: new TextEncoder().encode(JSON.stringify(scenario)) },
    [],
    studio.systems,
  );
  await studio.opener.openScenario(planned, 0);
  const { origin, branch } = studio.session;
  if (origin !== planned[0]?.origin) return;
  const tour = { example, events: eventsOfStops(example, branch.log) };
  tours.set(origin, tour);
  goToStop(studio, tour, 0);
}
