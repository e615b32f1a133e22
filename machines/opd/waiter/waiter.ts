/**
 * Waiter: eight routines on one parameter block. The main one, WMN0, waits for the foreground, shows lines
 * after an optional delay, and reads a key; between lines it looks at its events first and the keyboard
 * second. WMN1 carries on where that left off. It never returns with a screen transfer under way.
 *
 * A running call goes round one loop: `choosing` picks the next piece of work, which is to wait, to read or
 * to display, and each of those comes back to it.
 */
import { setup } from 'xstate';
import { TIMER } from '../../../devices/timer.ts';
import { act } from '../../../src/components/chart/act.ts';
import { described } from '../../../src/components/chart/described.ts';
import { EVENT_DESCRIPTIONS } from '../descriptions.phrases.ts';
import { onUnexpected } from '../events.ts';
import { KERNEL } from '../protocol.ts';
import {
  delayUsOf,
  freshBlock,
  hasReadToCancel,
  isBadCall,
  isMainCall,
  keyValueOf,
  outcomeOf,
  type WaiterCall,
  type WaiterContext,
  type WaiterOptions,
} from './block.ts';
import * as routines from './routines.ts';
import { sayOfWaiter as say } from './charts.phrases.ts';

const badCall = { guard: 'isBadCall', actions: { type: 'refuse', params: 'ERR.BP' } } as const;
const inUse = { actions: { type: 'refuse', params: 'ERR.IU' } } as const;
const enter = [badCall, { target: 'running', actions: 'beginCall' }] as const;

const hasLineToShow = (context: WaiterContext): boolean => context.hasForeground && context.linesLeft > 0;
const isLineDue = (context: WaiterContext): boolean => hasLineToShow(context) && context.isDisplayEnabled;

export const waiterMachine = setup({
  types: { context: {} as WaiterContext, events: {} as routines.WaiterEvent, input: {} as WaiterOptions },
  guards: {
    isBadCall: ({ context, event }) => isBadCall(context, event as WaiterCall),
    mustCancelRead: ({ context }) => {
      const outcome = outcomeOf(context);
      return outcome !== null && hasReadToCancel(context, outcome);
    },
    isFinished: ({ context }) => outcomeOf(context) !== null,
    mustRead: ({ context }) => context.mustRead && context.hasForeground,
    mayDisplay: ({ context }) => !isMainCall(context) || isLineDue(context),
    lacksForeground: ({ context }) => !context.hasForeground,
    isValidKey: ({ context, event }) =>
      event.type === 'keyRead' && keyValueOf(context.settings, event.code) !== undefined,
    callerMayDisplay: ({ context }) =>
      isMainCall(context) && context.settings.ownDisplay && isLineDue(context),
    callerWrote: ({ context }) => context.string !== null,
    cannotWrite: ({ context }) => context.outcome !== null,
  },
  actions: {
    refuse: act((turn, code: 'ERR.BP' | 'ERR.IU') => routines.answerAtOnce(turn, code)),
    discardBlock: act(({ context, before: { caller, ownLibraries } }) => {
      Object.assign(context, freshBlock({ caller, libraries: ownLibraries, isReady: false }));
    }),
    takeEvents: act(({ send }) => send(KERNEL, { type: 'takeEvents' })),
    startDelay: act(({ before, send }) => {
      if (hasLineToShow(before))
        send(TIMER, { type: 'setAlarm', name: 'delay', delayUs: delayUsOf(before.settings) });
    }),
    stopDelay: act(({ before, event, send }) => {
      if (hasLineToShow(before) && event.type !== 'alarm')
        send(TIMER, { type: 'cancelAlarm', name: 'delay' });
    }),
    enableDisplay: act(({ context }) => {
      context.isDisplayEnabled = true;
    }),
    initialise: act(routines.initialise),
    suspend: act(routines.suspend),
    openKeyboard: act(routines.openForCaller),
    accessBlock: act(routines.accessBlock),
    beginCall: act(routines.beginCall),
    noteEvent: act(routines.noteEvent),
    noteForeground: act(routines.noteForeground),
    noteKeyReady: act(routines.noteKeyReady),
    askForKey: act(routines.askForKey),
    askChannel: act(routines.askChannel),
    noteRead: act(routines.noteRead),
    rejectKey: act(routines.rejectKey),
    cancelRead: act(routines.cancelRead),
    askCaller: act(routines.askCaller),
    gatherLine: act(routines.gatherLine),
    writeLine: act(routines.writeLine),
    endLine: act(routines.endLine),
    returnToCaller: act(routines.returnToCaller),
  },
}).createMachine({
  id: 'waiter',
  ...described(say.waiter(), {
    events: EVENT_DESCRIPTIONS,
    guards: {
      isBadCall: say.isBadCall(),
      isFinished: say.isFinished(),
      mustCancelRead: say.mustCancelRead(),
      mustRead: say.mustRead(),
      mayDisplay: say.mayDisplay(),
      isValidKey: say.isValidKey(),
      callerMayDisplay: say.callerMayDisplay(),
      lacksForeground: say.lacksForeground(),
      callerWrote: say.callerWrote(),
      cannotWrite: say.cannotWrite(),
    },
  }),
  context: ({ input }) => freshBlock(input),
  initial: 'idle',
  states: {
    idle: {
      ...described(say.idle()),
      on: {
        WMN0: enter,
        WMN1: enter,
        WDISP: enter,
        WPUTSTR: enter,
        WREAD: [badCall, { target: 'running.readingKey', actions: 'beginCall' }],
        WINIT: [badCall, { actions: 'initialise' }],
        accessBlock: [badCall, { actions: 'accessBlock' }],
        WSUSP: { actions: 'suspend' },
        WKOPEN: { actions: 'openKeyboard' },
        discardBlock: { actions: 'discardBlock' },
      },
    },
    running: {
      ...described(say.running()),
      initial: 'checkingEvents',
      on: {
        ...onUnexpected({ actions: 'noteEvent' }),
        foregroundAllocated: { actions: 'noteForeground' },
        keyReady: { actions: 'noteKeyReady' },
        WMN0: inUse,
        WMN1: inUse,
        WINIT: inUse,
        WDISP: inUse,
        WPUTSTR: inUse,
        WREAD: inUse,
        WSUSP: inUse,
        WKOPEN: inUse,
        accessBlock: inUse,
      },
      states: {
        checkingEvents: {
          ...described(say.checkingEvents()),
          tags: 'blocked',
          entry: 'takeEvents',
          on: { noMoreEvents: 'choosing' },
        },
        choosing: {
          ...described(say.choosing()),
          always: [
            { guard: 'mustCancelRead', target: 'cancellingRead' },
            { guard: 'isFinished', target: '#waiter.idle', actions: 'returnToCaller' },
            { guard: 'mustRead', target: 'readingKey' },
            { guard: 'callerMayDisplay', target: 'askingCaller' },
            { guard: 'mayDisplay', target: 'writingLine' },
            { target: 'waiting' },
          ],
        },
        waiting: {
          ...described(say.waiting()),
          entry: 'startDelay',
          exit: 'stopDelay',
          on: {
            ...onUnexpected({ target: 'checkingEvents', actions: 'noteEvent' }),
            foregroundAllocated: { guard: 'lacksForeground', target: 'choosing', actions: 'noteForeground' },
            keyReady: { target: 'choosing', actions: 'noteKeyReady' },
            alarm: { target: 'choosing', actions: 'enableDisplay' },
          },
        },
        readingKey: {
          ...described(say.readingKey()),
          tags: 'blocked',
          entry: 'askForKey',
          on: {
            noKey: { actions: 'askChannel' },
            keyRead: [
              { guard: 'isValidKey', target: 'choosing', actions: 'noteRead' },
              { actions: ['rejectKey', 'askForKey'] },
            ],
            readStarted: { target: 'choosing', actions: 'noteRead' },
            readFailed: { target: 'choosing', actions: 'noteRead' },
          },
        },
        cancellingRead: {
          ...described(say.cancellingRead()),
          tags: 'blocked',
          entry: 'cancelRead',
          on: { readCancelled: 'choosing' },
        },
        askingCaller: {
          ...described(say.askingCaller()),
          tags: 'blocked',
          entry: 'askCaller',
          on: {
            WPUTSTR: { actions: 'gatherLine' },
            lineDone: [
              { guard: 'callerWrote', target: 'writingLine', actions: 'gatherLine' },
              { target: 'choosing', actions: ['gatherLine', 'endLine'] },
            ],
          },
        },
        writingLine: {
          ...described(say.writingLine()),
          tags: 'blocked',
          entry: 'writeLine',
          always: { guard: 'cannotWrite', target: 'choosing' },
          on: { screenDone: { target: 'choosing', actions: 'endLine' } },
        },
      },
    },
  },
});
