/** What checking one submission gives: plain data, already in the reader's language. */
import type { Finding as RunFinding } from '../../../src/engine/result.ts';

export interface Finding extends RunFinding {
  /** The same for the same fault, in whichever requirement's run. */
  readonly key: string;
}

export interface Miss {
  /** What went wrong. It may have several lines, with the display drawn in them, so show it in a fixed width. */
  readonly message: string;
  /** The calls, with what they returned, and the keys and waits that led to it, oldest first. */
  readonly steps: readonly string[];
  /** What the run-time checks saw on the way, if that may be the cause. */
  readonly findings: readonly Finding[];
  /** The check ran out of real time or memory before it knew. It earns nothing, but says nothing of the program. */
  readonly isUnjudged?: boolean;
  /** The teacher's advice. */
  readonly hint?: string;
  /** The `index` of an earlier requirement whose miss probably has the same cause. */
  readonly followsFrom?: number;
  /** For `recordMiss`: the requirement whose run shows it and when, or a search's own recording. */
  readonly shownBy?: { readonly index: number; readonly atUs: number } | { readonly recording: string };
}

export interface Verdict {
  /** Its place in the assignment, from 0. */
  readonly index: number;
  readonly name: string;
  /** What it is worth. */
  readonly points: number;
  /** Undefined if it holds. */
  readonly miss?: Miss;
}

export interface Count {
  readonly passed: number;
  readonly total: number;
  readonly points: number;
  readonly maxPoints: number;
}

export interface Group extends Count {
  /** Empty for the requirements that are in no group. */
  readonly name: string;
  readonly requirements: readonly Verdict[];
}

export interface Report extends Count {
  readonly title: string;
  /** From 0 to 100, with one decimal. If some requirement is not judged, it is the least that the program earns. */
  readonly score: number;
  /** Usually one for each function, in the assignment's order. */
  readonly groups: readonly Group[];
  /** Why it could not be checked, in whole or in part: it does not assemble, never starts, never returns from a call, or takes too long. */
  readonly reason?: string;
  /** Such as that it may be another term's kernel. */
  readonly advice?: string;
  /** What the run-time checks saw and no miss shows, each once. */
  readonly findings: readonly Finding[];
  /** The assembler's and the loader's. */
  readonly warnings: readonly string[];
}

/** Shares of a group's points are fractions, whose sum should still be whole. */
const tidy = (points: number): number => Math.round(points * 1e6) / 1e6;

export function countOf(verdicts: readonly Verdict[]): Count {
  const held = verdicts.filter(({ miss }) => miss === undefined);
  const pointsOf = (some: readonly Verdict[]): number =>
    tidy(some.reduce((sum, { points }) => sum + points, 0));
  return {
    passed: held.length,
    total: verdicts.length,
    points: pointsOf(held),
    maxPoints: pointsOf(verdicts),
  };
}

export function unjudgedIn(verdicts: readonly Verdict[]): Verdict[] {
  return verdicts.filter(({ miss }) => miss?.isUnjudged);
}

/** Only full points round to 100. */
export function scoreOf({ points, maxPoints }: Count): number {
  if (maxPoints === 0) return 0;
  return points === maxPoints ? 100 : Math.min(99.9, Math.round((1000 * points) / maxPoints) / 10);
}

/** In the assignment's order. */
export function verdictsOf({ groups }: Report): Verdict[] {
  return groups.flatMap(({ requirements }) => requirements).sort((one, other) => one.index - other.index);
}
