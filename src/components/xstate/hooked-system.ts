/**
 * One XState actor system, with hooks on all that happens in it. XState reports each new actor before that has a
 * snapshot, so its logic can still be replaced: this reaches inline and spawned logic, which `provide` does not.
 */
import type {
  AnyActorLogic,
  AnyActorRef,
  AnyEventObject,
  AnyStateMachine,
  AnyTransitionDefinition,
} from 'xstate';
import {
  type AnySnapshot,
  actorClassOf,
  type ExecutedAction,
  type InnerSystem,
  inner,
  isStopped,
  restoreActor,
  type SavedActor,
  sourceNameOf,
} from './actor.ts';
import { PlainTimers, RewindableTimers, type SavedTimers, type Timer, type Timers } from './timers.ts';

/** A new actor, as its parent asked for it. */
export interface Birth {
  readonly actor: AnyActorRef;
  readonly logic: AnyActorLogic;
  readonly id: string | undefined;
  readonly src: string | undefined;
}

export interface Hooks {
  /** Gives the logic that the actor is to run, and its session id, which is its id too if it has none. */
  created(birth: Birth): { readonly logic: AnyActorLogic; readonly sessionId: string };
  /** False holds the event back. */
  sending(source: AnyActorRef | undefined, target: AnyActorRef, event: AnyEventObject): boolean;
  microstep(actor: AnyActorRef, event: AnyEventObject, taken: readonly AnyTransitionDefinition[]): void;
  /** Gives what to run in place of one of the user's plain actions. */
  action(name: string, exec: NonNullable<ExecutedAction['exec']>): ExecutedAction['exec'];
  /** An action is named that nobody has implemented. XState goes on without it. */
  missingAction(name: string): void;
  /** An actor is about to take the next event from its mailbox. */
  taking(actor: AnyActorRef, event: AnyEventObject): void;
  /** Some code looks at an actor, or listens to it. */
  reading(actor: AnyActorRef): void;
  starting(actor: AnyActorRef): void;
  updated(actor: AnyActorRef, snapshot: AnySnapshot): void;
}

interface Inspection {
  readonly type: string;
  readonly actorRef: AnyActorRef;
  readonly event: AnyEventObject;
  readonly snapshot: AnySnapshot;
  readonly _transitions: readonly AnyTransitionDefinition[];
}

/** The methods through which an actor can be read. `select` goes through these. */
const READERS = ['getSnapshot', 'getPersistedSnapshot', 'subscribe', 'on'] as const;

type Method = (this: AnyActorRef, ...args: unknown[]) => unknown;

const ignore = (): void => undefined;

export class HookedSystem {
  /** The actor whose turn it is. XState names no sender for a plain `ref.send(...)`. */
  acting: AnyActorRef | undefined;
  readonly #hooks: Hooks;
  readonly #timers: Timers;
  #system!: InnerSystem;
  #relay!: InnerSystem['_relay'];
  #registered: AnyActorRef[] = [];
  readonly #readers: Record<string, Method> = {};

  constructor(hooks: Hooks, canRewind: boolean) {
    this.#hooks = hooks;
    this.#timers = canRewind ? new RewindableTimers() : new PlainTimers();
  }

  start(machine: AnyStateMachine, options: { readonly input: unknown; readonly snapshot?: unknown }): void {
    const { clock } = this.#timers;
    const inspect = (first: Inspection): void => this.#install(first);
    const root = new (actorClassOf(machine))(machine, {
      ...options,
      ...(clock && { clock }),
      logger: ignore,
      inspect,
    });
    // Without an observer XState rethrows the root's error from a host timer.
    root.subscribe({ error: ignore });
    root.start();
  }

  get timers(): SavedTimers {
    return this.#timers.saved;
  }

  fire(timer: Timer): void {
    this.#timers.fire(timer, this.#system);
  }

  /** Sends as an actor would, through the hooks. */
  send(source: AnyActorRef | undefined, target: AnyActorRef, event: AnyEventObject): void {
    this.#system._relay(source, target, event);
  }

  /** Hands over an event that was held back. */
  deliver(source: AnyActorRef | undefined, target: AnyActorRef, event: AnyEventObject): void {
    const { acting } = this;
    this.acting = target;
    try {
      this.#relay(source, target, event);
    } finally {
      this.acting = acting;
    }
  }

  /** Calls `work` when an actor would take an event that was sent to it now. */
  inTurnOf(actor: AnyActorRef, work: () => void): void {
    if (!isStopped(actor)) inner(actor).mailbox.enqueue(work);
  }

  rewind(actors: readonly SavedActor[], timers: SavedTimers): void {
    for (const actor of this.#registered) this.#system._unregister(actor);
    this.#registered.length = 0;
    for (const saved of actors) restoreActor(saved);
    this.#timers.saved = timers;
  }

  #install(first: Inspection): void {
    const system = (this.#system = inner(first.actorRef).system);
    const register = system._set.bind(system);
    this.#relay = system._relay.bind(system);
    this.#timers.install(system);
    system._set = (systemId, actor) => {
      register(systemId, actor);
      this.#registered.push(actor);
    };
    system._relay = (source, target, event) => {
      if (this.#hooks.sending(source, target, event)) this.deliver(source, target, event);
    };
    system._sendInspectionEvent = (event) => this.#inspect(event as Inspection);
    const hooks = this.#hooks;
    for (const name of READERS) {
      const read = Reflect.get(first.actorRef, name) as Method;
      this.#readers[name] = function (...args) {
        hooks.reading(this);
        return read.apply(this, args);
      };
    }
    this.#inspect(first);
  }

  #inspect(inspection: Inspection): void {
    const { type, actorRef, event } = inspection;
    if (type === '@xstate.microstep') this.#hooks.microstep(actorRef, event, inspection._transitions);
    else if (type === '@xstate.snapshot') this.#hooks.updated(actorRef, inspection.snapshot);
    else if (type === '@xstate.actor') this.#adopt(actorRef);
    else if (type === '@xstate.event' && event.type === 'xstate.init') this.#hooks.starting(actorRef);
  }

  #adopt(ref: AnyActorRef): void {
    const actor = inner(ref);
    const scope = actor._actorScope;
    const { id } = actor.options;
    const birth = { actor: ref, logic: actor.logic, id, src: sourceNameOf(actor.src) };
    const { logic, sessionId } = this.#hooks.created(birth);
    actor.logic = logic;
    Object.assign(actor, this.#readers);
    actor.sessionId = scope.sessionId = sessionId;
    actor.id = scope.id = id ?? sessionId;

    const [start, execute] = [actor.start.bind(actor), scope.actionExecutor.bind(scope)];
    actor.start = () => {
      const { acting } = this;
      this.acting = ref;
      try {
        return start();
      } finally {
        this.acting = acting;
      }
    };
    const take = actor.mailbox._process.bind(actor.mailbox);
    actor.mailbox._process = (event) => {
      if (typeof event === 'function') return event();
      this.#hooks.taking(ref, event);
      take(event);
    };
    scope.actionExecutor = (action) => {
      const { type, exec } = action;
      if (exec === undefined && !type.startsWith('xstate.')) this.#hooks.missingAction(type);
      const isPlain = exec !== undefined && !type.startsWith('xstate.');
      execute(isPlain ? { ...action, exec: this.#hooks.action(type, exec) } : action);
    };
  }
}
