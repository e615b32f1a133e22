/**
 * An activity's keyboard channel. It holds what is typed ahead, and at most one read. When a read has a key
 * to give, the channel reports that to Kernel, which notifies the reader's event. While the channel is
 * closed, or review keys are being read, keys go on to the director.
 */
import { assertEvent, setup } from 'xstate';
import { act } from '../../../src/components/chart/act.ts';
import { EVENT_DESCRIPTIONS } from '../descriptions.ts';
import { DIRECTOR, type ReadReply } from '../protocol.ts';
import {
  dropRead,
  giveKey,
  type KeyboardChannelContext,
  type KeyboardChannelEvent,
  reportEnd,
  startRead,
  storeKeys,
  withdrawReport,
} from './type-ahead.ts';

interface KeyboardChannelOptions {
  readonly capacity: number;
  /** It starts open, as the idle host's does. */
  readonly isReady: boolean;
}

export const keyboardChannelMachine = setup({
  types: {
    context: {} as KeyboardChannelContext,
    events: {} as KeyboardChannelEvent,
    input: {} as KeyboardChannelOptions,
  },
  guards: {
    isClosed: ({ context }) => context.keys === null,
    isEmpty: ({ context }) => context.keys?.length === 0,
    isFull: ({ context }) => context.keys?.length === context.capacity,
    canAnswer: ({ context }) => context.keys?.length !== 0 || context.hasFault,
    givesOnlyKey: ({ context: { read, keys, hasFault } }) =>
      read?.call === 'awaitKey' && keys?.length === 1 && !hasFault,
    readerWantsKey: ({ context }) => context.read?.call === 'awaitKey',
  },
  actions: {
    openBuffer: act(({ context }) => {
      context.keys ??= [];
    }),
    emptyBuffer: act(({ context }) => {
      context.keys &&= [];
    }),
    closeBuffer: act(({ context }) => {
      context.keys = null;
    }),
    noteFault: act(({ context, event }) => {
      assertEvent(event, 'setKeyboardFault');
      context.hasFault = event.isSet;
    }),
    passToDirector: act(({ event, send }) => {
      assertEvent(event, 'key');
      send(DIRECTOR, { type: 'key', code: event.code });
    }),
    sayCancelled: act(({ postmark, send }) => send<ReadReply>(postmark.sender, { type: 'readCancelled' })),
    storeKeys: act(storeKeys),
    startRead: act(startRead),
    reportEnd: act(reportEnd),
    withdrawReport: act(withdrawReport),
    sayInUse: act(({ postmark, send }) =>
      send<ReadReply>(postmark.sender, { type: 'readStarted', again: true }),
    ),
    giveKey: act(giveKey),
    dropRead: act(dropRead),
  },
}).createMachine({
  id: 'keyboardChannel',
  description: "An activity's type-ahead, and the read that it has outstanding.",
  meta: {
    events: EVENT_DESCRIPTIONS,
    guards: {
      isClosed: 'The channel is not open.',
      isEmpty: 'No key is waiting.',
      isFull: 'There is no room for another key.',
      canAnswer: 'There is a key to give, or an error.',
      givesOnlyKey: "The read is Field Editor's, and takes the only key that there is.",
      readerWantsKey: "The read is Field Editor's, which ends in the key itself.",
    },
  },
  context: ({ input: { capacity, isReady } }) => ({
    capacity,
    keys: isReady ? [] : null,
    read: null,
    hasFault: false,
  }),
  on: {
    open: { actions: 'openBuffer' },
    flush: { actions: 'emptyBuffer' },
    key: { actions: 'storeKeys' },
    typeAhead: { actions: 'storeKeys' },
    setKeyboardFault: { actions: 'noteFault' },
    close: { target: '.idle', actions: ['closeBuffer', 'dropRead'] },
    cancelRead: { target: '.idle', actions: ['dropRead', 'sayCancelled'] },
    dropRead: { target: '.idle', actions: 'dropRead' },
    readKey: [
      { guard: 'canAnswer', target: '.idle', actions: 'giveKey' },
      { target: '.reading', actions: 'startRead' },
    ],
    awaitKey: [
      { guard: 'isClosed', target: '.idle', actions: 'giveKey' },
      { target: '.reading', actions: 'startRead' },
    ],
    awaitReviewKey: { target: '.readingReviewKeys', actions: 'startRead' },
  },
  initial: 'idle',
  states: {
    idle: {
      description: 'No read is outstanding.',
      initial: 'counting',
      on: {
        open: { target: '.counting', actions: 'openBuffer' },
        flush: { target: '.counting', actions: 'emptyBuffer' },
        key: { target: '.counting', actions: 'storeKeys' },
        typeAhead: { target: '.counting', actions: 'storeKeys' },
      },
      states: {
        counting: {
          description: 'It looks at how many keys it holds.',
          always: [
            { guard: 'isClosed', target: 'closed' },
            { guard: 'isEmpty', target: 'empty' },
            { guard: 'isFull', target: 'full' },
            { target: 'holdingKeys' },
          ],
        },
        closed: {
          description: 'It keeps no keys: the director holds them as menu keys.',
          on: { key: { actions: 'passToDirector' } },
        },
        empty: { description: 'It is open, and nothing has been typed ahead.' },
        holdingKeys: { description: 'It is open, and keys wait to be read.' },
        full: { description: 'It is open and has no room: each further key is dropped with a tone.' },
      },
    },
    reading: {
      description: 'A read of the keyboard is outstanding.',
      initial: 'awaitingKey',
      on: {
        eventTaken: [
          { guard: 'givesOnlyKey', target: 'idle.empty', actions: 'giveKey' },
          { guard: 'readerWantsKey', target: 'idle', actions: 'giveKey' },
          { target: 'idle', actions: 'dropRead' },
        ],
      },
      states: {
        awaitingKey: {
          description: 'No key has come.',
          always: { guard: 'canAnswer', target: 'keyReady' },
          on: { key: { target: 'keyReady', actions: 'storeKeys' }, readKey: { actions: 'sayInUse' } },
        },
        keyReady: {
          description: "The reader's event is notified. The key stays here until it is read.",
          entry: 'reportEnd',
          exit: 'withdrawReport',
        },
      },
    },
    readingReviewKeys: {
      description: 'READ REVIEW KEY is outstanding, so keys go to the director.',
      initial: 'awaitingKey',
      on: { key: { actions: 'passToDirector' }, eventTaken: { target: 'idle', actions: 'dropRead' } },
      states: {
        awaitingKey: {
          description: 'No key has come.',
          on: {
            key: { target: 'keyReady', actions: 'passToDirector' },
            awaitReviewKey: { actions: 'sayInUse' },
          },
        },
        keyReady: {
          description: "The director has a key, and the reader's event is notified.",
          entry: 'reportEnd',
          exit: 'withdrawReport',
        },
      },
    },
  },
});
