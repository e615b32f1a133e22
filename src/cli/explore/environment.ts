import type { Environment } from '../../explore/search-log.ts';
import { findHelpers } from '../../library/closures.ts';
import { memoryBytes } from '../../library/memory.ts';

/** The time on a clock that all threads share. */
export function nowMs(): number {
  return performance.timeOrigin + performance.now();
}

export function nodeEnvironment(startMs: number = nowMs(), isCancelled?: () => boolean): Environment {
  return { elapsedMs: () => nowMs() - startMs, memoryBytes, findHelpers, isCancelled };
}
