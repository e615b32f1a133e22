import { getHeapStatistics } from 'node:v8';
import type { Host } from '../../explore/search-log.ts';

/** Past this V8 spends its time collecting, and then ends the process. */
const FULLEST_HEAP = 0.85;

function memoryBytes(): number {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used > limit * FULLEST_HEAP ? Infinity : process.memoryUsage.rss();
}

/** The time on a clock that all threads share. */
export function nowMs(): number {
  return performance.timeOrigin + performance.now();
}

export function nodeHost(startMs: number = nowMs(), isCancelled?: () => boolean): Host {
  return { elapsedMs: () => nowMs() - startMs, memoryBytes, isCancelled };
}
