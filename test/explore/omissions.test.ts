/** A user's condition may read what the fingerprint of one of our own components leaves out. */
import { describe, expect, it } from 'vitest';
import { createMachine } from 'xstate';
import { omissionsOf } from '../../src/engine/component.ts';
import { hashValue } from '../../src/hash/value-hash.ts';
import {
  act,
  always,
  boot,
  component,
  defineSystem,
  explore,
  replay,
  stateOf,
  TIMER,
  timer,
} from '../../src/index.ts';
import { bootProgram } from '../machines/cesar/support.ts';
import { kernel, race, sweep } from '../machines/cesar/sweeping.ts';
import { brokenIn } from './models.ts';

const contextOf = (world, name) => stateOf(world, name).context;
const atEnd = (condition) => always('rule', { atEnd: condition });

describe('the timer', () => {
  /** Two alarms are set in either order. A third event races with them, and changes only their numbers. */
  function setting(property) {
    const setter = (name, delayUs) =>
      component(
        createMachine({
          on: { [name]: { actions: act(({ send }) => send(TIMER, { type: 'setAlarm', name, delayUs })) } },
        }),
      );
    const system = defineSystem({
      name: 'model',
      components: {
        a: setter('a', 1e6),
        b: setter('b', 2e6),
        c: component(createMachine({})),
        timer: timer(),
      },
      signals: { a: { to: 'a' }, b: { to: 'b' }, c: { to: 'c' } },
    });
    const lanes = [...'abc'].map((send) => [{ send }]);
    return explore(system, {
      properties: [property],
      steps: [{ race: { within: '0ms', lanes } }, { wait: '1ms' }],
    });
  }
  const alarmsIn = (world) => contextOf(world, 'timer').alarms;

  it.each([2, 3, 4, 5])('hides no alarm that event %i set', (number) => {
    const rule = atEnd((world) => alarmsIn(world).find(({ name }) => name === 'a').cause !== number);
    expect(brokenIn(setting(rule))).toEqual(['rule']);
  });

  it.each(['a', 'b'])('hides no order in which %s is first', (name) => {
    expect(brokenIn(setting(atEnd((world) => alarmsIn(world)[0].name !== name)))).toEqual(['rule']);
  });

  it('keeps no more for a condition that only counts its alarms', () => {
    const { states } = setting(atEnd(() => true));
    expect(setting(atEnd((world) => alarmsIn(world).length === 2))).toMatchObject({
      ok: true,
      complete: true,
      states,
    });
  });
});

describe('the CESAR', () => {
  const cpuIn = (world) => contextOf(world, 'cpu');
  const found = (steps, property) => sweep(kernel(), { steps, properties: [property] });

  it('hides no count of accesses from a search', () => {
    const steps = [{ race: { within: '100us', lanes: [[{ type: 'a' }], [{ wait: '1ms' }, { type: 'b' }]] } }];
    const statesWith = (read) =>
      found(
        steps,
        atEnd((world) => read(cpuIn(world).core) >= 0),
      ).states;
    expect(statesWith(({ accesses }) => accesses)).toBeGreaterThan(statesWith(({ flags }) => flags));
  });

  it('sweeps a key ahead of a tick of the same instant', () => {
    const isOvertaking = ({ envelope, before, after }) =>
      envelope.event.type === 'press' && before.pending.some(({ earliestUs }) => earliestUs === after.nowUs);
    const { violations } = found([race('a')], always('rule', { delivery: (one) => !isOvertaking(one) }));
    expect(violations).toMatchObject([{ property: 'rule' }]);
    expect(replay(violations[0].recording).ok).toBe(true);
  });

  it('sweeps the instants at which only the end falls after another instruction', () => {
    const counts = new Set();
    found(
      [race('a', '15us'), { wait: '5us' }],
      atEnd((world) => counts.add(cpuIn(world).slot).size > 0),
    );
    expect(counts.size).toBe(3);
  });

  it.each([
    ['the clock', ({ after }) => after.nowUs],
    ['the time of an envelope', ({ envelope }) => envelope.earliestUs],
  ])('sweeps every microsecond for a condition that reads %s', (_, timeOf) => {
    const times = [];
    const isPress = ({ envelope }) => envelope.event.type === 'press';
    const noting = always('rule', { delivery: (one) => !isPress(one) || times.push(timeOf(one)) > 0 });
    expect(found([race('a', '25us')], noting)).toMatchObject({ ok: true, complete: true });
    const firstUs = Math.min(...times);
    expect(new Set(times.filter((us) => us <= firstUs + 25)).size).toBe(26);
    const rule = always('rule', { delivery: (one) => !isPress(one) || timeOf(one) !== firstUs + 13 });
    expect(brokenIn(found([race('a', '25us')], rule))).toEqual(['rule']);
  });

  it('keeps to instruction boundaries for one that does not', () => {
    let runs = 0;
    found(
      [race('a', '1ms')],
      atEnd(() => ++runs > 0),
    );
    // The span has 101 boundaries, and 1,001 microseconds.
    expect(runs).toBeLessThan(500);
  });

  it('names a random number that a condition of a sweep draws', () => {
    const { complete, notes } = found(
      [race('a', '100us')],
      atEnd(() => Math.random() < 2),
    );
    expect([complete, notes]).toEqual([
      false,
      expect.arrayContaining([expect.stringMatching(/Math.random/)]),
    ]);
  });
});

describe('our fingerprints', () => {
  const without = (value, [step, ...rest]) => {
    if (step === undefined || (typeof value === 'object' && value?.toJSON)) return null;
    if (typeof value !== 'object' || value === null) return value;
    const keys = Object.keys(value).sort();
    return Object.fromEntries(
      keys.map((key) => [key, step === key || step === '*' ? without(value[key], rest) : value[key]]),
    );
  };

  it.each([
    ['cesar', () => bootProgram(kernel()), 1300],
    ...['opd', 'pi', 'cpm', 'textvideo'].map((system) => [system, () => boot({ system }), 130_000]),
  ])('leave out of %s no more than they say', (_, start, gapUs) => {
    const simulation = start();
    const alike = new Map();
    let compared = 0;
    simulation.deliveries.subscribe(({ envelope: { to }, after }) => {
      const own = simulation.wiring.components[to];
      if (own.fingerprint === undefined) return;
      const context = contextOf(after, to);
      const paths = omissionsOf(own).flatMap(({ parts }) =>
        parts.map((part) => part.replace('.*.(presence)', '.*.cause').split('.')),
      );
      const rest = JSON.stringify(paths.reduce(without, context), (key, value) =>
        key === 'memory' ? value.hash : value,
      );
      const key = hashValue([to, own.fingerprint(context, after.nowUs)]);
      if (alike.has(key)) compared++;
      else alike.set(key, rest);
      if (rest !== alike.get(key)) alike.set('wrong', [rest, alike.get(key)]);
    });
    for (const key of ['1', 'a', '<Enter>', 'a', '<Enter>', '<Enter>', '1']) {
      simulation.advanceTo(simulation.world.nowUs + gapUs);
      simulation.input({ key });
    }
    expect(alike.get('wrong')).toBeUndefined();
    expect(compared).toBeGreaterThan(0);
  });
});
