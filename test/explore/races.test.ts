import { describe, expect, it } from 'vitest';
import { act, explore, replay, systems } from '../../src/index.ts';
import { typewriter } from '../support/typewriter.ts';
import { log, ordersOf, sending, systemOf } from './models.ts';

const [x, y, z] = [{ send: 'x' }, { send: 'y' }, { send: 'z' }];
const race = (lanes, within) => ({ race: { lanes, within } });
const orders = (steps, others = {}) => ordersOf(explore(systemOf({ log, ...others }), { steps }));
const alarm = (delayUs) => ({ entry: sending('log', 't', { delayUs, label: 'tick' }) });

describe('a race', () => {
  it('interleaves its lanes, and keeps the order within each', () => {
    expect(orders([race([[x, { wait: '1s' }, y], [z]])])).toEqual(['xyz', 'xzy', 'zxy']);
  });

  it('ends before the next step', () => {
    expect(orders([race([[x], [y]]), z])).toEqual(['xyz', 'yxz']);
  });

  it('may be inside a lane', () => {
    expect(orders([race([[race([[x], [y]])], [z]])])).toHaveLength(6);
  });

  it("lets a lane's first event come at any point until the system is quiet", () => {
    expect(orders([race([[x]]), { wait: '1h' }], { timer: alarm(5_000_000) })).toEqual(['tx', 'xt']);
  });

  it('keeps that event to the span of within', () => {
    const within = (span) => orders([race([[x]], span), { wait: '1s' }], { timer: alarm(5000) });
    expect([within('4999us'), within('5ms')]).toEqual([['xt'], ['tx', 'xt']]);
  });

  it('takes a wait before that event as its earliest time', () => {
    expect(orders([race([[{ wait: '6ms' }, x]])], { timer: alarm(5000) })).toEqual(['tx']);
  });

  it.each([undefined, '1s'])(
    'puts a timer between any two consequences of the event, within %s',
    (within) => {
      const note = act(({ event, show }) => show({ kind: 'return', value: { call: event.type } }));
      const later = (type) => ({ actions: [note, sending('log', type, { delayUs: 7 })] });
      const chain = { on: { x: later('1'), 1: later('2'), '*': { actions: note } } };
      expect(orders([race([[x]], within), { wait: '1s' }], { log: chain, timer: alarm(5000) })).toEqual([
        'tx12',
        'x12t',
        'x1t2',
        'xt12',
      ]);
    },
  );

  it('tries a key at every instruction boundary of a processor', () => {
    const lanes = [[{ type: 'a' }]];
    const cesar = { ...systems.find(({ name }) => name === 'cesar'), sweep: undefined };
    const scenario = {
      system: 'cesar',
      options: { keyIntervalMs: 1 },
      steps: [{ wait: '20500us' }, race(lanes, '200us')],
    };
    expect(explore(scenario, { systems: [cesar] })).toMatchObject({
      ok: true,
      complete: true,
      orderings: 21,
    });
  });
});

describe('outside a race', () => {
  it('an input overtakes a transfer only within its window', () => {
    const device = { entry: sending('log', 'c', { delayUs: 2000, maxDelayUs: 5000 }) };
    const at = (wait) => orders([{ wait }, x], { device });
    expect([at('1ms'), at('3ms'), at('6ms')]).toEqual([['xc'], ['cx', 'xc'], ['cx']]);
  });

  it('a fault that needs a late transfer is found, told and replayed', () => {
    const steps = [{ type: 'a' }, { send: 'abandon' }, { expect: { contains: 'a' } }];
    const scenario = { system: 'typewriter', options: { keyIntervalMs: 10 }, steps };
    const { violations } = explore(scenario, { systems: [typewriter] });
    expect(violations).toMatchObject([{ property: 'expect', focusUs: 10_000 }]);
    expect(violations[0].story.at(-1).text).toMatch(
      /^outside -> typist: abandon, ahead of transferComplete from screen/,
    );
    expect(replay(violations[0].recording, { systems: [typewriter] })).toMatchObject({
      ok: true,
      screen: [],
    });
  });
});
