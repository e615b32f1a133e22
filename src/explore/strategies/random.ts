/** Seeded random orderings: at each state, any move is as likely as another. */
import type { TimedMove } from '../moves.ts';
import type { Space } from '../space.ts';
import type { Progress, SearchLog } from '../search-log.ts';
import { type Dice, sample } from './walk.ts';

/** A processor's work counts once for each instant left in the span, or every key would come early. */
export function randomMove(moves: readonly TimedMove[], dice: Dice): number {
  const weights = moves.map(({ weight = 1 }) => weight);
  let left = dice() * weights.reduce((sum, weight) => sum + weight);
  return Math.max(
    0,
    weights.findIndex((weight) => (left -= weight) < 0),
  );
}

export function searchRandomly(space: Space, log: SearchLog): Generator<Progress> {
  return sample(space, log, (dice) => (moves) => randomMove(moves, dice));
}
