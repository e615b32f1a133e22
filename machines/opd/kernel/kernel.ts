/**
 * Kernel, as far as the routines need it: the event registers. An event sets a bit in an activity's
 * notification register, and the activity is woken a little later, by when there may be more. Each
 * activity's channels do its I/O and report here. Kernel tells them who has the screen, and passes keys on.
 */
import { not, setup } from 'xstate';
import { transferOptions } from '../../../devices/latency.ts';
import { act } from '../../../src/components/chart/act.ts';
import { described } from '../../../src/components/chart/described.ts';
import { EVENT_DESCRIPTIONS } from '../descriptions.phrases.ts';
import * as calls from './calls.ts';
import {
  bootContext,
  callerOf,
  type KernelContext,
  type KernelEvent,
  type KernelOptions,
  readyActivity,
} from './state.ts';
import { sayOfKernel as say } from './charts.phrases.ts';

export const kernelMachine = setup({
  types: { context: {} as KernelContext, events: {} as KernelEvent, input: {} as KernelOptions },
  guards: {
    anActivityIsReady: ({ context }) => readyActivity(context) !== undefined,
    isOnlyEvent: ({ context, event }) => calls.isOnlyEvent(context, event),
    isForDirector: ({ context, event }) => event.type === 'key' && calls.isForDirector(context, event.code),
  },
  actions: {
    scheduleWake: act(({ before, send }) => {
      send('kernel', { type: 'wake' }, transferOptions(before.options.wakeLatency));
    }),
    withdrawWake: act(({ withdraw }) => withdraw('transfer')),
    setFrozen: act((turn) => {
      callerOf(turn).isFrozen = turn.event.type === 'freeze';
    }),
    claimKeys: act(({ context }) => {
      context.areKeysClaimed = true;
    }),
    wakeActivity: act(calls.wakeActivity),
    requestEvents: act(calls.requestEvents),
    tellRequests: act(calls.tellRequests),
    giveEvents: act(calls.giveEvents),
    watchEvents: act(calls.watchEvents),
    leave: act(calls.leave),
    notifyEvent: act(calls.notifyEvent),
    noteReport: act(calls.noteReport),
    tellWriter: act(calls.tellWriter),
    changeTimer: act(calls.changeTimer),
    ringTimer: act(calls.ringTimer),
    giveScreen: act(calls.giveScreen),
    takeScreen: act(calls.takeScreen),
    endActivity: act(calls.endActivity),
    passToDirector: act(calls.passToDirector),
    passToChannel: act(calls.passToChannel),
    injectFault: act(calls.injectFault),
    forgetFault: act(calls.forgetFault),
  },
}).createMachine({
  id: 'kernel',
  ...described(say.kernel(), {
    events: EVENT_DESCRIPTIONS,
    guards: {
      anActivityIsReady: say.anActivityIsReady(),
      isOnlyEvent: say.isOnlyEvent(),
      isForDirector: say.isForDirector(),
    },
  }),
  context: ({ input }) => bootContext(input),
  on: {
    requestEvents: { actions: 'requestEvents' },
    readRequests: { actions: 'tellRequests' },
    takeEvents: { actions: 'giveEvents' },
    clearEvents: { actions: 'giveEvents' },
    watchEvents: { actions: 'watchEvents' },
    leave: { actions: 'leave' },
    notify: { actions: 'notifyEvent' },
    // The writer runs at once, since the transfer has had a latency of its own.
    transferEnded: [
      { guard: 'isOnlyEvent', actions: 'tellWriter' },
      { actions: ['noteReport', 'wakeActivity'] },
    ],
    transferAborted: { actions: 'noteReport' },
    readEnded: { actions: 'noteReport' },
    readDropped: { actions: 'noteReport' },
    startTimer: { actions: 'changeTimer' },
    stopTimer: { actions: 'changeTimer' },
    alarm: { actions: 'ringTimer' },
    giveScreen: { actions: 'giveScreen' },
    takeScreen: { actions: 'takeScreen' },
    endActivity: { actions: 'endActivity' },
    claimKeys: { actions: 'claimKeys' },
    key: [{ guard: 'isForDirector', actions: 'passToDirector' }, { actions: 'passToChannel' }],
    freeze: { actions: 'setFrozen' },
    thaw: { actions: 'setFrozen' },
    screenError: { actions: 'injectFault' },
    screenCancel: { actions: 'injectFault' },
    keyboardError: { actions: 'injectFault' },
    faultUsed: { actions: 'forgetFault' },
  },
  initial: 'allWaiting',
  states: {
    allWaiting: {
      ...described(say.allWaiting()),
      always: { guard: 'anActivityIsReady', target: 'waking' },
    },
    waking: {
      ...described(say.waking()),
      entry: 'scheduleWake',
      always: { guard: not('anActivityIsReady'), target: 'allWaiting', actions: 'withdrawWake' },
      on: { wake: { target: 'allWaiting', actions: 'wakeActivity' } },
    },
  },
});
