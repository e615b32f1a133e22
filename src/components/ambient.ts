/**
 * Notices when a model reaches outside its simulation: for the real clock, a random number, or a way to go on
 * later. A search could not follow any of these. The functions keep working and tell a listener, unless they have
 * been given stand-ins.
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

/** Printing is no use that a listener hears of, but it can have a stand-in. */
const WATCHED = {
  clock: ['Date.now', 'Date', 'performance.now', 'process.hrtime.bigint', 'process.hrtime', 'process.uptime'],
  random: ['Math.random', 'crypto.getRandomValues', 'crypto.randomUUID'],
  later: [
    'setTimeout',
    'setInterval',
    'setImmediate',
    'requestAnimationFrame',
    'queueMicrotask',
    'process.nextTick',
    'Promise.prototype.then',
  ],
  printing: ['console.log', 'console.info', 'console.debug', 'console.warn', 'console.error'],
} as const;

type Callable = (...args: unknown[]) => unknown;
type Holder = Record<string, unknown>;

/** `call` makes the call that it stands in for. For `new Date()` it gives the arguments to make one with. */
export type StandIn = (args: unknown[], call: () => unknown, name: string) => unknown;

export type StandIns = Partial<
  Record<(typeof WATCHED)[keyof typeof WATCHED][number] | 'new Date()', StandIn>
>;

let standIns: Readonly<Partial<Record<string, StandIn>>> | undefined;

class Patch {
  readonly #use: AmbientUse | undefined;
  readonly #name: string;
  readonly #path: readonly string[];
  readonly #field: string;
  #holder: Holder | undefined;
  #isOwn = false;
  #original: unknown;
  #watched: unknown;

  constructor(use: string, name: string) {
    const path = name.split('.');
    this.#use = use === 'printing' ? undefined : (use as AmbientUse);
    this.#name = name;
    this.#field = path.pop() ?? '';
    this.#path = path;
  }

  apply(): void {
    let holder = globalThis as unknown as Holder | undefined;
    for (const step of this.#path) holder = holder?.[step] as Holder | undefined;
    const original = holder?.[this.#field];
    // A test may have put another in its place since the last time.
    if (original !== this.#original || holder !== this.#holder) this.#prepare(holder, original);
    if (this.#watched !== undefined) holder![this.#field] = this.#watched;
  }

  undo(): void {
    if (this.#watched === undefined) return;
    if (this.#isOwn) this.#holder![this.#field] = this.#original;
    else delete this.#holder![this.#field];
  }

  /** Outside a search each turn applies the patches, so all that can be is worked out once. */
  #prepare(holder: Holder | undefined, original: unknown): void {
    [this.#holder, this.#original, this.#watched] = [holder, original, undefined];
    if (holder === undefined || typeof original !== 'function') return;
    this.#isOwn = Object.hasOwn(holder, this.#field);
    if (Reflect.set(holder, this.#field, original)) this.#watched = this.#watch(original as Callable);
  }

  #watch(original: Callable): Callable {
    const [use, name] = [this.#use, this.#name];
    const made = `new ${name}()`;
    return new Proxy(original, {
      apply: (target, self, args: unknown[]) => {
        const standIn = standIns?.[name];
        if (standIn !== undefined) return standIn(args, () => Reflect.apply(target, self, args), name);
        if (use !== undefined) listener?.(use, name);
        return Reflect.apply(target, self, args);
      },
      construct: (target, args: unknown[], subclass) => {
        const standIn = args.length === 0 ? standIns?.[made] : undefined;
        if (args.length === 0 && standIn === undefined && use !== undefined) listener?.(use, made);
        return Reflect.construct(
          target,
          standIn ? (standIn(args, () => args, made) as unknown[]) : args,
          subclass,
        ) as object;
      },
    });
  }
}

let patches: readonly Patch[] | undefined;
let isWatching = false;

/** The functions are watched only while `work` runs. Within a search they already are, so a turn pays nothing. */
export function watchingAmbient<Value>(work: () => Value, given: StandIns | undefined = standIns): Value {
  const [wasWatching, outer] = [isWatching, standIns];
  patches ??= Object.entries(WATCHED).flatMap(([use, names]) => names.map((name) => new Patch(use, name)));
  if (!wasWatching) for (const patch of patches) patch.apply();
  isWatching = true;
  standIns = given;
  try {
    return work();
  } finally {
    isWatching = wasWatching;
    standIns = outer;
    if (!wasWatching) for (const patch of patches) patch.undo();
  }
}
