/** What a scenario waits for, and for how long. */
import { MAX_SPAN_US } from '../engine/limits.ts';
import { hasTransfers } from '../engine/scheduler.ts';
import type { Wiring } from '../engine/wiring.ts';
import type { World } from '../engine/world.ts';
import type { Operation } from '../scenario/plan.ts';
import { type Latest, leastUs } from './moment.ts';

/** A system that is never without a transfer is given this long before the scenario goes on regardless. */
const MAX_SETTLING_US = 60_000_000;

type Await = Extract<Operation, { kind: 'await' }>;

interface Wait {
  /** Asked only between instants' worth of messages, never in the middle of one. */
  readonly isOver: (world: World) => boolean;
  readonly limitUs: number;
}

/** Before an `expect`, and before the run ends. */
export const SETTLING: Wait = { isOver: (world) => !hasTransfers(world), limitUs: MAX_SETTLING_US };

/** Whether a call has returned, or is blocked: nothing is under way that could end it. */
export function isCallOver({ call, patienceUs }: Await, world: World): boolean {
  if (call === undefined) return false;
  return !Object.hasOwn(world.seen.openCalls, call) || (patienceUs === undefined && SETTLING.isOver(world));
}

interface Waiting {
  readonly operations: readonly Operation[];
  readonly index: number;
  readonly ready: Latest;
}

/** How long a lane waits for its call, or for transfers, before it goes on regardless. */
export function patienceUs(
  { operations, index, ready }: Waiting,
  { settlingUs = MAX_SETTLING_US }: Wiring,
): number {
  const operation = operations[index];
  const wantedUs = (operation?.kind === 'await' ? operation.patienceUs : undefined) ?? settlingUs;
  return Math.min(wantedUs, MAX_SPAN_US - leastUs(ready));
}
