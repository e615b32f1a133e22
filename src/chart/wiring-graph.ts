/** Who sends to whom in a system. */
import { callsOf } from '../engine/input.ts';
import { CLOCK, OUTSIDE } from '../engine/envelope.ts';
import type { System } from '../engine/system.ts';
import type { Wiring } from '../engine/wiring.ts';
import type { Sending } from './traffic.ts';

export interface Link {
  readonly from: string;
  readonly to: string;
}

export interface LabelledLink extends Link {
  /** The types of the events that are known to go along it. */
  readonly events: readonly string[];
}

export interface WiringGraph {
  readonly name: string;
  /** The outside, the clock if there is a processor, and then the components. */
  readonly actors: readonly string[];
  readonly links: readonly LabelledLink[];
}

const MAX_LABEL_EVENTS = 3;

/** The first few events of a link, and how many more there are. */
export function labelOfLink({ events }: LabelledLink): string[] {
  const more = events.length - MAX_LABEL_EVENTS;
  return more > 1 ? [...events.slice(0, MAX_LABEL_EVENTS), `+${more}`] : [...events];
}

/** The outside and the clock send events but have no chart. */
export function isComponent(actor: string): boolean {
  return actor !== OUTSIDE && actor !== CLOCK;
}

export function actorsOf({ components, processor }: Wiring): string[] {
  return [OUTSIDE, ...(processor === undefined ? [] : [CLOCK]), ...Object.keys(components)];
}

export function wiringGraph(system: System, setup: unknown, traffic: readonly Sending[] = []): WiringGraph {
  const wiring = system.wire(setup);
  const calls = Object.values(callsOf(system, setup)).filter((call) => call.refusal?.(setup) === undefined);
  const inputs = [...(system.keys ? [system.keys] : []), ...Object.values(system.signals ?? {}), ...calls];
  const receiversOf = (from: string): readonly string[] => {
    if (from === OUTSIDE) return inputs.map(({ to }) => to);
    if (from === CLOCK) return wiring.processor ? [wiring.processor.component] : [];
    return wiring.components[from]?.talksTo ?? [];
  };
  const eventsOn = (from: string, to: string): string[] => [
    ...new Set(traffic.filter((sent) => sent.from === from && sent.to === to).map(({ type }) => type)),
  ];
  const actors = actorsOf(wiring);
  const links = actors.flatMap((from) =>
    [...new Set(receiversOf(from))]
      .filter((to) => to !== from && actors.includes(to))
      .map((to) => ({ from, to, events: eventsOn(from, to) })),
  );
  return { name: system.name, actors, links };
}
