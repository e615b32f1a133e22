/** A key that gets less far in one ordering than in another, or is shown twice there, or out of turn. */
import { always, type Property } from '../../../src/check/property.ts';
import type { World } from '../../../src/engine/world.ts';
import type { NumberedTrial } from '../../../src/explore/sweep.ts';
import { word } from '../../../src/messages/phrase.ts';
import { cpuOf } from '../../../devices/cpu/processor.ts';
import { DOUBLED_KEY, LOST_KEY, REORDERED_KEY } from '../checks/checks.ts';
import type { Program } from '../checks/program.ts';
import { KeyMonitor, type KeyPaths } from './key-monitor.ts';
import {
  fallsShort,
  harmsThatMatter,
  isDoubled,
  isReordered,
  isWiped,
  type KeyOutcome,
  REACH,
} from './key-path.ts';
import type { Detail, Lane } from './lane.ts';
import { describeLoss, type Loss, type LostKey } from './loss-report.ts';

/** An ordering that was played to its end. */
export interface Ordering {
  readonly index: number;
  readonly keys: readonly KeyOutcome[];
}

/** For each kind of fault, whether one outcome of a key shows it beside another. */
const IS_WORSE = { [LOST_KEY]: fallsShort, [DOUBLED_KEY]: isDoubled, [REORDERED_KEY]: isReordered };
type Kind = keyof typeof IS_WORSE;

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

/** The trials, and the probes that are not among them. */
export function orderingsOf(lane: Lane, trials: readonly NumberedTrial<Detail>[]): Ordering[] {
  const probes = probesOf(lane);
  for (const { index } of trials) probes.delete(index);
  const tried = trials.flatMap(({ index, detail: { keys } }) => (keys === undefined ? [] : { index, keys }));
  return [...tried, ...played(lane, probes)].sort((one, other) => one.index - other.index);
}

/** Outcomes that differ in what became of the key, each with the last ordering that has it. */
function distinct(orderings: readonly Ordering[], key: number): { outcome: KeyOutcome; last: number }[] {
  const found = new Map<string, { outcome: KeyOutcome; last: number }>();
  for (const { index, keys } of orderings) {
    const outcome = keys[key];
    if (!outcome || outcome.isRefused) continue;
    const { reach, readers, backlog, cells, isAhead, company } = outcome;
    const name = `${reach} ${readers.join()} ${backlog} ${cells.length} ${isAhead} ${company}`;
    found.set(name, { outcome, last: index });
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

/** Lanes may give their keys in any order, so a key is known by its code, and by how many like it came before. */
function named(keys: readonly KeyOutcome[]): [string, KeyOutcome][] {
  return keys.map((outcome, index) => {
    const alike = keys.slice(0, index).filter(({ code }) => code === outcome.code);
    return [`${outcome.code} ${alike.length}`, outcome];
  });
}

/** The same check for a search of all the combinations of several lanes, which sees one ordering at a time. */
export class CombinedLanes {
  readonly properties: readonly Property[];
  readonly #lanes: readonly Lane[];
  readonly #keys = new KeyMonitor({ isPatient: true });
  #probed: [string, KeyOutcome][] | undefined;

  constructor(lanes: readonly Lane[], program: Program) {
    this.#lanes = lanes;
    this.properties = kindsFor(program).map((kind) =>
      always(kind, {
        monitor: this.#keys.monitor,
        atEnd: (world, paths) => this.#lostKey(kind, world, paths) === undefined,
        explain: (world, paths, _delivery, language) =>
          word(describeLoss(this.#lostKey(kind, world, paths)!, program, cpuOf(world).core.memory), language),
      }),
    );
  }

  /** Whether the probes that the search compares with show each key getting as far as it ever did. */
  knowsOf(orderings: readonly Ordering[]): boolean {
    return orderings.every(({ keys }) =>
      named(keys).every(
        ([name, { reach, isRefused }]) =>
          isRefused || reach === 0 || this.#outcomesOf(name).some((probe) => probe.reach >= reach),
      ),
    );
  }

  #outcomesOf(key: string): KeyOutcome[] {
    this.#probed ??= this.#lanes
      .flatMap((lane) => played(lane.patient, probesOf(lane)))
      .flatMap(({ keys }) => named(keys));
    return this.#probed.flatMap(([name, outcome]) => (name === key ? outcome : []));
  }

  #lostKey(kind: Kind, world: World, paths: KeyPaths): LostKey | undefined {
    for (const [name, outcome] of named(this.#keys.outcomes(paths, world))) {
      const further = this.#outcomesOf(name).filter((other) => IS_WORSE[kind](outcome, other));
      if (further.length === 0) continue;
      const lost = { kind, outcome, further };
      const harms = further.flatMap((other) => harmsThatMatter(outcome, other));
      if (kind !== LOST_KEY || isWiped(outcome) || harms.some(({ isByHandler }) => isByHandler)) return lost;
      // The extra key is itself other company.
      const later = this.#keys.outcomeOfAnother(paths, world, outcome.code);
      if (
        later !== undefined &&
        (outcome.isRefused || fallsShort(outcome, { ...later, company: outcome.company }))
      )
        return lost;
    }
    return undefined;
  }
}
