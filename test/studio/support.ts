import { systems } from '../../machines/index.ts';
import { word } from '../../src/messages/phrase.ts';
import { computers } from '../../src/studio/machines/index.ts';
import { Studio } from '../../src/studio/studio.ts';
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

export function storeWith(entries = {}) {
  const items = new Map(Object.entries(entries));
  return { getItem: (key) => items.get(key) ?? null, setItem: (key, value) => void items.set(key, value) };
}

export const newStudio = (store = storeWith()) =>
  new Studio({ systems, computers, store, firstSystem: 'cesar' });
export const names = (files) => files.map(({ name }) => name);
export const noticesOf = (studio) => studio.notices.all.map(({ kind, text }) => `${kind}: ${word(text)}`);

/** A studio with these files open, by name, and the parts of it that the CESAR brings. */
export async function benchWith(files = {}, store = storeWith()) {
  const studio = newStudio(store);
  const given = Object.entries(files).map(([name, content]) =>
    typeof content === 'string' ? fileOf(name, content) : { name, bytes: content },
  );
  if (given.length > 0) await studio.open(given);
  const bench = studio.extension.editor;
  const { workspace, sources, debugger: debug } = bench;
  return { studio, bench, workspace, sources, debug, points: debug.points, session: studio.session };
}
