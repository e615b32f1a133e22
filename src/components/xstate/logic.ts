/** What kind of logic an actor has, and stand-ins for the kinds whose bodies talk to the outside. */
import type { AnyActorLogic, AnyEventObject, AnyMachineSnapshot, AnyStateMachine } from 'xstate';
import type { AnySnapshot } from './actor.ts';

/** `custom` is hand-written logic with a `start` of its own. Without one it is a `reducer`. */
export type LogicKind =
  'machine' | 'reducer' | 'promise' | 'callback' | 'observable' | 'eventObservable' | 'custom';

export function isMachine(value: unknown): value is AnyStateMachine {
  const machine = value as Partial<AnyStateMachine> | null | undefined;
  return typeof machine?.root === 'object' && typeof machine.getInitialSnapshot === 'function';
}

/** The parts of XState's built-in actions and guards that are XState's own code. */
export const BUILT_IN_PARTS: readonly string[] = ['resolve', 'retryResolve', 'execute', 'check'];

const kinds = new WeakMap<AnyActorLogic, LogicKind>();

export function kindOfLogic(logic: AnyActorLogic): LogicKind {
  let kind = kinds.get(logic);
  if (kind === undefined) kinds.set(logic, (kind = guessKind(logic)));
  return kind;
}

/** Logic carries no tag. The names of properties in its `start` tell, and survive any copy or minifier. */
function guessKind(logic: AnyActorLogic): LogicKind {
  if (isMachine(logic)) return 'machine';
  if (logic.start === undefined) return 'reducer';
  if (typeof logic.config !== 'function') return 'custom';
  const source = String(Reflect.get(logic, 'start'));
  if (!source.includes('._relay(')) return 'custom';
  if (source.includes('sendBack')) return 'callback';
  if (source.includes('._subscription'))
    return source.includes('._parent') ? 'eventObservable' : 'observable';
  return source.includes('Promise.resolve(') ? 'promise' : 'custom';
}

/** Whether its body would run outside XState's control. */
export function hasBody(kind: LogicKind): boolean {
  return kind !== 'machine' && kind !== 'reducer';
}

/** The object in a snapshot that XState makes for itself: any `assign` copies the context. */
export function copyIn(snapshot: AnySnapshot, kind: LogicKind): unknown {
  if (kind !== 'machine') return kind === 'reducer' || kind === 'custom' ? undefined : snapshot;
  const { context, machine } = snapshot as AnyMachineSnapshot;
  return context === machine?.config.context ? undefined : context;
}

/** What XState's own promise and observable logic send to themselves. */
export const selfEvent = {
  resolve: (data: unknown): AnyEventObject => ({ type: 'xstate.promise.resolve', data }),
  reject: (data: unknown): AnyEventObject => ({ type: 'xstate.promise.reject', data }),
  next: (data: unknown): AnyEventObject => ({ type: 'xstate.observable.next', data }),
  error: (data: unknown): AnyEventObject => ({ type: 'xstate.observable.error', data }),
  complete: (): AnyEventObject => ({ type: 'xstate.observable.complete' }),
};

export function isSelfEvent({ type }: AnyEventObject): boolean {
  return type.startsWith('xstate.promise.') || type.startsWith('xstate.observable.');
}

export interface Body {
  started(input: unknown): void;
  received(event: AnyEventObject, input: unknown): void;
}

const NO_SUBSCRIPTION = { unsubscribe: (): void => undefined };

type BodySnapshot = AnySnapshot & { readonly input?: unknown; _subscription?: unknown };

/** The same logic with another body. Its snapshots and its life cycle stay XState's. */
export function withBody(logic: AnyActorLogic, kind: LogicKind, body: Body): AnyActorLogic {
  const start = (snapshot: BodySnapshot): void => {
    if ('_subscription' in snapshot) snapshot._subscription = NO_SUBSCRIPTION;
    if (snapshot.status === 'active') body.started(snapshot.input);
  };
  // Hand-written logic may be an instance of a class.
  if (kind === 'custom') return Object.create(logic, { start: { value: start } });
  if (kind !== 'callback') return { ...logic, start };
  const transition = (snapshot: BodySnapshot, event: AnyEventObject): object => {
    if (event.type === 'xstate.stop') return { ...snapshot, status: 'stopped', error: undefined };
    body.received(event, snapshot.input);
    return snapshot;
  };
  return { ...logic, start, transition };
}
