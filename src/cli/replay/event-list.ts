/** The lines in which `replay` lists events: one for each, or folded down to the milestones of the run. */
import {
  describeEvent,
  formatEventIn,
  type LoggedEvent,
  loggedWithKey,
  ROUTE_WIDTH,
} from '../../engine/describe.ts';
import { MILESTONES, type MilestoneKind, milestoneOf } from '../../engine/milestone.ts';
import type { Simulation } from '../../engine/simulation.ts';
import type { Delivery } from '../../engine/world.ts';
import { jsonLine } from '../../text/visible.ts';
import { worded } from '../language.ts';
import { say } from './phrases.ts';

export interface EventList {
  /** Gives the lines that are now complete. */
  add(delivery: Delivery): string[];
  finish(): string[];
}

interface Milestone extends LoggedEvent {
  readonly kind: MilestoneKind;
  /** How many like it came in a row, and when the last of them did. */
  readonly times: number;
  readonly untilMs: number;
}

const MAX_ROUTE_WIDTH = 38;

/** So that the events line up in a column, except after the longest names. */
function routeWidthOf({ wiring }: Simulation): number {
  const widths = Object.entries(wiring.components).flatMap(([from, { talksTo = [] }]) =>
    talksTo.map((to) => `${from} -> ${to}`.length),
  );
  return Math.min(MAX_ROUTE_WIDTH, Math.max(ROUTE_WIDTH, ...widths));
}

export function fullList(simulation: Simulation, asJson: boolean): EventList {
  const { keys } = simulation.system;
  const format = asJson ? jsonLine : formatEventIn.bind(null, routeWidthOf(simulation));
  return { add: (delivery) => [format(loggedWithKey(delivery, keys))], finish: () => [] };
}

function repeats(earlier: Milestone, { kind, from, to, event }: Milestone): boolean {
  const isSameRoute = earlier.kind === kind && earlier.from === from && earlier.to === to;
  return kind === 'completion' && isSameRoute && describeEvent(earlier.event) === describeEvent(event);
}

/** Causes and states are left out, since they name what is folded away. */
function formatMilestone(
  routeWidth: number,
  { kind, times, untilMs, id, timeMs, from, to, event, key }: Milestone,
): string {
  const width = Math.max(...MILESTONES.map((one) => worded(say[one]()).length));
  const line = formatEventIn(routeWidth, { id, timeMs, from, to, event, key, cause: null });
  const repetition = times > 1 ? `  ${worded(say.times({ times, until: `${untilMs} ms` }))}` : '';
  return `${worded(say[kind]()).padEnd(width)}${line}${repetition}`;
}

export function foldedList(simulation: Simulation, asJson: boolean): EventList {
  const { system } = simulation;
  const format = asJson ? jsonLine : formatMilestone.bind(null, routeWidthOf(simulation));
  let latest: Milestone | undefined;
  const finish = (): string[] => (latest === undefined ? [] : [format(latest)]);
  const add = (delivery: Delivery): string[] => {
    const kind = milestoneOf(delivery, system);
    if (kind === undefined) return [];
    const event = loggedWithKey(delivery, system.keys);
    const next = { ...event, kind, times: 1, untilMs: event.timeMs };
    if (latest !== undefined && repeats(latest, next)) {
      latest = { ...latest, times: latest.times + 1, untilMs: next.untilMs };
      return [];
    }
    const lines = finish();
    latest = next;
    return lines;
  };
  return { add, finish };
}
