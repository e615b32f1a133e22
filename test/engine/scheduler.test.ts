import { describe, expect, it } from 'vitest';
import { createMachine } from 'xstate';
import { act, component, defineSystem, InputError, Simulation } from '../../src/index.ts';

const sink = component(createMachine({}));

/** A system whose `source` sends each `[to, type, options]` as it boots. */
function sending(messages, mode) {
  const source = createMachine({
    entry: act(({ send }) => messages.forEach(([to, type, options]) => send(to, { type }, options))),
  });
  const components = { source: component(source), x: sink, y: sink, z: sink };
  const simulation = new Simulation(
    defineSystem({ name: 'test', components, messages: mode, signals: { poke: { to: 'x' } } }),
  );
  const order = [];
  simulation.deliveries.subscribe(({ envelope, after }) =>
    order.push(`${envelope.event.type}@${after.nowUs}`),
  );
  return { simulation, order, enabled: () => simulation.enabled().map(({ event }) => event.type) };
}

describe('the scheduler', () => {
  it('plays the earliest head, then the first sent', () => {
    const { simulation, order } = sending([
      ['x', 'a', { delayUs: 9 }],
      ['y', 'b', { delayUs: 3 }],
      ['z', 'c', { delayUs: 3 }],
    ]);
    simulation.advanceTo(20);
    expect(order).toEqual(['b@3', 'c@3', 'a@9']);
  });

  it('keeps the order between one sender and one receiver, whatever the delays', () => {
    const { simulation, order, enabled } = sending([
      ['x', 'slow', { delayUs: 9 }],
      ['x', 'quick'],
    ]);
    expect(enabled()).toEqual(['slow']);
    simulation.advanceTo(20);
    expect(order).toEqual(['slow@9', 'quick@9']);
  });

  it("enables a head whose earliest time is no later than every other head's latest", () => {
    const { enabled } = sending([
      ['x', 'window', { delayUs: 1, maxDelayUs: 5 }],
      ['y', 'in', { delayUs: 5 }],
      ['z', 'out', { delayUs: 6 }],
    ]);
    expect(enabled()).toEqual(['window', 'in']);
  });

  it('delivers an overtaken event late, inside its window', () => {
    const { simulation, order } = sending([
      ['x', 'open', { maxDelayUs: Infinity }],
      ['y', 'exact', { delayUs: 5 }],
    ]);
    simulation.take(simulation.enabled()[1]);
    simulation.advanceTo(20);
    expect(order).toEqual(['exact@5', 'open@5']);
  });

  it('lets plain messages race, unless the system makes them atomic', () => {
    const messages = [
      ['x', 'timed', { label: 'completion' }],
      ['y', 'a'],
      ['z', 'b'],
    ];
    expect(sending(messages).enabled()).toEqual(['timed', 'a', 'b']);
    expect(sending(messages, 'atomic').enabled()).toEqual(['a']);
  });

  it('refuses an event or an input that cannot go next', () => {
    const { simulation } = sending([
      ['x', 'a', { delayUs: 1 }],
      ['y', 'b', { delayUs: 5 }],
    ]);
    expect(() => simulation.take(simulation.world.pending[1])).toThrow(/"b" to y cannot go next/);
    expect(() => simulation.input({ send: 'poke' }, 2)).toThrow(InputError);
    simulation.advanceTo(9);
    expect(() => simulation.input({ send: 'poke' }, 8)).toThrow(InputError);
  });

  it('refuses to run past 30 days', () => {
    expect(() => sending([]).simulation.advanceTo(31 * 86_400e6)).toThrow(/30 days/);
  });
});
