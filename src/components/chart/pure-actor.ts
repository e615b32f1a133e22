import {
  type ActionArgs,
  type AnyActorRef,
  type AnyActorScope,
  type AnyEventObject,
  type AnyMachineSnapshot,
  createEmptyActor,
  type InspectionEvent,
  type MachineContext,
} from 'xstate';
import type { Actor, Component, Effect, Reaction } from '../../engine/component.ts';
import type { Message } from '../../engine/envelope.ts';
import { detachedScope } from '../xstate/resolver.ts';
import { EFFECTS } from './act.ts';
import { checkedState, SEND_TO_FAULT, USE_THE_TIMER } from './chart-rules.ts';

interface ActionParams {
  readonly event?: { readonly type: string; readonly effects: readonly Effect[] };
  readonly delay?: number;
  readonly to?: unknown;
}

export type PlainArgs = ActionArgs<MachineContext, AnyEventObject, AnyEventObject>;

/** An action that is neither an `act` nor one of XState's own. */
export type PlainAction = (args: PlainArgs, params: unknown) => unknown;

const MAX_SENDS_TO_ITSELF = 10_000;
const CONSOLE_METHODS = ['log', 'info', 'debug', 'warn', 'error', 'trace', 'table', 'dir'] as const;

function ignore(): void {}

/** A pure actor goes over the same ground many times, and the live run has printed it already. */
function silently<Value>(work: () => Value): Value {
  const methods = CONSOLE_METHODS.map((name) => [name, console[name]] as const);
  for (const [name] of methods) console[name] = ignore;
  try {
    return work();
  } finally {
    Object.assign(console, Object.fromEntries(methods));
  }
}

/** Steps a chart as a function of its snapshot, so that a world can be forked at no cost. */
export class PureActor implements Actor {
  #effects: Effect[] = [];
  #state: AnyMachineSnapshot | undefined;
  /** What it has sent straight to itself, which XState would handle within the same delivery. */
  #mailbox: Message[] = [];
  readonly #scope: AnyActorScope;

  /** `inspect` is told of the inside of each step, such as the transitions taken. */
  constructor(name: string, inspect?: (event: InspectionEvent) => void) {
    // One shared scope: the public `transition()` builds an actor on every call, at three times the cost.
    const self: AnyActorRef = Object.assign(createEmptyActor(), {
      id: name,
      send: (event: Message) => this.sendToItself(event),
      getSnapshot: () => this.#state,
    });
    if (inspect !== undefined) self.system.inspect(inspect);
    this.#scope = detachedScope(self, ({ type, params, info, exec }) => {
      if (type.startsWith('xstate.')) this.#runBuiltIn(type, params as ActionParams);
      else if (exec !== undefined)
        silently(() => this.runPlain(exec as PlainAction, info as PlainArgs, params));
    });
  }

  /** A live actor starts from the snapshot that this gives, so the plain actions of booting never run. */
  protected runPlain(action: PlainAction, args: PlainArgs, params: unknown): void {
    if (this.#state !== undefined) action(args, params);
  }

  protected sendToItself(event: Message): void {
    this.#mailbox.push(event);
  }

  #runBuiltIn(type: string, params: ActionParams): void {
    if (type === 'xstate.emit' && params.event?.type === EFFECTS) {
      for (const effect of params.event.effects) this.#effects.push(effect);
    } else if (type === 'xstate.sendTo') {
      const isToItself = params.to === this.#scope.self && params.delay === undefined;
      if (!isToItself || params.event === undefined) throw new Error(SEND_TO_FAULT);
      this.sendToItself(params.event);
    } else if (type === 'xstate.raise' && params.delay !== undefined) {
      throw new Error(`it raised a delayed event; ${USE_THE_TIMER}`);
    }
  }

  boot({ machine, input }: Component): Reaction {
    this.stop();
    return { state: checkedState(machine.getInitialSnapshot(this.#scope, input)), effects: this.#effects };
  }

  deliver(state: AnyMachineSnapshot, event: Message): Reaction {
    this.#effects = [];
    const mailbox = (this.#mailbox = [event]);
    this.#state = state;
    for (const next of mailbox) {
      if (mailbox.length > MAX_SENDS_TO_ITSELF) throw new Error('it goes on sending to itself without end');
      if (this.#state.status !== 'active') break;
      this.#state = checkedState(state.machine.transition(this.#state, next, this.#scope));
    }
    return { state: this.#state, effects: this.#effects };
  }

  stop(): void {
    this.#effects = [];
    this.#state = undefined;
  }
}
