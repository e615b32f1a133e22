/** The work of Waiter's routines. `waiter.ts` says when each step is taken. */
import { castDraft } from 'immer';
import { assertEvent } from 'xstate';
import { SPEAKER } from '../../../devices/speaker.ts';
import type { AlarmEvent } from '../../../devices/timer.ts';
import type { Turn } from '../../../src/components/chart/act.ts';
import { type Answer, answerType, BAD_KEY, DIRECTOR, KERNEL, type Notice, withEvent } from '../protocol.ts';
import {
  answerOf,
  type DisplayLine,
  isMainCall,
  keyValueOf,
  nextLineOf,
  outcomeOf,
  READ,
  settingsAfter,
  type WaiterAnswer,
  type WaiterCall,
  type WaiterContext,
} from './block.ts';

export type WaiterEvent = WaiterCall | Notice | AlarmEvent | { readonly type: 'noKey' };

type WaiterTurn = Turn<WaiterContext, WaiterEvent>;

/** A line that is cancelled this often has no screen to go to. */
const MAX_CANCELLATIONS = 8;

export function answerAtOnce({ before, event, send }: WaiterTurn, code: Answer['code']): void {
  send<WaiterAnswer>(before.caller, { type: answerType(code, false), routine: event.type, code });
}

export function initialise(turn: WaiterTurn): void {
  const { context, event, send } = turn;
  assertEvent(event, 'WINIT');
  const { columns, isAllocated = false } = event;
  Object.assign(context, {
    events: [],
    hasForeground: isAllocated,
    isPastMenuKeys: false,
  });
  send(KERNEL, { type: 'requestEvents', events: ['keyboard', 'screen'] });
  if (!isAllocated) {
    send(DIRECTOR, { type: 'requestForeground' });
    send(KERNEL, { type: 'openScreen', columns: columns === 40 ? 40 : 80 });
  }
  answerAtOnce(turn, 0);
}

export function suspend(turn: WaiterTurn): void {
  const { context, before, send } = turn;
  send(DIRECTOR, { type: 'releaseForeground' });
  if (before.hasKeyboard || before.isReadOutstanding) send(KERNEL, { type: 'closeKeyboard' });
  Object.assign(context, {
    hasForeground: false,
    wasSuspended: true,
    hasKeyboard: false,
    isPastMenuKeys: false,
    isReadOutstanding: false,
  });
  answerAtOnce(turn, 0);
}

export function openKeyboard({ context, before, send }: WaiterTurn): void {
  if (before.hasKeyboard) return;
  context.hasKeyboard = true;
  send(KERNEL, { type: 'openKeyboard' });
}

/** WKOPEN. What was typed ahead through a menu and on into a field must reach that field. */
export function openForCaller(turn: WaiterTurn): void {
  openKeyboard(turn);
  if (!turn.before.hasKeyboard) turn.send(DIRECTOR, { type: 'yieldMenuKeys' });
  answerAtOnce(turn, 0);
}

export function beginCall({ context, before, event }: WaiterTurn): void {
  assertEvent(event, ['WMN0', 'WMN1', 'WDISP', 'WREAD', 'WPUTSTR']);
  const settings = settingsAfter(before.settings, event);
  const isMain = event.type === 'WMN0' || event.type === 'WMN1';
  const isNewText =
    event.type === 'WDISP' &&
    (event.lines ?? event.libraries ?? event.firstLine ?? event.lineCount) !== undefined;
  context.settings = castDraft(settings);
  context.routine = event.type;
  context.mustRead = event.type === 'WREAD' || (isMain && settings.readFlag !== READ.nothing);
  if (event.type !== 'WREAD') context.events = [];
  if (event.type === 'WMN0' || isNewText || (isMain && before.wasSuspended)) {
    Object.assign(context, { nextLine: settings.firstLine, linesLeft: settings.lineCount });
  }
  if (event.type === 'WMN0') context.isDisplayEnabled = settings.delay === 0;
  if (event.type === 'WPUTSTR') context.string = event.text;
  if (!isMain) return;
  context.wasSuspended = false;
  if (event.events?.includes('foreground')) context.hasForeground = true;
}

export function noteEvent({ context, before, event }: WaiterTurn): void {
  context.events = withEvent(before.events, event.type);
  if (event.type === 'suspendForeground') context.wasSuspended = true;
}

export function noteKeyReady({ context, before }: WaiterTurn): void {
  context.isReadOutstanding = false;
  context.mustRead = isMainCall(before) && before.settings.readFlag !== READ.nothing;
}

export function readKeyboard(turn: WaiterTurn): void {
  openKeyboard(turn);
  if (turn.before.settings.readFlag === READ.menuKeys) turn.context.isPastMenuKeys = true;
  turn.send(KERNEL, { type: 'readKey' });
}

export function noteRead({ context, before, event, postmark }: WaiterTurn): void {
  assertEvent(event, ['keyRead', 'readStarted', 'readFailed']);
  context.mustRead = false;
  // A key from the director leaves any earlier read of the keyboard as it was.
  if (postmark.sender === KERNEL) context.isReadOutstanding = event.type === 'readStarted';
  if (event.type === 'keyRead') context.outcome = { code: 1, key: keyValueOf(before.settings, event.code) };
  else if (event.type === 'readFailed') context.outcome = { code: event.error };
  else if (before.routine === 'WREAD') context.outcome = { code: event.again ? 'ERR.NB' : 0 };
}

/** What was typed after a wrong key was meant for another menu, so it goes, and this one is shown. */
export function rejectKey({ context, before, send }: WaiterTurn): void {
  const { readFlag } = before.settings;
  send(SPEAKER, BAD_KEY);
  if (readFlag !== READ.keyboard) send(DIRECTOR, { type: 'flushKeys' });
  if (readFlag !== READ.reviewKeys && before.hasKeyboard) send(KERNEL, { type: 'flushKeyboard' });
  context.isDisplayEnabled = true;
}

export function writeLine({ context, before, event, send }: WaiterTurn): void {
  const line = event.type === 'WPUTSTR' ? event.text : (before.string ?? nextLineOf(before));
  if (typeof line === 'string') send(KERNEL, { type: 'write', text: line });
  else context.outcome = line;
}

export function askCaller({ before, send }: WaiterTurn): void {
  send<DisplayLine>(before.caller, { type: 'displayLine', line: before.nextLine });
}

function lineCodeOf(event: WaiterEvent): Answer['code'] {
  assertEvent(event, ['screenDone', 'lineDone']);
  if (event.type === 'lineDone') return event.code ?? 0;
  return event.outcome === 'completed' ? 0 : event.outcome === 'cancelled' ? 1 : event.outcome;
}

/** A cancelled line is no error: it is still the next line. */
export function endLine({ context, before, event }: WaiterTurn): void {
  const code = lineCodeOf(event);
  context.cancellations = code === 1 ? before.cancellations + 1 : 0;
  if (code === 0 && before.routine !== 'WPUTSTR') {
    Object.assign(context, { nextLine: before.nextLine + 1, linesLeft: Math.max(0, before.linesLeft - 1) });
  }
  if (!isMainCall(before) || typeof code === 'string') context.outcome = { code };
  else if (context.cancellations >= MAX_CANCELLATIONS) context.outcome = { code: 'ERR.TX' };
}

export function returnToCaller({ context, before, send }: WaiterTurn): void {
  if (before.routine !== 'WREAD') send(KERNEL, { type: 'leave' });
  send<WaiterAnswer>(before.caller, answerOf(before, outcomeOf(before) ?? { code: 0 }));
  Object.assign(context, { routine: null, string: null, mustRead: false, cancellations: 0, outcome: null });
}
