/** What Kernel does on each call, key and completion. `kernel.ts` says when. */
import { castDraft } from 'immer';
import { assertEvent } from 'xstate';
import { SCREEN } from '../../../devices/screen/screen.ts';
import { SPEAKER } from '../../../devices/speaker.ts';
import { TIMER } from '../../../devices/timer.ts';
import { KEY } from '../keys.ts';
import {
  activityOf,
  DIRECTOR,
  type Notice,
  OVERFLOW,
  type TransferOutcome,
  UNEXPECTED_NAMES,
} from '../protocol.ts';
import { toBytes } from '../text/notation.ts';
import {
  completeRead,
  deliver,
  deliverable,
  type EditableActivity,
  endRead,
  NEW_ACTIVITY,
  notify,
} from './activity.ts';
import { drive, openChannel, openWindow } from './channel.ts';
import { activityIn, callerOf, editable, type KernelTurn, readyActivity } from './state.ts';

export const SYSTEM_KEYS: ReadonlyMap<number, 'startKey' | 'resumeKey' | 'reviewKey'> = new Map([
  [KEY.start, 'startKey'],
  [KEY.resume, 'resumeKey'],
  [KEY.review, 'reviewKey'],
] as const);

function reply({ send, postmark }: KernelTurn, notice: Notice): void {
  send<Notice>(postmark.sender, notice);
}

// Events

export function wakeActivity(turn: KernelTurn): void {
  const { before } = turn;
  const name = readyActivity(before);
  if (name === undefined) return;
  deliver(name, editable(turn, name), deliverable(name, activityIn(before, name)), turn);
}

export function requestEvents(turn: KernelTurn): void {
  assertEvent(turn.event, 'requestEvents');
  const activity = callerOf(turn);
  activity.requested = [...new Set([...activity.requested, ...turn.event.events])];
}

export function takeEvents(turn: KernelTurn): void {
  const activity = Object.assign(callerOf(turn), { routine: turn.postmark.sender, watched: null });
  const name = activityOf(turn.postmark.sender);
  deliver(name, activity, deliverable(name, activity), turn);
  reply(turn, { type: 'noMoreEvents' });
}

export function clearEvents(turn: KernelTurn): void {
  const activity = callerOf(turn);
  const pending = UNEXPECTED_NAMES.filter((event) => event in activity.notified);
  deliver(activityOf(turn.postmark.sender), activity, pending, turn);
  reply(turn, { type: 'noMoreEvents' });
}

export function watchEvents(turn: KernelTurn): void {
  Object.assign(callerOf(turn), { routine: turn.postmark.sender, watched: [] });
}

export function leave(turn: KernelTurn): void {
  const activity = Object.assign(callerOf(turn), { routine: null, watched: null });
  if (!activity.window?.hasCursor) return;
  activity.window = { ...activity.window, hasCursor: false };
  turn.send(SCREEN, { type: 'draw', strokes: [{ op: 'cursor', shape: 'none' }] });
}

export function notifyEvent(turn: KernelTurn): void {
  const { event, postmark } = turn;
  assertEvent(event, ['notify', 'alarm']);
  const activity = editable(turn, event.type === 'alarm' ? event.name : event.activity);
  if (event.type === 'alarm') activity.hasTimer = false;
  notify(activity, event.type === 'alarm' ? 'timeout' : event.event, postmark.eventId);
}

export function changeTimer(turn: KernelTurn): void {
  const { event, postmark, send } = turn;
  const name = activityOf(postmark.sender);
  editable(turn, name).hasTimer = event.type === 'startTimer';
  if (event.type === 'startTimer') send(TIMER, { type: 'setAlarm', name, delayUs: event.delayUs });
  else send(TIMER, { type: 'cancelAlarm', name });
}

// The foreground

export function giveScreen(turn: KernelTurn): void {
  const { context, event, postmark } = turn;
  assertEvent(event, 'giveScreen');
  context.owner = event.activity;
  notify(editable(turn, event.activity), 'foreground', postmark.eventId);
}

export function takeScreen(turn: KernelTurn): void {
  const { context, before, event, send } = turn;
  assertEvent(event, ['takeScreen', 'endActivity']);
  if (before.owner === event.activity) context.owner = null;
  const { notified, hasTimer } = editable(turn, event.activity);
  delete notified.suspend;
  delete notified.foreground;
  if (event.type !== 'endActivity') return;
  if (hasTimer) send(TIMER, { type: 'cancelAlarm', name: event.activity });
  context.activities[event.activity] = castDraft(NEW_ACTIVITY);
}

// Screen channels

export function openScreenChannel(turn: KernelTurn): void {
  const { event } = turn;
  assertEvent(event, ['openScreen', 'openWindow']);
  const activity = callerOf(turn);
  if (event.type === 'openScreen') activity.screen = openChannel(event.columns);
  else activity.window = activity.screen && openWindow(activity.screen, event);
}

function endTransfer({ postmark }: KernelTurn, activity: EditableActivity, outcome: TransferOutcome): void {
  activity.outcome = outcome;
  notify(activity, 'screen', postmark.eventId);
}

/** A write from the background is cancelled before it starts. */
export function refuseWrite(turn: KernelTurn): void {
  const name = activityOf(turn.postmark.sender);
  if (activityIn(turn.before, name).screen === null) reply(turn, { type: 'screenDone', outcome: 'ERR.NO' });
  else endTransfer(turn, callerOf(turn), name === turn.before.owner ? 'ERR.IU' : 'cancelled');
}

/** A transfer that is to fail takes its time like any other, and draws nothing. */
export function startTransfer({ context, before, event, postmark, send }: KernelTurn): void {
  assertEvent(event, ['write', 'writeWindow']);
  const [activity, name] = [
    activityOf(postmark.sender),
    event.type === 'write' ? 'screen' : 'window',
  ] as const;
  const channel = activityIn(before, activity)[name];
  const drawing = channel && drive(channel, toBytes(event.text));
  const outcome = drawing === null ? 'ERR.BP' : (before.faults.screen ?? 'completed');
  if (drawing !== null && before.faults.screen !== null) context.faults.screen = null;
  context.transfer = Object.freeze({ activity, name, channel: drawing?.channel ?? openChannel(80), outcome });
  send(SCREEN, { type: 'transfer', strokes: (outcome === 'completed' && drawing?.strokes) || [] });
}

function closeTransfer(turn: KernelTurn): {
  name: string;
  activity: EditableActivity;
  outcome: TransferOutcome;
} {
  const { context, before, event } = turn;
  assertEvent(event, 'transferDone');
  if (before.transfer === null) throw new Error('no transfer is under way');
  const { activity: name, name: channelName, channel } = before.transfer;
  const outcome = event.outcome === 'cancelled' ? event.outcome : before.transfer.outcome;
  const activity = editable(turn, name);
  if (outcome === 'completed') activity[channelName] = channel;
  context.transfer = null;
  return { name, activity, outcome };
}

export function finishTransfer(turn: KernelTurn): void {
  const { activity, outcome } = closeTransfer(turn);
  endTransfer(turn, activity, outcome);
}

/** With no other event to go with it, the screen event has no need of the register. */
export function finishAndTell(turn: KernelTurn): void {
  const { name, activity, outcome } = closeTransfer(turn);
  turn.send<Notice>(activity.routine ?? name, { type: 'screenDone', outcome });
}

// Keyboard channels

export function passToDirector({ event, send }: KernelTurn): void {
  assertEvent(event, 'key');
  const type = SYSTEM_KEYS.get(event.code);
  send(DIRECTOR, type === undefined ? { type: 'key', code: event.code } : { type });
}

function storeKeys(turn: KernelTurn, name: string, codes: readonly number[]): void {
  const { before, postmark, send } = turn;
  const { keys, read } = activityIn(before, name);
  if (keys === null) return;
  const all = [...keys, ...codes];
  const activity = editable(turn, name);
  activity.keys = all.slice(0, before.options.typeAheadKeys);
  if (all.length > before.options.typeAheadKeys) send(SPEAKER, OVERFLOW);
  if (read !== null) notify(activity, 'keyboard', postmark.eventId);
}

export function storeKey(turn: KernelTurn): void {
  const { event, before } = turn;
  assertEvent(event, ['key', 'typeAhead']);
  if (event.type === 'typeAhead') storeKeys(turn, event.activity, event.codes);
  else if (before.owner !== null) storeKeys(turn, before.owner, [event.code]);
}

export function signalReviewKey(turn: KernelTurn): void {
  const { before, postmark } = turn;
  if (before.owner !== null) notify(editable(turn, before.owner), 'keyboard', postmark.eventId);
}

export function changeKeyboard(turn: KernelTurn): void {
  const activity = callerOf(turn);
  if (turn.event.type === 'openKeyboard') activity.keys ??= [];
  else if (turn.event.type === 'flushKeyboard') activity.keys &&= [];
  else {
    activity.keys = null;
    endRead(activity);
  }
}

/** A new read takes the place of one that is outstanding. */
export function startRead(turn: KernelTurn): void {
  const { before, event, postmark } = turn;
  assertEvent(event, ['readKey', 'awaitKey', 'awaitReviewKey']);
  const { keys, read } = activityIn(before, activityOf(postmark.sender));
  const activity = callerOf(turn);
  const canEnd = event.type !== 'awaitReviewKey' && (keys?.length !== 0 || before.faults.keyboard);
  if (canEnd && (event.type === 'readKey' || keys === null)) return reply(turn, completeRead(activity, turn));
  if (read !== null) endRead(activity);
  activity.read = event.type;
  if (canEnd) notify(activity, 'keyboard', postmark.eventId);
  if (event.type === 'awaitKey') {
    activity.isFrozen = event.thaw === undefined;
    return;
  }
  reply(turn, read === event.type ? { type: 'readStarted', again: true } : { type: 'readStarted' });
}

export function cancelRead(turn: KernelTurn): void {
  endRead(callerOf(turn));
  reply(turn, { type: 'readCancelled' });
}

// Faults that a scenario injects

export function injectFault(turn: KernelTurn): void {
  const { context, before, event, postmark } = turn;
  if (event.type !== 'keyboardError') {
    context.faults.screen = event.type === 'screenError' ? 'ERR.DE' : 'cancelled';
    return;
  }
  context.faults.keyboard = true;
  const owner = before.owner === null ? undefined : editable(turn, before.owner);
  if (owner?.read === 'readKey' || owner?.read === 'awaitKey') notify(owner, 'keyboard', postmark.eventId);
}
