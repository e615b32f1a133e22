/** What the sampling strategies share: whole orderings, one after another, each from a seed of its own. */
import { Hasher } from '../../hash/hasher.ts';
import type { TimedMove } from '../moves.ts';
import { endingOf } from '../ending.ts';

import type { SearchState, Space } from '../space.ts';
import type { Obligation } from '../obligations.ts';
import type { Path } from '../path.ts';
import type { Progress, SearchLog } from '../search-log.ts';

/** A number from 0 up to 1. */
export type Dice = () => number;

/** Gives the number of the move to make. */
export type Chooser = (moves: readonly TimedMove[], state: SearchState, depth: number) => number;

/** A run's dice depend only on the seed and its number, so it is the same in any shard or job. */
export function diceFor(seed: number, run: number): Dice {
  let throws = 0;
  return () => new Hasher().word(seed).word(run).word(throws++).value / 2 ** 53;
}

export function* walk(space: Space, log: SearchLog, choose: Chooser, run: number = 0): Generator<Progress> {
  const moves: number[] = [];
  const pathOf = (): Path => ({ moves: [...moves], tracked: space.readings.tracked, run });
  /** The states since the last choice, and the obligations that all of them have. To meet one again is a trap. */
  let forced: { hashes: Set<number>; obligations: readonly Obligation[] } | undefined;
  let isCounted = false;
  /** An open-ended system's obligations are asked for only on a second way round a loop. */
  let isAsking = !space.isOpenEnded;
  for (let reached = space.start(); ; ) {
    const { state, faults, stop, goesOn } = reached;
    log.note(faults, () => ({ ...pathOf(), isShortest: false }));
    if (stop === 'end') log.outcomes.add(endingOf(state.world), 1, pathOf);
    if (stop !== undefined && !isCounted) log.orderings++;
    isCounted ||= stop !== undefined;
    if (!goesOn) return;
    if (log.isSliceOver()) yield log.progress;
    if (log.isStopped || !log.hasRoom()) return;
    const hash = space.hash(state);
    log.hashes.set(hash);
    if (moves.length === log.settings.maxDepth) return void log.stoppedBy.add('depth');
    if (!isAsking && forced?.hashes.has(hash)) [isAsking, forced] = [true, undefined];
    const [offered, obligations] = [space.moves(state), isAsking ? space.obligations(state) : []];
    if (forced?.hashes.has(hash)) {
      for (const obligation of forced.obligations)
        log.note(space.trapFaults(state, obligation), () => ({
          ...pathOf(),
          trap: { obligation },
          isShortest: true,
        }));
      return;
    }
    if (offered.length > 1 || stop === 'end') forced = undefined;
    if (offered.length === 1) {
      const kept = forced?.obligations.filter((one) => obligations.includes(one)) ?? obligations;
      forced = { hashes: (forced?.hashes ?? new Set<number>()).add(hash), obligations: kept };
    }
    const move = choose(offered, state, moves.length);
    moves.push(move);
    reached = space.apply(state, offered[move]!);
  }
}

export function* sample(
  space: Space,
  log: SearchLog,
  chooserFor: (dice: Dice) => Chooser,
): Generator<Progress> {
  const { settings } = log;
  log.stoppedBy.add('sampling');
  for (let run = 0; run < settings.runs && !log.isStopped; run++) {
    log.fraction = run / settings.runs;
    if (log.takes('runs', run, settings.runs))
      yield* walk(space, log, chooserFor(diceFor(settings.seed, run)), run);
  }
}
