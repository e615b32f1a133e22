import { describe, expect, it } from 'vitest';
import { act, always, eventually, explore, ModelError, replay, sometimes } from '../../src/index.ts';
import { typewriter } from '../support/typewriter.ts';
import { brokenIn, log, memo, orderIn, racing, sending, systemOf, textsOf } from './models.ts';

const check = (...properties) => explore(racing(memo), { properties });
const isType =
  (type) =>
  ({ envelope }) =>
    envelope.event.type === type;

describe('always', () => {
  it('fails with the shortest ordering that makes it false', () => {
    const { ok, complete, violations } = check(always('a first', (world) => !orderIn(world).startsWith('b')));
    expect([ok, complete]).toEqual([false, true]);
    expect(violations.map(textsOf)).toEqual([
      ['b -> first: b, ahead of a from a to first  => first: order "" -> "b"'],
    ]);
  });

  it('is asked of the first world', () => {
    expect(check(always('never', () => false)).violations).toMatchObject([{ story: [] }]);
  });

  it('sees each delivery, with the memory of its monitor', () => {
    const property = always('b follows a', {
      monitor: { initial: false, next: (hasA, delivery) => hasA || isType('a')(delivery) },
      delivery: (delivery, hasA) => hasA || !isType('b')(delivery),
      explain: (_world, _hasA, { envelope }) => `${envelope.from} came early`,
    });
    expect(check(property).violations).toMatchObject([{ property: 'b follows a', message: 'b came early' }]);
  });

  it('keeps apart worlds that only its monitor can tell apart', () => {
    const property = always('b last', {
      monitor: { initial: '', next: (_, { envelope }) => envelope.from },
      atEnd: (_, last) => last === 'b',
    });
    expect(explore(racing({})).states).toBe(4);
    expect(explore(racing({}), { properties: [property] })).toMatchObject({ ok: false, states: 5 });
  });

  it('counts a throw as a failure', () => {
    const property = always('asserts', (world) => orderIn(world).missing.length > 0);
    expect(check(property).violations[0].message).toMatch(/^the property threw: /);
  });

  it('cannot look beyond its reads', () => {
    const property = always('peeks', { reads: ['a'], world: (world) => orderIn(world) !== 'none' });
    expect(check(property).violations[0].message).toMatch(/sees only its `reads`: a/);
  });
});

describe('eventually', () => {
  it('holds if every ordering passes through it', () => {
    expect(check(eventually('one', (world) => orderIn(world).length === 1)).ok).toBe(true);
  });

  it('fails if one ordering ends without it', () => {
    const { violations } = check(eventually('ab', (world) => orderIn(world) === 'ab'));
    expect(violations.map(({ story }) => story.length)).toEqual([2]);
  });

  it('is owed again after each trigger', () => {
    const answered = eventually('answered', { after: isType('x'), delivery: isType('y') });
    const after = (...names) =>
      explore(systemOf({ log }), { properties: [answered], steps: names.map((send) => ({ send })) });
    expect([after(), after('x', 'y'), after('x', 'y', 'x')].map(({ ok }) => ok)).toEqual([true, true, false]);
  });
});

describe('sometimes', () => {
  const properties = [
    sometimes('ba', (world) => orderIn(world) === 'ba'),
    sometimes('aa', (world) => orderIn(world) === 'aa'),
  ];

  it('fails only if no ordering makes it true', () => {
    expect(check(...properties).violations).toMatchObject([{ property: 'aa', recording: null }]);
  });

  it('is not judged by a search that left orderings out', () => {
    expect(explore(racing(memo), { properties, strategy: 'random' })).toMatchObject({
      ok: true,
      unwitnessed: ['aa'],
    });
  });
});

it.each([
  [{ kind: 'never', name: 'p', world: () => true }, /make it with always/],
  [always('p', {}), /it needs a function/],
  [always('p', { world: () => true, after: () => true }), /only `eventually` takes `after`/],
  [always('p', { world: () => true, reads: ['frist'] }), /no component "frist".*"first"/],
])('refuses the ill-made property %#', (property, message) => {
  expect(() => check(property)).toThrow(message);
});

describe('an expect step', () => {
  it('is held to every ordering, and its recording replays without a failure', () => {
    const system = racing(log);
    const { violations } = explore(system, { steps: [{ expect: { returned: { call: 'b' } } }] });
    expect(violations).toMatchObject([{ property: 'expect', message: expect.stringContaining('"b"') }]);
    expect(replay(violations[0].recording, { systems: [system] })).toMatchObject({
      ok: true,
      returns: [{ call: 'b' }, { call: 'a' }],
    });
  });

  it('on the time keeps apart states that differ only in that', () => {
    const timer = {
      entry: sending('first', 'late', { delayUs: 10, tag: 'timer' }),
      on: { stop: { actions: act(({ withdraw }) => withdraw('timer')) } },
    };
    const system = systemOf({
      first: {},
      timer,
      other: { entry: sending('timer', 'stop', { maxDelayUs: 20 }) },
    });
    expect(brokenIn(explore(system, { steps: [{ expect: { timeMs: 0 } }] }))).toEqual(['expect']);
  });
});

describe('deadlock', () => {
  /** Waits for the other to go first. */
  const polite = (other, waiting, done) => ({
    initial: 'waiting',
    states: { waiting: { ...waiting, on: { go: 'done' } }, done: { ...done, entry: sending(other, 'go') } },
  });
  const pair = (waiting, done, more = {}) =>
    systemOf({ left: polite('right', waiting, done), right: polite('left', waiting, done), ...more });

  it.each([
    ['tagged blocked', { tags: 'blocked' }, {}],
    ['short of a final state', {}, { type: 'final' }],
  ])('is actors that wait for each other, %s', (_, waiting, done) => {
    expect(explore(pair(waiting, done)).violations).toMatchObject([
      {
        property: 'deadlock',
        message: 'left waits in waiting, right waits in waiting, and no event can change that',
      },
    ]);
  });

  it('is not a state tagged idle, nor a machine waiting for a key', () => {
    expect(explore(pair({ tags: 'idle' }, { type: 'final' })).ok).toBe(true);
    expect(explore(typewriter, { steps: [{ type: 'ab' }] })).toMatchObject({ ok: true, complete: true });
  });

  it('is not a wait that a timer will end after the scenario has', () => {
    const timer = { entry: sending('left', 'go', { delayUs: 1000, label: 'tick' }) };
    expect(explore(pair({ tags: 'blocked' }, {}, { timer })).ok).toBe(true);
  });

  it('is found in spite of a timer that ticks for ever', () => {
    const again = sending('timer', 'tick', { delayUs: 1000, label: 'tick', periodic: true });
    const timer = { entry: again, on: { tick: { actions: again } } };
    expect(brokenIn(explore(pair({ tags: 'blocked' }, {}, { timer })))).toEqual(['deadlock']);
  });
});

describe('events that go round for ever', () => {
  const again = sending('first', 'again');
  const spinner = { entry: again, on: { again: { actions: again } } };

  it.each(['exhaustive', 'random'])('are a livelock, since the end never comes (%s)', (strategy) => {
    expect(brokenIn(explore(systemOf({ first: spinner }), { strategy, runs: 2 }))).toEqual(['livelock']);
  });

  it('fail an eventually that can never come true, with a recording that replays', () => {
    const system = systemOf({ first: spinner }, { properties: [eventually('stops', () => false)] });
    const [{ property, recording }] = explore(system).violations;
    expect([property, replay(recording, { systems: [system] }).ok]).toEqual(['stops', true]);
  });

  it('do not let an expect pass by never reaching it', () => {
    expect(brokenIn(explore(systemOf({ first: spinner }), { steps: [{ expect: { beeps: 1 } }] }))).toEqual([
      'livelock',
    ]);
  });

  it('are no fault while another event can still end them', () => {
    const first = {
      initial: 'trying',
      states: { trying: { ...spinner, on: { ...spinner.on, a: 'done' } }, done: {} },
    };
    const properties = [eventually('done', (world) => world.states.first.matches('done'))];
    expect(explore(racing(first, 'a'), { properties })).toMatchObject({ ok: true, complete: true });
  });
});

describe('a component that throws', () => {
  const fail = act(() => {
    throw new Error('not ready');
  });

  it('is a violation with a story, and a recording that stops just before it', () => {
    const system = racing(
      { initial: 'new', states: { new: { on: { a: 'ready', b: { actions: fail } } }, ready: {} } },
      'cab',
    );
    const { violations, complete } = explore(system);
    expect(complete).toBe(true);
    expect(violations).toMatchObject([
      { property: 'crash', message: expect.stringMatching(/"first" failed .*not ready/) },
    ]);
    expect(textsOf(violations[0])).toEqual(['b -> first: b']);
    expect(replay(violations[0].recording, { systems: [system] })).toMatchObject({ ok: true, events: 0 });
  });

  it('is told of when an input made it throw', () => {
    const { violations } = explore(systemOf({ first: { on: { y: { actions: fail } } } }), {
      steps: [{ send: 'x' }, { send: 'y' }],
    });
    expect(violations.map(textsOf)).toEqual([['outside -> first: x', 'outside -> first: y']]);
  });
});

it('refuses a failure that does not recur on live actors', () => {
  let calls = 0;
  expect(() => check(always('fickle', () => ++calls !== 2))).toThrow(ModelError);
});
