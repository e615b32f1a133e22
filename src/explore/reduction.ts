/**
 * Partial-order reduction, by ample sets. If one component's events must all go in this instant, nothing
 * else can reach it first, and no property can tell when it had them, then it may as well go first.
 * The search adds the two conditions that need the moves made: they show nothing, and close no cycle.
 */
import type { Envelope } from '../engine/envelope.ts';
import { isTransfer } from '../engine/scheduler.ts';
import { seesDeliveries } from '../check/slips.ts';
import { activeLanesOf, hasEnded, operationAt, type Position } from '../run/position.ts';
import { Clocks } from './clocks.ts';
import type { TimedMove } from './moves.ts';
import type { SearchState, Space } from './space.ts';

export class Reduction {
  /** Whom each component may send to. */
  readonly #receivers: ReadonlyMap<string, readonly string[]>;
  /** The components that no property looks at. */
  readonly #unwatched: ReadonlySet<string>;

  constructor({
    stepper: {
      simulation: { wiring },
      checker,
    },
    readings,
  }: Space) {
    const seesThePath = readings.seesThePath;
    const names = Object.keys(wiring.components);
    this.#receivers = new Map(names.map((name) => [name, wiring.components[name]?.talksTo ?? names]));
    const watched = checker.properties
      .filter((one) => one.world !== undefined || seesDeliveries(one))
      .flatMap(({ reads = names }) => reads);
    // In an atomic system one move runs through many components, so two moves are seldom independent.
    const applies = wiring.messages !== 'atomic' && wiring.processor === undefined && !seesThePath;
    this.#unwatched = new Set(applies ? names.filter((name) => !watched.includes(name)) : []);
  }

  get applies(): boolean {
    return this.#unwatched.size > 0;
  }

  /** Sets of move numbers, each of which may stand for all the moves. The smallest comes first. */
  candidates({ world, timing, position }: SearchState, moves: readonly TimedMove[]): number[][] {
    if (moves.length < 2) return [];
    const clocks = new Clocks(world, timing);
    if (!isScenarioAtRest(position, clocks)) return [];
    const byReceiver = new Map<string, number[]>();
    moves.forEach((move, index) => {
      if (move.kind !== 'take' || !this.#unwatched.has(move.envelope.to)) return;
      byReceiver.set(move.envelope.to, [...(byReceiver.get(move.envelope.to) ?? []), index]);
    });
    return [...byReceiver]
      .filter(([name, set]) => set.length < moves.length && this.#isIndependent(name, clocks))
      .sort(
        ([oneName, one], [otherName, other]) => one.length - other.length || (oneName < otherName ? -1 : 1),
      )
      .map(([, set]) => set);
  }

  #isIndependent(name: string, clocks: Clocks): boolean {
    const { pending } = clocks.world;
    const isFixed = (envelope: Envelope): boolean =>
      clocks.isUrgent(envelope) && envelope.tag === null && isTransfer(envelope);
    const queued = new Set<string>();
    const active = new Set<string>();
    for (const envelope of pending) {
      // It could take that envelope back.
      if (envelope.from === name && envelope.tag !== null) return false;
      if (envelope.to === name && !isFixed(envelope)) return false;
      if (envelope.to !== name) active.add(envelope.to);
      else if (envelope.queue === undefined) queued.add(envelope.from);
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
function isScenarioAtRest(position: Position, clocks: Clocks): boolean {
  if (hasEnded(position)) return false;
  return activeLanesOf(position).every((lane) => {
    const kind = operationAt(lane)?.kind;
    return kind === 'input' ? lane.ready.some((moment) => clocks.isAhead(moment)) : kind !== 'await';
  });
}
