import { setImmediate } from 'node:timers/promises';
import type { Progress } from '../../explore/search-log.ts';

export type ProgressListener = (progress: Progress) => void;

/** Pauses after each slice, so that a signal or a worker's answer is heard. */
export async function workThrough<Value>(
  slices: Generator<Progress, Value>,
  onProgress: ProgressListener,
): Promise<Value> {
  for (;;) {
    const slice = slices.next();
    if (slice.done) return slice.value;
    onProgress(slice.value);
    await setImmediate();
  }
}
