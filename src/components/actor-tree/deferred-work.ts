/** Notices code that leaves work for later. What that work sends comes after its turn, where nothing can follow it. */
const SCHEDULERS = ['setTimeout', 'setInterval', 'setImmediate', 'queueMicrotask', 'requestAnimationFrame'];

/** How XState reports an error that no subscriber handles. */
const RETHROW = /^(\(\)\s*=>|function\s*\(\))\s*\{\s*throw [\w$]+;?\s*\}$/;

/** What a host timer that was never started answers with. */
const IDLE_TIMER = { ref: () => IDLE_TIMER, unref: () => IDLE_TIMER, [Symbol.toPrimitive]: () => 0 };

export interface DeferralListener {
  deferred(how: string): void;
  uncaught(error: unknown): void;
}

const host = globalThis as unknown as Record<string, unknown>;
const promises = Promise.prototype as unknown as Record<string, (...args: unknown[]) => unknown>;
const present = SCHEDULERS.filter((name) => name in host);
let listener: DeferralListener | undefined;
let hostThen = promises.then!;

const standIns = present.map((name) => (callback: () => void): object => {
  if (!RETHROW.test(String(callback))) listener?.deferred(name);
  else {
    try {
      callback();
    } catch (error) {
      listener?.uncaught(error);
    }
  }
  return IDLE_TIMER;
});

function watchedThen(this: unknown, ...args: unknown[]): unknown {
  listener?.deferred('then');
  return quietly(hostThen.apply(this, args));
}

/** Work left for later meets actors that have since been rewound, so its failure means nothing. */
export function quietly(result: unknown): unknown {
  if (result instanceof Promise) hostThen.call(result, undefined, () => undefined);
  return result;
}

/** Runs `work` with no host timer starting, and tells of each that would have, and of each `then`. */
export function watchingDeferrals(told: DeferralListener, work: () => void): void {
  const [outer, outerThen, originals] = [listener, promises.then!, present.map((name) => host[name])];
  if (outer === undefined) hostThen = outerThen;
  listener = told;
  Reflect.set(promises, 'then', watchedThen);
  present.forEach((name, index) => (host[name] = standIns[index]));
  try {
    work();
  } finally {
    listener = outer;
    Reflect.set(promises, 'then', outerThen);
    present.forEach((name, index) => (host[name] = originals[index]));
  }
}
