/** The actors of a world, to choose among: its components, and below an XState machine those that it has started. */
import type { AnyMachineSnapshot, AnyTransitionDefinition } from 'xstate';
import { reenact } from '../../chart/reenact.ts';
import { type LiveActor, liveActorsOf } from '../../components/actor-tree/state.ts';
import type { Delivery, World } from '../../engine/world.ts';

export interface ListedActor extends Pick<LiveActor, 'path' | 'name' | 'depth' | 'kind' | 'snapshot'> {
  readonly component: string;
}

/** Each after its parent. Read their snapshots before asking about another world. */
export function actorsIn(world: World): ListedActor[] {
  const live = liveActorsOf(world);
  return Object.entries(world.states).flatMap(([component, snapshot]): ListedActor[] => {
    const tree = live.filter((actor) => actor.component === component);
    return tree.length > 0
      ? tree
      : [{ component, path: component, name: component, depth: 0, kind: 'machine', snapshot }];
  });
}

export function machineSnapshotOf({ kind, snapshot }: ListedActor): AnyMachineSnapshot | undefined {
  return kind === 'machine' ? (snapshot as AnyMachineSnapshot) : undefined;
}

/** A machine's context; or what any other actor was given, and holds. */
export function dataOf({ kind, snapshot }: ListedActor): unknown {
  const { context, input, output, error } = snapshot as Partial<
    Record<'context' | 'input' | 'output' | 'error', unknown>
  >;
  if (kind === 'machine' && output === undefined && error === undefined) return context;
  return Object.fromEntries(
    Object.entries({ context, input, output, error }).filter(([, value]) => value !== undefined),
  );
}

/** The transitions that one actor took in a delivery to its component. */
export function transitionsOf(delivery: Delivery, path: string): readonly AnyTransitionDefinition[] {
  const tree = liveActorsOf(delivery.after).filter(({ component }) => component === delivery.envelope.to);
  return tree.length === 0
    ? reenact(delivery).transitions
    : (tree.find((actor) => actor.path === path)?.taken ?? []);
}
