/**
 * Works out where a move leads without making it. Two moves that touch no common part of a component come to the same
 * in either order. So once `a` then `b` has been made from some state, `b` then `a` is known. The search still gets
 * every state and every edge.
 */
import { eventOf } from '../engine/network.ts';
import { Clocks } from './clocks.ts';
import type { TimedMove } from './moves.ts';
import type { Reached, SearchState, Space } from './space.ts';

/** A move with a footprint, by the type of its event. */
interface Side {
  readonly type: string;
  readonly footprint: readonly string[];
  readonly to: number;
}

/** Those that leave one node. */
type Sides = Map<string, Side>;

interface WayIn {
  readonly side: Side;
  readonly siblings: Sides;
}

function typeOf(move: TimedMove): string | undefined {
  return move.kind === 'take' && move.mishap === undefined ? eventOf(move.envelope, move).type : undefined;
}

function areApart(one: Side, other: Side): boolean {
  for (const part of one.footprint) if (other.footprint.includes(part)) return false;
  return true;
}

export class Diamonds {
  readonly #isOn: boolean;
  /** By node, for those of the present level that have been expanded. */
  readonly #sides = new Map<number, Sides>();
  /** By node, for those that have not. */
  readonly #waysIn = new Map<number, WayIn[]>();
  #corner: { node: number; state: SearchState; waysIn: readonly WayIn[]; sides?: Sides | null } | undefined;

  /** Footprints name the parts of one component, and a property that sees deliveries can tell the two orders apart. */
  constructor({ stepper: { simulation, checker }, readings }: Space, isWanted: boolean) {
    this.#isOn =
      isWanted &&
      Object.keys(simulation.wiring.components).length === 1 &&
      !checker.watchesDeliveries &&
      Object.keys(readings.tracked).length === 0;
  }

  /** After a split, the nodes that are known may be another shard's. */
  beginLevel(isSplitNow: boolean): void {
    this.#sides.clear();
    if (isSplitNow) this.#waysIn.clear();
  }

  /** The calls that follow are about the moves of this node. */
  beginNode(node: number, state: SearchState): void {
    if (!this.#isOn) return;
    this.#corner = { node, state, waysIn: this.#waysIn.get(node) ?? [] };
    this.#waysIn.delete(node);
  }

  /** The node that a move leads to, if that follows from those already made. */
  close(move: TimedMove): number | undefined {
    const type = this.#corner && typeOf(move);
    if (type === undefined) return undefined;
    for (const { side, siblings } of this.#corner?.waysIn ?? []) {
      const parallel = siblings.get(type);
      const last = parallel && this.#sides.get(parallel.to)?.get(side.type);
      if (parallel === undefined || last === undefined || !areApart(side, parallel)) continue;
      this.#add({ type, footprint: parallel.footprint, to: last.to });
      return last.to;
    }
    return undefined;
  }

  noteMade(move: TimedMove, { state, faults, footprint }: Reached, to: number): void {
    const from = this.#corner?.state;
    if (footprint === undefined || from === undefined || faults.length > 0) return;
    const type = typeOf(move);
    if (type !== undefined && state.position === from.position && state.watches === from.watches)
      this.#add({ type, footprint, to });
  }

  #add(side: Side): void {
    const corner = this.#corner!;
    if (corner.sides === undefined) {
      // A move can come on either side of a moment that the scenario waits for.
      const { world, timing, position } = corner.state;
      corner.sides = new Clocks(world, timing).allToCome(position).length > 0 ? null : new Map();
      if (corner.sides !== null) this.#sides.set(corner.node, corner.sides);
    }
    if (corner.sides === null) return;
    corner.sides.set(side.type, side);
    if (side.to <= corner.node) return;
    const wayIn = { side, siblings: corner.sides };
    if (this.#waysIn.get(side.to)?.push(wayIn) === undefined) this.#waysIn.set(side.to, [wayIn]);
  }
}
