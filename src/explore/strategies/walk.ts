/** What the sampling strategies share: whole orderings, one after another, each from a seed of its own. */
import { Hasher } from '../../hash/hasher.ts';
import type { Move } from '../moves.ts';
import { endingOf } from '../outcomes.ts';
import { isMine } from '../settings.ts';
import type { Space, State } from '../space.ts';
import type { Progress, Tally } from '../search-log.ts';

/** A number from 0 up to 1. */
export type Dice = () => number;

/** Gives the number of the move to make. */
export type Chooser = (moves: readonly Move[], state: State, depth: number) => number;

/** A run's dice depend only on the seed and its number, so it is the same in any shard or job. */
export function diceFor(seed: number, run: number): Dice {
  let throws = 0;
  return () => new Hasher().word(seed).word(run).word(throws++).value / 2 ** 53;
}

export function* walk(space: Space, tally: Tally, choose: Chooser): Generator<Progress> {
  const path: number[] = [];
  for (let arrival = space.start(); ; ) {
    const { state, faults, stop } = arrival;
    tally.note(faults, () => ({ path: [...path], isEndless: false, isShortest: false }));
    if (stop === 'end') tally.outcomes.add(endingOf(state.world), 1);
    if (stop !== undefined) {
      tally.orderings++;
      return;
    }
    if (tally.isSliceOver()) yield tally.progress;
    if (tally.isStopped || !tally.hasRoom()) return;
    tally.hashes.set(space.hash(state));
    if (path.length === tally.settings.maxDepth) return void tally.stoppedBy.add('depth');
    const moves = space.moves(state);
    const move = choose(moves, state, path.length);
    path.push(move);
    arrival = space.apply(state, moves[move]);
  }
}

export function* sample(
  space: Space,
  tally: Tally,
  chooserFor: (dice: Dice) => Chooser,
): Generator<Progress> {
  const { settings } = tally;
  tally.stoppedBy.add('sampling');
  for (let run = 0; run < settings.runs && !tally.isStopped; run++) {
    tally.fraction = run / settings.runs;
    if (isMine(run, settings)) yield* walk(space, tally, chooserFor(diceFor(settings.seed, run)));
  }
}
