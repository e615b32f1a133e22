import { bootSession } from '../../src/studio/files/open.ts';
import { typewriter } from '../support/typewriter.ts';

export function finish(work) {
  for (;;) {
    const slice = work.next();
    if (slice.done) return slice.value;
  }
}

export function boot(system = typewriter, scenario = {}, files = []) {
  const origin = { name: system.name, scenario: { system: system.name, ...scenario }, files };
  return bootSession(origin, [system]).session;
}

/** Runs for `ms` of the host's time, in frames. */
export function runFor(session, ms) {
  for (let left = ms; left > 0; left -= 20) session.advance(Math.min(20, left), () => false);
}

export function type(session, keys, gapMs = 100) {
  for (const key of keys) {
    session.send({ key });
    runFor(session, gapMs);
  }
}

export const fileOf = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
