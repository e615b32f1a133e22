/** Runs this thread's share of a system's own sweep. */

import type { Sweep } from '../sweep.ts';
import type { Progress, SearchLog } from '../search-log.ts';
import { diceFor } from './walk.ts';

export function* runSweep(sweep: Sweep, log: SearchLog): Generator<Progress> {
  const { settings } = log;
  const share = settings.strategy === 'exhaustive' ? 1 : settings.runs / sweep.count;
  if (sweep.isSample || settings.strategy !== 'exhaustive') log.stoppedBy.add('sampling');
  for (let index = 0; index < sweep.count; index++) {
    if (!log.takes('instants', index, sweep.count) || (share < 1 && diceFor(settings.seed, index)() >= share))
      continue;
    log.fraction = index / sweep.count;
    if (log.isSliceOver()) yield log.progress;
    if (log.isStopped || !log.hasRoom()) return;
    log.trials.push({ ...sweep.run(index), index });
  }
  log.fraction = null;
}
