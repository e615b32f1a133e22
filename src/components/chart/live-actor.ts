import { type AnyActor, type AnyMachineSnapshot, createActor } from 'xstate';
import type { Actor, Effect, Reaction } from '../../engine/component.ts';
import type { Message } from '../../engine/envelope.ts';
import { EFFECTS } from './act.ts';
import { checkedState, USE_THE_TIMER } from './chart-rules.ts';

const NO_HOST_TIMERS = {
  setTimeout: (): never => {
    throw new Error(`it sent a delayed event; ${USE_THE_TIMER}`);
  },
  clearTimeout: (): void => undefined,
};

/** Runs a chart as an XState actor. */
export class LiveActor implements Actor {
  readonly #name: string;
  #actor: AnyActor | undefined;
  /** The snapshot that the world holds for it. If the world asks with another, it has been restored. */
  #state: AnyMachineSnapshot | undefined;
  #effects: Effect[] = [];

  constructor(name: string) {
    this.#name = name;
  }

  deliver(state: AnyMachineSnapshot, event: Message): Reaction {
    let actor = this.#actor;
    if (this.#state !== state || actor?.getSnapshot().status !== 'active') actor = this.#restart(state);
    this.#effects = [];
    actor.send(event);
    this.#state = checkedState(actor.getSnapshot());
    return { state: this.#state, effects: this.#effects };
  }

  #restart(snapshot: AnyMachineSnapshot): AnyActor {
    this.stop();
    const actor: AnyActor = createActor(snapshot.machine, {
      id: this.#name,
      snapshot,
      clock: NO_HOST_TIMERS,
    });
    actor.on(EFFECTS, (emitted) => {
      const { effects = [] } = emitted as { effects?: readonly Effect[] };
      for (const effect of effects) this.#effects.push(effect);
    });
    // Without an observer XState rethrows from a host timer. `deliver` throws the error instead.
    actor.subscribe({ error: () => undefined });
    return (this.#actor = actor.start());
  }

  stop(): void {
    this.#actor?.stop();
    this.#actor = undefined;
  }
}
