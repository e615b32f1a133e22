/** What to light in a chart that has already been drawn. */
import type { AnyMachineSnapshot } from 'xstate';
import type { Delivery } from '../engine/world.ts';
import { stateOf } from '../engine/world.ts';
import { chartOf, stateId } from './model.ts';
import { reenact } from './reenact.ts';

/** The `data-state` of every active state, ancestors included. */
export function activeStateIds(snapshot: AnyMachineSnapshot): string[] {
  return snapshot._nodes.map(stateId);
}

/**
 * The `data-edge` of every arrow and label line that a delivery took, in order, through guards, raised
 * events and `always` chains.
 */
export function takenEdgeIds(delivery: Delivery): string[] {
  const { marks } = chartOf(stateOf(delivery.before, delivery.envelope.to).machine);
  return [...new Set(reenact(delivery).transitions.flatMap((transition) => marks.get(transition) ?? []))];
}
