/** Events between a `remote` actor and the rest, which travel in order and take any time. */
import type { AnyActorRef, AnyEventObject } from 'xstate';
import { isStopped } from '../xstate/actor.ts';
import type { Choice, Pending } from './agenda.ts';
import type { Member } from './family.ts';
import { previewEvent } from './preview.ts';

/** One of those in which XState tells a parent about its child. */
export function isNews({ type }: AnyEventObject): boolean {
  return /^xstate\.(done|error|snapshot)\./.test(type);
}

export function crossing(sender: Member, receiver: Member, event: AnyEventObject): Pending {
  const what = isNews(event) ? `the ${event.type.split('.')[1]} event` : previewEvent(event);
  const text = `${what} from ${sender.name} reaches ${receiver.name}`;
  const choices = [{ source: sender.actor, target: receiver.actor, event, text }];
  return { kind: 'link', owner: receiver, choices, ends: [sender.place, receiver.place] };
}

/** Nobody can know that an actor has ended while the news of it is still on its way. */
export function isNewsOnItsWay(pending: readonly Pending[], from: AnyActorRef): boolean {
  return pending.some(
    ({ kind, choices: [one] }) => kind === 'link' && one?.source === from && isNews(one.event),
  );
}

/** XState tells a parent nothing of a child that it has stopped, so no news outlasts that either. */
export function isTooLate({ source, target, event }: Choice): boolean {
  return isStopped(target) || (isNews(event) && target.getSnapshot().children?.[source.id] !== source);
}
