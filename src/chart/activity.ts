/** What to light in a chart that has already been drawn. */
import type { AnyMachineSnapshot, AnyTransitionDefinition } from 'xstate';
import { activeNodes } from '../components/xstate/snapshot.ts';
import { chartOf, stateId } from './model.ts';

/** The `data-state` of every active state, ancestors included. */
export function activeStateIds(snapshot: AnyMachineSnapshot): string[] {
  return activeNodes(snapshot).map(stateId);
}

/** The `data-edge` of every arrow and label line that shows one of these transitions, in order. */
export function edgeIdsOf(transitions: readonly AnyTransitionDefinition[]): string[] {
  return [...new Set(transitions.flatMap((one) => chartOf(one.source.machine).marks.get(one) ?? []))];
}
