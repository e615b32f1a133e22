/** All of a computer that the project has never heard of: a turnstile that counts people, and a check of its own. */
import { assertEvent, setup } from 'xstate';
import { act, always, component, defineSystem, keyboard, screen, stateOf } from '../../../src/index.ts';

const counter = setup({
  actions: {
    count: act(({ context, event, send }) => {
      assertEvent(event, 'key');
      context.inside += event.code === '+'.charCodeAt(0) ? 1 : -1;
      send('screen', { type: 'draw', strokes: [{ op: 'put', row: 0, col: 0, text: `${context.inside} ` }] });
    }),
  },
}).createMachine({ id: 'counter', context: { inside: 0 }, on: { key: { actions: 'count' } } });

export const peopleInside = (world) => stateOf(world, 'counter').context.inside;

export const turnstile = defineSystem({
  name: 'turnstile',
  messages: 'atomic',
  components: {
    counter: component(counter),
    keyboard: keyboard({ listener: 'counter' }),
    screen: screen({ rows: 2, columns: 8 }),
  },
  keys: { to: 'keyboard' },
  properties: [
    always('nobody leaves an empty room', {
      world: (world) => peopleInside(world) >= 0,
      explain: (world) => `${peopleInside(world)} people are inside`,
    }),
  ],
});
