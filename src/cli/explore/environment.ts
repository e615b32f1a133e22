import type { Environment } from '../../explore/search-log.ts';
import { findHelpers } from '../../library/closures.ts';
import { memoryBytes } from '../../library/memory.ts';

const { timeOrigin } = performance;

/** The time on a clock that all threads share. */
export function nowMs(): number {
  return timeOrigin + performance.now();
}

export function nodeEnvironment(startMs: number = nowMs(), isCancelled?: () => boolean): Environment {
  return { elapsedMs: () => nowMs() - startMs, memoryBytes, findHelpers, isCancelled };
}
