import { describe, expect, it } from 'vitest';
import { interval, of, throwError } from 'rxjs';
import {
  assign,
  createMachine,
  forwardTo,
  fromCallback,
  fromEventObservable,
  fromPromise,
  sendParent,
  sendTo,
} from 'xstate';
import { exploreMachine, machineSystem, replay } from '../../../src/index.ts';
import '../../../src/vitest.ts';

const safe = { always: { safe: (snapshot) => !snapshot.matches('bad') } };
const log = (letter) => assign({ log: ({ context }) => context.log + letter });
const toSelf = (type) => sendTo(({ self }) => self, { type });
const callback = fromCallback(() => undefined);

describe('two states that differ only in', () => {
  const PLAN = { price: 1 };
  const PLANS = [{ price: 1 }];
  const KEY = Symbol('key');
  const [Cat, OtherCat] = [0, 1].map(
    () =>
      class Cat {
        legs = 4;
      },
  );
  const given = (value) => () => value;
  const hidden = (value) => Object.defineProperty({}, 'a', { value });

  /** A comes first and makes the harmless value, so a search that confused the two would drop B's. */
  const choosing = (harmless, harmful, isHarmful) =>
    createMachine({
      context: { value: null },
      initial: 'choosing',
      states: {
        choosing: {
          on: {
            A: { target: 'waiting', actions: assign({ value: harmless }) },
            B: { target: 'waiting', actions: assign({ value: harmful }) },
          },
        },
        waiting: {
          after: { 100: [{ guard: ({ context }) => isHarmful(context.value), target: 'bad' }, 'good'] },
        },
        good: {},
        bad: {},
      },
    });

  it.each([
    ['being a constant', () => ({ price: 1 }), () => PLAN, (value) => value === PLAN],
    ['being part of one', () => ({ price: 1 }), () => PLANS.at(0), (value) => PLANS.includes(value)],
    ['being one that a factory was given', given({ price: 1 }), given(PLAN), (value) => value === PLAN],
    [
      'being one that no closure shows',
      () => ({ price: 1 }),
      PLANS.at.bind(PLANS, 0),
      PLANS.includes.bind(PLANS),
    ],
    ['a field named by a symbol', () => ({ [KEY]: 1 }), () => ({ [KEY]: 2 }), (value) => value[KEY] === 2],
    ['a field that is not enumerable', () => hidden(1), () => hidden(2), ({ a }) => a === 2],
    [
      "an error's cause",
      () => new Error('x', { cause: 1 }),
      () => new Error('x', { cause: 2 }),
      ({ cause }) => cause === 2,
    ],
    ["an array's field", () => /b/.exec('ab'), () => /b/.exec('aab'), ({ index }) => index === 2],
    ['classes of one name', () => new Cat(), () => new OtherCat(), (value) => value instanceof OtherCat],
    ['a prototype', () => Object.create({ a: 1 }), () => Object.create({ a: 2 }), ({ a }) => a === 2],
    ['being frozen', () => ({}), () => Object.freeze({}), (value) => Object.isFrozen(value)],
  ])('%s are both followed', async (_, harmless, harmful, isHarmful) => {
    const report = await exploreMachine(choosing(harmless, harmful, isHarmful), {
      events: ['A', 'B'],
      ...safe,
    });
    expect(report).toViolate('safe');
    expect(report.complete).toBe(true);
  });

  it.each([
    ['an object', (isPlan) => ({ value: isPlan })],
    ['a function', (isPlan) => () => ({ value: isPlan })],
  ])('a constant of a first context that is %s, and its copy, are both followed', async (_, contextOf) => {
    const machine = createMachine({
      context: contextOf(PLAN),
      on: { COPY: { actions: assign({ value: ({ context }) => ({ ...context.value }) }) } },
      after: { 1: { actions: assign({ isCopy: ({ context }) => context.value !== PLAN }) } },
    });
    const always = { same: ({ context }) => !context.isCopy };
    expect(await exploreMachine(machine, { events: ['COPY'], always })).toViolate('same');
  });

  it('having been made in different steps are one', async () => {
    const make = () => ({ price: [1] });
    const statesOf = async (value) =>
      (
        await exploreMachine(
          choosing(value, value, () => false),
          { events: ['A', 'B'] },
        )
      ).states;
    expect(await statesOf(make)).toBe(await statesOf(() => 1));
  });

  it('a literal that was changed in place, and that no context holds now, are both followed', async () => {
    const machine = createMachine({
      context: { items: null, isBack: false },
      initial: 'open',
      states: {
        open: {
          entry: assign({ items: [] }),
          on: {
            ADD: { guard: ({ context }) => !context.isBack, actions: ({ context }) => context.items.push(1) },
            LEAVE: { target: 'away', actions: assign({ items: null }) },
          },
        },
        away: { after: { 5: { target: 'open', actions: assign({ isBack: true }) } } },
      },
    });
    const always = { startsEmpty: ({ context }) => !context.isBack || context.items.length === 0 };
    expect(await exploreMachine(machine, { events: ['LEAVE', 'ADD'], always })).toViolate('startsEmpty');
  });
});

describe('a change in place is rewound', () => {
  const KEY = Symbol('key');
  it.each([
    ['of a URL', () => new URL('x:/a'), (url) => (url.pathname += 'a'), (url) => url.pathname.length - 2],
    ['under a symbol', () => ({}), (one) => (one[KEY] = (one[KEY] ?? 0) + 1), (one) => one[KEY] ?? 0],
    ['beside the items of an array', () => [1], (one) => (one.n = (one.n ?? 0) + 1), (one) => one.n ?? 0],
    ['beside those of a map', () => new Map(), (one) => (one.n = (one.n ?? 0) + 1), (one) => one.n ?? 0],
  ])('%s', async (_, make, bump, countOf) => {
    const actions = [
      ({ context }) => void bump(context.value),
      assign({ n: ({ context }) => context.n + 1 }),
    ];
    const machine = createMachine({ context: () => ({ value: make(), n: 0 }), on: { '*': { actions } } });
    const always = { counted: ({ context }) => countOf(context.value) === context.n };
    expect(await exploreMachine(machine, { events: ['A', 'B'], always })).toHoldInEveryOrdering();
  });
});

describe('a snapshot that subscribers see, and that is gone when the step ends', () => {
  const passing = (config) =>
    createMachine({
      initial: 'a',
      states: { a: { on: { GO: 'bad' } }, bad: { on: { GO: 'c' } }, c: {} },
      ...config,
    });
  const ofRoot = (snapshot) => snapshot.matches('bad');

  it.each([
    ['the root', ofRoot, passing({ on: { START: { actions: [toSelf('GO'), toSelf('GO')] } } })],
    [
      'a root that is starting',
      ofRoot,
      passing({
        initial: 'bad',
        invoke: { src: createMachine({ entry: sendParent({ type: 'GO' }) }) },
        on: { START: {} },
      }),
    ],
    [
      'a child',
      ({ children }) => children.child.getSnapshot().matches('bad'),
      createMachine({
        invoke: { id: 'child', src: passing() },
        on: { START: { actions: [sendTo('child', { type: 'GO' }), sendTo('child', { type: 'GO' })] } },
      }),
    ],
  ])('is asked of %s', async (_, isBad, machine) => {
    const options = {
      events: ['START'],
      always: { safe: (snapshot) => !isBad(snapshot) },
      sometimes: { isBad },
    };
    const { violations } = await exploreMachine(machine, options);
    expect(violations).toMatchObject([
      { property: 'safe', message: expect.stringContaining('subscribers see') },
    ]);
    expect(replay(violations[0].recording, { systems: [machineSystem(machine, options)] }).ok).toBe(true);
  });

  it('is not a state that an eventless transition leaves at once', async () => {
    const machine = passing({ states: { a: { on: { GO: 'bad' } }, bad: { always: 'c' }, c: {} } });
    expect(await exploreMachine(machine, { events: ['GO'], ...safe })).toHoldInEveryOrdering();
  });
});

describe('a name that does not exist', () => {
  const door = createMachine({
    initial: 'shut',
    states: {
      shut: { on: { OPEN: 'open' } },
      open: { tags: ['unsafe'], initial: 'ajar', states: { ajar: {} } },
    },
  });
  const house = createMachine({
    initial: 'standing',
    states: { standing: {} },
    invoke: [
      { id: 'door', src: door },
      { id: 'lamp', src: createMachine({ initial: 'lit', states: { lit: {} } }) },
    ],
    on: { OPEN: { actions: forwardTo('door') } },
  });
  const asking = (machine, condition) => exploreMachine(machine, { events: ['OPEN'], always: { condition } });

  it.each([
    [/no state "opne". Did you mean "open"/, door, (snapshot) => !snapshot.matches('opne')],
    [/no state "open.ajjar"/, door, (snapshot) => !snapshot.matches({ open: 'ajjar' })],
    [/no state "ajar"/, door, (snapshot) => !snapshot.matches('ajar')],
    [/no state "opne"/, door, (snapshot) => snapshot.value !== 'opne'],
    [/no state "sut"/, door, ({ value }) => value !== 'sut'],
    [/no tag "unsave". Did you mean "unsafe"/, door, (snapshot) => !snapshot.hasTag('unsave')],
    [/no state "opne"/, house, ({ children }) => !children.door.getSnapshot().matches('opne')],
    [/no state "open"/, house, (snapshot) => !snapshot.matches('open')],
  ])('is refused in a condition: %s', async (message, machine, condition) => {
    await expect(asking(machine, condition)).rejects.toThrow(message);
  });

  it('is not one that only some of the children have', async () => {
    const isShut = ({ children }) =>
      Object.values(children).every((one) => !one.getSnapshot().matches('open.ajar'));
    expect(await asking(house, isShut)).toViolate('condition');
  });

  const hub = createMachine({
    invoke: { id: 'hub', src: callback },
    after: { 1: { actions: sendTo('hub', { type: 'PING' }) } },
    on: { PONG: {} },
  });
  it.each([
    [/is sent OPNE, which no state handles, and never OPEN/, door, { events: ['OPNE'] }],
    [/is sent PUSH, which no state handles, and never OPEN/, door, { events: ['PUSH'] }],
    [/is sent POGN, .* never PONG/, hub, { actors: { hub: { emits: ['POGN'] } } }],
    [/PING, which has no reply, and never PNG/, hub, { actors: { hub: { replies: { PNG: 'PONG' } } } }],
    [/action "count", which has no implementation/, createMachine({ entry: 'count' }), {}],
    [/delay "SLOW", which has no length/, createMachine({ after: { SLOW: {} } }), {}],
  ])('leaves the search incomplete: %s', async (note, machine, options) => {
    const { complete, notes } = await exploreMachine(machine, options);
    expect([complete, notes.join('\n')]).toEqual([false, expect.stringMatching(note)]);
  });
});

describe("a callback's replies", () => {
  const machine = createMachine({
    context: { log: '' },
    invoke: { id: 'hub', src: callback },
    after: { 1: { actions: [sendTo('hub', { type: 'A' }), sendTo('hub', { type: 'B' }), toSelf('c')] } },
    on: { a: { actions: log('a') }, b: { actions: log('b') }, c: { actions: log('c') } },
  });
  it.each([
    [{ replies: { A: 'a', B: 'b' } }, ['cab', 'cba']],
    [{ replies: { A: 'a', B: 'b' }, inOrder: true }, ['cab']],
    [{ replies: { A: ['a', 'b'] } }, ['cab']],
    [{ repliesAtOnce: { B: 'b' }, replies: { A: 'a' } }, ['bca']],
  ])('%j come as %j', async (hub, expected) => {
    const logs = new Set();
    const atEnd = { noted: ({ context }) => Boolean(logs.add(context.log)) };
    expect(await exploreMachine(machine, { actors: { hub }, atEnd })).toHoldInEveryOrdering();
    expect(logs).toEqual(new Set(expected));
  });
});

describe('a body that is declared to send later', () => {
  const store = { subscribe: (listener) => listener() };
  const a = { type: 'a' };
  /** Sent at once, `a` would overtake `c`. */
  const racing = (src, afterwards = [toSelf('c')]) =>
    createMachine({
      context: { log: '' },
      invoke: { id: 'hub', src },
      initial: 'on',
      states: { on: { entry: afterwards } },
      after: { 1: { actions: [sendTo('hub', { type: 'A' }), ...afterwards] } },
      on: { a: { actions: log('a') }, c: { actions: log('c') } },
    });
  const [emits, replies] = [{ emits: ['a'] }, { replies: { A: 'a' } }];
  const notesOf = async (machine, hub) => {
    const { complete, notes, ok } = await exploreMachine(machine, { actors: { hub }, events: [] });
    expect([ok, complete]).toEqual([true, notes.length === 0]);
    return notes.join();
  };

  it.each([
    [emits, ({ sendBack }) => sendBack(a)],
    [emits, ({ sendBack: reply }) => [a].forEach(reply)],
    [emits, (given) => given.sendBack(a)],
    [emits, ({ sendBack }) => store.subscribe(() => sendBack(a))],
    [
      emits,
      ({ sendBack }) => {
        const tick = () => sendBack(a);
        setInterval(tick, 1);
        tick();
      },
    ],
    [replies, ({ sendBack, receive }) => receive(() => sendBack(a))],
    [
      replies,
      ({ sendBack, receive }) =>
        receive(async ({ isSlow }) => {
          if (isSlow) await store.load();
          sendBack(a);
        }),
    ],
    [
      replies,
      ({ sendBack, receive }) => {
        store.on('a', sendBack);
        receive(() => store.emit('a', a));
      },
    ],
  ])('is named if it may overtake: %j of %s', async (hub, body) => {
    const [field, none] = hub === emits ? ['emitsAtStart', []] : ['repliesAtOnce', {}];
    expect(await notesOf(racing(fromCallback(body)), hub)).toContain(field);
    expect(await notesOf(racing(fromCallback(body)), { ...hub, [field]: none })).toBe('');
    expect(await notesOf(racing(fromCallback(body), []), hub)).toBe('');
  });

  it.each([
    ({ sendBack }) => {
      const timer = setInterval(() => sendBack(a), 1);
      return () => clearInterval(timer);
    },
    ({ sendBack }) => {
      function tell() {
        sendBack(a);
      }
      store.addEventListener('a', tell);
      return () => store.removeEventListener('a', tell);
    },
    ({ sendBack, receive }) => {
      store.onmessage = sendBack;
      receive((event) => store.send(event));
    },
    ({ sendBack, receive }) => receive(async () => sendBack(await store.load())),
    ({ sendBack, receive }) => receive(() => store.load().then(sendBack)),
  ])('is not, if its text shows that it does: %s', async (body) => {
    expect(await notesOf(racing(fromCallback(body)), { ...emits, ...replies })).toBe('');
  });

  it('is named if it is an observable that may', async () => {
    const observing = (body) => notesOf(racing(fromEventObservable(body)), emits);
    expect(await observing(() => of(a))).toContain('emitsAtStart');
    expect(await observing(() => interval(1))).toBe('');
  });

  it('is named if it is an observable that may fail at once', async () => {
    const src = fromEventObservable(() => throwError(() => 'lost'));
    const machine = createMachine({ entry: toSelf('c'), invoke: { id: 'hub', src, onError: {} } });
    expect(await notesOf(machine, { rejects: ['lost'] })).toContain('may send at once');
  });

  it('is named on both counts if it hands all its arguments on', async () => {
    const machine = racing(fromCallback((given) => store.subscribe(given)));
    expect(await notesOf(machine, emits)).toMatch(/emitsAtStart.*repliesAtOnce/);
    expect(await notesOf(machine, { ...emits, emitsAtStart: [], repliesAtOnce: {} })).toBe('');
  });

  it('is named if what it `emits` may be an answer', async () => {
    const src = fromCallback(({ sendBack, receive }) => receive(() => sendBack(a)));
    expect(await notesOf(racing(src), emits)).toContain('repliesAtOnce');
  });

  it('is named if the event that it may overtake ends the machine', async () => {
    const machine = createMachine({
      invoke: { id: 'hub', src: fromCallback(({ sendBack }) => sendBack(a)) },
      initial: 'on',
      states: { on: { entry: toSelf('c'), on: { a: 'bad', c: 'over' } }, over: { type: 'final' }, bad: {} },
    });
    expect(await notesOf(machine, emits)).toContain('emitsAtStart');
  });

  it('is named if its second event may outlive it', async () => {
    const src = fromCallback(({ sendBack }) => [a, a].forEach(sendBack));
    const states = {
      on: { invoke: { id: 'hub', src }, on: { a: 'off' } },
      off: { on: { a: 'bad' } },
      bad: {},
    };
    const machine = createMachine({ initial: 'on', states });
    expect(await notesOf(machine, { emits: ['a', 'a'] })).toContain('emitsAtStart');
    const actors = { hub: { emitsAtStart: ['a', 'a'] } };
    expect(await exploreMachine(machine, { actors, ...safe })).toViolate('safe');
  });
});

describe('a search is not complete', () => {
  let [calls, tickets] = [0, 0];
  const nextTicket = () => ++tickets;
  const nextUnseen = Array.prototype.push.bind([], 0);
  const counter = () => {
    let count = 0;
    return { next: () => ++count };
  };
  const invoking = (body) => createMachine({ invoke: { id: 'load', src: fromPromise(body) } });
  const real = { actors: { load: { real: true } } };
  const guarded = (guard, context) => createMachine({ context, after: { 1: { guard } } });

  it.each([
    [
      /25 timers of 0 ms in a row/,
      createMachine({
        initial: 'a',
        states: { a: { after: { 0: 'b' } }, b: { after: { 0: 'a' } } },
        after: { 10: {} },
      }),
      {},
    ],
    [/may give others \(Math.random\)/, invoking(async () => Math.random() < 0.01), real],
    [/may give others \(calls\)/, invoking(async () => ++calls), real],
    [/variable "count"/, guarded(({ context }) => context.next() > 50, counter), {}],
    [/two results for one step/, createMachine({ context: () => ({ ids: [nextUnseen()] }) }), {}],
    [/variable "tickets"/, guarded(() => nextTicket() > 50), {}],
  ])('where it says %s', async (note, machine, options) => {
    const { complete, notes } = await exploreMachine(machine, options);
    expect([complete, notes.join('\n')]).toEqual([false, expect.stringMatching(note)]);
  });

  it('but is, where a plain action only counts', async () => {
    expect(await exploreMachine(createMachine({ entry: () => calls++ }))).toHoldInEveryOrdering();
  });
});

describe('an outer object', () => {
  const searching = (isWorn) => {
    const transition = { guard: () => isWorn() === true };
    return exploreMachine(createMachine({ on: { A: transition, B: transition } }), { events: ['A', 'B'] });
  };
  const [passed, deeper, renamed, merged] = [0, 0, 0, 0].map((n) => ({ n }));
  const store = { lines: [] };
  const bump = (counter) => ++counter.n;
  const bumpTwice = (_, counter) => bump(counter) + bump(counter);
  const meter = new (class {
    hits = 0;
    hit() {
      this.hits++;
    }
    get isWorn() {
      return this.hits > 5000;
    }
  })();
  const tickets = Array.from({ length: 9000 }).keys();
  let [total, calls, bound] = [0, 0, 0];
  const addTen = ((step) => (bound += step)).bind(null, 10);
  const ways = { count: () => ++calls };

  it.each([
    ['passed.n', () => bump(passed) > 5000],
    ['deeper.n', () => bumpTwice(0, deeper) > 5000],
    [
      'renamed.n',
      () => {
        const own = renamed;
        return own.n++ > 5000;
      },
    ],
    [
      'store.lines',
      () => {
        const { lines } = store;
        return lines.push(0) > 5000;
      },
    ],
    ['merged', () => Object.assign(merged, { n: merged.n + 1 }).n > 5000],
    ['this.hits', () => (meter.hit(), meter.isWorn)],
    ['tickets', () => tickets.next().value > 5000],
    ['bound', () => addTen() > 5000],
    ['total', () => (total += 1) > 5000],
    ['calls', (way = 'count') => ways[way]() > 5000],
  ])('is named if it changes in a roundabout way: %s', async (name, isWorn) => {
    const { complete, notes } = await searching(isWorn);
    expect([complete, notes.join()]).toEqual([false, expect.stringContaining(`variable "${name}"`)]);
  });

  it('is not, if a helper only adds to it or changes a copy', async () => {
    const [lines, sizes] = [[], [2, 1]];
    const logs = { asked: [] };
    const record = (list, line) => {
      const { asked } = logs;
      asked.push(line);
      list.push(line);
    };
    const least = (list) => {
      list = [...list];
      list.sort((one, other) => one - other);
      return list[0];
    };
    expect(await searching(() => (record(lines, 'asked'), least(sizes) > 1))).toHoldInEveryOrdering();
  });
});
