import { setImmediate } from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const BREATH_INTERVAL_MS = 50;

/** Listens for the signals that ask to stop. Gives a function that ends the listening. */
export function onInterrupt(listener: () => void): () => void {
  for (const signal of SIGNALS) process.on(signal, listener);
  return () => {
    for (const signal of SIGNALS) process.off(signal, listener);
  };
}

/** Works through slices until they end (true) or a signal asks to stop (false). */
export async function runUntilInterrupted(
  slices: Iterable<unknown>,
  onBreath?: () => void,
): Promise<boolean> {
  let isInterrupted = false;
  const stopListening = onInterrupt(() => {
    isInterrupted = true;
  });
  try {
    let breathMs = performance.now();
    for (const _ of slices) {
      if (performance.now() - breathMs < BREATH_INTERVAL_MS) continue;
      onBreath?.();
      await setImmediate();
      if (isInterrupted) return false;
      breathMs = performance.now();
    }
    return true;
  } finally {
    stopListening();
  }
}
