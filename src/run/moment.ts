/**
 * A point in time. In a run it is a number. A search tries many times at once, so there it may also be later
 * than that number by an unknown amount, on which a zone (src/explore/zone.ts) puts bounds.
 */
export interface Moment {
  readonly us: number;
  /** The number of the unknown, or `EXACT`. */
  readonly unknown: number;
}

export const EXACT = 0;

export const BOOT: Moment = { us: 0, unknown: EXACT };

/** The latest of several moments, where a search cannot yet tell which that is. In a run there is only one. */
export type Latest = readonly Moment[];

export function later(moments: Latest, delayUs: number): Latest {
  return delayUs === 0 ? moments : moments.map(({ us, unknown }) => ({ us: us + delayUs, unknown }));
}

export function latestOf(moments: readonly Moment[]): Latest {
  const latest: Moment[] = [];
  for (const moment of moments) {
    const twin = latest.findIndex(({ unknown }) => unknown === moment.unknown);
    if (twin < 0) latest.push(moment);
    else if (moment.us > latest[twin]!.us) latest[twin] = moment;
  }
  return latest;
}

/** What it comes to if every unknown is 0. */
export function leastUs(moments: Latest): number {
  let us = 0;
  for (const moment of moments) if (moment.us > us) us = moment.us;
  return us;
}
