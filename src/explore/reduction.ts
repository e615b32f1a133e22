/**
 * Partial-order reduction, by ample sets. If one component's events must all go in this instant, nothing
 * else can reach it first, and no property can tell when it had them, then it may as well go first.
 * The search adds the two conditions that need the moves made: they show nothing, and close no cycle.
 */
import { type Envelope, TICK } from '../engine/envelope.ts';
import { operationAt, threadsOf } from '../run/position.ts';
import { seesDeliveries } from '../check/checker.ts';
import type { Move } from './moves.ts';
import type { Space, State } from './space.ts';

export class Reduction {
  /** Whom each component may send to. */
  readonly #receivers: ReadonlyMap<string, readonly string[]>;
  /** The components that no property looks at. */
  readonly #unwatched: ReadonlySet<string>;

  constructor({ simulation: { wiring }, judge, seesThePath }: Space) {
    const names = Object.keys(wiring.components);
    this.#receivers = new Map(names.map((name) => [name, wiring.components[name]?.talksTo ?? names]));
    const watched = judge.properties
      .filter((one) => 'world' in one || seesDeliveries(one))
      .flatMap(({ reads = names }) => reads);
    // In an atomic system one move runs through many components, so two moves are seldom independent.
    const applies = wiring.messages !== 'atomic' && wiring.processor === undefined && !seesThePath;
    this.#unwatched = new Set(applies ? names.filter((name) => !watched.includes(name)) : []);
  }

  /** Sets of move numbers, each of which may stand for all the moves. The smallest comes first. */
  candidates(state: State, moves: readonly Move[]): number[][] {
    if (this.#unwatched.size === 0 || moves.length < 2 || !isScenarioAtRest(state)) return [];
    const byReceiver = new Map<string, number[]>();
    moves.forEach((move, index) => {
      if (move.kind !== 'take' || !this.#unwatched.has(move.envelope.to)) return;
      byReceiver.set(move.envelope.to, [...(byReceiver.get(move.envelope.to) ?? []), index]);
    });
    return [...byReceiver]
      .filter(([name, set]) => set.length < moves.length && this.#isIndependent(name, state))
      .sort(
        ([oneName, one], [otherName, other]) => one.length - other.length || (oneName < otherName ? -1 : 1),
      )
      .map(([, set]) => set);
  }

  #isIndependent(name: string, { world: { pending, nowUs } }: State): boolean {
    const isFixed = ({ latestUs, tag, periodic, label }: Envelope): boolean =>
      latestUs <= nowUs && tag === null && !periodic && label !== TICK;
    const queued = new Set<string>();
    const active = new Set<string>();
    for (const envelope of pending) {
      // It could take that envelope back.
      if (envelope.from === name && envelope.tag !== null) return false;
      if (envelope.to === name && !isFixed(envelope)) return false;
      if (envelope.to === name) queued.add(envelope.from);
      else active.add(envelope.to);
    }
    // The set grows as it is walked: all who can act before `name` does.
    for (const sender of active) {
      for (const receiver of this.#receivers.get(sender) ?? []) {
        if (receiver !== name) active.add(receiver);
        else if (!queued.has(sender)) return false;
      }
    }
    return true;
  }
}

/** Whether the scenario can do nothing in this instant while a transfer is under way. */
function isScenarioAtRest({ cursor, world }: State): boolean {
  return threadsOf(cursor).every((thread) => {
    const kind = operationAt(thread)?.kind;
    return kind === 'input' ? thread.readyUs > world.nowUs : kind !== 'await';
  });
}
