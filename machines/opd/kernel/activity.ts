/** What Kernel keeps for each activity, and the rules by which its events reach it. */
import type { Outbox } from '../../../src/components/chart/act.ts';
import {
  type EventName,
  eventOfType,
  type UnexpectedName,
  type UserEventName,
  urgencyOf,
} from '../events.ts';
import { HOST, keyboardChannelOf, type Notice } from '../protocol.ts';

/** A set bit of the event notification register. */
export interface Notification {
  /** What the activity is told. `keyAwaited` stands for the key itself, which its keyboard channel gives. */
  readonly notice: Notice | { readonly type: 'keyAwaited' };
  /** The number of the event that set it. */
  readonly cause: number | null;
}

export interface Activity {
  /** The event request register. */
  readonly requested: readonly EventName[];
  /** The event notification register. */
  readonly notified: Readonly<Partial<Record<EventName, Notification>>>;
  /** The routine that is running. Null while the application's own code is. */
  readonly routine: string | null;
  /** For a routine that only watches: the events that it has been told of. */
  readonly watched: readonly EventName[] | null;
  /** The events whose timers are running. */
  readonly timers: readonly UserEventName[];
  /** The segment that holds its field and Field Editor's parameter block. */
  readonly isFrozen: boolean;
}

export type EditableActivity = { -readonly [Field in keyof Activity]: Activity[Field] };

export const NEW_ACTIVITY: Activity = {
  requested: ['abandon', 'foreground', 'suspend', 'terminate'],
  notified: {},
  routine: null,
  watched: null,
  timers: [],
  isFrozen: false,
};

/** A routine hears of the unexpected first, so that it starts nothing new in spite of them. */
const ROUTINE_RANKS: Readonly<Record<string, number>> = {
  keyReady: 100,
  keyAwaited: 100,
  foregroundAllocated: 101,
  screenDone: 102,
};

/** An application must learn that it has the foreground before it is asked to give that up. */
const APPLICATION_RANKS = { ...ROUTINE_RANKS, foregroundAllocated: urgencyOf('suspend') - 0.5 };

function typeOf({ notified }: Activity, event: EventName): string {
  return notified[event]?.notice.type ?? '';
}

/** By what it tells of, since a channel may report through any local event. */
export function tellsOfUnexpected(activity: Activity, event: EventName): event is UnexpectedName {
  return eventOfType(typeOf(activity, event)) !== undefined;
}

/** The events in the notification register, in the order in which the activity is told of them. */
export function pendingEvents(activity: Activity): EventName[] {
  const events = Object.keys(activity.notified) as EventName[];
  if (events.length <= 1) return events;
  const ranks: typeof ROUTINE_RANKS = activity.routine === null ? APPLICATION_RANKS : ROUTINE_RANKS;
  const rankOf = (event: EventName): number =>
    ranks[typeOf(activity, event)] ?? urgencyOf(event as UnexpectedName);
  return events.sort((one, other) => rankOf(one) - rankOf(other));
}

/** The events that an activity would be told of if it were woken now. */
export function deliverable(name: string, activity: Activity): EventName[] {
  const { routine, watched } = activity;
  const pending = pendingEvents(activity);
  // An application gets one at a time, since each may send it into a routine. The idle host takes none.
  if (routine === null) return name === HOST ? [] : pending.slice(0, 1);
  if (watched === null) return pending;
  return pending.filter((event) => {
    const type = typeOf(activity, event);
    // A key stays in its channel while there is an event that would stop the watcher from using it.
    if (type === 'keyAwaited') return !pending.some((other) => tellsOfUnexpected(activity, other));
    return type === 'screenDone' || (tellsOfUnexpected(activity, event) && !watched.includes(event));
  });
}

/** Sets a bit, if it is requested. One that is set keeps its first cause. */
export function notify(activity: EditableActivity, event: EventName, notification: Notification): void {
  if (!activity.requested.includes(event) || event in activity.notified) return;
  activity.notified = { ...activity.notified, [event]: notification };
}

export function clear(activity: EditableActivity, event: EventName): void {
  const { [event]: cleared, ...others } = activity.notified;
  if (cleared !== undefined) activity.notified = others;
}

/** Tells an activity of its events, each as a message whose cause is whatever notified it. */
export function deliver(
  name: string,
  activity: EditableActivity,
  events: readonly EventName[],
  send: Outbox['send'],
): void {
  for (const event of events) {
    const { notice, cause } = activity.notified[event] as Notification;
    if (activity.watched !== null && tellsOfUnexpected(activity, event))
      activity.watched = [...activity.watched, event];
    else clear(activity, event);
    if (notice.type === 'keyReady' || notice.type === 'keyAwaited') {
      send(keyboardChannelOf(name), { type: 'eventTaken' }, { cause });
    }
    if (notice.type !== 'keyAwaited') send<Notice>(activity.routine ?? name, notice, { cause });
  }
}
