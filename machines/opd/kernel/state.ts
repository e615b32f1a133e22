import { castDraft } from 'immer';
import type { KeyEvent } from '../../../devices/keyboard.ts';
import type { Latency } from '../../../devices/latency.ts';
import type { TransferDone } from '../../../devices/screen/screen.ts';
import type { AlarmEvent } from '../../../devices/timer.ts';
import type { Turn } from '../../../src/components/chart/act.ts';
import { activityOf, HOST, type KernelCall, type KernelOrder, type TransferOutcome } from '../protocol.ts';
import { type Activity, deliverable, type EditableActivity, NEW_ACTIVITY } from './activity.ts';
import { type Channel, openChannel } from './channel.ts';

export interface KernelOptions {
  readonly activities: readonly string[];
  /** From an event being notified to its activity running. */
  readonly wakeLatency: Latency;
  readonly typeAheadKeys: number;
}

export interface Transfer {
  readonly activity: string;
  readonly name: 'screen' | 'window';
  /** As it will be if the transfer completes. */
  readonly channel: Channel;
  readonly outcome: TransferOutcome;
}

export interface KernelContext {
  readonly options: KernelOptions;
  readonly activities: Readonly<Record<string, Activity>>;
  /** The activity that has the screen and the keyboard. */
  readonly owner: string | null;
  readonly transfer: Transfer | null;

  /** What a scenario has ordered for the next transfers. */
  readonly faults: { readonly screen: TransferOutcome | null; readonly keyboard: boolean };
}

export type KernelEvent =
  | KernelCall
  | KernelOrder
  | KeyEvent
  | TransferDone
  | AlarmEvent
  | { readonly type: 'screenError' }
  | { readonly type: 'screenCancel' }
  | { readonly type: 'keyboardError' }
  | { readonly type: 'wake' }
  | { readonly type: 'activityReady' }
  | { readonly type: 'allWaiting' };

export type KernelTurn = Turn<KernelContext, KernelEvent>;

const IDLE_HOST: Activity = {
  ...NEW_ACTIVITY,
  requested: [...NEW_ACTIVITY.requested, 'timeout', 'keyboard', 'screen'],
  keys: [],
  screen: openChannel(80),
};

export function bootContext(options: KernelOptions): KernelContext {
  const activities = options.activities.map((name) => [name, name === HOST ? IDLE_HOST : NEW_ACTIVITY]);
  return {
    options,
    activities: Object.fromEntries(activities) as Record<string, Activity>,
    owner: options.activities.includes(HOST) ? HOST : null,
    transfer: null,

    faults: { screen: null, keyboard: false },
  };
}

export function activityIn({ activities }: KernelContext, name: string): Activity {
  const activity = activities[name];
  if (activity === undefined) throw new Error(`"${name}" is not an activity`);
  return activity;
}

/**
 * An activity's record, to change in place; ask once an action. It is a plain copy, as drafts this deep
 * slow every keystroke. Its lists and channels are still shared, so replace those whole.
 */
export function editable({ context, before }: KernelTurn, name: string): EditableActivity {
  const old = activityIn(before, name);
  const activity = { ...old, notified: { ...old.notified } };
  context.activities = castDraft({ ...before.activities, [name]: activity });
  return activity;
}

export function callerOf(turn: KernelTurn): EditableActivity {
  return editable(turn, activityOf(turn.postmark.sender));
}

/** The first activity that has an event to be told of. */
export function readyActivity(context: KernelContext): string | undefined {
  return context.options.activities.find((name) => deliverable(name, activityIn(context, name)).length > 0);
}

export function notifiedCount({ activities }: KernelContext): number {
  let count = 0;
  for (const name in activities) for (const _ in activities[name]?.notified) count++;
  return count;
}

/** Leaves out the causes of notified events, which are event numbers. */
export function kernelFingerprint({ activities, owner, transfer, faults }: KernelContext): unknown {
  const registers = Object.values(activities).map((activity) =>
    activity === NEW_ACTIVITY ? null : { ...activity, notified: Object.keys(activity.notified).sort() },
  );
  return [registers, owner, transfer, faults];
}
