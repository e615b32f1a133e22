/**
 * What a machine's own code finds round it during a turn. The clock is the simulation's and random numbers are
 * seeded, so that a failure can be played again. No host timer starts, and nothing is printed.
 */
import { type StandIn, type StandIns, watchingAmbient } from '../ambient.ts';

export interface Surroundings {
  /** Simulated time. `how` is the function that was called. */
  nowMs(how: string): number;
  /** From 0 up to 1. */
  random(how: string): number;
  /** Some work is left for later. What it sends will come after the turn, where nothing can follow it. */
  deferred(how: string): void;
  uncaught(error: unknown): void;
}

/** What `Date` gives at boot: the start of 2025. */
const EPOCH_MS = 1_735_689_600_000;

/** How XState reports an error that no subscriber handles. */
const RETHROW = /^(\(\)\s*=>|function\s*\(\))\s*\{\s*throw [\w$]+;?\s*\}$/;

/** What a host timer that was never started answers with. */
const IDLE_TIMER = { ref: () => IDLE_TIMER, unref: () => IDLE_TIMER, [Symbol.toPrimitive]: () => 0 };

const ignore = (): void => undefined;
const hostThen = Reflect.get(Promise.prototype, 'then') as (...args: unknown[]) => unknown;
let current!: Surroundings;

const scheduler: StandIn = ([callback], _call, name) => {
  try {
    if (RETHROW.test(String(callback))) (callback as () => void)();
    else current.deferred(name);
  } catch (error) {
    current.uncaught(error);
  }
  return IDLE_TIMER;
};

/** The host's own streams wait on these, so they do run. */
const passedOn: StandIn = (_args, call, name) => {
  current.deferred(name.slice(name.lastIndexOf('.') + 1));
  return quietly(call());
};

/** Work left for later meets actors that have since been rewound, so its failure means nothing. */
export function quietly(result: unknown): unknown {
  if (result instanceof Promise) hostThen.call(result, undefined, ignore);
  return result;
}

const dateNow = (name: string): number => Math.floor(EPOCH_MS + current.nowMs(name));

const getRandomValues: StandIn = ([view], _call, name) => {
  const { buffer, byteOffset, byteLength } = view as ArrayBufferView;
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  for (const index of bytes.keys()) bytes[index] = current.random(name) * 256;
  return view;
};

const randomUUID: StandIn = (_args, _call, name) =>
  'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replaceAll('x', () =>
    Math.floor(current.random(name) * 16).toString(16),
  );

const STAND_INS: StandIns = {
  setTimeout: scheduler,
  setInterval: scheduler,
  setImmediate: scheduler,
  requestAnimationFrame: scheduler,
  queueMicrotask: passedOn,
  'process.nextTick': passedOn,
  'Promise.prototype.then': passedOn,
  Date: (_args, _call, name) => String(new globalThis.Date(dateNow(name))),
  'new Date()': (_args, _call, name) => [dateNow(name)],
  'Date.now': (_args, _call, name) => dateNow(name),
  'performance.now': (_args, _call, name) => current.nowMs(name),
  'Math.random': (_args, _call, name) => current.random(name),
  'crypto.getRandomValues': getRandomValues,
  'crypto.randomUUID': randomUUID,
  'console.log': ignore,
  'console.info': ignore,
  'console.debug': ignore,
  'console.warn': ignore,
  'console.error': ignore,
};

export function within(surroundings: Surroundings, work: () => void): void {
  const outer = current;
  current = surroundings;
  try {
    watchingAmbient(work, STAND_INS);
  } finally {
    current = outer;
  }
}
