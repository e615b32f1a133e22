/** Groups orderings by what a person is left with, and says how the groups differ. */
import { screenText } from '../display/frame.ts';
import { type Returned, returnsOf } from '../display/seen.ts';
import type { World } from '../engine/world.ts';
import { visible } from '../text/visible.ts';

const MAX_OUTCOMES = 1000;
const ROWS_SHOWN = 2;
const ROW_WIDTH = 40;
const LINE_WIDTH = 140;

/** One way in which orderings end. */
export interface Outcome {
  readonly orderings: number;
  readonly screen: readonly string[];
  readonly beeps: number;
  readonly returns: readonly Returned[];
}

export type Ending = Omit<Outcome, 'orderings'>;

export function endingOf({ seen }: World): Ending {
  return { screen: screenText(seen.frame), beeps: seen.beeps, returns: returnsOf(seen) };
}

/** Counts orderings by how they end. */
export class Outcomes {
  readonly #groups = new Map<string, Ending & { orderings: number }>();

  /** The group for an ending, unless there are too many. */
  groupOf({ screen, beeps, returns }: Ending): { orderings: number } | undefined {
    const key = JSON.stringify([screen, beeps, returns]);
    const isNew = !this.#groups.has(key) && this.#groups.size < MAX_OUTCOMES;
    if (isNew) this.#groups.set(key, { orderings: 0, screen, beeps, returns });
    return this.#groups.get(key);
  }

  add(ending: Ending, orderings: number): void {
    const group = this.groupOf(ending);
    if (group !== undefined) group.orderings = sumOf(group.orderings, orderings);
  }

  /** The commonest first. */
  list(): Outcome[] {
    return [...this.#groups]
      .filter(([, { orderings }]) => orderings > 0)
      .sort(
        ([oneKey, one], [otherKey, other]) => other.orderings - one.orderings || (oneKey < otherKey ? -1 : 1),
      )
      .map(([, group]) => group);
  }
}

/** Counts of orderings grow factorially, and stop at the largest exact number. */
export function sumOf(one: number, other: number): number {
  return Math.min(one + other, Number.MAX_SAFE_INTEGER);
}

function shortened(text: string, width: number): string {
  return text.length > width ? `${text.slice(0, width)}...` : text;
}

/** How many of the outcomes agree with this one about something. */
type Agreement = (read: (outcome: Outcome) => unknown) => number;

function describeScreen({ screen }: Outcome, agreeing: Agreement, total: number): string {
  if (screen.length === 0) return 'show nothing';
  const telling = screen
    .map((text, row) => ({ text, row, shared: agreeing((other) => other.screen[row] ?? '') }))
    .filter(({ text, shared }) => text !== '' && shared < total)
    .sort((one, other) => one.shared - other.shared)
    .slice(0, ROWS_SHOWN)
    .sort((one, other) => one.row - other.row)
    .map(({ text }) => `"${shortened(text.trim(), ROW_WIDTH)}"`);
  if (telling.length > 0) return `show ${telling.join(' / ')}`;
  return `show no row of their own, and end with "${shortened(screen.at(-1)?.trim() ?? '', ROW_WIDTH)}"`;
}

function describeReturns({ returns }: Outcome, agreeing: Agreement, total: number): string {
  const telling = returns.flatMap((value, index) => {
    const fields = Object.entries(value)
      .filter(([name]) => agreeing((other) => other.returns[index]?.[name]) < total)
      .map(([name, field]) => (name === 'call' ? '' : ` ${name}=${JSON.stringify(field)}`));
    return fields.length === 0 ? [] : value.call + fields.join('');
  });
  return telling.length === 0 ? 'have fewer returns' : `return ${telling.join('; ')}`;
}

/** What sets an outcome apart from the others, on one line. */
export function describeOutcome(outcome: Outcome, all: readonly Outcome[]): string {
  const agreeing: Agreement = (read) =>
    all.filter((other) => JSON.stringify(read(other)) === JSON.stringify(read(outcome))).length;
  const varies = (field: keyof Ending): boolean => agreeing((other) => other[field]) < all.length;
  const parts = [
    varies('screen') && describeScreen(outcome, agreeing, all.length),
    varies('beeps') && (['do not beep', 'beep once'][outcome.beeps] ?? `beep ${outcome.beeps} times`),
    varies('returns') && describeReturns(outcome, agreeing, all.length),
  ];
  return visible(shortened(parts.filter(Boolean).join(', '), LINE_WIDTH));
}
