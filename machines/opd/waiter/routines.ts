/** The work of Waiter's routines. `waiter.ts` says when each step is taken. */
import { castDraft } from 'immer';
import { assertEvent } from 'xstate';
import { SPEAKER } from '../../../devices/speaker.ts';
import type { AlarmEvent } from '../../../devices/timer.ts';
import type { Turn } from '../../../src/components/chart/act.ts';
import { withEvent } from '../events.ts';
import {
  type Answer,
  answerType,
  BAD_KEY,
  type Columns,
  DIRECTOR,
  KERNEL,
  keyboardChannelOf,
  type Notice,
  type ReadReply,
  screenChannelOf,
} from '../protocol.ts';
import {
  answerOf,
  BETWEEN_CALLS,
  type DisplayLine,
  isMainCall,
  keyValueOf,
  nextLineOf,
  outcomeOf,
  READ,
  savedEventsAfter,
  settingsAfter,
  type WaiterAnswer,
  type WaiterCall,
  type WaiterContext,
} from './block.ts';

export type WaiterEvent = WaiterCall | Notice | ReadReply | AlarmEvent | { readonly type: 'noKey' };

type WaiterTurn = Turn<WaiterContext, WaiterEvent>;

/** A line that is cancelled this often has no screen to go to. */
const MAX_CANCELLATIONS = 8;

// The routines that return at once

export function answerAtOnce(
  { before, event, send }: WaiterTurn,
  code: Answer['code'],
  more?: Partial<WaiterAnswer>,
): void {
  send<WaiterAnswer>(before.caller, { type: answerType(code, false), routine: event.type, code, ...more });
}

export function initialise(turn: WaiterTurn): void {
  const { context, before, event, send } = turn;
  assertEvent(event, 'WINIT');
  const { columns = 80, isAllocated = false } = event;
  Object.assign(context, { savedEvents: [], hasForeground: isAllocated, isPastMenuKeys: false });
  send(KERNEL, { type: 'requestEvents', events: ['keyboard', 'screen'] });
  if (!isAllocated) {
    context.hasScreen = true;
    send(DIRECTOR, { type: 'requestForeground' });
    send(screenChannelOf(before.caller), { type: 'open', columns: columns as Columns });
  }
  answerAtOnce(turn, 0);
}

export function suspend(turn: WaiterTurn): void {
  const { context, before, send } = turn;
  const keyboard = keyboardChannelOf(before.caller);
  if (before.hasKeyboard) send(keyboard, { type: 'close' });
  else if (before.outstandingRead === 'reviewKeys') send(keyboard, { type: 'dropRead' });
  send(DIRECTOR, { type: 'releaseForeground' });
  Object.assign(context, {
    savedEvents: savedEventsAfter(before, { set: ['suspend'], clear: ['foreground'] }),
    hasForeground: false,
    hasKeyboard: false,
    isPastMenuKeys: false,
    outstandingRead: null,
  });
  answerAtOnce(turn, 0);
}

function openKeyboard({ context, before, send }: WaiterTurn): void {
  if (before.hasKeyboard) return;
  context.hasKeyboard = true;
  send(keyboardChannelOf(before.caller), { type: 'open' });
}

/** WKOPEN. What was typed ahead through a menu and on into a field must reach that field. */
export function openForCaller(turn: WaiterTurn): void {
  openKeyboard(turn);
  if (!turn.before.hasKeyboard) turn.send(DIRECTOR, { type: 'yieldMenuKeys' });
  answerAtOnce(turn, 0);
}

export function accessBlock(turn: WaiterTurn): void {
  const { context, before, event } = turn;
  assertEvent(event, 'accessBlock');
  const { keyboardChannel = Number(before.hasKeyboard), screenChannel = Number(before.hasScreen) } = event;
  const savedEvents = savedEventsAfter(before, event);
  Object.assign(context, { savedEvents, hasKeyboard: keyboardChannel !== 0, hasScreen: screenChannel !== 0 });
  answerAtOnce(turn, 0, { savedEvents, keyboardChannel, screenChannel });
}

// Entering and leaving the others

export function beginCall({ context, before, event }: WaiterTurn): void {
  assertEvent(event, ['WMN0', 'WMN1', 'WDISP', 'WREAD', 'WPUTSTR']);
  const settings = settingsAfter(before.settings, event);
  const isMain = event.type === 'WMN0' || event.type === 'WMN1';
  const isNewText =
    event.type === 'WDISP' &&
    (event.lines ?? event.libraries?.main ?? event.firstLine ?? event.lineCount) !== undefined;
  context.settings = castDraft(settings);
  context.routine = event.type;
  context.mustRead = event.type === 'WREAD' || (isMain && settings.readFlag !== READ.nothing);
  if (event.type === 'WMN0' || isNewText || (isMain && before.savedEvents.includes('suspend'))) {
    Object.assign(context, { nextLine: settings.firstLine, linesLeft: settings.lineCount });
  }
  if (event.type === 'WMN0') context.isDisplayEnabled = settings.delay === 0;
  if (event.type === 'WPUTSTR') context.string = event.text;
  if (!isMain) return;
  const savedEvents = savedEventsAfter(before, { set: event.events, clear: ['suspend'] });
  context.savedEvents = savedEvents;
  if (savedEvents.includes('foreground')) context.hasForeground = true;
}

export function noteEvent({ context, before, event }: WaiterTurn): void {
  const events = withEvent(before.events, event.type);
  Object.assign(context, { events, savedEvents: savedEventsAfter(before, { set: events }) });
}

export function noteForeground({ context, before }: WaiterTurn): void {
  Object.assign(context, {
    hasForeground: true,
    savedEvents: savedEventsAfter(before, { set: ['foreground'] }),
  });
}

export function returnToCaller({ context, before, send }: WaiterTurn): void {
  if (before.routine !== 'WREAD') send(KERNEL, { type: 'leave' });
  send<WaiterAnswer>(before.caller, answerOf(before, outcomeOf(before) ?? { code: 0 }));
  Object.assign(context, BETWEEN_CALLS);
}

// Reading a key

/** The director is asked first for a review key, and for a menu key until it has had none. */
export function askForKey(turn: WaiterTurn): void {
  const { before, send } = turn;
  const { readFlag } = before.settings;
  if (readFlag === READ.reviewKeys) send(DIRECTOR, { type: 'readReviewKey' });
  else if (readFlag === READ.menuKeys && !before.isPastMenuKeys) send(DIRECTOR, { type: 'readMenuKey' });
  else askChannel(turn);
}

export function askChannel(turn: WaiterTurn): void {
  const { before, send } = turn;
  const { readFlag } = before.settings;
  const keyboard = keyboardChannelOf(before.caller);
  if (readFlag === READ.reviewKeys) return send(keyboard, { type: 'awaitReviewKey' });
  openKeyboard(turn);
  if (readFlag === READ.menuKeys) turn.context.isPastMenuKeys = true;
  send(keyboard, { type: 'readKey' });
}

export function noteKeyReady({ context, before }: WaiterTurn): void {
  context.outstandingRead = null;
  context.mustRead = isMainCall(before) && before.settings.readFlag !== READ.nothing;
}

/** A key from the director ends a read of review keys, and leaves a read of the keyboard as it was. */
function endRead({ context, before, postmark, send }: WaiterTurn): void {
  const isFromDirector = postmark.sender === DIRECTOR;
  if (isFromDirector && before.outstandingRead !== 'reviewKeys') return;
  if (isFromDirector) send(keyboardChannelOf(before.caller), { type: 'dropRead' });
  context.outstandingRead = null;
}

export function noteRead(turn: WaiterTurn): void {
  const { context, before, event } = turn;
  assertEvent(event, ['keyRead', 'readStarted', 'readFailed']);
  context.mustRead = false;
  if (event.type === 'readStarted') {
    context.outstandingRead = before.settings.readFlag === READ.reviewKeys ? 'reviewKeys' : 'keyboard';
    if (before.routine === 'WREAD') context.outcome = { code: event.again ? 'ERR.NB' : 0 };
    return;
  }
  endRead(turn);
  context.outcome =
    event.type === 'keyRead'
      ? { code: 1, key: keyValueOf(before.settings, event.code) }
      : { code: event.error };
}

/** What was typed after a wrong key was meant for another menu, so it goes, and this one is shown. */
export function rejectKey(turn: WaiterTurn): void {
  const { context, before, send } = turn;
  const { readFlag } = before.settings;
  endRead(turn);
  send(SPEAKER, BAD_KEY);
  if (readFlag !== READ.keyboard) send(DIRECTOR, { type: 'flushKeys' });
  if (readFlag !== READ.reviewKeys && before.hasKeyboard)
    send(keyboardChannelOf(before.caller), { type: 'flush' });
  context.isDisplayEnabled = true;
}

export function cancelRead({ context, before, send }: WaiterTurn): void {
  context.outstandingRead = null;
  send(keyboardChannelOf(before.caller), { type: 'cancelRead' });
}

// Showing a line

export function askCaller({ before, send }: WaiterTurn): void {
  send<DisplayLine>(before.caller, { type: 'displayLine', line: before.nextLine });
  send<DisplayLine>(before.caller, { type: 'finishLine' });
}

/** All that a caller's routine writes for a line goes in one transfer, so that a line is shown whole or not at all. */
export function gatherLine({ context, before, event }: WaiterTurn): void {
  assertEvent(event, ['WPUTSTR', 'lineDone']);
  if (event.type === 'WPUTSTR') context.string = (before.string ?? '') + event.text;
  else context.lineCode = event.code ?? 0;
}

export function writeLine({ context, before, send }: WaiterTurn): void {
  const line = before.hasScreen ? (before.string ?? nextLineOf(before)) : ({ code: 'ERR.NO' } as const);
  if (typeof line === 'string') send(screenChannelOf(before.caller), { type: 'write', text: line });
  else context.outcome = line;
}

function lineCodeOf({ lineCode }: WaiterContext, event: WaiterEvent): Answer['code'] {
  if (event.type !== 'screenDone' || event.outcome === 'completed') return lineCode;
  if (event.outcome !== 'cancelled') return event.outcome;
  return lineCode === 0 ? 1 : lineCode;
}

/** A cancelled line is no error: it is still the next line. */
export function endLine({ context, before, event }: WaiterTurn): void {
  const code = lineCodeOf(before, event);
  const cancellations = code === 1 ? before.cancellations + 1 : 0;
  Object.assign(context, { cancellations, string: null, lineCode: 0 });
  if (code === 0 && before.routine !== 'WPUTSTR') {
    Object.assign(context, { nextLine: before.nextLine + 1, linesLeft: Math.max(0, before.linesLeft - 1) });
  }
  if (!isMainCall(before) || (code !== 0 && code !== 1)) context.outcome = { code };
  else if (cancellations >= MAX_CANCELLATIONS) context.outcome = { code: 'ERR.TX' };
}
