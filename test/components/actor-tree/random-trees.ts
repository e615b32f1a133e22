/** Random actor trees, and the same trees on plain XState with real promises and a simulated clock. */
import {
  assign,
  cancel,
  createActor,
  createMachine,
  emit,
  enqueueActions,
  fromCallback,
  fromEventObservable,
  fromObservable,
  fromPromise,
  fromTransition,
  raise,
  sendParent,
  spawnChild,
  stopChild,
} from 'xstate';

export const EVENTS = ['A', 'B', 'C'];

export function randomOf(seed) {
  let state = seed >>> 0;
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  for (let warm = 0; warm < 3; warm++) below(1);
  return { below, pick: (list) => list[below(list.length)], chance: (percent) => below(100) < percent };
}

/** `bodies` are what the promise, the callback and the observables really do. */
export function randomMachine(seed, bodies = {}) {
  const { below, pick, chance } = randomOf(seed);
  const never = () => {
    throw new Error('a body ran');
  };
  const leaves = {
    job: fromPromise(bodies.job ?? never),
    hub: fromCallback(bodies.hub ?? never),
    feed: fromObservable(bodies.feed ?? never),
    news: fromEventObservable(bodies.news ?? never),
    tally: fromTransition((count, { type }) => (type === 'A' ? (count + 1) % 3 : count), 0),
  };
  // Every actor gets a name of its own as its input.
  const input = ({ context }) => `${context.name}${context.born}`;
  const born = assign({ born: ({ context }) => context.born + 1 });
  // Each event spends fuel, so that nothing loops for ever.
  const spend = assign({ fuel: ({ context }) => context.fuel - 1 });
  const hasFuel = ({ context }) => context.fuel > 0;

  function machineAt(depth) {
    const actors = depth < 2 ? { ...leaves, sub: machineAt(depth + 1) } : leaves;
    const sources = [...Object.keys(actors), 'job', ...(depth < 2 ? ['sub', 'sub'] : [])];
    const action = () => {
      const [event, src, id, delay] = [{ type: pick(EVENTS) }, pick(sources), pick(['t', 'u']), below(4)];
      const toFirst = (options) =>
        enqueueActions(({ enqueue, self, context }) => {
          const target = context.held ?? Object.values(self.getSnapshot()?.children ?? {})[0];
          if (target) enqueue.sendTo(target, event, options);
        });
      return pick([
        () => raise(event),
        () => raise(event, { delay, id }),
        () => raise(event, { delay }),
        () => cancel(id),
        () => (depth > 0 ? sendParent(event, chance(30) ? { delay } : {}) : emit(event)),
        () => toFirst({}),
        () => toFirst({ delay, id }),
        () => [born, spawnChild(src, { input, id: chance(50) ? 'kid' : undefined })],
        () => [
          born,
          assign({ held: (args) => args.spawn(src, { input: input(args), syncSnapshot: delay === 0 }) }),
        ],
        () => stopChild(chance(50) ? 'kid' : ({ context }) => context.held),
        () =>
          ({ self }) =>
            self.send(event),
        () =>
          ({ system }) =>
            system.get('known')?.send(event),
        () =>
          ({ context }) =>
            void context.marks.push(event.type),
        () =>
          ({ context, self }) =>
            void context.held?.on('*', () => self.send(event)),
        () =>
          assign({ last: ({ event: { type, output } }) => output ?? (EVENTS.includes(type) ? type : null) }),
      ])();
    };
    const actions = () => Array.from({ length: below(3) }, action).flat();
    const region = () => {
      const names = ['p', 'q', 'r'];
      const move = () => ({
        guard: hasFuel,
        target: chance(80) ? pick(names) : undefined,
        reenter: chance(30),
        actions: [spend, ...actions()],
      });
      const state = (name) => {
        if (name === 'r' && chance(depth > 0 ? 50 : 10)) return { type: 'final' };
        const src = pick(sources);
        const systemId = depth === 0 && name === 'p' && chance(30) ? 'known' : undefined;
        const invoke = {
          src: chance(80) ? src : actors[src],
          input,
          systemId,
          onDone: move(),
          ...(chance(90) && { onError: move() }),
          ...(chance(20) && { onSnapshot: move() }),
        };
        const isInvoking = chance(55) && typeof invoke.src === 'string';
        return {
          entry: [...actions(), born],
          on: Object.fromEntries(EVENTS.filter(() => chance(60)).map((type) => [type, move()])),
          ...(chance(45) && { after: { [1 + below(4)]: move() } }),
          ...(chance(10) && {
            always: { ...move(), guard: ({ context }) => context.fuel > 0 && context.fuel % 3 === 0 },
          }),
          ...(isInvoking && { invoke }),
        };
      };
      return { initial: 'p', states: Object.fromEntries(names.map((name) => [name, state(name)])) };
    };
    const context = ({ input: name = '' }) => ({
      name: `${name}.`,
      born: 0,
      fuel: depth === 0 ? 14 : 5,
      marks: [],
      last: null,
      held: undefined,
    });
    const shape = chance(30) ? { type: 'parallel', states: { x: region(), y: region() } } : region();
    return createMachine({ context, ...shape }, { actors });
  }
  return machineAt(0);
}

/** What the bodies below do, as declarations. Each value carries its actor's input. */
export const ACTORS = {
  job: { resolves: (input) => [input], rejects: (input) => [input] },
  hub: { emits: (input) => [{ type: 'B', input }] },
  feed: { emitsAtStart: [], emits: (input) => [input] },
  news: { emitsAtStart: [], emits: (input) => [{ type: 'C', input }] },
};

/** All that can be seen of an actor and of those that it holds. */
export function picture({ status, value, context, children = {} }) {
  const { held, ...data } = typeof context === 'object' ? context : { context };
  const below = (actor) => actor && picture(actor.getSnapshot());
  return {
    status,
    value,
    data: structuredClone(data),
    held: below(held),
    children: Object.values(children).map(below),
  };
}

/** What each running body of the latest plain tree can still do, by its input. */
const open = new Map();
const plainMachines = new Map();

function once(input, acts) {
  open.set(input, acts);
  return () => open.delete(input);
}

const observable =
  (valueOf) =>
  ({ input }) => ({
    subscribe: ({ next }) => ({ unsubscribe: once(input, { emits: () => next(valueOf(input)) }) }),
  });

const BODIES = {
  job: ({ input, signal }) =>
    new Promise((resolve, reject) => {
      signal.addEventListener(
        'abort',
        once(input, { resolves: () => resolve(input), rejects: () => reject(input) }),
      );
    }),
  hub: ({ input, sendBack }) => once(input, { emits: () => sendBack({ type: 'B', input }) }),
  feed: observable((input) => input),
  news: observable((input) => ({ type: 'C', input })),
};

/** The oracle. Only the latest may be used. */
export function plainTree(seed, options = {}) {
  open.clear();
  if (!plainMachines.has(seed)) plainMachines.set(seed, randomMachine(seed, BODIES));
  const machine = plainMachines.get(seed);
  // XState's SimulatedClock fires all that is due at once, and an order needs one at a time.
  let [nowMs, timers] = [0, []];
  const clock = {
    setTimeout(fire, delayMs) {
      const timer = { fire, dueMs: nowMs + delayMs };
      timers = [...timers, timer].sort((one, other) => one.dueMs - other.dueMs);
      return timer;
    },
    clearTimeout(timer) {
      timers = timers.filter((other) => other !== timer);
    },
  };
  const actor = createActor(machine, { clock, ...options });
  actor.subscribe({ error: () => undefined });
  actor.start();
  return {
    actor,
    open,
    dueMs: () => timers.map(({ dueMs }) => dueMs),
    idleUntil: (atMs) => (nowMs = atMs),
    fireTimer() {
      const timer = timers.shift();
      nowMs = timer.dueMs;
      timer.fire();
    },
    async act(input, verb) {
      const acts = open.get(input);
      open.delete(input);
      acts[verb]();
      await Promise.resolve();
    },
  };
}
