import { type AnyActorScope, type AnyMachineSnapshot, createEmptyActor, type InspectionEvent } from 'xstate';
import type { Actor, Component, Effect, Reaction } from '../../engine/component.ts';
import type { Message } from '../../engine/envelope.ts';
import { EFFECTS } from './act.ts';
import { checkedState, SEND_TO_FAULT, USE_THE_TIMER } from './chart-rules.ts';

interface ActionParams {
  readonly event?: { readonly type: string; readonly effects: readonly Effect[] };
  readonly delay?: number;
}

/** Steps machines as functions of their snapshots, so that a world can be forked at no cost. */
export class PureActor implements Actor {
  #effects: Effect[] = [];
  readonly #scope: AnyActorScope;

  /** `inspect` is told of the inside of each step, such as the transitions taken. */
  constructor(inspect?: (event: InspectionEvent) => void) {
    // One shared scope: the public `transition()` builds an actor on every call, at three times the cost.
    const self = createEmptyActor();
    if (inspect !== undefined) self.system.inspect(inspect);
    const ignore = (): void => undefined;
    this.#scope = {
      self,
      id: '',
      sessionId: '',
      system: self.system,
      logger: ignore,
      defer: ignore,
      emit: ignore,
      stopChild: ignore,
      actionExecutor: ({ type, params }) => this.#collect(type, params as ActionParams),
    };
  }

  #collect(type: string, params: ActionParams): void {
    if (type === 'xstate.emit' && params.event?.type === EFFECTS) {
      for (const effect of params.event.effects) this.#effects.push(effect);
    } else if (type === 'xstate.sendTo') {
      throw new Error(SEND_TO_FAULT);
    } else if (type === 'xstate.raise' && params.delay !== undefined) {
      throw new Error(`it raised a delayed event; ${USE_THE_TIMER}`);
    }
  }

  boot({ machine, input }: Component): Reaction {
    this.#effects = [];
    return { state: checkedState(machine.getInitialSnapshot(this.#scope, input)), effects: this.#effects };
  }

  deliver(state: AnyMachineSnapshot, event: Message): Reaction {
    this.#effects = [];
    const next = state.machine.transition(state, event, this.#scope);
    return { state: checkedState(next), effects: this.#effects };
  }

  stop(): void {
    this.#effects = [];
  }
}
