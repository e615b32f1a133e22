import type { Plan } from '../scenario/plan.ts';
import { notesOnKept } from './fingerprints.ts';
import { say } from './phrases.ts';
import { type Tracked, UntrackedReading } from './readings.ts';
import { type Environment, type Progress, SearchLog, type SearchResult } from './search-log.ts';
import { type Settings, WHOLE } from './settings.ts';
import { Space } from './space.ts';
import type { Sweep } from './sweep.ts';

/** A plan, as its system wants it explored. */
export interface Task {
  readonly plan: Plan;
  readonly sweep: Sweep | undefined;
  /** What the ordinary search explores, if anything. */
  readonly searched: Plan | undefined;
  readonly settings: Settings;
  readonly environment: Environment;
}

export function taskOf(plan: Plan, settings: Settings, environment: Environment): Task {
  const sweep = plan.system.sweep?.(plan);
  return { plan, sweep, searched: sweep === undefined ? plan : sweep.search, settings, environment };
}

/** What another thread can help with. Parts of an exhaustive search would each meet most of the same states. */
export function sharedPartOf(task: Task): Task {
  return task.settings.strategy === 'exhaustive' ? { ...task, searched: undefined } : task;
}

export type Strategy = (space: Space, log: SearchLog) => Generator<Progress>;

/** Runs a strategy, and again from the start each time that the model turns out to read more than was tracked. */
export function* searchTracking(
  plan: Plan,
  settings: Settings,
  environment: Environment,
  strategy: Strategy,
): Generator<Progress, SearchResult> {
  let tracked: Tracked = {};
  let isWhole = false;
  for (;;) {
    const space = new Space(plan, tracked);
    const log: SearchLog = new SearchLog(isWhole ? { ...settings, shard: WHOLE } : settings, environment);
    try {
      yield* space.watching(strategy(space, log), environment.findHelpers);
    } catch (error) {
      if (!(error instanceof UntrackedReading)) throw error;
      tracked = error.tracked;
      // The others may never read it, and then they have divided another graph.
      isWhole ||= log.hasShared;
      // With no time left, another search would only lose what this one found.
      if (!log.stoppedBy.has('time') && !log.stoppedBy.has('cancelled')) continue;
    }
    for (const what of environment.unseen ?? []) space.readings.cannotFollow(say.theModel(), what);
    const unfollowed = [...space.readings.unfollowed.values()];
    if (space.hasGivenUp) log.stoppedBy.add('unsettled');
    if (unfollowed.length > 0) log.stoppedBy.add('unfollowed');
    const { result } = log;
    return {
      ...result,
      witnessed: [...space.stepper.checker.witnessed],
      notes: [
        ...result.notes,
        ...unfollowed,
        ...notesOnKept(tracked, log.stoppedBy),
        ...(space.hasCutARace ? [say.raceEndsWhenQuiet()] : []),
      ],
    };
  }
}
