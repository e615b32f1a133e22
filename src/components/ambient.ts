/**
 * Notices when a model reaches outside its simulation: for the real clock, a random number, or a way to go on
 * later. A search could not follow any of these. The functions keep working, and only tell a listener.
 */
export type AmbientUse = 'clock' | 'random' | 'later';

export type AmbientListener = (use: AmbientUse, name: string) => void;

let listener: AmbientListener | undefined;

/** Gives the listener that it replaces, to be put back. */
export function listenForAmbientUse(next: AmbientListener | undefined): AmbientListener | undefined {
  const previous = listener;
  listener = next;
  return previous;
}

export function noteAmbientUse(use: AmbientUse, name: string): void {
  listener?.(use, name);
}

export function listening<Value>(next: AmbientListener, work: () => Value): Value {
  const previous = listenForAmbientUse(next);
  try {
    return work();
  } finally {
    listener = previous;
  }
}

const WATCHED: Readonly<Record<AmbientUse, readonly string[]>> = {
  clock: ['Date.now', 'Date', 'performance.now', 'process.hrtime.bigint', 'process.hrtime', 'process.uptime'],
  random: ['Math.random', 'crypto.getRandomValues', 'crypto.randomUUID'],
  later: [
    'setTimeout',
    'setInterval',
    'setImmediate',
    'queueMicrotask',
    'process.nextTick',
    'Promise.prototype.then',
  ],
};

type Callable = (...args: unknown[]) => unknown;
type Holder = Record<string, unknown>;

/** Gives the way to undo it. */
function watch(use: AmbientUse, name: string): (() => void) | undefined {
  const path = name.split('.');
  const field = path.pop() ?? '';
  const holder = path.reduce<Holder | undefined>(
    (at, step) => at?.[step] as Holder | undefined,
    globalThis as unknown as Holder,
  );
  const original = holder?.[field];
  if (holder === undefined || typeof original !== 'function') return undefined;
  const own = Object.getOwnPropertyDescriptor(holder, field);
  const value = new Proxy(original as Callable, {
    apply: (target, self, args) => {
      listener?.(use, name);
      return Reflect.apply(target, self, args) as unknown;
    },
    construct: (target, args, subclass) => {
      if (args.length === 0) listener?.(use, `new ${name}()`);
      return Reflect.construct(target, args, subclass) as object;
    },
  });
  Reflect.defineProperty(holder, field, {
    value,
    configurable: true,
    writable: true,
    enumerable: own?.enumerable,
  });
  return () => (own ? Reflect.defineProperty(holder, field, own) : Reflect.deleteProperty(holder, field));
}

/** The functions are watched only while `work` runs. */
export function watchingAmbient<Value>(work: () => Value): Value {
  const undo = Object.entries(WATCHED).flatMap(([use, names]) =>
    names.map((name) => watch(use as AmbientUse, name)),
  );
  try {
    return work();
  } finally {
    for (const restore of undo.reverse()) restore?.();
  }
}
