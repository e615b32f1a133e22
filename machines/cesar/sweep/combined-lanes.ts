/**
 * The check of lost-key.ts, for a search of all the combinations of several lanes. That search sees one ordering
 * at a time, so each is compared with probes: a few orderings of each lane, with the lanes begun in both orders.
 */
import { cpuOf } from '../../../devices/cpu/processor.ts';
import { always, type Property, vouchFor } from '../../../src/check/property.ts';
import type { World } from '../../../src/engine/world.ts';
import { type Text, word } from '../../../src/messages/phrase.ts';
import { LOST_KEY } from '../checks/checks.ts';
import { programOf } from '../checks/program.ts';
import { hasExpectation, lookForRoomIn } from './coverage.ts';
import { KeyMonitor, type KeyPaths } from './key-monitor.ts';
import { fallsShort, harmsThatMatter, isWiped, type KeyOutcome, REACH } from './key-path.ts';
import { type CesarPlan, Lane } from './lane.ts';
import { describeLoss, type LostKey, nameOfKey } from './loss-report.ts';
import { IS_WORSE, type Kind, kindsFor, type Ordering, probed } from './lost-key.ts';
import { openingsOf, withLanesReversed } from './openings.ts';
import { say } from './phrases.ts';

/** Lanes may give their keys in any order, so a key is known by its code, and by how many like it came before. */
function named(keys: readonly KeyOutcome[]): [string, KeyOutcome][] {
  return keys.map((outcome, index) => {
    const alike = keys.slice(0, index).filter(({ code }) => code === outcome.code);
    return [`${outcome.code} ${alike.length}`, outcome];
  });
}

export class CombinedLanes {
  readonly properties: readonly Property[];
  readonly #plan: CesarPlan;
  readonly #isExpected: boolean;
  readonly #keys = new KeyMonitor({ isPatient: true });
  #probed: [string, KeyOutcome][] | undefined;
  #doubt: Text | undefined;

  constructor(plan: CesarPlan) {
    const program = programOf(plan.setup);
    this.#plan = plan;
    this.#isExpected = openingsOf(plan.operations).some(hasExpectation);
    const properties = kindsFor(program).map((kind) =>
      always(kind, {
        monitor: this.#keys.monitor,
        atEnd: (world, paths) => this.#lostKey(kind, world, paths) === undefined,
        explain: (world, paths, _delivery, language) =>
          word(describeLoss(this.#lostKey(kind, world, paths)!, program, cpuOf(world).core.memory), language),
      }),
    );
    this.properties = vouchFor(properties, {});
  }

  /** Once the search has run: the first ordering that it could not judge, if there was one. */
  get doubt(): Text | undefined {
    return this.#doubt;
  }

  /** Whether the probes that the search compares with show each key getting as far as it ever did. */
  knowsOf(orderings: readonly Ordering[]): boolean {
    return orderings.every(({ keys }) =>
      named(keys).every(
        ([name, { reach, isRefused }]) =>
          isRefused || reach === REACH.unread || this.#outcomesOf(name).some((probe) => probe.reach >= reach),
      ),
    );
  }

  #outcomesOf(key: string): KeyOutcome[] {
    const { operations } = this.#plan;
    this.#probed ??= [operations, withLanesReversed(operations)]
      .flatMap(openingsOf)
      .flatMap((opening) => probed(new Lane(this.#plan, opening, this.#keys)))
      .flatMap(({ keys }) => named(keys));
    return this.#probed.flatMap(([name, outcome]) => (name === key ? outcome : []));
  }

  #lostKey(kind: Kind, world: World, paths: KeyPaths): LostKey | undefined {
    for (const [name, outcome] of named(this.#keys.outcomes(paths, world))) {
      const probes = this.#outcomesOf(name);
      const lost = { kind, outcome, further: probes.filter((other) => IS_WORSE[kind](outcome, other)) };
      if (lost.further.length > 0 && (kind !== LOST_KEY || this.#isLost(lost, world, paths))) return lost;
      if (kind === LOST_KEY) this.#doubt ??= this.#doubtAbout(lost, probes);
    }
    return undefined;
  }

  /** Of a key that is not known to be lost. */
  #doubtAbout({ outcome, further }: LostKey, probes: readonly KeyOutcome[]): Text | undefined {
    const key = say.key({ name: nameOfKey(outcome.code) });
    const isMeant = this.#isExpected && probes.every(({ isDoubtful }) => isDoubtful);
    if (outcome.isDoubtful && !isMeant)
      return say.doubtful({ when: say.inSomeCombinations(), key, look: lookForRoomIn(outcome, this.#plan) });
    const isWorst = further.length > 0 && probes.every((probe) => probe.isRefused || further.includes(probe));
    return isWorst ? say.maybeUnwanted({ key }) : undefined;
  }

  /** A key that falls short is not lost if the program has stopped asking, which one more key shows. */
  #isLost({ outcome, further }: LostKey, world: World, paths: KeyPaths): boolean {
    const harms = further.flatMap((other) => harmsThatMatter(outcome, other));
    if (isWiped(outcome) || harms.some(({ isByHandler }) => isByHandler)) return true;
    const later = this.#keys.outcomeOfAnother(paths, world, outcome.code);
    // The extra key is itself other company.
    return (
      later !== undefined &&
      (outcome.isRefused || fallsShort(outcome, { ...later, company: outcome.company }))
    );
  }
}
