/**
 * Probabilistic concurrency testing (Burckhardt, Kothari, Musuvathi and Nagarakatte). Each queue and lane
 * has a random priority and the highest always goes, but at a few random depths it drops to the bottom.
 * That holds one event back for a long time, which uniform choices almost never do.
 */
import { moverOf } from '../../run/moves.ts';
import type { Space } from '../space.ts';
import type { Progress, SearchLog } from '../search-log.ts';
import { randomMove } from './random.ts';
import { type Chooser, type Dice, sample } from './walk.ts';

const MOST_DROPS = 3;
const MOST_MOVES_MEASURED = 2000;

function defaultLength(space: Space): number {
  let length = 0;
  for (let at = space.start(); at.stop === undefined && length < MOST_MOVES_MEASURED; length++) {
    at = space.apply(at.state, space.moves(at.state)[0]!);
  }
  return length;
}

function byPriority(dice: Dice, length: number): Chooser {
  const dropCount = Math.floor(dice() * (MOST_DROPS + 1));
  const drops = new Set(Array.from({ length: dropCount }, () => Math.floor(dice() * length)));
  const priorities = new Map<string, number>();
  return (moves, { position }, depth) => {
    if (moves.some(({ kind }) => kind === 'next')) return randomMove(moves, dice);
    const movers = moves.map((move) => moverOf(move, position));
    for (const mover of movers) if (!priorities.has(mover)) priorities.set(mover, dice());
    const highest = (): string =>
      movers.reduce((best, mover) =>
        (priorities.get(mover) ?? 0) > (priorities.get(best) ?? 0) ? mover : best,
      );
    if (drops.has(depth)) priorities.set(highest(), -1 - depth);
    const chosen = highest();
    // One queue or lane may have several moves.
    const own = [...movers.keys()].filter((index) => movers[index] === chosen);
    return own[Math.floor(dice() * own.length)] ?? 0;
  };
}

export function searchByPriority(space: Space, log: SearchLog): Generator<Progress> {
  const length = defaultLength(space);
  return sample(space, log, (dice) => byPriority(dice, length));
}
