/** What Kernel does on each call, key and report. `kernel.ts` says when. */
import { castDraft } from 'immer';
import { assertEvent } from 'xstate';
import { TIMER } from '../../../devices/timer.ts';
import { postmarkOf } from '../../../src/engine/envelope.ts';
import { type EventName, typeOfEvent, type UserEventName } from '../events.ts';
import { KEY } from '../keys.ts';
import {
  activityOf,
  type Answer,
  DIRECTOR,
  keyboardChannelOf,
  type Notice,
  screenChannelOf,
} from '../protocol.ts';
import {
  clear,
  deliver,
  deliverable,
  NEW_ACTIVITY,
  notify,
  pendingEvents,
  tellsOfUnexpected,
} from './activity.ts';
import {
  activityIn,
  callerOf,
  editable,
  type KernelContext,
  type KernelEvent,
  type KernelTurn,
  readyActivity,
} from './state.ts';

const SYSTEM_KEYS: ReadonlyMap<number, 'startKey' | 'resumeKey' | 'reviewKey'> = new Map([
  [KEY.start, 'startKey'],
  [KEY.resume, 'resumeKey'],
  [KEY.review, 'reviewKey'],
] as const);

// Events

export function wakeActivity(turn: KernelTurn): void {
  const { before, send } = turn;
  const name = readyActivity(before);
  if (name !== undefined)
    deliver(name, editable(turn, name), deliverable(name, activityIn(before, name)), send);
}

export function requestEvents(turn: KernelTurn): void {
  assertEvent(turn.event, 'requestEvents');
  const activity = callerOf(turn);
  activity.requested = [...new Set([...activity.requested, ...turn.event.events])].sort();
}

export function tellRequests({ before, event, postmark: { sender }, send }: KernelTurn): void {
  const { requested } = activityIn(before, activityOf(sender));
  send<Answer & { requested: readonly EventName[] }>(sender, {
    type: 'returned',
    routine: event.type,
    code: 0,
    requested,
  });
}

/** `takeEvents` gives a routine all that are pending, and `clearEvents` gives its caller the unexpected ones. */
export function giveEvents(turn: KernelTurn): void {
  const { event, postmark, send } = turn;
  const activity = callerOf(turn);
  const isForRoutine = event.type === 'takeEvents';
  if (isForRoutine) Object.assign(activity, { routine: postmark.sender, watched: null });
  const events = pendingEvents(activity).filter((name) => isForRoutine || tellsOfUnexpected(activity, name));
  deliver(activityOf(postmark.sender), activity, events, send);
  send<Notice>(postmark.sender, { type: 'noMoreEvents' });
}

export function watchEvents(turn: KernelTurn): void {
  Object.assign(callerOf(turn), { routine: turn.postmark.sender, watched: [] });
}

export function leave(turn: KernelTurn): void {
  Object.assign(callerOf(turn), { routine: null, watched: null });
}

export function notifyEvent(turn: KernelTurn): void {
  const { event, postmark } = turn;
  assertEvent(event, 'notify');
  const notice = { type: typeOfEvent(event.event) };
  notify(editable(turn, event.activity), event.event, { notice, cause: postmark.eventId });
}

/** A channel's report takes its bit even from a user event, or the routine that waits for it would hang. */
export function noteReport(turn: KernelTurn): void {
  const { event, postmark } = turn;
  assertEvent(event, ['transferEnded', 'transferAborted', 'readEnded', 'readDropped']);
  const activity = callerOf(turn);
  const cause = postmark.eventId;
  clear(activity, event.event);
  if (event.type === 'readEnded') {
    notify(activity, event.event, { notice: { type: event.isAwaited ? 'keyAwaited' : 'keyReady' }, cause });
  } else if (event.type !== 'readDropped') {
    notify(activity, event.event, { notice: { type: 'screenDone', outcome: event.outcome }, cause });
  }
}

export function isOnlyEvent(context: KernelContext, event: KernelEvent): boolean {
  assertEvent(event, 'transferEnded');
  const { routine, requested } = activityIn(context, activityOf(postmarkOf(event).sender));
  for (const name in context.activities) for (const _ in context.activities[name]?.notified) return false;
  return routine !== null && requested.includes(event.event);
}

/** With no other event to go with it, a transfer's has no need of the register. That speeds up every key. */
export function tellWriter({ before, event, postmark, send }: KernelTurn): void {
  assertEvent(event, 'transferEnded');
  const { routine } = activityIn(before, activityOf(postmark.sender));
  if (routine !== null) send<Notice>(routine, { type: 'screenDone', outcome: event.outcome });
}

// Timers

const alarmOf = (activity: string, event: UserEventName): string => `${activity}/${event}`;

/** Whose timer an alarm is. */
export function timerOf(alarm: string): { activity: string; event: UserEventName } {
  const [activity = '', event] = alarm.split('/');
  return { activity, event: event as UserEventName };
}

export function changeTimer(turn: KernelTurn): void {
  const { event, postmark, send } = turn;
  assertEvent(event, ['startTimer', 'stopTimer']);
  const { event: bit = 'timeout' } = event;
  const activity = callerOf(turn);
  const others = activity.timers.filter((timer) => timer !== bit);
  const name = alarmOf(activityOf(postmark.sender), bit);
  activity.timers = event.type === 'startTimer' ? [...others, bit].sort() : others;
  if (event.type === 'startTimer') send(TIMER, { type: 'setAlarm', name, delayUs: event.delayUs });
  else send(TIMER, { type: 'cancelAlarm', name });
}

export function ringTimer(turn: KernelTurn): void {
  assertEvent(turn.event, 'alarm');
  const { activity: name, event } = timerOf(turn.event.name);
  const activity = editable(turn, name);
  activity.timers = activity.timers.filter((timer) => timer !== event);
  notify(activity, event, { notice: { type: event }, cause: turn.postmark.eventId });
}

// The foreground

export function giveScreen(turn: KernelTurn): void {
  const { context, before, event, postmark, send } = turn;
  assertEvent(event, 'giveScreen');
  const { activity } = event;
  Object.assign(context, { owner: activity, areKeysClaimed: false, faultHolder: activity });
  send(screenChannelOf(activity), { type: 'giveScreen' });
  if (before.faultHolder !== activity) moveFaults(turn, activity);
  const notice = { type: 'foregroundAllocated' } as const;
  notify(editable(turn, activity), 'foreground', { notice, cause: postmark.eventId });
}

function moveFaults({ before: { faults, faultHolder }, send }: KernelTurn, to: string): void {
  for (const holder of faultHolder === null ? [to] : [faultHolder, to]) {
    const isSet = holder === to;
    if (faults.screen !== null) {
      send(screenChannelOf(holder), { type: 'setScreenFault', outcome: isSet ? faults.screen : null });
    }
    if (faults.keyboard) send(keyboardChannelOf(holder), { type: 'setKeyboardFault', isSet });
  }
}

export function takeScreen(turn: KernelTurn): void {
  const { context, before, event, send } = turn;
  assertEvent(event, 'takeScreen');
  if (before.owner === event.activity) context.owner = null;
  const activity = editable(turn, event.activity);
  clear(activity, 'suspend');
  clear(activity, 'foreground');
  send(screenChannelOf(event.activity), { type: 'takeScreen' });
}

export function endActivity({ context, before, event, send }: KernelTurn): void {
  assertEvent(event, 'endActivity');
  const { activity } = event;
  if (before.owner === activity) context.owner = null;
  context.activities = castDraft({ ...before.activities, [activity]: NEW_ACTIVITY });
  for (const timer of activityIn(before, activity).timers) {
    send(TIMER, { type: 'cancelAlarm', name: alarmOf(activity, timer) });
  }
  send(screenChannelOf(activity), { type: 'close' });
  send(keyboardChannelOf(activity), { type: 'close' });
}

// Keys

export function isForDirector({ owner, areKeysClaimed }: KernelContext, code: number): boolean {
  return owner === null || areKeysClaimed || SYSTEM_KEYS.has(code);
}

export function passToDirector({ event, send }: KernelTurn): void {
  assertEvent(event, 'key');
  const type = SYSTEM_KEYS.get(event.code);
  send(DIRECTOR, type === undefined ? { type: 'key', code: event.code } : { type });
}

export function passToChannel({ before: { owner }, event, send }: KernelTurn): void {
  assertEvent(event, 'key');
  if (owner !== null) send(keyboardChannelOf(owner), { type: 'key', code: event.code });
}

// Faults that a scenario injects

export function injectFault({ context, before: { faultHolder }, event, send }: KernelTurn): void {
  if (event.type === 'keyboardError') {
    context.faults.keyboard = true;
    if (faultHolder !== null) send(keyboardChannelOf(faultHolder), { type: 'setKeyboardFault', isSet: true });
    return;
  }
  const outcome = event.type === 'screenError' ? 'ERR.DE' : 'cancelled';
  context.faults.screen = outcome;
  if (faultHolder !== null) send(screenChannelOf(faultHolder), { type: 'setScreenFault', outcome });
}

export function forgetFault({ context, event }: KernelTurn): void {
  assertEvent(event, 'faultUsed');
  if (event.device === 'screen') context.faults.screen = null;
  else context.faults.keyboard = false;
}
