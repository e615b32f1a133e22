/** Small random models with windows, timers, withdrawal, cycles, choices and faulty links, as data and as systems. */
import fc from 'fast-check';
import { createMachine } from 'xstate';
import { z } from 'zod';
import {
  act,
  always,
  component,
  defineSystem,
  eventually,
  sometimes,
  TIMER,
  timer,
} from '../../src/index.ts';
import { ACTORS, endingOf } from './brute-force.ts';

const name = fc.constantFrom(...ACTORS);
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const rarely = (arbitrary, weight) => weighted([weight, fc.constant(undefined)], [1, arbitrary]);

const window = fc
  .record({
    delayUs: fc.nat(3),
    width: fc.constantFrom(0, 0, 1, 2, 3, Infinity),
    tag: rarely(fc.constant('job'), 3),
  })
  .map(({ delayUs, width, tag }) => ({ delayUs, maxDelayUs: delayUs + width, tag }));
const action = weighted(
  [
    6,
    fc.record({ to: name, values: fc.constantFrom([0], [0], [1], [1], [0, 1]), options: rarely(window, 1) }),
  ],
  [5, fc.record({ to: name, values: fc.constantFrom([0], [1]), options: window })],
  [3, fc.record({ alarm: fc.integer({ min: 1, max: 6 }), repeat: fc.constantFrom(false, false, true) })],
  [1, fc.constant({ alarm: null })],
  [1, fc.constant({ withdraw: true })],
);
const actions = weighted([2, fc.constant([])], [5, fc.tuple(action)], [1, fc.tuple(action, action)]);
const rule = fc.record({
  mode: fc.nat(2),
  actions,
  extra: rarely(fc.constantFrom('answer', 'answer', 'answer', 'answer', 'beep', 'beep', 'throw'), 3),
});
const actor = fc.record({
  first: weighted([1, fc.constant([])], [2, actions]),
  rules: fc.array(rule, { minLength: 6, maxLength: 6 }),
  blockedIn: rarely(fc.nat(2), 4),
});
const claim = fc.record({
  kind: fc.constantFrom('always', 'eventually', 'sometimes'),
  actor: name,
  mode: fc.nat(2),
});

/** An actor acts on its first `fuel` events, or with -1 on all of them. */
export const timedModel = fc.record({
  actors: fc.record(Object.fromEntries(ACTORS.map((one) => [one, actor])), { noNullPrototype: true }),
  claims: fc.array(claim, { maxLength: 2 }),
  fuel: fc.constantFrom(1, 2, -1, -1),
  network: rarely(fc.record({ ordered: fc.boolean(), losses: fc.nat(1), duplicates: fc.nat(1) }), 4),
});

const span = (most) => fc.integer({ min: 1, max: most }).map((us) => `${us}us`);
const plainStep = weighted(
  [4, fc.record({ send: name })],
  [1, fc.record({ call: name })],
  [3, fc.record({ wait: span(5) })],
  [1, fc.constant({ expect: { beeps: 0 } })],
);
const lanes = fc.array(fc.array(plainStep, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 2 });
const race = fc.record({ race: fc.record({ lanes, within: rarely(span(7), 1) }) });
export const timedSteps = fc.array(fc.oneof(plainStep, race), { minLength: 1, maxLength: 3 });

function perform({ send, sendOneOf, withdraw }, actions) {
  for (const { to, values, options, alarm, repeat } of actions) {
    if (to !== undefined)
      sendOneOf(
        to,
        values.map((value) => ({ type: 'note', value })),
        options,
      );
    else if (alarm === undefined) withdraw('job');
    else
      send(
        TIMER,
        alarm === null
          ? { type: 'cancelAlarm', name: 't' }
          : { type: 'setAlarm', name: 't', delayUs: alarm, repeat },
      );
  }
}

function componentOf(self, { first, rules, blockedIn }, fuel) {
  const react = act((turn) => {
    const { context, event, show } = turn;
    const { mode, actions, extra } =
      rules[context.mode * 2 + (event.type === 'alarm' ? 1 : (event.value ?? 0))];
    if (extra === 'throw') throw new Error('planted');
    context.mode = mode;
    if (event.args !== undefined) context.calls++;
    if (extra === 'answer' && context.calls > 0) {
      context.calls--;
      show({ kind: 'return', value: { call: self } });
    }
    if (extra === 'beep' && !context.hasBeeped) show({ kind: 'beep' });
    if (extra === 'beep') context.hasBeeped = true;
    if (context.fuel !== 0) perform(turn, actions);
    if (context.fuel > 0) context.fuel--;
  });
  const isBlocked = ({ context }) => context.mode === blockedIn;
  const machine = createMachine({
    context: { mode: 0, fuel, calls: 0, hasBeeped: false },
    entry: act((turn) => perform(turn, first)),
    on: { '*': { actions: react } },
    initial: 'free',
    states: {
      free: { always: { guard: isBlocked, target: 'held' } },
      held: { tags: 'blocked', always: { guard: (turn) => !isBlocked(turn), target: 'free' } },
    },
  });
  const all = [...first, ...rules.flatMap((one) => one.actions)];
  return component(machine, {
    talksTo: all.flatMap(({ to, alarm }) => to ?? (alarm === undefined ? [] : TIMER)),
  });
}

/** `endings` gathers the contexts in which the scenario ends. */
export function timedSystem({ actors, claims, fuel, network }, endings = new Set()) {
  const byName = (make) => Object.fromEntries(ACTORS.map((one) => [one, make(one)]));
  const propertyOf = ({ kind, actor, mode }, index) => {
    const isMet = ({ states }) => states[actor].context.mode === mode;
    const world = kind === 'always' ? (one) => !isMet(one) : isMet;
    return { always, eventually, sometimes }[kind](`${kind} ${index}`, { reads: [actor], world });
  };
  const noteEnding = ({ states }) => Boolean(endings.add(endingOf(byName((one) => states[one].context))));
  return defineSystem({
    name: 'model',
    network,
    components: { ...byName((one) => componentOf(one, actors[one], fuel)), timer: timer(ACTORS) },
    signals: byName((to) => ({ to })),
    calls: byName((to) => ({ to, args: z.strictObject({}), patienceUs: to === 'a' ? () => 3 : undefined })),
    properties: [...claims.map(propertyOf), always('ends', { atEnd: noteEnding })],
  });
}
