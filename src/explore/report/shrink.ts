/** Makes a failing ordering short: first by deleting runs of moves, then by a bounded breadth-first search. */
import { moverOf } from '../../run/moves.ts';
import type { TimedMove } from '../moves.ts';
import { type Environment, SearchLog, type Trace } from '../search-log.ts';
import { type Settings, WHOLE } from '../settings.ts';
import type { SearchState, Space } from '../space.ts';
import { searchExhaustively } from '../strategies/exhaustive.ts';

/** Limits in work and not in time, so that the same failure always gives the same story. */
const MOST_MOVES_TRIED = 100_000;
const MOST_STATES_SEARCHED = 20_000;

/** A failing ordering, by move numbers and by names. A name keeps its meaning when earlier moves are deleted. */
interface Ordering {
  readonly path: readonly number[];
  readonly names: readonly string[];
}

function namesOf(moves: readonly TimedMove[], { position }: SearchState): string[] {
  const movers = moves.map((move) => moverOf(move, position));
  return movers.map(
    (mover, index) => `${mover} ${movers.slice(0, index).filter((one) => one === mover).length}`,
  );
}

function departuresIn({ path }: Ordering): number {
  return path.filter((move) => move > 0).length;
}

class Shrinker {
  readonly #space: Space;
  readonly #key: string;
  movesTried = 0;

  constructor(space: Space, key: string) {
    this.#space = space;
    this.#key = key;
  }

  /** The ordering that `choose` makes, if it meets the fault within `most` moves. */
  play(most: number, choose: (names: readonly string[], depth: number) => number): Ordering | undefined {
    const space = this.#space;
    const [path, names]: [number[], string[]] = [[], []];
    for (let at = space.start(); !at.faults.some(({ key }) => key === this.#key); this.movesTried++) {
      if (!at.goesOn || path.length === most) return undefined;
      const { state } = at;
      const moves = space.moves(state);
      const offered = namesOf(moves, state);
      const move = choose(offered, path.length);
      path.push(move);
      names.push(offered[move] ?? '');
      const chosen = moves[move];
      if (chosen === undefined) return undefined;
      at = space.apply(state, chosen);
    }
    return { path, names };
  }

  /** Follows the names that still can be, and then the default order. */
  without(ordering: Ordering, start: number, length: number): Ordering | undefined {
    const wanted = ordering.names.toSpliced(start, length);
    let next = 0;
    return this.play(ordering.path.length, (offered) => {
      while (next < wanted.length) {
        const move = offered.indexOf(wanted[next++] ?? '');
        if (move >= 0) return move;
      }
      return 0;
    });
  }
}

export function* shrink(
  space: Space,
  trace: Trace,
  settings: Settings,
  environment: Environment,
): Generator<void, Trace> {
  if (trace.isShortest) return trace;
  const shrinker = new Shrinker(space, trace.key);
  let best = shrinker.play(trace.moves.length, (_, depth) => trace.moves[depth] ?? 0);
  if (best === undefined) return trace;
  for (let length = best.path.length; length >= 1; length = length === 1 ? 0 : Math.ceil(length / 2)) {
    for (let start = 0; start < best.path.length && shrinker.movesTried < MOST_MOVES_TRIED; ) {
      if (environment.isCancelled?.()) return { ...trace, moves: best.path };
      const tried = shrinker.without(best, start, length);
      if (tried && (tried.path.length < best.path.length || departuresIn(tried) < departuresIn(best)))
        best = tried;
      else start += length;
      yield;
    }
  }
  const bounds = { maxStates: MOST_STATES_SEARCHED, maxDepth: best.path.length, maxTimeMs: Infinity };
  const log = new SearchLog(
    { ...settings, ...bounds, reduction: false, bail: false, shard: WHOLE },
    environment,
  );
  for (const _ of searchExhaustively(space, log, () => log.traces.has(trace.key))) yield;
  const found = log.traces.get(trace.key);
  return found === undefined || found.trap !== undefined ? { ...trace, moves: best.path } : found;
}
