import { describe, expect, it } from 'vitest';
import { assign, createMachine, fromPromise, raise, sendParent, sendTo, spawnChild, stopChild } from 'xstate';
import { exploreMachine } from '../../../src/index.ts';
import '../../../src/vitest.ts';
import { randomOf } from './random-trees.ts';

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
    const counting = child(() => turns++);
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
        a: child(({ context }) => context.shared.count++),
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

describe('generated children that settle side by side', () => {
  const IDS = ['a', 'b', 'c'];
  const note = (read) => see((args) => `${args.context.saw} ${read(args)}`);

  function generated(seed) {
    const { pick, chance } = randomOf(seed);
    const action = () => {
      const other = pick(IDS);
      return pick([
        sendParent({ type: 'TELL', other }),
        sendParent({ type: 'DROP', other }),
        sendTo(({ self }) => sibling(self, other) ?? self, { type: 'POKE' }),
        note(({ self }) => sibling(self, other)?.getSnapshot().value),
        note(({ system }) => system.get(other)?.getSnapshot().context.saw),
        note(({ context }) => context.shared.count),
        ({ context }) => context.shared.count++,
        raise({ type: 'POKE' }, { delay: 5 }),
      ]);
    };
    const loading = (target) => ({
      invoke: { id: 'load', src: load, onDone: { target, actions: chance(50) ? action() : [] } },
    });
    const childOf = (id) => ({
      id,
      systemId: id,
      input: ({ context }) => context.shared,
      src: child([], {
        on: { POKE: { actions: note(() => 'poked') } },
        states: { loading: loading('again'), again: loading('done'), done: {} },
      }),
    });
    const on = {
      TELL: { actions: assign({ log: ({ context, event }) => context.log + event.other }) },
      DROP: { actions: stopChild(({ event }) => event.other) },
    };
    return parentOf({}, { invoke: IDS.map(childOf), on });
  }

  it('reach the same states by as many orderings as when every move is made', async () => {
    for (let seed = 1; seed <= Number(process.env.KEYLOOM_TREES ?? 20); seed++) {
      const graphOf = async (reduction) => {
        const pictures = new Set();
        const partsOf = ({ value, context }) => [value, context];
        const noted = (root) => {
          const snapshots = [root, ...Object.values(root.children).map((one) => one.getSnapshot())];
          return Boolean(pictures.add(JSON.stringify(snapshots.map(partsOf))));
        };
        const report = await exploreMachine(generated(seed), {
          actors,
          events: [],
          always: { noted },
          reduction,
        });
        return [report.complete, report.states, report.orderings, pictures];
      };
      expect(await graphOf(true), `seed ${seed}`).toEqual([true, ...(await graphOf(false)).slice(1)]);
    }
  }, 120_000);
});
