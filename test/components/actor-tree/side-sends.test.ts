/** A declared body never runs, so what it sends other than by `sendBack` must be found in its text. */
import { describe, expect, it, vi } from 'vitest';
import { createActor, createMachine, fromCallback, fromPromise, sendParent, sendTo } from 'xstate';
import { exploreMachine } from '../../../src/index.ts';
import '../../../src/vitest.ts';

const ALARM = { type: 'alarm' };
const socket = { send: () => undefined };
const watch = createMachine({ on: { alarm: { actions: sendParent(ALARM) } } });
const safe = { always: { safe: (snapshot) => !snapshot.matches('bad') } };

/** An alarm breaks it, whether that goes to it or to its child `watch`, unless `calm` has come first. */
const guarded = (src, entry = []) =>
  createMachine({
    invoke: { id: 'watch', systemId: 'watch', src: watch },
    initial: 'on',
    states: {
      on: {
        entry,
        invoke: {
          id: 'hub',
          src,
          input: ({ self, system = self.system }) => ({
            parent: self,
            others: [system.get('watch')],
            socket,
          }),
        },
        after: { 1: { actions: sendTo('hub', ({ self }) => ({ type: 'ask', replyTo: self })) } },
        on: { alarm: 'bad', calm: 'off' },
      },
      off: {},
      bad: {},
    },
  });

async function reallyBreaks(machine) {
  const actor = createActor(machine).start();
  await vi.waitFor(() => expect(actor.getSnapshot().value).toBe('bad'));
  actor.stop();
}

const search = (machine, hub) => exploreMachine(machine, { actors: { hub }, events: [], ...safe });
const named = (note) => ({ complete: false, notes: expect.arrayContaining([expect.stringMatching(note)]) });
const tell = (actor) => actor.send(ALARM);
const logged = (body) =>
  function (...args) {
    return body.apply(this, args);
  };

describe('a callback that sends to its parent other than by sendBack', () => {
  const bodies = [
    ({ self }) => self._parent.send({ type: 'alarm' }),
    ({ input }) => input.parent.send(ALARM),
    ({ input: { parent } }) => void setTimeout(() => tell(parent)),
    (given) => [given.self._parent].forEach(tell),
    logged(({ input }) => tell(input.parent)),
    ({ receive }) => receive(({ replyTo }) => replyTo.send(ALARM)),
  ];

  it.each(bodies)('is named until that is declared: %s', async (body) => {
    const machine = guarded(fromCallback(body));
    await reallyBreaks(machine);
    expect(await search(machine, { emits: ['ready'] })).toMatchObject(named(/"hub" declared without alarm/));
    expect(await search(machine, { emits: ['alarm'] })).toViolate('safe');
  });

  it('is named if that may overtake another event', async () => {
    const calm = sendTo(({ self }) => self, { type: 'calm' });
    const racing = (body) =>
      createMachine({
        invoke: { id: 'hub', src: fromCallback(body) },
        initial: 'on',
        states: { on: { entry: calm, on: { alarm: 'bad', calm: 'off' } }, off: {}, bad: {} },
      });
    const atOnce = racing(({ self }) => self._parent.send(ALARM));
    await reallyBreaks(atOnce);
    expect(await search(atOnce, { emits: ['alarm'] })).toMatchObject(named(/emitsAtStart/));
    const later = racing(({ self }) => void setTimeout(() => self._parent.send(ALARM)));
    expect(await search(later, { emits: ['alarm'] })).toHoldInEveryOrdering();
  });
});

describe('a body that sends where no declaration can', () => {
  it.each([
    ({ system }) => system.get('watch').send(ALARM),
    ({ self }) => tell(self.system.get('watch')),
    ({ input }) => input.others.forEach((one) => one.send(ALARM)),
    ({ self }) => void setTimeout(() => self._parent.getSnapshot().children.watch.send(ALARM)),
    ({ input }) => void setTimeout(tell, 0, input.others[0]),
  ])('is named if it is a callback: %s', async (body) => {
    const machine = guarded(fromCallback(body));
    await reallyBreaks(machine);
    expect(await search(machine, {})).toMatchObject(named(/"hub" declared, but .* may also send through/));
  });

  it('is named if it is a promise', async () => {
    const machine = guarded(fromPromise(async ({ input }) => tell(input.parent)));
    await reallyBreaks(machine);
    expect(await search(machine, { resolves: [1] })).toMatchObject(named(/through `input.parent`/));
  });
});

it.each([
  ({ input, receive }) => receive((event) => input.socket.send(event.type)),
  ({ self, sendBack }) => void setTimeout(() => sendBack({ type: 'ready', from: self })),
  ({ self, system }) => console.log(self, system),
  ({ self, system }) => socket.send([self.id, system.get('watch').getSnapshot().value]),
  ({ input, sendBack }) => input.parent.subscribe(() => sendBack({ type: 'ready' })).unsubscribe,
  vi.fn<(given) => void>(({ input }) => input.socket.send()),
])('a body that sends to no actor leaves a search complete: %#', async (body) => {
  const src = fromCallback(body);
  const input = vi.isMockFunction(body) ? { socket } : ({ self }) => ({ parent: self, socket });
  const machine = createMachine({
    invoke: [
      { systemId: 'watch', src: watch },
      { id: 'hub', src, input },
    ],
  });
  expect(await exploreMachine(machine, { actors: { hub: {} }, events: [] })).toHoldInEveryOrdering();
});
