/** A fingerprint that leaves out what matters must not hide a violation, and one that is right must still end a search. */
import { produce } from 'immer';
import { identity } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { and, assign, createMachine, enqueueActions } from 'xstate';
import { act, always, component, defineSystem, explore, stateOf } from '../../src/index.ts';
import { brokenIn, sending } from './models.ts';

/** More than the reactions that are tried out after a search. */
const FAR = 1100;
const contextOf = (world) => stateOf(world, 'first').context;
const counting = act(({ context }) => context.count++);
const choosing = act(({ sendOneOf }) => sendOneOf('first', [{ type: 'stop' }, { type: 'turn' }]));
const fine = always('fine', (world) => contextOf(world).verdict !== 'bad');
const condemning = assign({ verdict: 'bad' });
const judging = (isBad) => act(({ context }) => void (context.verdict = isBad(context) ? 'bad' : 'good'));

/** It turns any number of times, and then stops. */
function turning({ context, turn = counting, stop = {}, fingerprint = ({ verdict }) => verdict, ...rest }) {
  const { property = fine, maxStates = 20_000, isDevice } = rest;
  const machine = createMachine({
    context: { count: 0, verdict: '', ...context },
    entry: sending('first', 'turn'),
    on: { turn: { actions: [turn, choosing].flat(2) }, stop },
  });
  const system = defineSystem({
    name: 'model',
    components: { first: component(machine, { fingerprint, isDevice }) },
  });
  return explore(system, { properties: [property], steps: [{ wait: '1ms' }], maxStates, bail: true });
}

const isFar = (held) => held.count === FAR;
const tests = { far: isFar };
const keys = ['count'];

describe('a fingerprint that leaves out a count', () => {
  it.each([
    ['an action', { actions: judging((context) => context.count === FAR) }],
    ['a helper', { actions: judging(isFar) }],
    ['a helper in a table', { actions: judging((context) => tests[context.verdict || 'far'](context)) }],
    ["a guard's helper", { guard: and([({ context }) => isFar(context)]), actions: condemning }],
    ['a computed key', { actions: judging((context) => context[keys[0]] === FAR) }],
    ['its values', { actions: judging((context) => Object.values(context).includes(FAR)) }],
    [
      'a getter',
      {
        actions: judging(
          (context) =>
            ({
              get far() {
                return isFar(context);
              },
            }).far,
        ),
      },
    ],
    ['a package', { actions: judging((context) => identity(context).count === FAR) }],
    ['arithmetic', { actions: judging(({ count }) => count * 2 === 2 * FAR) }],
    ['an assign', { actions: assign(({ context }) => (context.count > FAR ? { verdict: 'bad' } : {})) }],
    [
      'a guard that an action checks',
      {
        actions: enqueueActions(
          ({ check, enqueue }) => check(({ context }) => isFar(context)) && enqueue(condemning),
        ),
      },
    ],
    [
      'an early return',
      {
        actions: act(({ context }) => {
          const { count } = context;
          if (count < FAR) return;
          context.verdict = 'bad';
        }),
      },
    ],
  ])('hides nothing from %s', (_, stop) => {
    expect(brokenIn(turning({ stop }))).toEqual(['fine']);
  });

  it('hides no item that is missing when it is reached into', () => {
    const ending = act(({ context }) => void (context.log = [context.count++ > FAR ? null : { at: 1 }]));
    const stop = { actions: act(({ context }) => void (context.at = context.log.at(-1).at)) };
    expect(brokenIn(turning({ context: { log: [{ at: 1 }], at: 0 }, turn: ending, stop }))).toEqual([
      'crash',
    ]);
  });

  it('hides nothing from a component that calls itself a device', () => {
    expect(brokenIn(turning({ stop: { actions: judging(isFar) }, isDevice: true }))).toEqual(['fine']);
  });

  it('hides nothing from a condition, or from a monitor', () => {
    const monitor = { initial: false, next: (_, { after }) => isFar(contextOf(after)) };
    for (const condition of [(world) => !isFar(contextOf(world)), { monitor, world: (_, was) => !was }])
      expect(brokenIn(turning({ property: always('near', condition) }))).toEqual(['near']);
  });

  it('hides no crash', () => {
    const actions = ({ context }) => {
      if (isFar(context)) throw new Error('too far');
    };
    expect(brokenIn(turning({ stop: { actions } }))).toEqual(['crash']);
  });

  it('hides nothing that it reaches by way of another field', () => {
    const turn = [counting, assign({ copy: ({ context }) => context.count })];
    const stop = { actions: judging(({ copy }) => copy > FAR) };
    expect(brokenIn(turning({ context: { copy: 0 }, turn, stop }))).toEqual(['fine']);
  });

  it('hides nothing if it keeps too little of it', () => {
    const fingerprint = ({ count, verdict }) => [Math.min(count, 3), verdict];
    const stop = { guard: ({ context }) => context.count >= FAR, actions: condemning };
    expect(brokenIn(turning({ fingerprint, stop }))).toEqual(['fine']);
  });

  it('hides nothing of a count that also goes down', () => {
    const turn = act(({ context }) => void (context.count += context.count >= FAR ? -2 * FAR : 1));
    expect(brokenIn(turning({ turn, stop: { actions: judging(({ count }) => count < 0) } }))).toEqual([
      'fine',
    ]);
  });

  it('hides nothing by keeping its difference from a count that is then reset', () => {
    const turn = [counting, act(({ context }) => context.done++)];
    const actions = [assign({ done: 0 }), judging(({ count, done }) => count - done > FAR)];
    const fingerprint = ({ count, done, verdict }) => [done > 0 && count - done, verdict];
    expect(brokenIn(turning({ context: { done: 0 }, turn, stop: { actions }, fingerprint }))).toEqual([
      'fine',
    ]);
  });

  it('hides no crash in what is only logged', () => {
    const turn = [counting, assign({ last: ({ context }) => (isFar(context) ? null : {}) })];
    const actions = ({ context }) => console.log(context.last.name);
    expect(brokenIn(turning({ context: { last: {} }, turn, stop: { actions } }))).toEqual(['crash']);
  });

  it('is named if the search cannot end without it', () => {
    const report = turning({
      stop: { actions: judging(({ count }) => Math.sqrt(count) > FAR) },
      maxStates: 500,
    });
    expect(report).toMatchObject({ ok: true, complete: false });
    expect(report.notes.join()).toMatch(/"first" leaves out `context.count`.*bound it/);
  });
});

it('a fingerprint hides nothing that differs only in a late state', () => {
  const turn = act(({ context }) => void (context.count = Math.min(context.count + 1, FAR)));
  const mark = act(({ context, event, send }) => {
    if (context.count < FAR) return;
    if (event.isSecond) context.verdict = context.mark === 'b' ? 'bad' : 'good';
    else if (event.mark) {
      context.mark = event.mark;
      send('first', { type: 'stop', isSecond: true });
    }
  });
  const offer = act(({ event, sendOneOf }) => {
    if (!event.mark && !event.isSecond)
      sendOneOf(
        'first',
        ['a', 'b'].map((one) => ({ type: 'stop', mark: one })),
      );
  });
  const fingerprint = ({ count, verdict }) => [count, verdict];
  const report = turning({ context: { mark: '' }, turn, stop: { actions: [mark, offer] }, fingerprint });
  expect(brokenIn(report)).toEqual(['fine']);
});

describe('a search is complete where what grows for ever', () => {
  const bump = (held, by) => void (held.count += by);
  const context = {
    log: [],
    stats: { turns: 0, mode: 'on' },
    seen: {},
    limit: 3,
    users: [{ id: 1, turns: 0 }],
  };
  const stop = {
    guard: (args) => args.context.stats.mode === 'on',
    actions: judging(({ users }) => users.some(({ id }) => id > 1)),
  };
  const search = (model) => turning({ context, stop, maxStates: 300, ...model });
  const COMPLETE = { ok: true, complete: true };

  it.each([
    counting,
    act(({ context: held }) => bump(held, 2)),
    act(({ context: held, before }) => void (held.count = before.count + 1)),
    act(({ context: held, event }) => void held.log.push(`${held.count++}: ${event.type}`)),
    act(({ context: held, event }) => void (held.seen[event.type] = (held.seen[event.type] ?? 0) + 1)),
    act(({ context: held }) => held.users.find(({ id }) => id === 1).turns++),
    act(({ context: held }) => {
      if (++held.count > held.stats.turns) held.stats.turns = held.count;
    }),
    assign({ count: ({ context: held }) => held.count + 1 }),
    assign(({ context: held, event }) => ({ ...held, log: [...held.log, event.type] })),
    assign({ log: ({ context: held }) => held.log.concat(held.log.length) }),
    assign({ stats: ({ context: { stats } }) => ({ ...stats, turns: stats.turns + 1 }) }),
    assign({ stats: ({ context: { stats } }) => produce(stats, (draft) => void (draft.turns += 1)) }),
    assign({ users: ({ context: { users } }) => users.map((one) => ({ ...one, turns: one.turns + 1 })) }),
    enqueueActions(({ context: held, enqueue }) => enqueue.assign({ count: held.count + 1 })),
    [[counting, ({ context: held }) => console.log(held, JSON.stringify(held))]],
  ])('is read only to be updated: %#', (turn) => expect(search({ turn })).toMatchObject(COMPLETE));

  it.each([
    [({ count }) => count >= 20 && count === 10, ({ count }) => Math.min(count, 20)],
    [({ count }) => count % 3 === 3, ({ count }) => count % 3],
    [({ count, limit }) => count > limit && !count, ({ count, limit }) => Math.min(count, limit + 1)],
    [({ log }) => log.length > 2 && log.at(-1) !== 'turn', ({ log }) => Math.min(log.length, 3)],
  ])('is read only as far as the fingerprint keeps it: %s', (isBad, kept) => {
    const turn = [counting, act(({ context: held, event }) => void held.log.push(event.type))];
    expect(
      search({ turn, stop: { actions: judging(isBad) }, fingerprint: (held) => [held.verdict, kept(held)] }),
    ).toMatchObject(COMPLETE);
  });

  it('is only compared with another count', () => {
    const turn = act(({ context: held }) => {
      if (held.count < held.done + 3) held.count++;
      else held.done = held.count;
    });
    const model = {
      context: { done: 0 },
      turn,
      stop: { actions: judging(({ count, done }) => count - done > 3) },
    };
    expect(search({ ...model, fingerprint: ({ count, done }) => count - done })).toMatchObject(COMPLETE);
  });

  it('is only compared with a constant by a condition', () => {
    expect(
      search({ property: always('not negative', (world) => contextOf(world).count >= 0) }),
    ).toMatchObject(COMPLETE);
  });

  it("has the name of another component's field", () => {
    expect(
      search({ property: always('other', ({ states }) => states.second?.context.count !== Math.sqrt(2)) }),
    ).toMatchObject(COMPLETE);
  });
});
