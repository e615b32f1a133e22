/** The lines in which `replay` lists events: one for each, or folded down to the milestones of the run. */
import { describeEvent, formatEvent, type LoggedEvent, loggedWithKey } from '../../engine/describe.ts';
import { MILESTONES, type MilestoneKind, milestoneOf } from '../../engine/milestone.ts';
import type { System } from '../../engine/system.ts';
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

export function fullList({ keys }: System, asJson: boolean): EventList {
  const format = asJson ? jsonLine : formatEvent;
  return { add: (delivery) => [format(loggedWithKey(delivery, keys))], finish: () => [] };
}

function repeats(earlier: Milestone, { kind, from, to, event }: Milestone): boolean {
  const isSameRoute = earlier.kind === kind && earlier.from === from && earlier.to === to;
  return kind === 'completion' && isSameRoute && describeEvent(earlier.event) === describeEvent(event);
}

/** Causes and states are left out, since they name what is folded away. */
function formatMilestone({ kind, times, untilMs, id, timeMs, from, to, event, key }: Milestone): string {
  const width = Math.max(...MILESTONES.map((one) => worded(say[one]()).length));
  const line = formatEvent({ id, timeMs, from, to, event, key, cause: null });
  const repetition = times > 1 ? `  ${worded(say.times({ times, until: `${untilMs} ms` }))}` : '';
  return `${worded(say[kind]()).padEnd(width)}${line}${repetition}`;
}

export function foldedList(system: System, asJson: boolean): EventList {
  const format = asJson ? jsonLine : formatMilestone;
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
