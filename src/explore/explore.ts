/**
 * Explores a plan. Both halves are generators that yield progress every few milliseconds: `search` is one
 * thread's share of the work, and `conclude` (report/conclude.ts) turns the results of all threads into the report.
 */
import { watchingAmbient } from '../components/ambient.ts';
import type { Plan } from '../scenario/plan.ts';
import type { Exploration } from './exploration.ts';
import { conclude } from './report/conclude.ts';
import { type Environment, type Progress, SearchLog, type SearchResult } from './search-log.ts';
import type { Settings } from './settings.ts';
import { searchByPriority } from './strategies/pct.ts';
import { searchRandomly } from './strategies/random.ts';
import { searchWithScouts } from './strategies/scouted.ts';
import { runSweep } from './strategies/swept.ts';
import { searchTracking, type Task, taskOf } from './task.ts';

export { conclude, taskOf };

const STRATEGIES = { exhaustive: searchWithScouts, random: searchRandomly, pct: searchByPriority };

function* searchUnwatched({
  sweep,
  searched,
  settings,
  environment,
}: Task): Generator<Progress, SearchResult> {
  const swept = new SearchLog(settings, environment);
  if (sweep !== undefined) yield* runSweep(sweep, swept);
  if (searched === undefined || swept.isStopped) return swept.result;
  const result = yield* searchTracking(searched, settings, environment, STRATEGIES[settings.strategy]);
  const { trials, stoppedBy, notes } = swept.result;
  return {
    ...result,
    trials,
    stoppedBy: [...stoppedBy, ...result.stoppedBy],
    notes: [...notes, ...result.notes],
  };
}

export function* search(task: Task): Generator<Progress, SearchResult> {
  const slices = searchUnwatched(task);
  for (;;) {
    // Only during a slice, so that what the caller does between them is its own affair.
    const slice = watchingAmbient(() => slices.next());
    if (slice.done) return slice.value;
    yield slice.value;
  }
}

/** Explores on this thread. To cancel, make `environment.isCancelled` true and go on to the end. */
export function* explorePlan(
  plan: Plan,
  settings: Settings,
  environment: Environment,
): Generator<Progress, Exploration> {
  const task = taskOf(plan, settings, environment);
  return yield* conclude(task, [yield* search(task)]);
}

/** Works through slices without a pause. */
export function finished<Slice, Value>(
  slices: Generator<Slice, Value>,
  onProgress?: (progress: Slice) => void,
): Value {
  for (;;) {
    const slice = slices.next();
    if (slice.done) return slice.value;
    onProgress?.(slice.value);
  }
}
