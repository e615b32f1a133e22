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
  reply: { occasion: 'receive', field: 'repliesAtOnce', none: '{}' },
} as const;

/** Whether neither its declaration nor its body says that it comes only later. Over a link it does. */
export function mayComeAtOnce({ kind, owner }: Pending): boolean {
  if (kind !== 'emission' && kind !== 'reply') return false;
  const { occasion, field } = AT_ONCE[kind];
  const isUnsaid = owner.declaration?.[field] === undefined;
  return isUnsaid && owner.place === owner.parent?.place && maySendAtOnce(owner, occasion);
}

/** Of one turn. */
export class Overtaking {
  /** How many events machines and reducers have taken. */
  takings = 0;
  readonly #early: { readonly pending: Pending; readonly takings: number }[] = [];

  /** Sent at once, it would be taken now, or after so many more events. */
  wouldCome(pending: Pending, after: number = 0): void {
    this.#early.push({ pending, takings: this.takings + after });
  }

  get unfollowed(): Text[] {
    return this.#early
      .filter(({ pending: { owner }, takings }) => takings < this.takings || !isRunning(owner.actor))
      .filter(({ pending: { owner } }) => owner.parent !== undefined && isRunning(owner.parent.actor))
      .map(({ pending: { kind, owner } }) => {
        const { field, none } = AT_ONCE[kind as keyof typeof AT_ONCE];
        return unfollowed.atOnce({ actor: owner.key, field, none });
      });
  }
}
