/** Runs this thread's share of a system's own sweep. */
import { type AmbientListener, listening } from '../../components/ambient.ts';
import { say } from '../phrases.ts';
import { word } from '../../messages/phrase.ts';
import { hashValue } from '../../hash/value-hash.ts';
import type { Sweep, Trial } from '../sweep.ts';
import type { Progress, SearchLog } from '../search-log.ts';
import { diceFor } from './walk.ts';

const MOST_KINDS_OF_TRIAL = 10_000;

export function* runSweep(sweep: Sweep, log: SearchLog): Generator<Progress> {
  const { settings } = log;
  const share = settings.strategy === 'exhaustive' ? 1 : settings.runs / sweep.count;
  // Most orderings end alike. Sharing their parts saves memory, and the time to copy them from a worker.
  const kinds = new Map<number, Trial>();
  const onAmbientUse: AmbientListener = (use, name) => {
    log.stoppedBy.add('unfollowed');
    log.advice.set(
      name,
      word(say.unfollowed({ who: say.theModel(), what: say[use]({ name }) }), settings.language),
    );
  };
  if (sweep.isSample || settings.strategy !== 'exhaustive') log.stoppedBy.add('sampling');
  for (let index = 0; index < sweep.count; index++) {
    if (!log.takes('instants', index, sweep.count) || (share < 1 && diceFor(settings.seed, index)() >= share))
      continue;
    log.fraction = index / sweep.count;
    if (log.isSliceOver()) yield log.progress;
    if (log.isStopped || !log.hasRoom()) return;
    const trial = listening(onAmbientUse, () => sweep.run(index));
    const hash = hashValue(trial);
    if (kinds.size < MOST_KINDS_OF_TRIAL && !kinds.has(hash)) kinds.set(hash, trial);
    log.trials.push({ ...(kinds.get(hash) ?? trial), index });
  }
  log.fraction = null;
}
