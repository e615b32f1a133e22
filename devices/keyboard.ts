/**
 * The keyboard. Wired to a listener, it passes each key on at once, as an interrupt line does. Otherwise
 * keys wait in a buffer: `readKey` is answered by one `key`, a latency after there is one to give. A key
 * leaves the buffer only then, so a cancelled read loses nothing. A key with no room is dropped with a beep.
 */
import { assertEvent, setup } from 'xstate';
import { act } from '../src/components/chart/act.ts';
import type { Address } from '../src/engine/envelope.ts';
import { type Component, component } from '../src/engine/component.ts';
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

interface KeyboardContext {
  readonly receiver: Address<KeyEvent>;
  readonly buffering: { readonly capacity: number; readonly latency: Latency } | null;
  readonly buffer: readonly number[];
}

type KeyboardEvent = KeyboardRequest | { type: 'press'; code: number } | { type: 'readComplete' };

export const KEYBOARD: Address<KeyboardRequest> = 'keyboard';

const keyboardMachine = setup({
  types: { context: {} as KeyboardContext, events: {} as KeyboardEvent, input: {} as KeyboardOptions },
  guards: {
    isWired: ({ context }) => context.buffering === null,
    hasKey: ({ context }) => context.buffer.length > 0,
    isFull: ({ context }) => context.buffer.length >= (context.buffering?.capacity ?? 0),
  },
  actions: {
    passOn: act(({ before, event, send }) => {
      assertEvent(event, 'press');
      send(before.receiver, { type: 'key', code: event.code });
    }),
    store: act(({ context, before, event }) => {
      assertEvent(event, 'press');
      context.buffer = [...before.buffer, event.code];
    }),
    drop: act(({ send }) => send(SPEAKER, { type: 'beep', reason: 'overflow' })),
    empty: act(({ context }) => {
      context.buffer = [];
    }),
    startTransfer: act(({ before, send }) => {
      send('keyboard', { type: 'readComplete' }, transferOptions(before.buffering?.latency));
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
  context: ({ input }) =>
    'listener' in input
      ? { receiver: input.listener, buffering: null, buffer: [] }
      : {
          receiver: input.reader,
          buffering: { capacity: input.capacity, latency: input.latency },
          buffer: [],
        },
  initial: 'starting',
  states: {
    starting: { always: [{ guard: 'isWired', target: 'wired' }, { target: 'buffered' }] },
    wired: { on: { press: { actions: 'passOn' } } },
    buffered: {
      initial: 'idle',
      on: {
        press: [{ guard: 'isFull', actions: 'drop' }, { actions: 'store' }],
        flush: { actions: 'empty' },
      },
      states: {
        idle: { on: { readKey: 'awaitingKey' } },
        awaitingKey: { always: { guard: 'hasKey', target: 'transferring' }, on: { cancelRead: 'idle' } },
        transferring: {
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
  const talksTo = 'listener' in input ? [input.listener] : [input.reader, SPEAKER];
  return component(keyboardMachine, { input, talksTo, isDevice: true });
}
