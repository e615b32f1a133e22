// oxlint-disable no-restricted-globals -- They are replaced here, not read.
/**
 * What a machine's own code finds round it during a turn. The clock is the simulation's and random numbers are
 * seeded, so that a failure can be played again. No host timer starts, and nothing is printed.
 */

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
const host = globalThis as unknown as Record<string, Holder | undefined>;
const [hostMicrotask, hostTick] = [host.queueMicrotask, host.process?.nextTick];
const HostDate = Date;
const hostThen = Reflect.get(Promise.prototype, 'then') as (...args: unknown[]) => unknown;
let current!: Surroundings;

function scheduler(name: string): (callback: () => void) => object {
  return (callback) => {
    try {
      if (RETHROW.test(String(callback))) callback();
      else current.deferred(name);
    } catch (error) {
      current.uncaught(error);
    }
    return IDLE_TIMER;
  };
}

/** The host's own streams wait on these, so they do run. */
function passedOn(
  holder: Holder | undefined,
  key: string,
  original: unknown,
): [Holder | undefined, string, unknown] {
  const standIn = (...args: unknown[]): unknown => {
    current.deferred(key);
    return Reflect.apply(original as () => void, holder, args);
  };
  return [holder, key, standIn];
}

/** Work left for later meets actors that have since been rewound, so its failure means nothing. */
export function quietly(result: unknown): unknown {
  if (result instanceof Promise) hostThen.call(result, undefined, ignore);
  return result;
}

function then(this: unknown, ...args: unknown[]): unknown {
  current.deferred('then');
  return quietly(hostThen.apply(this, args));
}

const dateNow = (name: string): number => Math.floor(EPOCH_MS + current.nowMs(name));

const SimulatedDate = new Proxy(HostDate, {
  construct: (target, args, subclass) =>
    Reflect.construct(target, args.length > 0 ? args : [dateNow('new Date()')], subclass),
  apply: () => String(new HostDate(dateNow('Date'))),
  get: (target, key) => (key === 'now' ? () => dateNow('Date.now') : Reflect.get(target, key)),
});

function getRandomValues(view: ArrayBufferView): ArrayBufferView {
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  for (const index of bytes.keys()) bytes[index] = current.random('crypto.getRandomValues') * 256;
  return view;
}

function randomUUID(): string {
  const digit = (): string => Math.floor(current.random('crypto.randomUUID') * 16).toString(16);
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replaceAll('x', digit);
}

type Holder = Record<string, unknown>;

interface StandIn {
  readonly holder: Holder;
  readonly key: string;
  readonly value: unknown;
}

let standIns: readonly StandIn[] | undefined;

function allStandIns(): StandIn[] {
  const schedulers = ['setTimeout', 'setInterval', 'setImmediate', 'requestAnimationFrame'];
  const all: [object | undefined, string, unknown][] = [
    ...schedulers.map((name): [object, string, unknown] => [host, name, scheduler(name)]),
    ...['log', 'info', 'debug', 'warn', 'error'].map((name): [object, string, unknown] => [
      console,
      name,
      ignore,
    ]),
    passedOn(host, 'queueMicrotask', hostMicrotask),
    passedOn(host.process, 'nextTick', hostTick),
    [Promise.prototype, 'then', then],
    [host, 'Date', SimulatedDate],
    [host.performance, 'now', () => current.nowMs('performance.now')],
    [Math, 'random', () => current.random('Math.random')],
    [host.crypto, 'getRandomValues', getRandomValues],
    [host.crypto, 'randomUUID', randomUUID],
  ];
  return all.flatMap(([holder, key, value]) =>
    holder !== undefined && key in holder ? [{ holder: holder as Holder, key, value }] : [],
  );
}

export function within(surroundings: Surroundings, work: () => void): void {
  const [outer, replaced] = [current, (standIns ??= allStandIns())];
  const originals: unknown[] = [];
  current = surroundings;
  for (const { holder, key, value } of replaced) {
    originals.push(holder[key]);
    holder[key] = value;
  }
  try {
    work();
  } finally {
    let index = 0;
    for (const { holder, key } of replaced) holder[key] = originals[index++];
    current = outer;
  }
}
