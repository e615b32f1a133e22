/** Seeded random orderings: at each state, any move is as likely as another. */
import type { Move } from '../moves.ts';
import type { Space } from '../space.ts';
import type { Progress, Tally } from '../search-log.ts';
import { type Dice, sample } from './walk.ts';

/** A processor's work counts once for each instant left in the span, or every key would come early. */
export function randomMove(moves: readonly Move[], dice: Dice): number {
  const weights = moves.map((move) => (move.kind === 'work' ? move.weight : 1));
  let left = dice() * weights.reduce((sum, weight) => sum + weight);
  return Math.max(
    0,
    weights.findIndex((weight) => (left -= weight) < 0),
  );
}

export function searchRandomly(space: Space, tally: Tally): Generator<Progress> {
  return sample(space, tally, (dice) => (moves) => randomMove(moves, dice));
}
