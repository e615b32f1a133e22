/** A key that gets less far in one ordering than in another, or is shown twice there, or out of turn. */
import type { NumberedTrial } from '../../../src/explore/sweep.ts';
import { DOUBLED_KEY, LOST_KEY, REORDERED_KEY } from '../checks/checks.ts';
import type { Program } from '../checks/program.ts';
import { fallsShort, isDoubled, isReordered, isWiped, type KeyOutcome, REACH } from './key-path.ts';
import type { Detail, Lane } from './lane.ts';
import type { Loss, LostKey } from './loss-report.ts';

/** An ordering that was played to its end. */
export interface Ordering {
  readonly index: number;
  readonly keys: readonly KeyOutcome[];
}

/** For each kind of fault, whether one outcome of a key shows it beside another. */
export const IS_WORSE = { [LOST_KEY]: fallsShort, [DOUBLED_KEY]: isDoubled, [REORDERED_KEY]: isReordered };
export type Kind = keyof typeof IS_WORSE;

export function kindsFor(program: Program): Kind[] {
  return (Object.keys(IS_WORSE) as Kind[]).filter((kind) => !program.allows(kind));
}

/** How many orderings, spread over the span, are always run for comparison, whatever a shard or a budget leaves out. */
const PROBES = 16;
/** Instants past the span, which show whether the program is still asking for keys at its end. */
const LATER_INSTANTS = [7, 29, 113, 457, 1831];

function played(lane: Lane, indexes: Iterable<number>): Ordering[] {
  return [...indexes].flatMap((index) => {
    const { keys } = lane.run(index).detail;
    return keys === undefined ? [] : { index, keys };
  });
}

function probesOf({ count }: Lane): Set<number> {
  return new Set(
    Array.from({ length: PROBES + 1 }, (_, probe) => Math.floor((probe * (count - 1)) / PROBES)),
  );
}

/** A few orderings, spread over the lane's span. */
export function probed(lane: Lane): Ordering[] {
  return played(lane, probesOf(lane));
}

/** The trials, and the probes that are not among them. */
export function orderingsOf(lane: Lane, trials: readonly NumberedTrial<Detail>[]): Ordering[] {
  const probes = probesOf(lane);
  for (const { index } of trials) probes.delete(index);
  const tried = trials.flatMap(({ index, detail: { keys } }) => (keys === undefined ? [] : { index, keys }));
  return [...tried, ...played(lane, probes)].sort((one, other) => one.index - other.index);
}

/** Outcomes that differ in what became of the key, each with the last ordering that has it. */
function distinct(orderings: readonly Ordering[], key: number): { outcome: KeyOutcome; last: number }[] {
  const lasts = new Map<KeyOutcome | undefined, number>();
  for (const { index, keys } of orderings) lasts.set(keys[key], index);
  const found = new Map<string, { outcome: KeyOutcome; last: number }>();
  for (const [outcome, last] of lasts) {
    if (!outcome || outcome.isRefused) continue;
    const { reach, readers, backlog, cells, isAhead, company } = outcome;
    const name = `${reach} ${readers.join()} ${backlog} ${cells.length} ${isAhead} ${company}`;
    if (last > (found.get(name)?.last ?? -1)) found.set(name, { outcome, last });
  }
  return [...found.values()];
}

/**
 * The first key with this kind of fault. Those after it may only be its victims. A key that is left waiting may have
 * come after the program stopped asking, so it is lost only if the same key gets further when it comes later.
 */
function firstLoss(kind: Kind, lane: Lane, orderings: readonly Ordering[]): Loss | undefined {
  let pastTheSpan: Ordering[] | undefined;
  for (let key = 0; key < (orderings[0]?.keys.length ?? 0); key++) {
    const others = distinct(orderings, key);
    const lost = new Map<number, LostKey>();
    for (const { index, keys } of orderings) {
      const outcome = keys[key]!;
      const further = others.filter((other) => IS_WORSE[kind](outcome, other.outcome));
      if (further[0] === undefined) continue;
      const isLost =
        kind !== LOST_KEY ||
        isWiped(outcome) ||
        further.some(({ last }) => last > index) ||
        (pastTheSpan ??= played(
          lane,
          LATER_INSTANTS.map((later) => lane.count + later),
        )).some((later) => fallsShort(outcome, later.keys[key]!));
      if (isLost) lost.set(index, { kind, outcome, further: further.map((other) => other.outcome) });
    }
    if (lost.size > 0) return { key, lost };
  }
  return undefined;
}

/** A key that has been taken may only have been short of time to be shown, so such a fault is tried again with patience. */
export function lossIn(kinds: readonly Kind[], lane: Lane, orderings: readonly Ordering[]): Loss | undefined {
  let patiently: Ordering[] | undefined;
  for (const kind of kinds) {
    let loss = firstLoss(kind, lane, orderings);
    if ([...(loss?.lost.values() ?? [])].some(({ outcome }) => outcome.reach >= REACH.taken)) {
      patiently ??= played(
        lane.patient,
        orderings.map(({ index }) => index),
      );
      loss = firstLoss(kind, lane.patient, patiently);
    }
    if (loss !== undefined) return loss;
  }
  return undefined;
}
