/** The options of `exploreMachine`, typed from the machine, so that a wrong event or output does not compile. */
import type {
  AnyActorLogic,
  AnyEventObject,
  AnyStateMachine,
  EventFromLogic,
  EventObject,
  InputFrom,
  OutputFrom,
  SnapshotFrom,
} from 'xstate';
import type { SearchOptions } from '../explore/settings.ts';

/** An event, or just the type of one that needs no other field. */
export type EventOrType<Event extends EventObject> =
  Event | (Event extends unknown ? ({ type: Event['type'] } extends Event ? Event['type'] : never) : never);

/** A list, or a function of the actor's input that gives one. */
type Listed<Item, Input> = readonly Item[] | ((input: Input) => readonly Item[]);

export interface PromiseDeclaration<Output, Input> {
  /** Each value with which it may resolve. */
  readonly resolves?: Listed<Output, Input>;
  /** Each error with which it may reject. */
  readonly rejects?: Listed<unknown, Input>;
  /** It may also never settle. */
  readonly never?: boolean;
  /** Its own body gives an outcome. That is awaited once for each input. */
  readonly real?: boolean;
}

interface SourceDeclaration<Emitted, Input> {
  /** What it sends, in order, each after any time. */
  readonly emits?: Listed<Emitted, Input>;
  /** What it sends at once, while it is being started. */
  readonly emitsAtStart?: Listed<Emitted, Input>;
  /** It may also fall silent at any point. */
  readonly never?: boolean;
}

type Reply<Sent> = Sent | readonly Sent[] | undefined;

type Replies<Sent, Received extends EventObject, Input> =
  | ((event: Received, input: Input) => Reply<Sent>)
  | {
      readonly [Event in Received as Event['type']]?:
        | Reply<Sent>
        | ((event: Event, input: Input) => Reply<Sent>);
    };

export interface CallbackDeclaration<Sent, Received extends EventObject, Input>
  extends SourceDeclaration<Sent, Input> {
  /** What it sends back for each event that it receives, after any time. A list keeps its order. */
  readonly replies?: Replies<Sent, Received, Input>;
  /** What it sends back at once, while it is receiving the event. */
  readonly repliesAtOnce?: Replies<Sent, Received, Input>;
  /** It answers events in the order in which it got them. */
  readonly inOrder?: boolean;
}

export interface ObservableDeclaration<Value, Input> extends SourceDeclaration<Value, Input> {
  /** Each error with which it may fail, at any point. */
  readonly rejects?: Listed<unknown, Input>;
  /** It completes after its last emission. */
  readonly completes?: boolean;
}

/** For an actor whose logic the machine's type does not name (by id, inline, or inside a child), XState allows all. */
type Unchecked = InputFrom<AnyActorLogic>;

type UncheckedReplies =
  | ((event: Unchecked, input: Unchecked) => unknown)
  | Readonly<
      Record<
        string,
        | AnyEventObject
        | string
        | readonly unknown[]
        | undefined
        | ((event: Unchecked, input: Unchecked) => unknown)
      >
    >;

export type ActorDeclaration = PromiseDeclaration<unknown, Unchecked> &
  ObservableDeclaration<unknown, Unchecked> & {
    readonly replies?: UncheckedReplies;
    readonly repliesAtOnce?: UncheckedReplies;
    readonly inOrder?: boolean;
  };

type Received<Logic extends AnyActorLogic> =
  EventObject extends EventFromLogic<Logic> ? AnyEventObject : EventFromLogic<Logic>;

type DeclarationOf<Logic, Sent> = Logic extends AnyStateMachine
  ? never
  : Logic extends AnyActorLogic
    ? SnapshotFrom<Logic> extends { _subscription: unknown; context: infer Value }
      ? ObservableDeclaration<Exclude<Value, undefined>, InputFrom<Logic>>
      : // Promise logic takes any event with any fields, and callback logic has no output.
        EventFromLogic<Logic> extends { type: string; [field: string]: unknown }
        ? [OutputFrom<Logic>] extends [undefined]
          ? PromiseDeclaration<OutputFrom<Logic>, InputFrom<Logic>> &
              CallbackDeclaration<Sent, Received<Logic>, InputFrom<Logic>>
          : PromiseDeclaration<OutputFrom<Logic>, InputFrom<Logic>>
        : CallbackDeclaration<Sent, Received<Logic>, InputFrom<Logic>>
    : never;

type NamedLogic<Machine extends AnyStateMachine> = Required<
  NonNullable<Parameters<Machine['provide']>[0]['actors']>
>;

type EventOf<Machine extends AnyStateMachine> = EventOrType<EventFromLogic<Machine>>;

type Declarations<Machine extends AnyStateMachine> = {
  readonly [Src in keyof NamedLogic<Machine> as string extends Src ? never : Src]?: DeclarationOf<
    NamedLogic<Machine>[Src],
    EventOf<Machine>
  >;
} & Readonly<Record<string, ActorDeclaration>>;

type Conditions<Machine extends AnyStateMachine> = Readonly<
  Record<string, (snapshot: SnapshotFrom<Machine>) => boolean>
>;

export interface MachineOptions<Machine extends AnyStateMachine> extends SearchOptions {
  readonly input?: InputFrom<Machine>;
  /** What the outside sends, each once and at any time. A list within the list keeps its order. */
  readonly events?: readonly (EventOf<Machine> | readonly EventOf<Machine>[])[];
  /** What each promise, callback and observable does, by id or `src`. */
  readonly actors?: Declarations<Machine>;
  /** Actors whose messages cross a network or a worker: in order, with any delay. */
  readonly remote?: readonly string[];
  /** Event types that no state may ignore. */
  readonly mustHandle?: readonly (EventFromLogic<Machine>['type'] | (string & {}))[];
  /** True of the root's snapshot at every moment of every ordering. */
  readonly always?: Conditions<Machine>;
  /** True wherever the machine comes to rest. Of one that never does: true again and again. */
  readonly atEnd?: Conditions<Machine>;
  /** True at some moment of some ordering. */
  readonly sometimes?: Conditions<Machine>;
}

/** The default export of a module for `keyloom explore` and `keyloom studio`. */
export interface MachineModule<Machine extends AnyStateMachine> extends MachineOptions<Machine> {
  readonly machine: Machine;
}
