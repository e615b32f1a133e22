/** Runs this thread's share of a system's own sweep. */
import { isMine } from '../settings.ts';
import type { Sweep } from '../sweep.ts';
import type { Progress, Tally } from '../search-log.ts';
import { diceFor } from './walk.ts';

export function* runSweep(sweep: Sweep, tally: Tally): Generator<Progress> {
  const { settings } = tally;
  const share = settings.strategy === 'exhaustive' ? 1 : settings.runs / sweep.count;
  if (sweep.isSample || settings.strategy !== 'exhaustive') tally.stoppedBy.add('sampling');
  for (let index = 0; index < sweep.count; index++) {
    if (!isMine(index, settings) || (share < 1 && diceFor(settings.seed, index)() >= share)) continue;
    tally.fraction = index / sweep.count;
    if (tally.isSliceOver()) yield tally.progress;
    if (tally.isStopped || !tally.hasRoom()) return;
    tally.trials.push({ ...sweep.run(index), index });
  }
  tally.fraction = null;
}
