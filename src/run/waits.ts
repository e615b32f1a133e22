/** When a scenario may go on. The runner and the explorer both keep to these rules. */
import { hasTransfers } from '../engine/scheduler.ts';
import type { World } from '../engine/world.ts';
import type { Operation } from '../scenario/plan.ts';

/** A system that is never without a transfer is given this long before the scenario goes on regardless. */
const MAX_SETTLING_US = 60_000_000;

export interface Wait {
  /** Asked only between instants' worth of messages, never in the middle of one. */
  readonly isOver: (world: World) => boolean;
  readonly limitUs: number;
}

/** Before an `expect`, and before the run ends. */
export const SETTLING: Wait = { isOver: (world) => !hasTransfers(world), limitUs: MAX_SETTLING_US };

/** Until the call has returned or is blocked. */
export function waitForCall({ call, patienceUs }: Extract<Operation, { kind: 'await' }>): Wait {
  const hasReturned = (world: World): boolean => !Object.hasOwn(world.seen.openCalls, call);
  if (patienceUs !== undefined) return { isOver: hasReturned, limitUs: patienceUs };
  return { isOver: (world) => hasReturned(world) || SETTLING.isOver(world), limitUs: MAX_SETTLING_US };
}
