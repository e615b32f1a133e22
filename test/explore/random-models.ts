import fc from 'fast-check';
import { setup } from 'xstate';
import { z } from 'zod';
import { act, always, component, defineSystem, eventually, sometimes } from '../../src/index.ts';

const NAMES = ['a', 'b', 'c', 'd'];
const name = fc.constantFrom(...NAMES);
const bit = fc.nat(1);
const rarely = (arbitrary, weight = 6) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight }, { arbitrary, weight: 1 });

const options = fc.constantFrom(
  { delayUs: 10 },
  { delayUs: 5, maxDelayUs: 20 },
  { maxDelayUs: Infinity },
  { delayUs: 10, label: 'tick' },
  { label: 'tick' },
  { tag: 'job' },
);
const sending = fc.record({ peer: bit, value: bit, options: rarely(options, 3) });
const rule = fc.record({
  mode: fc.nat(2),
  sends: fc.array(sending, { maxLength: 2 }),
  extra: rarely(fc.constantFrom('withdraw', 'withdraw', 'beep', 'return', 'return', 'throw'), 4),
});
const actor = fc.record({
  peers: fc.array(name, { minLength: 1, maxLength: 2 }),
  first: fc.array(sending, { maxLength: 2 }),
  rules: fc.array(rule, { minLength: 6, maxLength: 6 }),
  isBlockedIn: rarely(fc.nat(2), 2),
});
const claim = fc.record({
  kind: fc.constantFrom('always', 'eventually', 'sometimes', 'order'),
  reads: fc.tuple(name, name),
  modes: fc.tuple(fc.nat(2), fc.nat(2)),
});

/** Four table-driven actors. Each sends on its first `fuel` events only; an endless one sends one for one. */
export const model = fc.record({
  actors: fc.array(actor, { minLength: 4, maxLength: 4 }),
  claims: fc.array(claim, { maxLength: 2 }),
  fuel: fc.constantFrom(1, 1, 2),
});

const input = fc.oneof(fc.record({ send: name }), fc.record({ call: name, await: fc.boolean() }));
const plainStep = fc.oneof(
  input,
  fc.record({ wait: fc.constantFrom('5us', '10us', '50us') }),
  fc.constantFrom({ expect: { beeps: 0 } }, { expect: { returns: [] } }),
);
const race = fc.record({
  race: fc.record({
    lanes: fc.array(fc.array(plainStep, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 2 }),
    within: rarely(fc.constant('15us'), 2),
  }),
});
export const plainSteps = fc.array(plainStep, { maxLength: 5 });
export const steps = fc.array(fc.oneof({ arbitrary: plainStep, weight: 3 }, { arbitrary: race, weight: 1 }), {
  maxLength: 2,
});

function componentOf(self, { peers, first, rules, isBlockedIn }, fuel) {
  const sendAll = (send, sends) => {
    for (const { peer, value, options } of sends) {
      send(peers[peer % peers.length], { type: 'note', value }, fuel === Infinity ? undefined : options);
    }
  };
  const react = act(({ context, event, send, withdraw, show }) => {
    const { mode, sends, extra } = rules[context.mode * 2 + (event.value ?? 0)];
    context.mode = mode;
    if (fuel === Infinity) return sendAll(send, sends.slice(0, 1));
    if (context.used < fuel) sendAll(send, sends);
    context.used = Math.min(fuel, context.used + 1);
    if (extra === 'throw') throw new Error('planted');
    if (extra === 'withdraw') withdraw('job');
    if (extra === 'beep') show({ kind: 'beep' });
    if (extra === 'return') show({ kind: 'return', value: { call: self } });
  });
  const isBlocked = ({ context }) => context.mode === isBlockedIn;
  const machine = setup({}).createMachine({
    context: { mode: 0, used: 0 },
    entry: act(({ send }) => sendAll(send, first.slice(0, fuel === Infinity ? 1 : 2))),
    on: { '*': { actions: react } },
    initial: 'free',
    states: {
      free: { always: { guard: isBlocked, target: 'held' } },
      held: { tags: 'blocked', always: { guard: (turn) => !isBlocked(turn), target: 'free' } },
    },
  });
  return component(machine, { talksTo: peers });
}

function propertyOf({ kind, reads, modes }, index) {
  const isMet = ({ states }) => reads.every((one, place) => states[one].context.mode === modes[place]);
  const label = `${kind} ${index}`;
  if (kind === 'always') return always(label, { reads, world: (world) => !isMet(world) });
  if (kind !== 'order') return { eventually, sometimes }[kind](label, { reads, world: isMet });
  return always(label, {
    reads,
    monitor: { initial: '', next: (_, { envelope }) => envelope.to },
    delivery: ({ envelope }, previous) => previous !== reads[0] || envelope.to !== reads[1],
  });
}

/** `ends` gathers the contexts in which the scenario ends. */
export function systemOf({ actors, claims, fuel }, { ends = new Set(), messages = 'racing' } = {}) {
  const noteEnd = ({ states }) => Boolean(ends.add(JSON.stringify(NAMES.map((one) => states[one].context))));
  const byName = (make) => Object.fromEntries(NAMES.map((one, index) => [one, make(one, index)]));
  return defineSystem({
    name: 'model',
    messages,
    components: byName((one, index) => componentOf(one, actors[index], fuel)),
    signals: byName((to) => ({ to })),
    calls: byName((to) => ({ to, args: z.strictObject({}), patienceUs: to === 'a' ? () => 12 : undefined })),
    properties: [...claims.map(propertyOf), always('ends', { atEnd: noteEnd })],
  });
}
