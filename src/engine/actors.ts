/** A system's components at work: live on an RxJS bus, or as pure functions of their states. */
import { Subject } from './streams.ts';
import type { AnyMachineSnapshot } from 'xstate';
import { kindOf } from '../components/kinds.ts';
import type { Actor, ActorMode, Reaction } from './component.ts';
import type { Message } from './envelope.ts';
import type { Wiring } from './wiring.ts';

export interface Actors {
  /** Gives one event to one component, and throws whatever that component throws. */
  deliver(to: string, state: AnyMachineSnapshot, event: Message): Reaction;
  stop(): void;
}

/** Calls each component's actor, which it makes when that first gets an event. */
export class DirectActors implements Actors {
  readonly #wiring: Wiring;
  readonly #mode: ActorMode;
  readonly #actors = new Map<string, Actor>();

  constructor(wiring: Wiring, mode: ActorMode) {
    this.#wiring = wiring;
    this.#mode = mode;
  }

  deliver(to: string, state: AnyMachineSnapshot, event: Message): Reaction {
    let actor = this.#actors.get(to);
    if (actor === undefined) {
      const component = this.#wiring.components[to]!;
      this.#actors.set(to, (actor = kindOf(component).actor(to, component, this.#mode)));
    }
    return actor.deliver(state, event);
  }

  stop(): void {
    for (const actor of this.#actors.values()) actor.stop();
    this.#actors.clear();
  }
}

interface Posting {
  readonly to: string;
  readonly state: AnyMachineSnapshot;
  readonly event: Message;
  reaction: Reaction | undefined;
  error: unknown;
}

/** Live actors, which get their events from one RxJS bus. */
export class LiveActors implements Actors {
  readonly #bus = new Subject<Posting>();
  readonly #actors: DirectActors;

  constructor(wiring: Wiring) {
    this.#actors = new DirectActors(wiring, 'live');
    this.#bus.subscribe((posting) => this.#receive(posting));
  }

  deliver(to: string, state: AnyMachineSnapshot, event: Message): Reaction {
    const posting: Posting = { to, state, event, reaction: undefined, error: undefined };
    this.#bus.next(posting);
    if (posting.reaction === undefined) throw posting.error;
    return posting.reaction;
  }

  #receive(posting: Posting): void {
    try {
      posting.reaction = this.#actors.deliver(posting.to, posting.state, posting.event);
    } catch (error) {
      // RxJS would rethrow it from a host timer.
      posting.error = error;
    }
  }

  stop(): void {
    this.#actors.stop();
  }
}
