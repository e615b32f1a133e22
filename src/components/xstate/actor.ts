/** The private side of XState's `Actor`: the few fields that change, and how to save and write them back. */
import {
  type AnyActorLogic,
  type AnyActorRef,
  type AnyEventObject,
  type AnyStateMachine,
  createActor,
  type Snapshot,
} from 'xstate';
import { checkActor } from './check.ts';

export type AnySnapshot = Snapshot<unknown>;

export interface ExecutedAction {
  readonly type: string;
  readonly info: object;
  readonly exec: ((info: object, params: unknown) => unknown) | undefined;
}

/** XState's own are all events. */
type Letter = { readonly type: string } | (() => void);

interface Mailbox {
  _current: unknown;
  _last: unknown;
  enqueue(letter: Letter): void;
  _process(letter: Letter): void;
}

export interface InnerSystem {
  scheduler: {
    schedule(
      source: AnyActorRef,
      target: AnyActorRef,
      event: AnyEventObject,
      delay: number,
      id?: string,
    ): void;
    cancel(source: AnyActorRef, id: string): void;
    cancelAll(source: AnyActorRef): void;
  };
  get(systemId: string): AnyActorRef | undefined;
  _set(systemId: string, actor: AnyActorRef): void;
  _unregister(actor: AnyActorRef): void;
  _relay(source: AnyActorRef | undefined, target: AnyActorRef, event: AnyEventObject): void;
  _sendInspectionEvent(event: unknown): void;
}

interface InnerActor {
  id: string;
  sessionId: string;
  logic: AnyActorLogic;
  readonly src: unknown;
  readonly system: InnerSystem;
  readonly options: { readonly id?: string; readonly systemId?: string };
  readonly observers: Set<unknown>;
  readonly eventListeners: Map<string, Set<unknown>>;
  mailbox: Mailbox;
  _snapshot: AnySnapshot;
  _processingStatus: number;
  readonly _parent?: AnyActorRef;
  readonly _syncSnapshot?: boolean;
  readonly _deferred: unknown[];
  readonly _actorScope: { id: string; sessionId: string; actionExecutor(action: ExecutedAction): void };
  start(): unknown;
}

/** Finds, in a function's text, the fields that give an actor's state without a call. */
export const PRIVATE_STATE: RegExp = /\b(_snapshot|_processingStatus|_doneEvent)\b/;

const RUNNING = 1;
const STOPPED = 2;

export function inner(actor: AnyActorRef): InnerActor {
  return actor as unknown as InnerActor;
}

export function isActor(value: object): value is AnyActorRef {
  return '_processingStatus' in value && 'mailbox' in value;
}

export function isRunning(actor: AnyActorRef): boolean {
  return inner(actor)._processingStatus === RUNNING;
}

export function isStopped(actor: AnyActorRef): boolean {
  return inner(actor)._processingStatus === STOPPED;
}

export function parentOf(actor: AnyActorRef): AnyActorRef | undefined {
  return inner(actor)._parent;
}

/** The name under which `setup` knows its logic, if it has one. */
export function sourceNameOf(src: unknown): string | undefined {
  return typeof src === 'string' && !src.startsWith('xstate.invoke.') ? src : undefined;
}

/** An actor between two turns. */
export interface SavedActor {
  readonly actor: AnyActorRef;
  readonly snapshot: AnySnapshot;
  readonly processingStatus: number;
  readonly mailbox: Mailbox;
  readonly observers: readonly unknown[];
  readonly listeners: readonly (readonly [string, Set<unknown>, readonly unknown[]])[];
  /** Set while `system.get` finds it. */
  readonly systemId: string | undefined;
}

const NONE: readonly never[] = [];

export function saveActor(actor: AnyActorRef): SavedActor {
  const { _snapshot, _processingStatus, mailbox, observers, eventListeners, options, system } = inner(actor);
  const { systemId } = options;
  return {
    actor,
    snapshot: _snapshot,
    processingStatus: _processingStatus,
    mailbox,
    observers: observers.size === 0 ? NONE : [...observers],
    listeners:
      eventListeners.size === 0 ? NONE : Array.from(eventListeners, ([type, set]) => [type, set, [...set]]),
    systemId: systemId !== undefined && system.get(systemId) === actor ? systemId : undefined,
  };
}

/** The functions that a user's code has attached with `subscribe` and `on`. */
export function subscriptionsOf({ actor, observers, listeners }: SavedActor): readonly unknown[] {
  // The first is XState's own for `onSnapshot`, and the root's is ours.
  const skipped = inner(actor)._syncSnapshot || parentOf(actor) === undefined ? 1 : 0;
  if (observers.length <= skipped && listeners.length === 0) return NONE;
  return [...observers.slice(skipped), ...listeners.flatMap(([, , handlers]) => handlers)];
}

function refill(set: Set<unknown>, items: readonly unknown[]): Set<unknown> {
  if (set.size > 0) set.clear();
  for (const item of items) set.add(item);
  return set;
}

export function restoreActor(saved: SavedActor): void {
  const actor = inner(saved.actor);
  actor._snapshot = saved.snapshot;
  actor._processingStatus = saved.processingStatus;
  actor.mailbox = saved.mailbox;
  // A turn that threw leaves work behind in these.
  actor.mailbox._current = actor.mailbox._last = null;
  if (actor._deferred.length > 0) actor._deferred.length = 0;
  if (actor.observers.size + saved.observers.length > 0) refill(actor.observers, saved.observers);
  if (actor.eventListeners.size > 0) actor.eventListeners.clear();
  for (const [type, set, handlers] of saved.listeners) actor.eventListeners.set(type, refill(set, handlers));
  if (saved.systemId !== undefined) actor.system._set(saved.systemId, saved.actor);
}

export type ActorClass = new (logic: AnyActorLogic, options: object) => AnyActorRef;

const actorClasses = new WeakMap<object, ActorClass>();

/** The `Actor` of the copy of XState that made a machine, which need not be ours: the command bundles its own. */
export function actorClassOf(machine: AnyStateMachine): ActorClass {
  const Machine = machine.constructor as new (config: object) => AnyStateMachine;
  let found = actorClasses.get(Machine);
  if (found === undefined) {
    const parent = new Machine({
      context: ({ spawn }: { spawn: (logic: unknown) => unknown }) => ({ child: spawn(new Machine({})) }),
    });
    const child = createActor(parent).getSnapshot().context?.child as AnyActorRef;
    checkActor(child);
    found = child.constructor as ActorClass;
    actorClasses.set(Machine, found);
  }
  return found;
}
