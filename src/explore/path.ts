/** An ordering that a search found, as plain data, and how to get concrete times for it. */
import { EXACT } from '../run/moment.ts';
import type { Move } from '../run/moves.ts';
import { lanesOf } from '../run/position.ts';
import type { State } from '../run/stepper.ts';
import type { TimedMove } from './moves.ts';
import type { Obligation } from './obligations.ts';
import type { Tracked } from './readings.ts';
import type { SearchState, Space } from './space.ts';
import { Zone } from './zone.ts';

export interface Path {
  /** At each state, the number of the move to make. */
  readonly moves: readonly number[];
  /** What the search tracked, on which those numbers depend. */
  readonly tracked: Tracked;
  /** The number of the sampled run that found it. The lowest is reported, whichever thread made it. */
  readonly run?: number;
  /** The path leads to a state from which this obligation can never be met, if the moments lie within `bounds`. */
  readonly trap?: { readonly obligation: Obligation; readonly bounds?: readonly number[] };
}

/** Gives the same move in another run of the same ordering, which has envelopes and lanes of its own. */
export type ScheduledMove = (state: State) => Move | undefined;

/** How far a story follows a loop before it gives up on seeing a state come again. */
const MOST_MOVES_ROUND_A_LOOP = 10_000;

function scheduled({ world, position }: State, move: TimedMove, atUs: number): ScheduledMove {
  if (move.kind === 'next') return () => move;
  const timed = { atUs, unknown: EXACT };
  if (move.kind === 'take') {
    const index = world.pending.indexOf(move.envelope);
    return ({ world: { pending } }) => pending[index] && { ...move, ...timed, envelope: pending[index] };
  }
  const index = lanesOf(position).indexOf(move.lane);
  return (state) => {
    const lane = lanesOf(state.position)[index];
    return lane && { ...move, ...timed, lane };
  };
}

function trapped(space: Space, state: SearchState, bounds: readonly number[] | undefined): SearchState {
  const zone = bounds && state.timing.zone.whereOver(space.momentsIn(state), Zone.fromBounds(bounds));
  return zone ? { ...state, timing: { ...state.timing, zone } } : state;
}

/** The moves of a path at the earliest times that its order allows. A trap is gone round once, to show the loop. */
export function schedule(space: Space, { moves, trap }: Path): ScheduledMove[] {
  const made: (readonly [SearchState, TimedMove])[] = [];
  let { state } = space.start();
  const make = (index: number): boolean => {
    const move = space.moves(state)[index];
    if (move === undefined) return false;
    made.push([state, move]);
    ({ state } = space.apply(state, move));
    return true;
  };
  if (moves.every(make) && trap !== undefined) {
    state = trapped(space, state, trap.bounds);
    const visited = new Set<number>();
    while (
      !visited.has(space.hash(state)) &&
      visited.add(space.hash(state)).size < MOST_MOVES_ROUND_A_LOOP &&
      make(0)
    );
  }
  // Later moves narrow what earlier ones allowed, so they choose first.
  const values = new Map([[EXACT, 0]]);
  for (const [, { zone }] of made.toReversed()) zone.solve(values);
  return made.map(([from, move]) => scheduled(from, move, move.atUs + (values.get(move.unknown) ?? 0)));
}
