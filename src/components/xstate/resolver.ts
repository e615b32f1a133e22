/** Runs machines outside XState's actors: an action with the powers of a built-in one, and a scope to run it in. */
import {
  type AnyActorRef,
  type AnyActorScope,
  type AnyMachineSnapshot,
  type AnyTransitionDefinition,
  enqueueActions,
  type InspectionEvent,
} from 'xstate';

/** The hook through which XState runs its built-in actions. It gives the new snapshot and further actions. */
export type Resolver<Context, Event, Params> = (
  scope: unknown,
  snapshot: AnyMachineSnapshot,
  args: { context: Context | undefined; readonly event: Event },
  params: Params,
) => [AnyMachineSnapshot, undefined, unknown[] | undefined];

export function builtInAction<Context, Event, Params>(resolve: Resolver<Context, Event, Params>): unknown {
  return Object.assign(
    enqueueActions(() => undefined),
    { resolve },
  );
}

const ignore = (): void => undefined;

/** What a machine's `transition` needs. Every action that it would run is handed to `actionExecutor`. */
export function detachedScope(
  self: AnyActorRef,
  actionExecutor: AnyActorScope['actionExecutor'],
): AnyActorScope {
  const { id, system } = self;
  return {
    self,
    id,
    sessionId: '',
    system,
    logger: ignore,
    defer: ignore,
    emit: ignore,
    stopChild: ignore,
    actionExecutor,
  };
}

/** The transitions taken, if it tells of a microstep. */
export function transitionsIn(inspected: InspectionEvent): readonly AnyTransitionDefinition[] {
  return inspected.type === '@xstate.microstep' ? inspected._transitions : [];
}
