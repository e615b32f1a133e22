/**
 * The keyboard. Wired to a listener, it passes each key on at once, as an interrupt line does. Otherwise
 * keys wait in a buffer: `readKey` is answered by one `key`, a latency after there is one to give. A key
 * leaves the buffer only then, so a cancelled read loses nothing. A key with no room is dropped with a beep.
 */
import { assertEvent, setup } from 'xstate';
import { act } from '../src/components/chart/act.ts';
import { described } from '../src/components/chart/described.ts';
import type { Address } from '../src/engine/envelope.ts';
import { type Component, component } from '../src/engine/component.ts';
import { sayOfKeyboard as say } from './charts.phrases.ts';
import { type Latency, transferOptions } from './latency.ts';
import { SPEAKER } from './speaker.ts';

export type KeyboardRequest =
  { readonly type: 'readKey' } | { readonly type: 'cancelRead' } | { readonly type: 'flush' };

export interface KeyEvent {
  readonly type: 'key';
  readonly code: number;
}

export type KeyboardOptions =
  | { readonly listener: string }
  | { readonly reader: string; readonly capacity: number; readonly latency: Latency };

interface WiredContext {
  readonly receiver: Address<KeyEvent>;
}

interface BufferedContext extends WiredContext {
  readonly capacity: number;
  readonly latency: Latency;
  readonly buffer: readonly number[];
}

/** A key going down, before any buffer. */
export interface Press {
  readonly type: 'press';
  readonly code: number;
}

type BufferedEvent = KeyboardRequest | Press | { type: 'readComplete' };

export const KEYBOARD: Address<KeyboardRequest> = 'keyboard';

const wiredMachine = setup({
  types: { context: {} as WiredContext, events: {} as Press, input: {} as WiredContext },
  actions: {
    passOn: act(({ before, event, send }) => send(before.receiver, { type: 'key', code: event.code })),
  },
}).createMachine({
  id: 'keyboard',
  ...described(say.wiredKeyboard(), { events: { press: say.press() } }),
  context: ({ input }) => input,
  initial: 'wired',
  states: { wired: { ...described(say.wired()), on: { press: { actions: 'passOn' } } } },
});

const bufferedMachine = setup({
  types: {
    context: {} as BufferedContext,
    events: {} as BufferedEvent,
    input: {} as Omit<BufferedContext, 'buffer'>,
  },
  guards: {
    hasKey: ({ context }) => context.buffer.length > 0,
    isFull: ({ context }) => context.buffer.length >= context.capacity,
  },
  actions: {
    store: act(({ context, before, event }) => {
      assertEvent(event, 'press');
      context.buffer = [...before.buffer, event.code];
    }),
    drop: act(({ send }) => send(SPEAKER, { type: 'beep', reason: 'overflow' })),
    empty: act(({ context }) => {
      context.buffer = [];
    }),
    startTransfer: act(({ before, send }) => {
      send('keyboard', { type: 'readComplete' }, transferOptions(before.latency));
    }),
    stopTransfer: act(({ withdraw }) => withdraw('transfer')),
    giveKey: act(({ context, before, send }) => {
      const [code = 0, ...rest] = before.buffer;
      context.buffer = rest;
      send(before.receiver, { type: 'key', code });
    }),
  },
}).createMachine({
  id: 'keyboard',
  ...described(say.bufferedKeyboard(), {
    guards: { hasKey: say.hasKey(), isFull: say.isFull() },
    events: {
      press: say.press(),
      readKey: say.readKey(),
      cancelRead: say.cancelRead(),
      flush: say.flush(),
      readComplete: say.readComplete(),
    },
  }),
  context: ({ input }) => ({ ...input, buffer: [] }),
  initial: 'buffered',
  states: {
    buffered: {
      ...described(say.buffered()),
      initial: 'idle',
      on: {
        press: [{ guard: 'isFull', actions: 'drop' }, { actions: 'store' }],
        flush: { actions: 'empty' },
      },
      states: {
        idle: { ...described(say.idle()), on: { readKey: 'awaitingKey' } },
        awaitingKey: {
          ...described(say.awaitingKey()),
          always: { guard: 'hasKey', target: 'transferring' },
          on: { cancelRead: 'idle' },
        },
        transferring: {
          ...described(say.transferring()),
          entry: 'startTransfer',
          on: {
            readComplete: { target: 'idle', actions: 'giveKey' },
            cancelRead: { target: 'idle', actions: 'stopTransfer' },
            flush: { target: 'awaitingKey', actions: ['stopTransfer', 'empty'] },
          },
        },
      },
    },
  },
});

/** Wire it in as `keyboard`. A buffered one needs a `speaker`. */
export function keyboard(input: KeyboardOptions): Component {
  if ('listener' in input)
    return component(wiredMachine, {
      input: { receiver: input.listener },
      talksTo: [input.listener],
      isDevice: true,
    });
  const { reader, capacity, latency } = input;
  return component(bufferedMachine, {
    input: { receiver: reader, capacity, latency },
    talksTo: [reader, SPEAKER],
    isDevice: true,
  });
}
