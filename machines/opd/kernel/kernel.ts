/**
 * Kernel, as far as the routines need it. An event sets a bit in an activity's notification register, and
 * the activity is woken a little later, by when there may be more. Only the activity that owns the screen
 * draws, one transfer at a time. Keys wait in its keyboard channel; those that no channel takes, and
 * START, RESUME and REVIEW, go to the director.
 */
import { raise, setup } from 'xstate';
import { transferOptions } from '../../../devices/latency.ts';
import { SCREEN } from '../../../devices/screen/screen.ts';
import { act } from '../../../src/components/chart/act.ts';
import { postmarkOf } from '../../../src/engine/envelope.ts';
import { activityOf } from '../protocol.ts';
import type { Activity } from './activity.ts';
import * as calls from './calls.ts';
import {
  activityIn,
  bootContext,
  callerOf,
  type KernelContext,
  type KernelEvent,
  type KernelOptions,
  notifiedCount,
  readyActivity,
} from './state.ts';

function ownerIn(context: KernelContext): Activity | undefined {
  return context.owner === null ? undefined : activityIn(context, context.owner);
}

function subjectOf(event: KernelEvent): string {
  return 'activity' in event ? event.activity : activityOf(postmarkOf(event).sender);
}

const ALL_WAITING = { type: 'allWaiting' } as const;
const ACTIVITY_READY = { type: 'activityReady' } as const;

const write = [
  { guard: 'mayDraw', target: 'transferring', actions: 'startTransfer' },
  { actions: ['refuseWrite', 'reschedule'] },
] as const;
const refuseWrite = { actions: ['refuseWrite', 'reschedule'] } as const;

const loseScreen = {
  guard: 'ownsTransfer',
  target: 'cancelling',
  actions: ['takeScreen', 'reschedule'],
} as const;

export const kernelMachine = setup({
  types: { context: {} as KernelContext, events: {} as KernelEvent, input: {} as KernelOptions },
  guards: {
    mayDraw: ({ context, event }) => context.owner === subjectOf(event) && ownerIn(context)?.screen !== null,
    ownsTransfer: ({ context, event }) => context.transfer?.activity === subjectOf(event),
    nothingIsNotified: ({ context }) => notifiedCount(context) === 0,
    oneEventIsNotified: ({ context }) => notifiedCount(context) === 1,
    mustWaitForKey: ({ context, event }) =>
      activityIn(context, subjectOf(event)).keys?.length === 0 && !context.faults.keyboard,
    isSystemKey: ({ event }) => event.type === 'key' && calls.SYSTEM_KEYS.has(event.code),
    ownerAwaitsReviewKey: ({ context }) => ownerIn(context)?.read === 'awaitReviewKey',
    ownerHasKeyboard: ({ context }) => Array.isArray(ownerIn(context)?.keys),
  },
  actions: {
    reschedule: raise(({ context }) => (readyActivity(context) === undefined ? ALL_WAITING : ACTIVITY_READY)),
    scheduleWake: act(({ before, send }) => {
      send('kernel', { type: 'wake' }, transferOptions(before.options.wakeLatency));
    }),
    withdrawWake: act(({ withdraw }) => withdraw('transfer')),
    cancelTransfer: act(({ send }) => send(SCREEN, { type: 'cancelTransfer' })),
    setFrozen: act((turn) => {
      callerOf(turn).isFrozen = turn.event.type === 'freeze';
    }),
    wakeActivity: act(calls.wakeActivity),
    requestEvents: act(calls.requestEvents),
    takeEvents: act(calls.takeEvents),
    clearEvents: act(calls.clearEvents),
    watchEvents: act(calls.watchEvents),
    leave: act(calls.leave),
    notifyEvent: act(calls.notifyEvent),
    changeTimer: act(calls.changeTimer),
    giveScreen: act(calls.giveScreen),
    takeScreen: act(calls.takeScreen),
    openChannel: act(calls.openScreenChannel),
    refuseWrite: act(calls.refuseWrite),
    startTransfer: act(calls.startTransfer),
    finishTransfer: act(calls.finishTransfer),
    finishAndTell: act(calls.finishAndTell),
    passToDirector: act(calls.passToDirector),
    storeKey: act(calls.storeKey),
    signalReviewKey: act(calls.signalReviewKey),
    changeKeyboard: act(calls.changeKeyboard),
    startRead: act(calls.startRead),
    cancelRead: act(calls.cancelRead),
    injectFault: act(calls.injectFault),
  },
}).createMachine({
  id: 'kernel',
  context: ({ input }) => bootContext(input),
  type: 'parallel',
  on: {
    takeScreen: { actions: ['takeScreen', 'reschedule'] },
    endActivity: { actions: ['takeScreen', 'reschedule'] },
    startTimer: { actions: 'changeTimer' },
    stopTimer: { actions: 'changeTimer' },
    freeze: { actions: 'setFrozen' },
    thaw: { actions: 'setFrozen' },
    screenError: { actions: 'injectFault' },
    screenCancel: { actions: 'injectFault' },
    keyboardError: { actions: ['injectFault', 'reschedule'] },
  },
  states: {
    events: {
      initial: 'allWaiting',
      on: {
        requestEvents: { actions: 'requestEvents' },
        takeEvents: { actions: ['takeEvents', 'reschedule'] },
        clearEvents: { actions: ['clearEvents', 'reschedule'] },
        watchEvents: { actions: ['watchEvents', 'reschedule'] },
        leave: { actions: ['leave', 'reschedule'] },
        notify: { actions: ['notifyEvent', 'reschedule'] },
        alarm: { actions: ['notifyEvent', 'reschedule'] },
      },
      states: {
        allWaiting: { on: { activityReady: 'waking' } },
        waking: {
          entry: 'scheduleWake',

          on: {
            wake: [
              { guard: 'oneEventIsNotified', target: 'allWaiting', actions: 'wakeActivity' },
              { target: 'allWaiting', actions: ['wakeActivity', 'reschedule'] },
            ],
            allWaiting: { target: 'allWaiting', actions: 'withdrawWake' },
          },
        },
      },
    },
    screen: {
      initial: 'idle',
      on: {
        openScreen: { actions: 'openChannel' },
        openWindow: { actions: 'openChannel' },
        write: refuseWrite,
        writeWindow: refuseWrite,
      },
      states: {
        idle: { on: { write, writeWindow: write } },
        transferring: {
          on: {
            // The writer runs at once, since the transfer has had a latency of its own.
            transferDone: [
              { guard: 'nothingIsNotified', target: 'idle', actions: 'finishAndTell' },
              { target: 'idle', actions: ['finishTransfer', 'wakeActivity', 'reschedule'] },
            ],
            cancelWrite: { guard: 'ownsTransfer', target: 'cancelling' },
            takeScreen: loseScreen,
            endActivity: loseScreen,
          },
        },
        cancelling: {
          entry: 'cancelTransfer',
          on: { transferDone: { target: 'idle', actions: ['finishTransfer', 'reschedule'] } },
        },
      },
    },
    keys: {
      initial: 'toForeground',
      on: {
        giveScreen: { target: '.toForeground', actions: ['giveScreen', 'reschedule'] },
        openKeyboard: { actions: 'changeKeyboard' },
        flushKeyboard: { actions: 'changeKeyboard' },
        closeKeyboard: { actions: ['changeKeyboard', 'reschedule'] },
        typeAhead: { actions: ['storeKey', 'reschedule'] },
        readKey: { actions: ['startRead', 'reschedule'] },
        awaitKey: [
          { guard: 'mustWaitForKey', actions: 'startRead' },
          { actions: ['startRead', 'reschedule'] },
        ],
        awaitReviewKey: { actions: ['startRead', 'reschedule'] },
        cancelRead: { actions: ['cancelRead', 'reschedule'] },
      },
      states: {
        toForeground: {
          on: {
            key: [
              { guard: 'isSystemKey', actions: 'passToDirector' },
              { guard: 'ownerAwaitsReviewKey', actions: ['passToDirector', 'signalReviewKey', 'reschedule'] },
              { guard: 'ownerHasKeyboard', actions: ['storeKey', 'reschedule'] },
              { actions: 'passToDirector' },
            ],
            claimKeys: 'toDirector',
          },
        },
        toDirector: { on: { key: { actions: 'passToDirector' } } },
      },
    },
  },
});
