/**
 * A search delivers `emits` and `replies` in turns of their own. A body that sends them at once gets them into the
 * present turn. That is the same as the very next turn, unless they would overtake something or outlive their sender.
 */
import type { Text } from '../../messages/phrase.ts';
import { isRunning } from '../xstate/actor.ts';
import type { Pending } from './agenda.ts';
import { maySendAtOnce } from './body-text.ts';
import { unfollowed } from './phrases.ts';

const AT_ONCE = {
  emission: { occasion: 'start', field: 'emitsAtStart', none: '[]' },
  failure: { occasion: 'start', field: 'emitsAtStart', none: '[]' },
  reply: { occasion: 'receive', field: 'repliesAtOnce', none: '{}' },
} as const;

/** Whether neither its declaration nor its body says that it comes only later. Over a link it does. */
export function mayComeAtOnce({ kind, owner }: Pending): boolean {
  if (kind !== 'emission' && kind !== 'failure' && kind !== 'reply') return false;
  const { occasion, field } = AT_ONCE[kind];
  const isUnsaid = owner.declaration?.[field] === undefined;
  return isUnsaid && owner.place === owner.parent?.place && maySendAtOnce(owner, occasion);
}

/** Something that a search delivers later, and the place that it would have had in this turn. */
interface Early {
  readonly pending: Pending;
  /** How many events would have been taken before it. */
  readonly takings: number;
  /** Whether its receiver is known to have lived to take it. */
  readonly isTaken: boolean;
}

/** Of one turn. */
export class Overtaking {
  /** How many events machines and reducers have taken. */
  takings = 0;
  readonly #early: Early[] = [];

  wouldComeNow(pending: Pending): void {
    this.#early.push({ pending, takings: this.takings, isTaken: true });
  }

  /** Some of the `others` may come straight after it, ahead of what it causes. A failure has no such order. */
  delivering(one: Pending, others: readonly Pending[]): void {
    const isEarly = (pending: Pending): boolean => pending.kind !== 'failure' && mayComeAtOnce(pending);
    for (const pending of isEarly(one) ? others.filter(isEarly) : [])
      this.#early.push({ pending, takings: this.takings + 1, isTaken: false });
  }

  #wouldDiffer({ pending: { owner }, takings, isTaken }: Early): boolean {
    const isReceived = isTaken || (owner.parent !== undefined && isRunning(owner.parent.actor));
    return takings < this.takings || (isReceived && !isRunning(owner.actor));
  }

  get unfollowed(): Text[] {
    return this.#early
      .filter((early) => this.#wouldDiffer(early))
      .map(({ pending: { kind, owner } }) => {
        const { field, none } = AT_ONCE[kind as keyof typeof AT_ONCE];
        return unfollowed.atOnce({ actor: owner.key, field, none });
      });
  }
}
