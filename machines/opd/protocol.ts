/** The OPD's components, and what they say to each other. */
import type { Address } from '../../src/engine/envelope.ts';
import { HOST } from '../../src/host/host.ts';
import type { EventName, UnexpectedName, UnexpectedType, UserEventName } from './events.ts';

export type ErrorName = (typeof ERROR_NAMES)[number];

export const ERROR_NAMES = [
  /** Bad parameter. */
  'ERR.BP',
  /** Buffer overflow. */
  'ERR.BO',
  /** Data invalid. */
  'ERR.DI',
  /** Unexpected event. */
  'ERR.UV',
  /** Transfer cancelled. */
  'ERR.TX',
  /** No byte yet. */
  'ERR.NB',
  /** In use. */
  'ERR.IU',
  /** Channel not open. The name is ours. */
  'ERR.NO',
  /** Device error. The name is ours. */
  'ERR.DE',
] as const;

export type TransferOutcome = 'completed' | 'cancelled' | ErrorName;

/** What Kernel tells an activity of its events. */
export type Notice =
  | { readonly type: UnexpectedType }
  | { readonly type: 'foregroundAllocated' }
  | { readonly type: 'noMoreEvents' }
  | { readonly type: 'screenDone'; readonly outcome: TransferOutcome }
  /** An outstanding read has a key to give. */
  | { readonly type: 'keyReady' };

/** What a keyboard channel tells its reader. The director's `keyRead` is the same. */
export type ReadReply =
  | { readonly type: 'keyRead'; readonly code: number }
  /** There is no key yet. `again`: such a read was outstanding already. */
  | { readonly type: 'readStarted'; readonly again?: true }
  | { readonly type: 'readFailed'; readonly error: ErrorName }
  | { readonly type: 'readCancelled' };

export const COLUMN_MODES = [40, 64, 80] as const;

export type Columns = (typeof COLUMN_MODES)[number];

export interface WindowRequest {
  readonly column: number;
  readonly row: number;
  /** In characters, whatever their width. */
  readonly width: number;
  readonly height: number;
  readonly wide?: boolean;
}

/** Calls on an activity's screen channel. `inWindow` means the second window, which Field Editor is given. */
export type ScreenCall =
  | { readonly type: 'open'; readonly columns: Columns }
  | ({ readonly type: 'openWindow' } & WindowRequest)
  /** It ends in `event`. Default: `screen`. */
  | { readonly type: 'write'; readonly text: string; readonly inWindow?: true; readonly event?: EventName }
  | { readonly type: 'cancelWrite' }
  | { readonly type: 'wrapAtEdges'; readonly inWindow?: true }
  | { readonly type: 'hideCursor'; readonly inWindow?: true };

/** What Kernel tells a screen channel. */
export type ScreenOrder =
  | { readonly type: 'giveScreen' }
  | { readonly type: 'takeScreen' }
  | { readonly type: 'setScreenFault'; readonly outcome: TransferOutcome | null }
  | { readonly type: 'close' };

/** Calls on an activity's keyboard channel. */
export type KeyboardCall =
  | { readonly type: 'open' }
  | { readonly type: 'close' }
  | { readonly type: 'flush' }
  /** Gives a key now, or else leaves a read outstanding, which ends in `keyReady`. */
  | { readonly type: 'readKey' }
  /** Leaves a read outstanding, which ends in the key itself. `thaw` thaws the segment until it ends. */
  | { readonly type: 'awaitKey'; readonly thaw?: true; readonly event?: EventName }
  /** Leaves a read outstanding, which ends in `keyReady` once the director has a key. */
  | { readonly type: 'awaitReviewKey' }
  | { readonly type: 'cancelRead' }
  /** The same, with no reply. */
  | { readonly type: 'dropRead' };

/** What Kernel and the director tell a keyboard channel. */
export type KeyboardOrder =
  | { readonly type: 'key'; readonly code: number }
  | { readonly type: 'typeAhead'; readonly codes: readonly number[] }
  | { readonly type: 'eventTaken' }
  | { readonly type: 'setKeyboardFault'; readonly isSet: boolean };

/** Kernel calls. Each acts on the sender's activity. */
export type KernelCall =
  | { readonly type: 'requestEvents'; readonly events: readonly EventName[] }
  /** Answered by `returned`, with the event request register. */
  | { readonly type: 'readRequests' }
  /** Events now go to the sender, and leave the register as they do. Pending ones go at once. */
  | { readonly type: 'takeEvents' }
  /** Tells the sender of the unexpected events that are pending, and clears them. */
  | { readonly type: 'clearEvents' }
  /** Events now go to the sender, but stay in the register. */
  | { readonly type: 'watchEvents' }
  /** Events go to the application again. */
  | { readonly type: 'leave' }
  /** Each user event has a timer of its own. Default: that of `timeout`. */
  | { readonly type: 'startTimer'; readonly delayUs: number; readonly event?: UserEventName }
  | { readonly type: 'stopTimer'; readonly event?: UserEventName }
  | { readonly type: 'freeze' }
  | { readonly type: 'thaw' };

/** What a channel tells Kernel. `event` is the bit that its caller chose. */
export type ChannelReport =
  | {
      readonly type: 'transferEnded' | 'transferAborted';
      readonly outcome: TransferOutcome;
      readonly event: EventName;
    }
  /** `isAwaited`: the reader wants the key itself. */
  | { readonly type: 'readEnded'; readonly event: EventName; readonly isAwaited?: true }
  | { readonly type: 'readDropped'; readonly event: EventName }
  | { readonly type: 'faultUsed'; readonly device: 'screen' | 'keyboard' };

/** Kernel calls that name their activity. All but `notify` are the director's alone. */
export type KernelOrder =
  | { readonly type: 'notify'; readonly activity: string; readonly event: UnexpectedName }
  | { readonly type: 'giveScreen'; readonly activity: string }
  | { readonly type: 'takeScreen'; readonly activity: string }
  /** Keys go to the director until the screen is next given. */
  | { readonly type: 'claimKeys' }
  | { readonly type: 'endActivity'; readonly activity: string };

export type DirectorCall =
  | { readonly type: 'requestForeground' }
  /** ICL's SUSPEND FOREGROUND: the answer to the event of that name. */
  | { readonly type: 'releaseForeground' }
  | { readonly type: 'endProgram' }
  | { readonly type: 'readMenuKey' }
  | { readonly type: 'readReviewKey' }
  | { readonly type: 'flushKeys' }
  /** Moves the menu keys that are left into the sender's keyboard channel. */
  | { readonly type: 'yieldMenuKeys' }
  /** From a menu: what is to have the foreground after it. */
  | { readonly type: 'choose'; readonly program: string };

/** Keys that no keyboard channel keeps. */
export type DirectorKey =
  | { readonly type: 'key'; readonly code: number }
  | { readonly type: 'startKey' }
  | { readonly type: 'resumeKey' }
  | { readonly type: 'reviewKey' };

/** From the director to a program that is not running. */
export interface Start {
  readonly type: 'start';
  /** For the menus. */
  readonly suspended?: readonly string[];
  /** For the review screen. */
  readonly interrupted?: string;
}

/**
 * A routine's answer to its caller: `interrupted` if it met an unexpected event, `failed` on any other
 * error, and otherwise `returned`.
 */
export interface Answer {
  readonly type: 'returned' | 'interrupted' | 'failed';
  readonly routine: string;
  readonly code: number | ErrorName;
  readonly key?: number;
  readonly events?: readonly UnexpectedName[];
}

export function isAnswer<Event extends { readonly type: string }>(event: Event): event is Event & Answer {
  return event.type === 'returned' || event.type === 'interrupted' || event.type === 'failed';
}

export function answerType(code: Answer['code'], isInterrupted: boolean): Answer['type'] {
  return isInterrupted ? 'interrupted' : typeof code === 'number' ? 'returned' : 'failed';
}

export const KERNEL: Address<KernelCall | KernelOrder | ChannelReport> = 'kernel';
export const DIRECTOR: Address<DirectorCall | DirectorKey> = 'director';
export { HOST };

export const BAD_KEY = { type: 'beep', reason: 'badKey' } as const;
export const OVERFLOW = { type: 'beep', reason: 'overflow' } as const;

export type RoutineName = 'waiter' | 'fieldEditor';

/** The routines are re-entrant, so each activity has its own actor for each. The host's have the bare names. */
export function routineOf(activity: string, routine: RoutineName): string {
  return activity === HOST ? routine : `${activity}.${routine}`;
}

/** The screen channel of the activity that a component belongs to. */
export function screenChannelOf(component: string): Address<ScreenCall | ScreenOrder> {
  return `${activityOf(component)}.screenChannel`;
}

export function keyboardChannelOf(component: string): Address<KeyboardCall | KeyboardOrder> {
  return `${activityOf(component)}.keyboardChannel`;
}

export function activityOf(component: string): string {
  if (component === 'waiter' || component === 'fieldEditor') return HOST;
  const dot = component.indexOf('.');
  return dot < 0 ? component : component.slice(0, dot);
}

export function isWithin(value: number, least: number, most: number): boolean {
  return Number.isInteger(value) && value >= least && value <= most;
}
