/** What Kernel keeps for each activity, and the rules by which its events reach it. */
import type { Turn } from '../../../src/components/chart/act.ts';
import {
  type EventName,
  HOST,
  isUnexpected,
  type Notice,
  type TransferOutcome,
  UNEXPECTED,
  UNEXPECTED_NAMES,
} from '../protocol.ts';
import type { Channel } from './channel.ts';

export interface Activity {
  /** The event request register. */
  readonly requested: readonly EventName[];
  /** The event notification register, with the number of the event that set each bit. */
  readonly notified: Partial<Record<EventName, number | null>>;
  /** The routine that is running. Null while the application's own code is. */
  readonly routine: string | null;
  /** For a routine that only watches: the events that it has been told of. */
  readonly watched: readonly EventName[] | null;
  /** The type-ahead of its keyboard channel. Null while that is closed. */
  readonly keys: readonly number[] | null;
  /** The call that left a read outstanding. */
  readonly read: 'readKey' | 'awaitKey' | 'awaitReviewKey' | null;
  readonly screen: Channel | null;
  readonly window: Channel | null;
  /** Of the last transfer, until its event is taken. */
  readonly outcome: TransferOutcome | null;
  readonly hasTimer: boolean;
  /** The segment that holds its field and Field Editor's parameter block. */
  readonly isFrozen: boolean;
}

export type EditableActivity = { -readonly [Field in keyof Activity]: Activity[Field] };

export const NEW_ACTIVITY: Activity = {
  requested: ['abandon', 'terminate', 'suspend', 'foreground'],
  notified: {},
  routine: null,
  watched: null,
  keys: null,
  read: null,
  screen: null,
  window: null,
  outcome: null,
  hasTimer: false,
  isFrozen: false,
};

/** A routine hears of the unexpected first, so that it starts nothing new in spite of them. */
const ROUTINE_ORDER: readonly EventName[] = [...UNEXPECTED_NAMES, 'keyboard', 'foreground', 'screen'];
const APPLICATION_ORDER: readonly EventName[] = [
  'abandon',
  'terminate',
  'foreground',
  'suspend',
  'timeout',
  'keyboard',
  'screen',
];

/** The events that an activity would be told of if it were woken now. */
export function deliverable(name: string, { notified, routine, watched, read }: Activity): EventName[] {
  if (Object.keys(notified).length === 0) return [];
  // An application gets one at a time, since each may send it into a routine. The idle host takes none.
  if (routine === null)
    return APPLICATION_ORDER.filter((event) => event in notified && name !== HOST).slice(0, 1);
  const pending = ROUTINE_ORDER.filter((event) => event in notified);
  if (watched === null) return pending;
  // A key stays in its channel while there is an event that would stop the watcher from using it.
  const mayHaveKey = read === 'awaitKey' && !pending.some(isUnexpected);
  return pending.filter((event) =>
    event === 'keyboard' ? mayHaveKey : event !== 'foreground' && !watched.includes(event),
  );
}

export function notify(activity: EditableActivity, event: EventName, cause: number | null): void {
  if (activity.requested.includes(event) && !(event in activity.notified)) activity.notified[event] = cause;
}

export function endRead(activity: EditableActivity): void {
  if (activity.read === 'awaitKey') activity.isFrozen = true;
  activity.read = null;
  if ('keyboard' in activity.notified) delete activity.notified.keyboard;
}

/** Of Kernel's context, only where a keyboard error waits for the next read. */
type FaultyTurn = Turn<{ readonly faults: { readonly keyboard: boolean } }, unknown>;

/** Ends a read with the next key, which leaves the channel only now, so that a cancelled read loses none. */
export function completeRead(activity: EditableActivity, turn: FaultyTurn): Notice {
  endRead(activity);
  if (turn.before.faults.keyboard) {
    turn.context.faults.keyboard = false;
    return { type: 'readFailed', error: 'ERR.DE' };
  }
  const code = activity.keys?.[0];
  activity.keys &&= activity.keys.slice(1);
  return code === undefined ? { type: 'readFailed', error: 'ERR.NO' } : { type: 'keyRead', code };
}

function takeNotice(activity: EditableActivity, event: EventName, turn: FaultyTurn): Notice {
  if (event === 'keyboard') {
    if (activity.read === 'awaitKey') return completeRead(activity, turn);
    endRead(activity);
    return { type: 'keyReady' };
  }
  if (isUnexpected(event) && activity.watched !== null) activity.watched = [...activity.watched, event];
  else delete activity.notified[event];
  if (event !== 'screen') return { type: event === 'foreground' ? 'foregroundAllocated' : UNEXPECTED[event] };
  const outcome = activity.outcome ?? 'completed';
  activity.outcome = null;
  return { type: 'screenDone', outcome };
}

/** Tells an activity of its events, each as a message whose cause is whatever notified it. */
export function deliver(
  name: string,
  activity: EditableActivity,
  events: readonly EventName[],
  turn: FaultyTurn,
): void {
  for (const event of events) {
    const cause = activity.notified[event];
    turn.send<Notice>(activity.routine ?? name, takeNotice(activity, event, turn), { cause });
  }
}
