/** Ways in which a broken model could pass by accident. Each must fail, be refused, or be named as not followed. */
import { describe, expect, it, vi } from 'vitest';
import { assign, createMachine, enqueueActions } from 'xstate';
import {
  act,
  always,
  boot,
  component,
  defineSystem,
  explore,
  formatExploration,
  opdApplication,
  opdSystem,
  piWithCommands,
  postmarkOf,
  replay,
  runScenario,
  sometimes,
  TIMER,
  timer,
} from '../../src/index.ts';
import { brokenIn, memo, orderIn, racing, sending, systemOf, textsOf } from './models.ts';

const contextOf = (world) => world.states.first.context;
/** `a` and `b` race to a chart that handles both alike. */
const handling = (context, actions, rest) => racing({ context, on: { '*': { actions } } }, 'ab', rest);
const unfollowed = (note) => ({
  complete: false,
  stoppedBy: ['unfollowed'],
  notes: [expect.stringMatching(note)],
});
const COMPLETE = { ok: true, complete: true };

describe('a context', () => {
  const firstWriter = (cell, read, write) =>
    handling(
      { cell },
      act(({ context, event }) => read(context.cell) || write(context.cell, event.type.charCodeAt(0))),
      { properties: [always('a wins', { atEnd: (world) => read(contextOf(world).cell) === 97 })] },
    );
  const inIndex = [(cell) => cell[0], (cell, code) => (cell[0] = code)];

  it.each([
    ['a typed array', new Uint16Array(1), ...inIndex],
    [
      'a typed array in a map',
      new Map([[0, new Uint8Array(1)]]),
      (cell) => cell.get(0)[0],
      (cell, code) => (cell.get(0)[0] = code),
    ],
    [
      'a DataView',
      new DataView(new ArrayBuffer(1)),
      (cell) => cell.getUint8(0),
      (cell, code) => cell.setUint8(0, code),
    ],
    ['a map', new Map(), (cell) => cell.get(0), (cell, code) => cell.set(0, code)],
    ['a set', new Set(), (cell) => [...cell][0], (cell, code) => cell.add(code)],
  ])('may hold %s, which no two orderings or boots share', (_, cell, read, write) => {
    const system = firstWriter(cell, read, write);
    runScenario({ system: 'model' }, { systems: [system] });
    expect(read(contextOf(boot({ system: 'model' }, { systems: [system] }).world).cell)).toBeFalsy();
    expect(explore(system)).toMatchObject({ complete: true, violations: [{ property: 'a wins' }] });
  });

  it.each([
    ['a Date', () => new Date(0), Number, (cell, code) => cell.setTime(code)],
    ['a Cell', () => new (class Cell {})(), (cell) => cell.code, (cell, code) => (cell.code = code)],
  ])('is refused if %s in it changes in place, even in an earlier run', (kind, make, read, write) => {
    const message = `"first" changed \`context.cell\`, ${kind}, in place`;
    expect(() => explore(firstWriter(make(), read, write))).toThrow(message);
    const used = firstWriter(make(), read, write);
    runScenario({ system: 'model' }, { systems: [used] });
    expect(() => explore(used)).toThrow(message);
  });

  it.each([
    ['an assign', assign({ seen: ({ context, event }) => (context.seen.push(event.type), context.seen) })],
    ['a plain action', ({ context, event }) => context.seen.push(event.type)],
    ['`before`', act(({ before, event }) => before.seen.push(event.type))],
  ])('is refused if %s changes it in place', (_, action) => {
    expect(() => explore(handling({ seen: [] }, action))).toThrow(/`context.seen`, an array, in place/);
  });

  it('is named if it holds private state', () => {
    class Counter {
      #count = 0;
      bump() {
        return ++this.#count > 100;
      }
    }
    const system = handling(
      { counter: new Counter() },
      act(({ before }) => void before.counter.bump()),
    );
    expect(explore(system)).toMatchObject(unfollowed(/"first" holds `context.counter`, a Counter/));
  });

  it('may hold a constant that is compared by identity', () => {
    const MODE = new (class Mode {})();
    const system = handling({ mode: MODE }, [], {
      properties: [always('same', (world) => contextOf(world).mode === MODE)],
    });
    expect(explore(system)).toMatchObject(COMPLETE);
  });
});

describe('two states are kept apart', () => {
  const firstOf = (values) => {
    const keep = act(({ context, event }) => context.kept.length === 0 && context.kept.push(event.value));
    const senders = values.map((value, index) => [
      `sender${index}`,
      { entry: act(({ send }) => send('first', { type: 'value', value })) },
    ]);
    return {
      first: { context: { kept: [] }, on: { value: { actions: keep } } },
      ...Object.fromEntries(senders),
    };
  };

  it.each([
    [0, -0],
    [1, 1n],
    [[1], new Set([1])],
    [Uint8Array.of(255), Int8Array.of(-1)],
    [new Date(1), new Date(2)],
    [Symbol('one'), Symbol('one')],
    [{}, { [Symbol('hidden')]: 1 }],
  ])('by %o and %o', (one, other) => {
    const seen = [];
    const properties = [always('ends', { atEnd: (world) => seen.push(contextOf(world).kept[0]) > 0 })];
    explore(systemOf(firstOf([one, other])), { properties });
    expect(seen).toHaveLength(2);
  });

  it("by a chart's output", () => {
    const won = { type: 'final', output: ({ event }) => event.type };
    const first = {
      initial: 'open',
      output: ({ event }) => event.output,
      states: { open: { on: { '*': 'won' } }, won },
    };
    const properties = [always('never b', { atEnd: (world) => world.states.first.output !== 'b' })];
    expect(brokenIn(explore(racing(first), { properties }))).toEqual(['never b']);
  });

  it('by the sender of an event that is kept', () => {
    const client = { entry: sending('first', 'request') };
    const first = {
      context: { queue: [] },
      on: { request: { actions: act(({ context, event }) => void context.queue.push(event)) } },
    };
    const properties = [
      always('a first', { atEnd: (world) => postmarkOf(contextOf(world).queue[0]).sender === 'a' }),
    ];
    expect(explore(systemOf({ first, a: client, b: client }), { properties })).toMatchObject({
      ok: false,
      complete: true,
    });
  });

  it('by the order in which envelopes were sent, if a condition looks', () => {
    const relay = (name) => ({
      entry: sending(name, 'go'),
      on: { go: { actions: sending('first', name, { delayUs: 5 }) } },
    });
    const isLeading = (world) => world.pending.length === 2 && world.pending[0].event.type === 'b';
    const steps = [{ wait: '1us' }, { send: 'x' }];
    const properties = [
      always('a leads', {
        delivery: ({ envelope, before }) => envelope.from !== 'outside' || !isLeading(before),
      }),
    ];
    expect(
      brokenIn(explore(systemOf({ first: {}, a: relay('a'), b: relay('b') }), { steps, properties })),
    ).toEqual(['a leads']);
  });

  it('by the count of events, if a component looks', () => {
    const detour = {
      entry: act(({ sendOneOf }) => sendOneOf('detour', [{ type: 'short' }, { type: 'long' }])),
      on: { long: { actions: sending('detour', 'short') } },
    };
    const first = {
      context: {},
      on: { x: { actions: assign({ isLate: ({ event }) => postmarkOf(event).eventId > 2 }) } },
    };
    const properties = [always('early', (world) => !contextOf(world).isLate)];
    expect(
      brokenIn(explore(systemOf({ first, detour }), { steps: [{ wait: '1us' }, { send: 'x' }], properties })),
    ).toEqual(['early']);
  });
});

describe('the simulated clock', () => {
  const stamping = (maxDelayUs) =>
    systemOf({
      first: {
        context: { atUs: 0 },
        on: { go: { actions: act(({ context, postmark }) => void (context.atUs = postmark.nowUs)) } },
      },
      sender: { entry: sending('first', 'go', { delayUs: 10, maxDelayUs }) },
    });
  const never = (us) => ({ properties: [always('p', (world) => contextOf(world).atUs !== us)] });

  it('is followed where the time is exact, or one of a few', () => {
    expect(explore(stamping(10), never(11))).toMatchObject(COMPLETE);
    expect(explore(stamping(40), never(27))).toMatchObject({ complete: true, violations: [{ focusUs: 27 }] });
  });

  it('is named where it could be any of many, whose ends are tried', () => {
    expect(explore(stamping(9000), never(27))).toMatchObject(unfollowed(/"first" reads the simulated time/));
    expect(explore(stamping(9000), never(9000)).ok).toBe(false);
  });

  it.each([
    [(world) => world.nowUs !== 1234],
    [(world) => world.pending.every(({ latestUs }) => latestUs - world.nowUs !== 1234)],
  ])('is named when a condition reads it %#', (condition) => {
    const system = systemOf({ first: {}, sender: { entry: sending('first', 'go', { maxDelayUs: 9000 }) } });
    expect(explore(system, { properties: [always('p', condition)] })).toMatchObject(
      unfollowed(/property "p" reads/),
    );
  });

  it('tells apart states that only the time tells apart', () => {
    const wait = (delayUs) => ({ actions: sending('detour', 'over', { delayUs }) });
    const detour = {
      entry: act(({ sendOneOf }) => sendOneOf('detour', [{ type: 'short' }, { type: 'long' }])),
      on: { short: wait(1), long: wait(2) },
    };
    const first = {
      context: {},
      on: { x: { actions: assign({ isLate: ({ event }) => postmarkOf(event).nowUs > 6 }) } },
    };
    const steps = [{ expect: { beeps: 0 } }, { wait: '5us' }, { send: 'x' }];
    const properties = [always('early', (world) => !contextOf(world).isLate)];
    expect(explore(systemOf({ first, detour }), { steps, properties })).toMatchObject({
      ok: false,
      complete: true,
    });
  });
});

describe('an effect outside the scheduler', () => {
  const reacting = (transition) =>
    explore(
      systemOf({
        first: { initial: 'good', states: { good: { on: { x: transition, bad: 'bad' } }, bad: {} } },
      }),
      {
        steps: [{ send: 'x' }],
        properties: [always('good', (world) => world.states.first.value === 'good')],
      },
    );
  const BAD = { type: 'bad' };

  it.each([
    ['a plain action', ({ self }) => self.send(BAD)],
    ['an assign', assign(({ self }) => (self.send(BAD), {}))],
    ['enqueueActions', enqueueActions(({ enqueue, self }) => enqueue.sendTo(self, BAD))],
  ])('is followed and named when %s sends to itself', (_, actions) => {
    expect(reacting({ actions })).toMatchObject({
      ok: false,
      ...unfollowed(/sends "bad" straight to itself/),
    });
  });

  it('is a crash when a plain action throws', () => {
    const actions = () => JSON.parse('{');
    expect(brokenIn(reacting({ actions }))).toEqual(['crash']);
  });

  const later = (work) => void Promise.resolve().then(work);
  const counter = Array(100).keys();
  it.each([
    ['a late send', { actions: ({ self }) => later(() => self.id) }, /may send or throw later/],
    [
      'an async action',
      { actions: async ({ self }) => (await Promise.resolve(self)).id },
      /may send or throw later/,
    ],
    ['an async act', { actions: act(async () => {}) }, /goes on after its turn/],
    ['Date.now', { guard: () => Date.now() < 0, target: 'bad' }, /real clock \(Date.now\)/],
    ['new Date', { guard: () => new Date().getFullYear() < 0, target: 'bad' }, /real clock \(new Date\(\)\)/],
    ['performance.now', { guard: () => performance.now() < 0, target: 'bad' }, /real clock/],
    ['Math.random', { guard: () => Math.random() < 0, target: 'bad' }, /random number/],
    [
      'an outer iterator that no text shows',
      { actions: assign(() => ({ count: Reflect.get(counter, 'next').call(counter).value })) },
      /reacts differently/,
    ],
  ])('is named: %s', (_, transition, note) => {
    expect(reacting(transition)).toMatchObject(unfollowed(note));
  });

  it('is no matter when it only logs, which a search keeps quiet', () => {
    const log = vi.spyOn(console, 'log');
    expect(reacting({ actions: ({ self, event }) => console.log(new Date(), self.id, event) })).toMatchObject(
      COMPLETE,
    );
    expect(log).not.toHaveBeenCalled();
    log.mockRestore();
  });

  it('is no matter when a plain action numbers the lines of a log', () => {
    const lines = [];
    expect(reacting({ actions: () => lines.push(`${lines.length}`) })).toMatchObject(COMPLETE);
  });

  it('leaves the globals as they were', () => {
    const before = [Date, Date.now, Math.random, setTimeout];
    reacting({});
    expect(
      [Date, Date.now, Math.random, setTimeout].map((one, index) => one === before[index]),
    ).not.toContain(false);
  });
});

describe('a slip', () => {
  const holds = () => true;

  it.each([
    [{ propertys: [] }, /no field "propertys". Did you mean "properties"/],
    [{ properties: { p: holds } }, /must be a list/],
    [{ messages: 'atomc' }, /"racing" or "atomic"/],
    [{ network: { loses: 1 } }, /no field "loses". Did you mean "losses"/],
    [{ network: { losses: true } }, /whole numbers/],
    [{ signals: { x: { to: 'first', evnt: {} } } }, /signal "x": there is no field "evnt"/],
    [{ signals: { x: { to: 'first', event: 'go' } } }, /signal "x": `event` must be an object with a type/],
    [{ signals: { x: { to: 'first', event: { kind: 'go' } } } }, /`event` must be an object with a type/],
    [{ components: { first: component(createMachine({}), { talkTo: [] }) } }, /Did you mean "talksTo"/],
    [{ components: { first: createMachine({}) } }, /"first" is a bare machine/],
    [{ properties: [always('p', { world: holds, atend: holds })] }, /Did you mean "atEnd"/],
    [{ properties: [always('p', { world: undefined })] }, /it needs a function/],
    [{ properties: [always('p', { delivery: holds, reads: [] })] }, /would see no delivery/],
    [{ properties: [always('p', async () => false)] }, /gave a promise/],
    [{ properties: [always('p', () => 'it broke')] }, /gave the string "it broke"/],
    [{ properties: [always('p', () => holds)] }, /gave a function/],
    [
      {
        properties: [
          always('p', { atEnd: holds, monitor: { initial: [], next: (all) => (all.push(1), all) } }),
        ],
      },
      /monitor's `memory`, an array, in place/,
    ],
  ])('is refused %#', (fields, message) => {
    expect(() => explore(racing({}, 'ab', fields))).toThrow(message);
  });

  it.each([
    [({ send }) => send('first', 'go'), /`send` needs a receiver and then an event/],
    [({ send }) => send({ type: 'go' }), /`send` needs a receiver and then an event/],
    [({ sendOneOf }) => sendOneOf('first', ['go']), /`sendOneOf` needs a list/],
    [({ sendOneOf }) => sendOneOf('first', [{ type: 'go' }, 'stop']), /`sendOneOf` needs a list/],
  ])('in the event of a send is named %#', (action, message) => {
    expect(explore(racing({ on: { a: { actions: act(action) } } }, 'ab')).violations).toMatchObject([
      { property: 'crash', message: expect.stringMatching(message) },
    ]);
  });

  it('in the options of a send is refused', () => {
    expect(() => explore(systemOf({ first: { entry: sending('first', 'go', { delay: 5 }) } }))).toThrow(
      /Did you mean "delayUs"/,
    );
  });

  it('cannot hide behind optional chaining', () => {
    const properties = [
      always('p', { reads: ['a'], world: ({ states }) => states.first?.context.order !== 'ba' }),
    ];
    expect(explore(racing(memo), { properties }).violations[0].message).toMatch(/it looked at "first"/);
  });

  it('does not let one `sometimes` stand for its namesake', () => {
    expect(
      explore(racing(memo), { properties: [sometimes('p', holds), sometimes('p', () => false)] }).ok,
    ).toBe(false);
  });

  it('is only a finding in a run, as is what a property sees', () => {
    const run = (fields) => runScenario({ system: 'model' }, { systems: [racing(memo, 'ab', fields)] });
    expect(run({ propertys: [] })).toMatchObject({ ok: true, findings: [{ kind: 'model' }] });
    const properties = [
      always('no b', { world: (world) => !orderIn(world).includes('b'), explain: () => 'b came' }),
    ];
    expect(run({ properties })).toMatchObject({
      ok: true,
      findings: [{ kind: 'no b', message: 'b came', atUs: 0 }],
    });
  });
});

describe('past the end', () => {
  const withAlarm = (charts) => {
    const set = act(({ send }) => send(TIMER, { type: 'setAlarm', name: 't', delayUs: 1000 }));
    const all = Object.entries({ ...charts, clocked: { entry: set, ...charts.clocked } });
    return defineSystem({
      name: 'model',
      components: {
        timer: timer(),
        ...Object.fromEntries(all.map(([name, chart]) => [name, component(createMachine(chart))])),
      },
    });
  };
  const steps = [{ wait: '1us' }];

  it('a crash is found', () => {
    const system = withAlarm({ clocked: { on: { alarm: { actions: act(() => JSON.parse('{')) } } } });
    expect(brokenIn(explore(system, { steps }))).toEqual(['crash']);
  });

  it('a deadlock is looked for in every order', () => {
    const blocked = { tags: 'blocked' };
    const system = withAlarm({
      clocked: { on: { alarm: { actions: [sending('waiter', 'free'), sending('relay', 'go')] } } },
      relay: { on: { go: { actions: sending('waiter', 'jam') } } },
      waiter: {
        initial: 'waiting',
        states: { waiting: { ...blocked, on: { free: 'freed', jam: 'jammed' } }, jammed: blocked, freed: {} },
      },
    });
    expect(explore(system, { steps }).violations).toMatchObject([
      { message: expect.stringContaining('waiter waits in jammed') },
    ]);
  });

  it('properties are asked only of a system that runs by itself', () => {
    const system = withAlarm({
      clocked: { initial: 'early', states: { early: { on: { alarm: 'late' } }, late: {} } },
    });
    const properties = [always('early', (world) => world.states.clocked.value === 'early')];
    expect([explore(system, { properties }).ok, explore(system, { properties, steps }).ok]).toEqual([
      false,
      true,
    ]);
  });
});

it('finds a livelock that only some of the times in a window lead to', () => {
  // A job starts every 10 us and takes up to 3. A poll, also every 10 us, ends both if it meets a job.
  const every = (type) => sending('first', type, { delayUs: 10, queue: type, tag: 'loop' });
  const job = sending('first', 'done', { maxDelayUs: 3, queue: 'job' });
  const first = (phase) => ({
    entry: [
      sending('first', 'start', { queue: 'start' }),
      sending('first', 'poll', { ...phase, queue: 'poll' }),
    ],
    initial: 'resting',
    states: {
      resting: {
        on: {
          start: { target: 'working', actions: [job, every('start')] },
          poll: { actions: every('poll') },
        },
      },
      working: { on: { done: 'resting', poll: 'over' } },
      over: { entry: act(({ withdraw }) => withdraw('loop')) },
    },
  });
  const verdict = (maxDelayUs) => brokenIn(explore(systemOf({ first: first({ delayUs: 1, maxDelayUs }) })));
  expect([verdict(3), verdict(4)]).toEqual([[], ['livelock']]);
});

describe('a network', () => {
  const arrivals = (network, entry = [sending('first', 'a'), sending('first', 'b')]) => {
    const orders = new Set();
    const properties = [always('ends', { atEnd: (world) => Boolean(orders.add(orderIn(world))) })];
    explore(systemOf({ first: memo, sender: { entry } }, { network }), { properties });
    return orders;
  };

  it.each([
    [{}, 'ab'],
    [{ ordered: false }, 'ab ba'],
    [{ losses: 1 }, 'ab a b'],
    [{ duplicates: 1 }, 'ab aab abb'],
    [{ ordered: false, duplicates: 1 }, 'ab ba aab aba baa abb bab bba'],
  ])('with %j delivers %s', (network, expected) => {
    expect(arrivals(network)).toEqual(new Set(expected.split(' ')));
  });

  it('delivers exactly one of a choice, and in a run the first', () => {
    const entry = act(({ sendOneOf }) => sendOneOf('first', [{ type: 'a' }, { type: 'b' }]));
    expect(arrivals(undefined, entry)).toEqual(new Set(['a', 'b']));
    const simulation = boot({ system: 'model' }, { systems: [systemOf({ first: memo, sender: { entry } })] });
    simulation.advanceTo(0);
    expect(orderIn(simulation.world)).toBe('a');
  });

  it('tells of a loss, and replays it', () => {
    const system = racing(memo, 'a', { network: { losses: 1 } });
    const [violation] = explore(system, {
      properties: [always('arrives', { atEnd: (world) => orderIn(world) === 'a' })],
    }).violations;
    expect(textsOf(violation)).toEqual(['a -> first: a, which is lost']);
    expect(replay(violation.recording, { systems: [system] })).toMatchObject({ ok: true, events: 0 });
  });
});

describe('a report', () => {
  it('prints and records any value', () => {
    const give = act(({ event, show }) =>
      show({ kind: 'return', value: { call: event.type, big: event.big } }),
    );
    const sender = (big) => ({
      entry: act(({ send }) => send('first', { type: 'n', big, all: new Map([[big, new Set([[-0]])]]) })),
    });
    const system = systemOf({ first: { on: { n: { actions: give } } }, a: sender(1n), b: sender(2n) });
    const exploration = explore(system, { properties: [always('p', { atEnd: () => false })] });
    expect(formatExploration(exploration)).toMatch(/n big=1n all=Map\{1n:Set\{\[-0]\}\}[^]*returns n big=2n/);
    expect(replay(exploration.violations[0].recording, { systems: [system] }).failures).toEqual([]);
  });

  it('gives each ending a story and a recording that ends so', () => {
    const scenario = {
      system: 'opd',
      program: 'none',
      steps: [
        { call: 'fieldEditor', with: { width: 4 } },
        { race: { lanes: [[{ type: 'ab' }], [{ send: 'abandon' }]] } },
      ],
    };
    const { outcomes } = explore(scenario);
    expect(outcomes.length).toBeGreaterThan(2);
    for (const { screen, returns, story, recording } of outcomes) {
      expect(replay(recording)).toMatchObject({ ok: true, screen, returns });
      expect(story.some(({ text }) => text.includes('abandon'))).toBe(true);
    }
  });

  it('tells every step of a long way to a deadlock', () => {
    const names = [...'abcdefghijklmnopqrstuvwxyz'];
    const chain = names.map((name, index) => [
      name,
      { on: { go: { actions: sending(names[index + 1] ?? 'first', 'go') } } },
    ]);
    const first = { entry: sending('a', 'go'), tags: 'blocked' };
    expect(explore(systemOf({ first, ...Object.fromEntries(chain) })).violations[0].story).toHaveLength(27);
  });

  it("keeps to the library's budget of memory", () => {
    expect(explore(racing(memo), { maxMemoryMb: 1 }).stoppedBy).toEqual(['memory']);
  });
});

describe('what only a later guard can see', () => {
  const steps = [{ race: { lanes: [[{ send: 'x' }], [{ send: 'y' }]] } }, { send: 'z' }];
  const exploring = (context, [x, y], guard, options) => {
    const good = { on: { x: { actions: x }, y: { actions: y }, z: { guard, target: 'bad' } } };
    const machine = createMachine({ context, initial: 'good', states: { good, bad: {} } });
    const properties = [always('good', (world) => !world.states.first.matches('bad'))];
    return explore(systemOf({ first: {} }, { components: { first: component(machine, options) } }), {
      steps,
      properties,
    });
  };
  const inEitherOrder = (context, actions, guard, options) =>
    [actions, actions.toReversed()].map((both) => brokenIn(exploring(context, both, guard, options)));
  const BROKEN = [['good'], ['good']];

  it('is named if it is an outer variable, even behind a helper or in a closure', () => {
    let owner;
    const claim = (name) => (owner ??= name);
    const claims = [act(() => void claim('x')), act(() => void claim('y'))];
    expect(exploring({}, claims, () => owner === 'y').notes).toContainEqual(
      expect.stringContaining('"owner"'),
    );
    const store = () => {
      let kept = 0;
      return { set: (value) => void (kept = value), get: () => kept };
    };
    const writes = [1, 2].map((value) => act(({ before }) => before.set(value)));
    expect(exploring(store, writes, ({ context }) => context.get() === 1).complete).toBe(false);
  });

  it('is named if it is a random number under another name', () => {
    const { random } = Math;
    expect(exploring({}, [[], []], () => random() < 0)).toMatchObject(unfollowed(/"random"/));
  });

  it('is followed if it is which of two equal objects is held', () => {
    const items = [{}, {}];
    const picks = [0, 1].map((index) => assign({ picked: () => items[index] }));
    expect(inEitherOrder({ picked: null }, picks, ({ context }) => context.picked === items[0])).toEqual(
      BROKEN,
    );
    const own = [0, 1].map((index) => assign({ picked: ({ context }) => context.items[index] }));
    const isFirst = ({ context }) => context.items.indexOf(context.picked) === 0;
    expect(inEitherOrder({ items: [{}, {}], picked: null }, own, isFirst)).toEqual(BROKEN);
  });

  it("is followed if it is a match's index", () => {
    const matches = ['a', ' a'].map((text) => assign({ found: () => text.match(/a/) }));
    expect(inEitherOrder({ found: null }, matches, ({ context }) => context.found.index === 0)).toEqual(
      BROKEN,
    );
  });

  it('is followed if a fingerprint forgets it', () => {
    const [writes, isOne] = [[assign({ last: 1 }), assign({ last: 2 })], ({ context }) => context.last === 1];
    expect(inEitherOrder({ last: 0 }, writes, isOne, { fingerprint: () => [] })).toEqual(BROKEN);
    expect(() => exploring({ last: 0 }, writes, isOne, { fingerprint: () => {} })).toThrow(/returns nothing/);
  });

  it('is followed if a fingerprint forgets it and only an action reads it, however much later', () => {
    const counting = (answer, fingerprint) =>
      explore(
        systemOf(
          { first: {} },
          {
            components: {
              first: component(
                createMachine({
                  context: { count: 0, verdict: '' },
                  entry: act(({ send }) => send('first', { type: 'turn' })),
                  initial: 'turning',
                  states: {
                    turning: {
                      on: {
                        turn: {
                          actions: act(({ context, sendOneOf }) => {
                            context.count++;
                            sendOneOf('first', [{ type: 'stop' }, { type: 'turn' }]);
                          }),
                        },
                        stop: { target: 'stopped', actions: act(answer) },
                      },
                    },
                    stopped: {},
                  },
                }),
                { fingerprint },
              ),
            },
          },
        ),
        { properties: [always('never dizzy', (world) => contextOf(world).verdict !== 'dizzy')] },
      );
    const dizzy = ({ context }) => void (context.verdict = context.count >= 20 ? 'dizzy' : 'fine');
    const fine = ({ context }) => void (context.verdict = 'fine');
    expect(brokenIn(counting(dizzy, ({ verdict }) => verdict))).toEqual(['never dizzy']);
    expect(counting(fine, ({ verdict }) => verdict)).toMatchObject(COMPLETE);
    expect(brokenIn(counting(dizzy, ({ verdict, count }) => [verdict, Math.min(count, 20)]))).toEqual([
      'never dizzy',
    ]);
  });

  it('is named if it is an outer variable of an OPD application or a Pi command', () => {
    let visits = 0;
    const application = opdApplication({
      name: 'counter',
      title: 'Counter',
      data: {},
      initial: 'counting',
      screens: {
        counting: { entry: 'count', always: { guard: 'isWorn', target: 'left' } },
        left: { type: 'final' },
      },
      actions: { count: ({ data }) => (data.visit = ++visits) },
      guards: { isWorn: () => visits > 1000 },
    });
    const steps = [{ type: 'x' }];
    const desk = opdSystem({ name: 'office', applications: [application] });
    expect(explore(desk, { steps })).toMatchObject(unfollowed(/"visits"/));
    const pi = piWithCommands({ visit: ({ print }) => print(`${++visits}`) });
    expect(explore(pi, { steps })).toMatchObject(unfollowed(/"visits"/));
  });

  it('may be a new instance or function each time', () => {
    class Money {
      constructor(cents) {
        this.cents = cents;
      }
      isOwed() {
        return this.cents < 0;
      }
    }
    const writes = [1, 2].map((cents) => assign({ money: () => new Money(cents), read: () => () => cents }));
    expect(exploring({}, writes, ({ context }) => context.money.isOwed())).toMatchObject(COMPLETE);
  });
});

describe('a model that would test less than its author thinks', () => {
  const timed = (request, rest) => {
    const first = {
      entry: act(({ send }) => send(TIMER, request)),
      initial: 'early',
      states: { early: { on: { alarm: 'late' } }, late: {} },
    };
    return systemOf(
      { first },
      { components: { first: component(createMachine(first)), timer: timer() }, ...rest },
    );
  };
  const alarm = { type: 'setAlarm', name: 't', delayUs: 1000 };

  it.each([
    [timed({ ...alarm, repeats: true }), /no field "repeats". Did you mean "repeat"/],
    [timed({ ...alarm, type: 'setalarm' }), /no such event. Did you mean "setAlarm"/],
    [
      timed(alarm, { properties: [always('p', ({ states }) => !states.first.matches('lat'))] }),
      /no component has a state "lat"/,
    ],
    [timed(alarm, { properties: [always('p', () => [1].filter((one) => one > 1))] }), /an empty list/],
    [systemOf({ first: { entry: () => act(() => {}) } }), /returns an action, which never runs/],
  ])('is refused %#', (system, message) => {
    expect(() => explore(system)).toThrow(message);
  });

  it('is told of a timer that breaks a property after the last step', () => {
    const properties = [always('early', ({ states }) => states.first.matches('early'))];
    expect(explore(timed(alarm), { properties, steps: [{ send: 'x' }] })).toMatchObject({
      ...COMPLETE,
      notes: [expect.stringMatching(/^early: .*end with a `wait`/)],
    });
  });

  it('is told that a race without a span does not outlast a repeating timer', () => {
    const steps = [{ race: { lanes: [[{ send: 'x' }]] } }];
    expect(explore(timed({ ...alarm, repeat: true }), { steps }).notes).toEqual([
      expect.stringContaining('`within`'),
    ]);
  });
});
