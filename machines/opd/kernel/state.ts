import { castDraft } from 'immer';
import type { Omission } from '../../../src/engine/component.ts';
import type { KeyEvent } from '../../../devices/keyboard.ts';
import type { Latency } from '../../../devices/latency.ts';
import type { AlarmEvent } from '../../../devices/timer.ts';
import type { Turn } from '../../../src/components/chart/act.ts';
import {
  activityOf,
  type ChannelReport,
  HOST,
  type KernelCall,
  type KernelOrder,
  type TransferOutcome,
} from '../protocol.ts';
import { type Activity, deliverable, type EditableActivity, NEW_ACTIVITY } from './activity.ts';

export interface KernelOptions {
  readonly activities: readonly string[];
  /** From an event being notified to its activity running. */
  readonly wakeLatency: Latency;
}

export interface KernelContext {
  readonly options: KernelOptions;
  readonly activities: Readonly<Record<string, Activity>>;
  /** The activity that has the screen and the keyboard. */
  readonly owner: string | null;
  /** The director is taking the foreground back, and gets every key meanwhile. */
  readonly areKeysClaimed: boolean;
  /** What a scenario has ordered for the next transfers. */
  readonly faults: { readonly screen: TransferOutcome | null; readonly keyboard: boolean };
  /** The activity that last had the screen, whose channels know of the faults. */
  readonly faultHolder: string | null;
}

export type KernelEvent =
  | KernelCall
  | KernelOrder
  | ChannelReport
  | KeyEvent
  | AlarmEvent
  | { readonly type: 'screenError' }
  | { readonly type: 'screenCancel' }
  | { readonly type: 'keyboardError' }
  | { readonly type: 'wake' };

export type KernelTurn = Turn<KernelContext, KernelEvent>;

const IDLE_HOST: Activity = {
  ...NEW_ACTIVITY,
  requested: [...NEW_ACTIVITY.requested, 'timeout' as const, 'keyboard' as const, 'screen' as const].sort(),
};

export function bootContext(options: KernelOptions): KernelContext {
  const activities = options.activities.map((name) => [name, name === HOST ? IDLE_HOST : NEW_ACTIVITY]);
  const owner = options.activities.includes(HOST) ? HOST : null;
  return {
    options,
    activities: Object.fromEntries(activities) as Record<string, Activity>,
    owner,
    areKeysClaimed: false,
    faults: { screen: null, keyboard: false },
    faultHolder: owner,
  };
}

export function activityIn({ activities }: KernelContext, name: string): Activity {
  const activity = activities[name];
  if (activity === undefined) throw new Error(`"${name}" is not an activity`);
  return activity;
}

/**
 * An activity's record, to change in place; ask once an action. It is a plain copy, as drafts this deep
 * slow every keystroke. Its lists and registers are still shared, so replace those whole.
 */
export function editable({ context, before }: KernelTurn, name: string): EditableActivity {
  const activity = { ...activityIn(before, name) };
  context.activities = castDraft({ ...before.activities, [name]: activity });
  return activity;
}

export function callerOf(turn: KernelTurn): EditableActivity {
  return editable(turn, activityOf(turn.postmark.sender));
}

/** The first activity that has an event to be told of. */
export function readyActivity(context: KernelContext): string | undefined {
  return context.options.activities.find((name) => {
    const activity = activityIn(context, name);
    return activity !== NEW_ACTIVITY && deliverable(name, activity).length > 0;
  });
}

/** The order of the notified events, and their causes. */
export const KERNEL_OMITS: readonly Omission[] = [
  { parts: ['activities.*.notified.*.(presence)'] },
  { parts: ['activities.*.notified.*.cause'], hasEventNumbers: true },
];

export function kernelFingerprint({ activities, options: _options, ...rest }: KernelContext): unknown {
  const registers = Object.values(activities).map((activity) => {
    if (activity === NEW_ACTIVITY) return null;
    const events = Object.entries(activity.notified).sort(([one], [other]) => (one < other ? -1 : 1));
    return { ...activity, notified: events.map(([event, notification]) => [event, notification?.notice]) };
  });
  return [registers, rest];
}
