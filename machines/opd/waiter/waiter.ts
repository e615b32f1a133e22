/**
 * Waiter: eight routines on one parameter block. The main one, WMN0, waits for the foreground, shows lines
 * after an optional delay, and reads a key; between lines it looks at its events first and the keyboard
 * second. WMN1 carries on where that left off. It never returns with a screen transfer under way.
 */
import { setup } from 'xstate';
import { TIMER } from '../../../devices/timer.ts';
import { act } from '../../../src/components/chart/act.ts';
import { DIRECTOR, KERNEL, onUnexpected } from '../protocol.ts';
import {
  delayUsOf,
  freshBlock,
  hasReadToCancel,
  isBadCall,
  isMainCall,
  keyValueOf,
  outcomeOf,
  READ,
  type WaiterCall,
  type WaiterContext,
  type WaiterOptions,
} from './block.ts';
import * as routines from './routines.ts';

const badCall = { guard: 'isBadCall', actions: { type: 'refuse', params: 'ERR.BP' } } as const;
const inUse = { actions: { type: 'refuse', params: 'ERR.IU' } } as const;
const enter = [badCall, { target: 'checkingEvents', actions: 'beginCall' }] as const;

/** Either way Kernel answers after any events that came with this one, so they are reported together. */
const leaveOnEvent = onUnexpected([
  { guard: 'isReadingKeyboard', target: '#waiter.cancellingRead', actions: 'noteEvent' },
  { target: '#waiter.checkingEvents', actions: 'noteEvent' },
]);

export const waiterMachine = setup({
  types: { context: {} as WaiterContext, events: {} as routines.WaiterEvent, input: {} as WaiterOptions },
  guards: {
    isBadCall: ({ context, event }) => isBadCall(context, event as WaiterCall),
    mustCancelRead: ({ context }) => {
      const outcome = outcomeOf(context);
      return outcome !== null && hasReadToCancel(context, outcome);
    },
    isFinished: ({ context }) => outcomeOf(context) !== null,
    isOneLineCall: ({ context }) => !isMainCall(context),
    lacksForeground: ({ context }) => !context.hasForeground,
    mustRead: ({ context }) => context.mustRead,
    hasNoLinesLeft: ({ context }) => context.linesLeft <= 0,
    isDisplayEnabled: ({ context }) => context.isDisplayEnabled,
    isReadingKeyboard: ({ context }) => hasReadToCancel(context, { code: 'ERR.UV' }),
    wantsReviewKey: ({ context }) => context.settings.readFlag === READ.reviewKeys,
    wantsMenuKey: ({ context }) => context.settings.readFlag === READ.menuKeys && !context.isPastMenuKeys,
    isValidKey: ({ context, event }) =>
      event.type === 'keyRead' && keyValueOf(context.settings, event.code) !== undefined,
    callerDisplays: ({ context }) => isMainCall(context) && context.settings.ownDisplay,
    expansionFailed: ({ context }) => context.outcome !== null,
  },
  actions: {
    refuse: act((turn, code: 'ERR.BP' | 'ERR.IU') => routines.answerAtOnce(turn, code)),
    initialise: act(routines.initialise),
    suspend: act(routines.suspend),
    openKeyboard: act(routines.openForCaller),
    discardBlock: act(({ context, before }) => {
      Object.assign(
        context,
        freshBlock({ caller: before.caller, libraries: before.ownLibraries, isReady: false }),
      );
    }),
    beginCall: act(routines.beginCall),
    takeEvents: act(({ send }) => send(KERNEL, { type: 'takeEvents' })),
    noteEvent: act(routines.noteEvent),
    noteForeground: act(({ context }) => {
      context.hasForeground = true;
    }),
    noteKeyReady: act(routines.noteKeyReady),
    startDelay: act(({ before, send }) => {
      send(TIMER, { type: 'setAlarm', name: 'delay', delayUs: delayUsOf(before.settings) });
    }),
    stopDelay: act(({ event, send }) => {
      if (event.type !== 'alarm') send(TIMER, { type: 'cancelAlarm', name: 'delay' });
    }),
    enableDisplay: act(({ context }) => {
      context.isDisplayEnabled = true;
    }),
    readMenuKey: act(({ send }) => send(DIRECTOR, { type: 'readMenuKey' })),
    readReviewKey: act(({ send }) => send(DIRECTOR, { type: 'readReviewKey' })),
    awaitReviewKey: act(({ send }) => send(KERNEL, { type: 'awaitReviewKey' })),
    readKeyboard: act(routines.readKeyboard),
    noteRead: act(routines.noteRead),
    rejectKey: act(routines.rejectKey),
    cancelRead: act(({ context, send }) => {
      context.isReadOutstanding = false;
      send(KERNEL, { type: 'cancelRead' });
    }),
    writeLine: act(routines.writeLine),
    askCaller: act(routines.askCaller),
    endLine: act(routines.endLine),
    returnToCaller: act(routines.returnToCaller),
  },
}).createMachine({
  id: 'waiter',
  context: ({ input }) => freshBlock(input),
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
  },
  initial: 'idle',
  states: {
    idle: {
      on: {
        WMN0: enter,
        WMN1: enter,
        WDISP: enter,
        WPUTSTR: enter,
        WREAD: [badCall, { target: 'readingKey', actions: 'beginCall' }],
        WINIT: [badCall, { actions: 'initialise' }],
        WSUSP: { actions: 'suspend' },
        WKOPEN: { actions: 'openKeyboard' },
        discardBlock: { actions: 'discardBlock' },
      },
    },
    checkingEvents: { tags: 'blocked', entry: 'takeEvents', on: { noMoreEvents: 'deciding' } },
    deciding: {
      always: [
        { guard: 'mustCancelRead', target: 'cancellingRead' },
        { guard: 'isFinished', target: 'idle', actions: 'returnToCaller' },
        { guard: 'isOneLineCall', target: 'displaying' },
        { guard: 'lacksForeground', target: 'waiting.forForeground' },
        { guard: 'mustRead', target: 'readingKey' },
        { guard: 'hasNoLinesLeft', target: 'waiting.forKey' },
        { guard: 'isDisplayEnabled', target: 'displaying' },
        { target: 'waiting.forDelay' },
      ],
    },
    waiting: {
      initial: 'forForeground',
      on: { ...leaveOnEvent, keyReady: { target: 'deciding', actions: 'noteKeyReady' } },
      states: {
        forForeground: {
          on: { foregroundAllocated: { target: '#waiter.deciding', actions: 'noteForeground' } },
        },
        forDelay: {
          entry: 'startDelay',
          exit: 'stopDelay',
          on: { alarm: { target: '#waiter.deciding', actions: 'enableDisplay' } },
        },
        forKey: {},
      },
    },
    readingKey: {
      tags: 'blocked',
      initial: 'choosingSource',
      on: {
        keyRead: [
          { guard: 'isValidKey', target: 'deciding', actions: 'noteRead' },
          { target: '.choosingSource', actions: 'rejectKey' },
        ],
        readStarted: { target: 'deciding', actions: 'noteRead' },
        readFailed: { target: 'deciding', actions: 'noteRead' },
      },
      states: {
        choosingSource: {
          always: [
            { guard: 'wantsReviewKey', target: 'fromReviewKeys' },
            { guard: 'wantsMenuKey', target: 'fromMenuKeys' },
            { target: 'fromKeyboard' },
          ],
        },
        fromMenuKeys: { entry: 'readMenuKey', on: { noKey: 'fromKeyboard' } },
        fromKeyboard: { entry: 'readKeyboard' },
        fromReviewKeys: { entry: 'readReviewKey', on: { noKey: { actions: 'awaitReviewKey' } } },
      },
    },
    displaying: {
      tags: 'blocked',
      initial: 'choosingRoutine',
      on: { screenDone: { target: 'deciding', actions: 'endLine' } },
      states: {
        choosingRoutine: {
          always: [{ guard: 'callerDisplays', target: 'inCallersRoutine' }, { target: 'transferring' }],
        },
        inCallersRoutine: {
          entry: 'askCaller',
          on: { WPUTSTR: 'transferring', lineDone: { target: '#waiter.deciding', actions: 'endLine' } },
        },
        transferring: {
          entry: 'writeLine',
          always: { guard: 'expansionFailed', target: '#waiter.deciding' },
          on: onUnexpected({ target: 'finishingTransfer', actions: 'noteEvent' }),
        },
        finishingTransfer: { description: 'An event is waiting to be reported.' },
      },
    },
    cancellingRead: { tags: 'blocked', entry: 'cancelRead', on: { readCancelled: 'deciding' } },
  },
});
