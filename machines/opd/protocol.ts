/** The OPD's components, and what they say to each other. */
import type { Address } from '../../src/engine/envelope.ts';

export type ErrorName =
  /** Bad parameter. */
  | 'ERR.BP'
  /** Buffer overflow. */
  | 'ERR.BO'
  /** Data invalid. */
  | 'ERR.DI'
  /** Unexpected event. */
  | 'ERR.UV'
  /** Transfer cancelled. */
  | 'ERR.TX'
  /** No byte yet. */
  | 'ERR.NB'
  /** In use. */
  | 'ERR.IU'
  /** Channel not open. The name is ours. */
  | 'ERR.NO'
  /** Device error. The name is ours. */
  | 'ERR.DE';

/** The events that end a routine early, most urgent first, and the message that tells of each. */
export const UNEXPECTED = {
  abandon: 'abandon',
  terminate: 'terminate',
  suspend: 'suspendForeground',
  timeout: 'timeout',
} as const;

export type UnexpectedName = keyof typeof UNEXPECTED;

/** The bits of an activity's event registers. */
export type EventName = UnexpectedName | 'keyboard' | 'foreground' | 'screen';

export const UNEXPECTED_NAMES = Object.keys(UNEXPECTED) as readonly UnexpectedName[];

export function isUnexpected(name: EventName): name is UnexpectedName {
  return Object.hasOwn(UNEXPECTED, name);
}

/** Adds the event that a message tells of, keeping the order of urgency. */
export function withEvent(names: readonly UnexpectedName[], type: string): UnexpectedName[] {
  return UNEXPECTED_NAMES.filter((name) => names.includes(name) || UNEXPECTED[name] === type);
}

/** One transition for all four unexpected events. */
export function onUnexpected<const Transition>(
  transition: Transition,
): Record<(typeof UNEXPECTED)[UnexpectedName], Transition> {
  return { abandon: transition, terminate: transition, suspendForeground: transition, timeout: transition };
}

export type TransferOutcome = 'completed' | 'cancelled' | ErrorName;

/** What Kernel tells an activity. */
export type Notice =
  | { readonly type: 'abandon' }
  | { readonly type: 'terminate' }
  | { readonly type: 'suspendForeground' }
  | { readonly type: 'timeout' }
  | { readonly type: 'foregroundAllocated' }
  | { readonly type: 'noMoreEvents' }
  | { readonly type: 'screenDone'; readonly outcome: TransferOutcome }
  /** An outstanding read has a key to give. */
  | { readonly type: 'keyReady' }
  | { readonly type: 'keyRead'; readonly code: number }
  /** There is no key yet. `again`: a read was outstanding already. */
  | { readonly type: 'readStarted'; readonly again?: true }
  | { readonly type: 'readFailed'; readonly error: ErrorName }
  | { readonly type: 'readCancelled' };

export interface WindowRequest {
  readonly column: number;
  readonly row: number;
  /** In characters, whatever their width. */
  readonly width: number;
  readonly height: number;
  readonly wide?: boolean;
}

/** Kernel calls. Each acts on the sender's activity. */
export type KernelCall =
  | { readonly type: 'requestEvents'; readonly events: readonly EventName[] }
  /** Events now go to the sender, and leave the register as they do. Pending ones go at once. */
  | { readonly type: 'takeEvents' }
  /** Tells the sender of the unexpected events that are pending, and clears them. */
  | { readonly type: 'clearEvents' }
  /** Events now go to the sender, but stay in the register. */
  | { readonly type: 'watchEvents' }
  /** Events go to the application again. */
  | { readonly type: 'leave' }
  | { readonly type: 'openScreen'; readonly columns: 40 | 80 }
  /** Opens the activity's second screen channel, which is the one that Field Editor uses. */
  | ({ readonly type: 'openWindow' } & WindowRequest)
  | { readonly type: 'write'; readonly text: string }
  | { readonly type: 'writeWindow'; readonly text: string }
  | { readonly type: 'cancelWrite' }
  | { readonly type: 'openKeyboard' }
  | { readonly type: 'closeKeyboard' }
  | { readonly type: 'flushKeyboard' }
  /** Gives a key now, or else leaves a read outstanding, which ends in `keyReady`. */
  | { readonly type: 'readKey' }
  /** Leaves a read outstanding, which ends in the key itself. `thaw` thaws the segment until it ends. */
  | { readonly type: 'awaitKey'; readonly thaw?: true }
  /** Leaves a read outstanding, which ends in `keyReady` once the director has a key. */
  | { readonly type: 'awaitReviewKey' }
  | { readonly type: 'cancelRead' }
  | { readonly type: 'startTimer'; readonly delayUs: number }
  | { readonly type: 'stopTimer' }
  | { readonly type: 'freeze' }
  | { readonly type: 'thaw' };

/** What only the director asks of Kernel. */
export type KernelOrder =
  | { readonly type: 'notify'; readonly activity: string; readonly event: UnexpectedName }
  | { readonly type: 'giveScreen'; readonly activity: string }
  | { readonly type: 'takeScreen'; readonly activity: string }
  /** Keys go to the director until the screen is next given. */
  | { readonly type: 'claimKeys' }
  | { readonly type: 'typeAhead'; readonly activity: string; readonly codes: readonly number[] }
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

/** Keys, from Kernel to the director. */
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

export function answerType(code: Answer['code'], isInterrupted: boolean): Answer['type'] {
  return isInterrupted ? 'interrupted' : typeof code === 'number' ? 'returned' : 'failed';
}

export const KERNEL: Address<KernelCall | KernelOrder> = 'kernel';
export const DIRECTOR: Address<DirectorCall | DirectorKey> = 'director';
export const HOST = 'host';

export const BAD_KEY = { type: 'beep', reason: 'badKey' } as const;
export const OVERFLOW = { type: 'beep', reason: 'overflow' } as const;

export type RoutineName = 'waiter' | 'fieldEditor';

/** The routines are re-entrant, so each activity has its own actor for each. The host's have the bare names. */
export function routineOf(activity: string, routine: RoutineName): string {
  return activity === HOST ? routine : `${activity}.${routine}`;
}

export function activityOf(component: string): string {
  if (component === 'waiter' || component === 'fieldEditor') return HOST;
  const dot = component.indexOf('.');
  return dot < 0 ? component : component.slice(0, dot);
}

export function isWithin(value: number, least: number, most: number): boolean {
  return Number.isInteger(value) && value >= least && value <= most;
}
