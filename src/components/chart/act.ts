import { createDraft, current, type Draft, enableMapSet, finishDraft, isDraft } from 'immer';
import {
  type ActionFunction,
  type AnyEventObject,
  type EventObject,
  emit,
  type MachineContext,
  type ParameterizedObject,
} from 'xstate';
import {
  type Address,
  isMessage,
  type LooseMessage,
  type Message,
  type Postmark,
  postmarkOf,
  type SendOptions,
} from '../../engine/envelope.ts';
import type { Effect } from '../../engine/component.ts';
import type { Output } from '../../display/seen.ts';
import { noteAmbientUse } from '../ambient.ts';
import { builtInAction, type Resolver } from '../xstate/resolver.ts';
import { withContext } from '../xstate/snapshot.ts';
import { withOwnBuffers } from './buffers.ts';

enableMapSet();

/** The type of the one event that components emit. */
export const EFFECTS = 'keyloom.effects';

export interface Outbox {
  /** Hands an event to the scheduler. */
  readonly send: <Accepted extends Message = LooseMessage>(
    to: Address<Accepted>,
    event: NoInfer<Accepted>,
    options?: SendOptions,
  ) => void;
  /** Takes back this component's undelivered envelopes that have the tag. */
  readonly withdraw: (tag: string) => void;
  /** Shows something to the person outside, or answers a `call`. */
  readonly show: (output: Output) => void;
}

export interface Turn<Context, Event> extends Outbox {
  /** An immer draft: change it in place. */
  readonly context: Draft<Context>;
  /** The context as the action found it. Quicker to read than the draft. */
  readonly before: Readonly<Context>;
  readonly event: Event;
  readonly postmark: Postmark;
  /** Like `send`, but exactly one of the events is delivered. A run takes the first, and a search tries each. */
  readonly sendOneOf: <Accepted extends Message = LooseMessage>(
    to: Address<Accepted>,
    events: readonly NoInfer<Accepted>[],
    options?: SendOptions,
  ) => void;
}

/** A turn whose context is a shallow copy: replace its fields, and change nothing that they hold. */
export interface ShallowTurn<Context, Event> extends Omit<Turn<Context, Event>, 'context'> {
  readonly context: { -readonly [Field in keyof Context]: Context[Field] };
}

class ActionTurn<Context extends MachineContext, Event extends Message> implements Turn<Context, Event> {
  readonly before: Context;
  readonly event: Event;
  readonly effects: Effect[] = [];
  draft: Draft<Context> | undefined;

  constructor(before: Context, event: Event) {
    this.before = before;
    this.event = event;
  }

  // Made on demand: many actions only send.
  get context(): Draft<Context> {
    this.draft ??= createDraft(withOwnBuffers(this.before));
    return this.draft;
  }

  /** The context as the action has left it. */
  finish(): Context {
    return this.draft === undefined ? this.before : (finishDraft(this.draft) as Context);
  }

  get postmark(): Postmark {
    return postmarkOf(this.event);
  }

  // Made on demand too, since every closure costs each action.
  get sendOneOf(): Turn<Context, Event>['sendOneOf'] {
    return (to, events, options) => {
      const [event, ...others] = Array.isArray(events) ? this.#detached<readonly Message[]>(events) : [];
      if (!isMessage(event) || !others.every(isMessage))
        throw new Error("`sendOneOf` needs a list of at least one event, each such as {type: 'go'}");
      this.effects.push({
        kind: 'send',
        to,
        event,
        options,
        alternatives: others.length > 0 ? others : undefined,
      });
    };
  }

  readonly send: Outbox['send'] = (to, event, options) => {
    if (!isMessage(event)) throw new Error("`send` needs a receiver and then an event, such as {type: 'go'}");
    this.effects.push({ kind: 'send', to, event: this.#detached(event), options });
  };

  readonly withdraw: Outbox['withdraw'] = (tag) => {
    this.effects.push({ kind: 'withdraw', tag });
  };

  readonly show: Outbox['show'] = (output) => {
    this.effects.push(this.#detached(output));
  };

  #detached<Value>(value: Value): Value {
    return this.draft === undefined ? value : (withoutDrafts(value) as Value);
  }
}

class CopyingTurn<Context extends MachineContext, Event extends Message> extends ActionTurn<Context, Event> {
  readonly #copyOf: (context: Context) => Context;
  #copy: Context | undefined;

  constructor(before: Context, event: Event, copyOf: (context: Context) => Context) {
    super(before, event);
    this.#copyOf = copyOf;
  }

  override get context(): Draft<Context> {
    return (this.#copy ??= this.#copyOf(this.before)) as Draft<Context>;
  }

  override finish(): Context {
    return this.#copy ?? this.before;
  }
}

/** A draft dies with its action, so any that an effect holds is replaced by its present value. */
function withoutDrafts(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (isDraft(value)) return current(value);
  if (Object.isFrozen(value)) return value;
  if (Array.isArray(value)) return value.map(withoutDrafts);
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(value)) copy[key] = withoutDrafts((value as typeof copy)[key]);
  for (const key of Object.getOwnPropertySymbols(value)) Reflect.set(copy, key, Reflect.get(value, key));
  return copy;
}

/** XState resolves these straight after the action that gave them, so one `emit` serves every turn. */
let latestEffects: readonly Effect[] = [];
const EMIT_EFFECTS: unknown[] = [emit(() => ({ type: EFFECTS, effects: latestEffects }))];

function actionOf<Context extends MachineContext, Event extends AnyEventObject, Params>(
  recipe: (turn: never, params: Params) => void,
  copyOf?: (context: Context) => Context,
): unknown {
  const resolve: Resolver<Context, Event, Params> = (_scope, snapshot, args, params) => {
    const context = snapshot.context as Context;
    // XState makes `args` for this call alone, yet V8 learns to put it in its old space, from where it would
    // keep every past context alive until a full collection. That costs a processor a quarter of its speed.
    args.context = undefined;
    const turn = copyOf ? new CopyingTurn(context, args.event, copyOf) : new ActionTurn(context, args.event);
    const result: unknown = recipe(turn as never, params);
    if (result instanceof Promise) noteAmbientUse('later', 'async');
    const next = turn.finish();
    latestEffects = turn.effects;
    return [
      next === context ? snapshot : withContext(snapshot, next),
      undefined,
      latestEffects.length === 0 ? undefined : EMIT_EFFECTS,
    ];
  };
  // `enqueueActions` itself makes eight closures a call, which V8 puts in its old space, at half the
  // event rate. This does its `assign` and `emit` through the same hook, and a test holds the two alike.
  // The recipe goes with it, so that a search can read its text.
  return Object.assign(builtInAction(resolve) as object, { recipe });
}

/** An XState action that changes its context through immer and emits envelopes. */
export function act<
  Context extends MachineContext,
  Event extends AnyEventObject,
  Params extends ParameterizedObject['params'] | undefined,
  AllEvents extends EventObject,
>(
  recipe: (turn: Turn<NoInfer<Context>, Event>, params: Params) => void,
): ActionFunction<Context, Event, AllEvents, Params, never, never, never, never, never> {
  return actionOf(recipe) as never;
}

/**
 * An `act` without the cost of immer, for a device that has events at every tick and keeps only immutable values.
 * `copyOf` should name each field, because spreading a copy of a copy is slow.
 */
export function actingOnCopies<Context extends MachineContext>(copyOf: (context: Context) => Context) {
  return <
    Event extends AnyEventObject,
    Params extends ParameterizedObject['params'] | undefined,
    AllEvents extends EventObject,
  >(
    recipe: (turn: ShallowTurn<Context, Event>, params: Params) => void,
  ): ActionFunction<Context, Event, AllEvents, Params, never, never, never, never, never> =>
    actionOf(recipe, copyOf) as never;
}
