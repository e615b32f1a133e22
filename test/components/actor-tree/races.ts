/** Small machines with a race each, as `[racy, mended, options]`. */
import { assign, createMachine, fromPromise, sendParent, sendTo } from 'xstate';

export const pending = fromPromise(() => {
  throw new Error('a body ran');
});

const twins = (make, options) => [make(false), make(true), options];

const printer = createMachine({
  initial: 'printing',
  states: {
    printing: {
      invoke: {
        id: 'page',
        src: pending,
        onDone: { target: 'free', actions: sendParent({ type: 'PRINTED' }) },
      },
      on: { ABORT: { target: 'free', actions: sendParent({ type: 'ABORTED' }) } },
    },
    free: {},
  },
});

export const printJob = (isMended) =>
  createMachine({
    id: 'job',
    invoke: { id: 'printer', src: printer },
    initial: 'sent',
    states: {
      sent: {
        on: { PRINTED: 'over', ABORT: { target: 'aborting', actions: sendTo('printer', { type: 'ABORT' }) } },
      },
      aborting: { on: { ABORTED: 'over', ...(isMended && { PRINTED: 'over' }) } },
      over: {},
    },
  });

const upload = createMachine({
  initial: 'sending',
  states: {
    sending: { invoke: { id: 'put', src: pending, onDone: 'sent' }, on: { PAUSE: {} } },
    sent: { type: 'final' },
  },
});

export const RACES = {
  'messages cross on a link': twins(printJob, {
    events: ['ABORT'],
    remote: ['printer'],
    actors: { page: { resolves: [1] } },
    atEnd: { over: (snapshot) => snapshot.matches('over') },
  }),
  'a guarded timer is not set again': twins(
    (isMended) =>
      createMachine({
        context: { isLocked: false },
        on: {
          LOCK: { actions: assign({ isLocked: true }) },
          UNLOCK: { actions: assign({ isLocked: false }) },
        },
        initial: 'due',
        states: {
          due: {
            after: {
              70_000: [
                { guard: ({ context }) => !context.isLocked, target: 'flushed' },
                isMended ? { target: 'due', reenter: true } : {},
              ],
            },
          },
          flushed: {},
        },
      }),
    { events: [['LOCK', 'UNLOCK']], atEnd: { flushed: (snapshot) => snapshot.matches('flushed') } },
  ),
  'an event goes to a child that has finished': twins(
    (isMended) =>
      createMachine({
        context: ({ spawn }) => ({ upload: spawn(upload) }),
        on: {
          PAUSE: {
            guard: ({ context }) => !isMended || context.upload.getSnapshot().status === 'active',
            actions: sendTo(({ context }) => context.upload, { type: 'PAUSE' }),
          },
        },
      }),
    { events: ['PAUSE'], actors: { put: { resolves: [undefined] } } },
  ),
  'an event is dropped while a promise is out': twins(
    (isMended) =>
      createMachine({
        initial: 'opening',
        states: {
          opening: {
            invoke: { id: 'open', src: pending, onDone: 'open' },
            on: isMended ? { CLOSE: 'closed' } : {},
          },
          open: { on: { CLOSE: 'closed' } },
          closed: {},
        },
      }),
    { events: ['CLOSE'], actors: { open: { resolves: [1] } }, mustHandle: ['CLOSE'] },
  ),
  // Promises that take no time miss the first, and timers that fire in any order fail the second.
  'a slow promise pushes one timer past another': twins(
    (isMended) =>
      createMachine({
        context: { isHeld: false },
        initial: 'booking',
        states: {
          booking: {
            after: { 900: 'lapsed' },
            initial: 'asking',
            states: {
              asking: {
                after: { [isMended ? 799 : 801]: '#lapsed' },
                invoke: {
                  id: 'hold',
                  src: pending,
                  onDone: { target: 'showing', actions: assign({ isHeld: true }) },
                },
              },
              showing: { after: { 100: '#booked' } },
            },
          },
          lapsed: { id: 'lapsed' },
          booked: { id: 'booked', type: 'final' },
        },
      }),
    {
      actors: { hold: { resolves: [1], never: true } },
      always: { kept: (snapshot) => !(snapshot.context.isHeld && snapshot.matches('lapsed')) },
    },
  ),
};
