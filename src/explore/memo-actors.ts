/** Pure actors that remember each reaction, since a search gives one state the same event many times. */
import type { AnyMachineSnapshot } from 'xstate';
import { type Actors, DirectActors } from '../engine/actors.ts';
import type { Reaction } from '../engine/component.ts';
import { CLOCK, type LooseMessage, type Message, postmarkOf, withPostmark } from '../engine/envelope.ts';
import { Hasher } from '../hash/hasher.ts';
import type { Wiring } from '../engine/wiring.ts';
import { kindOf } from '../components/kinds.ts';

/** When it is full it starts again, so memory stays bounded whatever the model. */
const MAX_REACTIONS = 50_000;

const MAX_REACTIONS_OF_A_STATE = 32;

interface Remembered {
  readonly sender: string;
  readonly event: Message;
  readonly reaction: Reaction;
}

/** Fields are compared by identity. That is nearly always enough, as remembered reactions send the same ones. */
function isSameEvent(one: LooseMessage, other: LooseMessage): boolean {
  for (const name in one) if (one[name] !== other[name] || !(name in other)) return false;
  for (const name in other) if (!(name in one)) return false;
  return true;
}

export class MemoActors implements Actors {
  readonly #wiring: Wiring;
  readonly #pure: Actors;
  readonly #reactions = new Map<AnyMachineSnapshot, Remembered[]>();
  /** One object for each distinct snapshot, so that equal ones share their reactions and their memory. */
  readonly #snapshots = new Map<number, AnyMachineSnapshot>();
  #size = 0;

  constructor(wiring: Wiring) {
    this.#wiring = wiring;
    this.#pure = new DirectActors(wiring, 'watched');
  }

  deliver(to: string, state: AnyMachineSnapshot, event: Message): Reaction {
    const postmark = postmarkOf(event);
    const { sender } = postmark;
    if (sender === CLOCK || to === this.#wiring.processor?.component)
      return this.#pure.deliver(to, state, event);
    const known = this.#reactions.get(state) ?? [];
    for (const one of known) {
      if (one.sender === sender && isSameEvent(one.event as LooseMessage, event as LooseMessage))
        return one.reaction;
    }

    let hasReadTheTime = false;
    const watched = {
      sender,
      get nowUs(): number {
        hasReadTheTime = true;
        return postmark.nowUs;
      },
      get eventId(): number | null {
        hasReadTheTime = true;
        return postmark.eventId;
      },
    };
    const fresh = this.#pure.deliver(to, state, withPostmark(event, watched));
    if (++this.#size > MAX_REACTIONS) this.stop();
    const reaction = { state: this.#shared(to, fresh.state), effects: fresh.effects };
    if (!hasReadTheTime)
      this.#reactions.set(state, [...known.slice(1 - MAX_REACTIONS_OF_A_STATE), { sender, event, reaction }]);
    return reaction;
  }

  #shared(name: string, state: AnyMachineSnapshot): AnyMachineSnapshot {
    // A fingerprint says that the context is bulky, or seldom the same twice.
    if (this.#wiring.components[name]?.fingerprint !== undefined) return state;
    const key = new Hasher()
      .text(name)
      .integer(kindOf(this.#wiring.components[name]!).hash(state, state.context)).value;
    if (!this.#snapshots.has(key)) this.#snapshots.set(key, state);
    return this.#snapshots.get(key) ?? state;
  }

  stop(): void {
    this.#reactions.clear();
    this.#snapshots.clear();
    this.#size = 0;
  }
}
