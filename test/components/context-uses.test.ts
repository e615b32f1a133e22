/**
 * The reading of a chart's text, against the chart itself: if two contexts agree in all that is said to matter,
 * they must send the same for every list of events.
 */
import { expect, it } from 'vitest';
import { assign, createMachine, enqueueActions } from 'xstate';
import { PureActor } from '../../src/components/chart/pure-actor.ts';
import { contextUsesOf } from '../../src/components/outer/context-uses.ts';
import { partOf } from '../../src/components/outer/parts.ts';
import { act } from '../../src/index.ts';
import { findHelpers } from '../../src/library/closures.ts';

const telling = (what) => act(({ context, send }) => send('other', { type: 'told', what: what(context) }));
const twice = (work) => (turn) => [work(turn), work(turn)];
const raising = assign({ n: ({ context }) => context.n + 1 });
const factorial = (n) => (n <= 1 ? 1 : n * factorial(n - 1));

const CHANGES = [
  raising,
  act(({ context }) => context.n--),
  act(({ context }) => (context.m += 2)),
  act(({ context }) => ([context.n, context.m] = [context.m, context.n])),
  act(({ context }) => (context.m = context.n)),
  act(({ context }) => (context.n = context.m > 4 ? 0 : context.n + 1)),
  act(({ context }) => (context.n ||= context.m)),
  act(twice(({ context }) => context.log.push(context.n))),
  act(({ context }) => context.log.pop()),
  act(({ context }) => context.log.reverse()),
  act(({ context }) => (context.log[0] = context.m)),
  act(({ context }) => (context.log = context.log.filter((one) => one > 2))),
  act(({ context }) => Object.assign(context.box, { v: context.n })),
  act(({ context: { box, log } }) => log.forEach((one) => (box.v += one))),
  act(({ context }) => {
    for (const one of context.log) {
      context.n++;
      if (one > 2) break;
    }
  }),
  act(({ context }) => {
    let last = 0;
    for (let index = 0; index < context.m; index++) [context.n, last] = [last, context.box.v];
  }),
  act(({ context }) => {
    switch (context.m % 3) {
      case 0:
        return;
      default:
        context.n = 0;
    }
  }),
  assign(({ context }) => ({ ...context, box: { ...context.box, v: context.m } })),
  assign({ log: ({ context }) => [...context.log, context.m] }),
  assign({ log: ({ context }) => [context.m, ...context.log].slice(0, 3) }),
  assign({ log: ({ context }) => [context.log[0]] }),
  assign({ log: ({ context }) => context.log.map((one, index) => one + index) }),
  assign({ n: ({ context }) => context.log.reduce((sum, one) => sum + one, 0) }),
  enqueueActions(({ context, enqueue }) => context.m > 3 && enqueue(raising)),
  enqueueActions(({ enqueue }) => enqueue(assign({ n: ({ context }) => context.box.v }))),
];

const TELLINGS = [
  ({ n }) => n > 3,
  ({ n }) => 3 <= n + 1,
  ({ n }) => n % 2,
  ({ n }) => !n,
  ({ n }) => Math.min(n, 2),
  ({ n }) => factorial(Math.min(n, 4)),
  ({ n, m }) => n > m,
  ({ n, m }) => n - m,
  ({ n, m }) => (n > 2 ? n : 0) === m,
  ({ log }) => log.length > 1,
  ({ log }) => log.at(-1),
  ({ log }) => log[log.length - 1],
  ({ log }) => log[1],
  ({ log: [first] }) => first,
  ({ log }) => log.some((one) => one > 4),
  ({ log, n }) => [...log, n].at(-1),
  ({ box }) => ({ ...box }).v > 2,
  ({ n, ...rest }) => [n > 9, rest.m],
].map(telling);

const CONTEXTS = [0, 1, 5, 7].flatMap((n) =>
  [0, 4, 6].flatMap((m) =>
    [[], [1], [5, 1], [1, 5, 1]].flatMap((log) => [0, 6].map((v) => ({ n, m, log, box: { v } }))),
  ),
);

it.each(CHANGES.map((change, index) => [index, change]))(
  'finds all that matters with change %i',
  (_, change) => {
    const actor = new PureActor('one');
    for (const [index, tell] of TELLINGS.entries()) {
      const machine = createMachine({
        context: ({ input }) => input,
        on: { go: { actions: [change, tell] } },
      });
      const { mattering } = contextUsesOf('one', machine, [], { findHelpers });
      const futures = new Map();
      for (const input of CONTEXTS) {
        let { state } = actor.boot({ machine, input: structuredClone(input) });
        const future = [1, 2, 3].map(() => {
          const reaction = actor.deliver(state, { type: 'go' });
          state = reaction.state;
          return reaction.effects[0].event.what;
        });
        const key = JSON.stringify(mattering.map((part) => partOf(input, part)));
        futures.set(key, new Set(futures.get(key)).add(JSON.stringify(future)));
      }
      expect.soft([...futures].filter(([, all]) => all.size > 1).slice(0, 1), `telling ${index}`).toEqual([]);
    }
  },
);
