/** Groups orderings by what a person is left with. */
import { showValue } from '../text/show-value.ts';
import type { Ending } from './ending.ts';
import type { Path } from './path.ts';
import type { NumberedTrial, Trial } from './sweep.ts';

const MAX_OUTCOMES = 1000;

/** One of the orderings that end so: a path of a search, or the number of one in a sweep. */
export type Example = Path | number;

export interface FoundOutcome extends Ending {
  orderings: number;
  readonly example: Example;
}

function sharesEnding(one: Trial, other: Trial): boolean {
  return one.screen === other.screen && one.beeps === other.beeps && one.returns === other.returns;
}

/** Counts orderings by how they end. */
export class Outcomes {
  readonly #groups = new Map<string, FoundOutcome>();

  /** The group for an ending, unless there are too many. */
  groupOf({ screen, beeps, returns }: Ending, exampleOf: () => Example): FoundOutcome | undefined {
    const key = showValue([screen, beeps, returns]);
    const isNew = !this.#groups.has(key) && this.#groups.size < MAX_OUTCOMES;
    if (isNew) this.#groups.set(key, { orderings: 0, screen, beeps, returns, example: exampleOf() });
    return this.#groups.get(key);
  }

  add(ending: Ending, orderings: number, exampleOf: () => Example): void {
    const group = this.groupOf(ending, exampleOf);
    if (group !== undefined) group.orderings = sumOf(group.orderings, orderings);
  }

  addTrials(trials: readonly NumberedTrial[]): void {
    let last: { readonly trial: Trial; readonly group: FoundOutcome | undefined } | undefined;
    for (const trial of trials) {
      const { screen, beeps = 0, returns = [], index } = trial;
      if (last === undefined || !sharesEnding(trial, last.trial))
        last = { trial, group: this.groupOf({ screen, beeps, returns }, () => index) };
      if (last.group !== undefined) last.group.orderings = sumOf(last.group.orderings, 1);
    }
  }

  /** The commonest first. */
  list(): FoundOutcome[] {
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
