import { setImmediate } from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const BREATH_INTERVAL_MS = 50;

/** Works through slices until they end (true) or a signal asks to stop (false). */
export async function runUntilInterrupted(
  slices: Iterable<unknown>,
  onBreath?: () => void,
): Promise<boolean> {
  let isInterrupted = false;
  const interrupt = (): void => {
    isInterrupted = true;
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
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
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
