import { groupBy, Subject } from 'rxjs';
import { type AnyActor, type AnyMachineSnapshot, createActor } from 'xstate';
import { EFFECTS, type Effect } from './act.ts';
import { type Actors, checkedState, type Reaction } from '../../engine/actors.ts';
import { USE_THE_TIMER } from './chart-rules.ts';
import type { Message } from '../../engine/envelope.ts';

interface Running {
  readonly actor: AnyActor;
  /** The snapshot that the world holds for it. If the world asks with another, it has been restored. */
  state: AnyMachineSnapshot;
}

const NO_HOST_TIMERS = {
  setTimeout: (): never => {
    throw new Error(`it sent a delayed event; ${USE_THE_TIMER}`);
  },
  clearTimeout: (): void => undefined,
};

/** Runs each component as an XState actor, whose inbox is its share of one RxJS bus. */
export class LiveActors implements Actors {
  readonly #bus = new Subject<{ readonly to: string; readonly event: Message }>();
  readonly #running = new Map<string, Running>();
  #effects: Effect[] = [];

  constructor() {
    this.#bus.pipe(groupBy(({ to }) => to)).subscribe((inbox) => {
      inbox.subscribe(({ event }) => this.#running.get(inbox.key)?.actor.send(event));
    });
  }

  deliver(to: string, state: AnyMachineSnapshot, event: Message): Reaction {
    let running = this.#running.get(to);
    if (running?.state !== state || running.actor.getSnapshot().status !== 'active') {
      running = this.#restart(to, state);
    }
    this.#effects = [];
    this.#bus.next({ to, event });
    running.state = checkedState(running.actor.getSnapshot());
    return { state: running.state, effects: this.#effects };
  }

  #restart(name: string, state: AnyMachineSnapshot): Running {
    this.#running.get(name)?.actor.stop();
    const actor: AnyActor = createActor(state.machine, { id: name, snapshot: state, clock: NO_HOST_TIMERS });
    actor.on(EFFECTS, (emitted) => {
      const { effects = [] } = emitted as { effects?: readonly Effect[] };
      for (const effect of effects) this.#effects.push(effect);
    });
    // Without an observer XState rethrows from a host timer. `deliver` throws the error instead.
    actor.subscribe({ error: () => undefined });
    const running = { actor: actor.start(), state };
    this.#running.set(name, running);
    return running;
  }

  stop(): void {
    for (const { actor } of this.#running.values()) actor.stop();
    this.#running.clear();
  }
}
