import { describe, expect, it } from 'vitest';
import { assign, createMachine, fromPromise, sendParent, spawnChild } from 'xstate';
import { exploreMachine } from '../../../src/index.ts';
import '../../../src/vitest.ts';

const actors = { load: { resolves: [1] } };
const load = fromPromise(() => undefined);
const sibling = (self, id) => self._parent.getSnapshot().children[id];
const see = (look) => assign({ saw: look });

/** Its promise settles in a turn that touches no other child, but for what `actions` do. */
const child = (actions, more) =>
  createMachine({
    context: ({ input }) => ({ shared: input, saw: null }),
    initial: 'loading',
    states: { loading: { invoke: { id: 'load', src: load, onDone: { target: 'done', actions } } }, done: {} },
    ...more,
  });

const parentOf = (children, more) =>
  createMachine({
    context: () => ({ shared: { count: 0 }, log: '' }),
    invoke: Object.entries(children).map(([id, src]) => ({
      id,
      src,
      input: ({ context }) => context.shared,
    })),
    ...more,
  });

/** The size of the graph, and what `b` saw wherever the search ended. */
async function search(machine, options) {
  const saw = new Set();
  const note = ({ context, children }) => String(children.b.getSnapshot().context.saw) + context.log;
  const atEnd = { noted: (snapshot) => Boolean(saw.add(note(snapshot))) };
  const report = await exploreMachine(machine, { actors, atEnd, ...options });
  expect(report).toHoldInEveryOrdering();
  return { states: report.states, orderings: report.orderings, saw };
}

describe('two turns of different actors', () => {
  it('are made in one order only, and the graph is the same', async () => {
    let turns = 0;
    const counting = child(() => void turns++);
    const machine = parentOf({ a: counting, b: counting, c: counting, d: counting });
    const whole = await search(machine, { events: ['NOISE'], reduction: false });
    const turnsOfWhole = turns;
    expect(await search(machine, { events: ['NOISE'] })).toEqual(whole);
    expect(turns - turnsOfWhole).toBeLessThan(turnsOfWhole * 0.7);
  });

  const isDone = (a) => a?.getSnapshot().value;
  const idle = createMachine({});
  const tell = (letter) => sendParent({ type: 'TELL', letter });
  const logging = {
    on: { TELL: { actions: assign({ log: ({ context, event }) => context.log + event.letter }) } },
  };

  it.each([
    ['send to one actor', parentOf({ a: child(tell('a')), b: child(tell('b')) }, logging)],
    ['read each other', parentOf({ a: child(), b: child(see(({ self }) => isDone(sibling(self, 'a')))) })],
    [
      'read a stored snapshot',
      parentOf({ a: child(), b: child(see(({ self }) => sibling(self, 'a').getPersistedSnapshot().value)) }),
    ],
    [
      'read a private field',
      parentOf({ a: child(), b: child(see(({ self }) => sibling(self, 'a')._snapshot.value)) }),
    ],
    [
      'change shared data in place',
      parentOf({
        a: child(({ context }) => void context.shared.count++),
        b: child(see(({ context }) => context.shared.count)),
      }),
    ],
    [
      'register an actor',
      parentOf({
        a: child(spawnChild(load, { id: 'load', systemId: 'it' })),
        b: child(see(({ system }) => system.get('it') !== undefined)),
      }),
    ],
    [
      'make up ids',
      parentOf({
        a: child(see(({ spawn }) => spawn(idle).id)),
        b: child(see(({ spawn }) => spawn(idle).id)),
      }),
    ],
    [
      'listen to each other',
      parentOf({
        a: child(),
        b: child(({ self }) => void sibling(self, 'a').subscribe(() => self.send({ type: 'SEEN' })), {
          on: { SEEN: { actions: see(() => true) } },
        }),
      }),
    ],
  ])('are made in both orders if they %s', async (_, machine) => {
    const [whole, quick] = [await search(machine, { reduction: false }), await search(machine)];
    expect(whole.saw.size).toBe(2);
    expect([quick.saw, quick.orderings]).toEqual([whole.saw, whole.orderings]);
  });
});
