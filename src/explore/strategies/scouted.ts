/**
 * The exhaustive search, with scouts. Breadth first, a large space may use up its budget before any ordering
 * has got far. So once it proves large, the default ordering and a few random ones are followed to their ends.
 */
import type { Space } from '../space.ts';
import { type Progress, SearchLog } from '../search-log.ts';
import { searchExhaustively } from './exhaustive.ts';
import { searchByPriority } from './pct.ts';
import { searchRandomly } from './random.ts';
import { walk } from './walk.ts';

const LARGE_SPACE_STATES = 50_000;
const LONG_SEARCH_MS = 5000;
const RANDOM_SCOUTS = { runs: 100, maxDepth: 1000 };

function* scout(space: Space, log: SearchLog): Generator<Progress> {
  const { maxStates, maxDepth } = log.settings;
  const depthOf = (most: number): number => Math.min(most, maxDepth, maxStates);
  const limits = { maxStates: LARGE_SPACE_STATES, maxMemoryMb: Infinity, runs: RANDOM_SCOUTS.runs };
  const scouts = [
    [(one: Space, own: SearchLog) => walk(one, own, () => 0), maxDepth],
    [searchRandomly, RANDOM_SCOUTS.maxDepth],
    [searchByPriority, RANDOM_SCOUTS.maxDepth],
  ] as const;
  for (const [strategy, depth] of scouts) {
    const own = new SearchLog(
      { ...log.settings, ...limits, maxDepth: depthOf(depth) },
      { ...log.environment, takes: undefined },
    );
    for (const _ of strategy(space, own)) yield log.progress;
    for (const [key, trace] of own.traces) if (!log.traces.has(key)) log.traces.set(key, trace);
    if (own.stoppedBy.has('bail')) return log.stop('bail');
  }
}

/** A search that ends soon has found all that scouts would, unless it is to stop at the first fault. */
function wantsScouts({ settings, environment, progress }: SearchLog): boolean {
  if (progress.states < LARGE_SPACE_STATES) return false;
  return settings.bail || environment.elapsedMs() >= Math.min(LONG_SEARCH_MS, settings.maxTimeMs / 4);
}

export function* searchWithScouts(space: Space, log: SearchLog): Generator<Progress> {
  let hasScouted = false;
  for (const progress of searchExhaustively(space, log)) {
    yield progress;
    if (hasScouted || !wantsScouts(log)) continue;
    hasScouted = true;
    yield* scout(space, log);
  }
  if (!hasScouted && (log.stoppedBy.has('states') || log.stoppedBy.has('memory'))) yield* scout(space, log);
}
