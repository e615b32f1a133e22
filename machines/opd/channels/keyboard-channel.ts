/**
 * An activity's keyboard channel. It holds what is typed ahead, and at most one read. When a read has a key
 * to give, the channel reports that to Kernel, which notifies the reader's event. While the channel is
 * closed, or review keys are being read, keys go on to the director.
 */
import { assertEvent, setup } from 'xstate';
import { act } from '../../../src/components/chart/act.ts';
import { described } from '../../../src/components/chart/described.ts';
import { EVENT_DESCRIPTIONS } from '../descriptions.phrases.ts';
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
import { sayOfKeyboardChannel as say } from './charts.phrases.ts';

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
  ...described(say.keyboardChannel(), {
    events: EVENT_DESCRIPTIONS,
    guards: {
      isClosed: say.isClosed(),
      isEmpty: say.isEmpty(),
      isFull: say.isFull(),
      canAnswer: say.canAnswer(),
      givesOnlyKey: say.givesOnlyKey(),
      readerWantsKey: say.readerWantsKey(),
    },
  }),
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
      ...described(say.idle()),
      initial: 'counting',
      on: {
        open: { target: '.counting', actions: 'openBuffer' },
        flush: { target: '.counting', actions: 'emptyBuffer' },
        key: { target: '.counting', actions: 'storeKeys' },
        typeAhead: { target: '.counting', actions: 'storeKeys' },
      },
      states: {
        counting: {
          ...described(say.counting()),
          always: [
            { guard: 'isClosed', target: 'closed' },
            { guard: 'isEmpty', target: 'empty' },
            { guard: 'isFull', target: 'full' },
            { target: 'holdingKeys' },
          ],
        },
        closed: {
          ...described(say.closed()),
          on: { key: { actions: 'passToDirector' } },
        },
        empty: { ...described(say.empty()) },
        holdingKeys: { ...described(say.holdingKeys()) },
        full: { ...described(say.full()) },
      },
    },
    reading: {
      ...described(say.reading()),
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
          ...described(say.awaitingKey()),
          always: { guard: 'canAnswer', target: 'keyReady' },
          on: { key: { target: 'keyReady', actions: 'storeKeys' }, readKey: { actions: 'sayInUse' } },
        },
        keyReady: {
          ...described(say.keyReady()),
          entry: 'reportEnd',
          exit: 'withdrawReport',
        },
      },
    },
    readingReviewKeys: {
      ...described(say.readingReviewKeys()),
      initial: 'awaitingKey',
      on: { key: { actions: 'passToDirector' }, eventTaken: { target: 'idle', actions: 'dropRead' } },
      states: {
        awaitingKey: {
          ...described(say.awaitingKey()),
          on: {
            key: { target: 'keyReady', actions: 'passToDirector' },
            awaitReviewKey: { actions: 'sayInUse' },
          },
        },
        keyReady: {
          ...described(say.keyReadyState()),
          entry: 'reportEnd',
          exit: 'withdrawReport',
        },
      },
    },
  },
});
