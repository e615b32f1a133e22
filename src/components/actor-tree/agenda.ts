/** All that a tree waits for from outside its process, and the envelopes to itself that stand for it. */
import type { AnyActorRef, AnyEventObject, AnyMachineSnapshot } from 'xstate';
import type { Effect } from '../../engine/component.ts';
import { TIMERS } from '../../engine/envelope.ts';
import { activeNodes } from '../xstate/snapshot.ts';
import type { Timer } from '../xstate/timers.ts';
import type { Member } from './family.ts';
import { claim, previewEvent } from './preview.ts';
import { remembering } from './remembering.ts';

export interface Choice {
  readonly source: AnyActorRef;
  readonly target: AnyActorRef;
  readonly event: AnyEventObject;
  /** The rest of a sentence about its owner. */
  readonly text: string;
}

/** Something that is to happen, in one of several ways. */
export interface Pending {
  readonly kind: 'timer' | 'promise' | 'emission' | 'failure' | 'reply' | 'link';
  /** For a link, the receiver. */
  readonly owner: Member;
  readonly choices: readonly Choice[];
  readonly timer?: Timer;
  /** Shared by the replies to one event. */
  readonly request?: object;
  /** For a link: the places at its two ends. */
  readonly ends?: readonly [AnyActorRef | undefined, AnyActorRef | undefined];
}

/** A pending thing that the scheduler has been told of. */
export interface Offer {
  readonly pending: Pending;
  /** The type of the event for each choice, unique in its tree. The first is the envelope's tag and label too. */
  readonly types: readonly string[];
}

/**
 * The choice never to act. An optional envelope would say the same of a machine that comes to rest, but where a
 * timer keeps it going, a search would count on the envelope's coming after all.
 */
export const SILENCE: AnyEventObject = { type: 'silence' };

/** Host timers overflow beyond this, and fire at once. */
export const LONGEST_DELAY_MS: number = 2 ** 31 - 1;

export function isInSameQueue(one: Pending, other: Pending): boolean {
  if (one.kind !== other.kind || one.kind === 'timer') return false;
  if (one.ends === undefined) return one.owner === other.owner && one.request === other.request;
  return one.ends[0] === other.ends?.[0] && one.ends[1] === other.ends?.[1];
}

export function pendingTimer(timer: Timer, owner: Member): Pending {
  const { source, target, event, delayMs } = timer;
  const state = activeNodes(source.getSnapshot() as AnyMachineSnapshot).find(({ after }) =>
    after.some(({ eventType }) => eventType === event.type),
  );
  const after = `after ${delayMs} ms`;
  const place = state?.parent === undefined ? '' : ` in ${state.path.join('.')}`;
  const text = state === undefined ? `${previewEvent(event)} ${after}` : after + place;
  return { kind: 'timer', owner, choices: [{ source, target, event, text }], timer };
}

function typeOf({ kind, owner }: Pending, { text }: Choice): string {
  if (kind === 'link' || owner.parent === undefined) return text;
  return `${owner.path}${kind === 'timer' ? ':' : ''} ${text}`;
}

/** A search hashes each distinct event object once, so the same offer is made with the same one. */
const sendingOf = remembering((_key, { pending, types }: Offer, to: string): Effect => {
  const [tag = '', ...others] = types;
  const { timer } = pending;
  const timing =
    timer === undefined
      ? { queue: `${pending.kind} ${tag}`, maxDelayUs: Infinity }
      : { queue: TIMERS, delayUs: Math.round(Math.max(0, timer.delayMs || 0) * 1000) };
  const alternatives = others.length === 0 ? undefined : others.map((type) => ({ type }));
  return { kind: 'send', to, event: { type: tag }, options: { tag, label: tag, ...timing }, alternatives };
});

const withdrawalOf = remembering((tag): Effect => ({ kind: 'withdraw', tag }));

/** Brings the offers up to date, by withdrawing and sending envelopes. Only the head of each queue is offered. */
export function offersFor(
  pending: readonly Pending[],
  earlier: readonly Offer[],
  component: string,
  effects: Effect[],
): Offer[] {
  const offers: Offer[] = [];
  for (const offer of earlier) {
    if (pending.includes(offer.pending)) offers.push(offer);
    else effects.push(withdrawalOf(offer.types[0] ?? ''));
  }
  let taken: Set<string> | undefined;
  for (const one of pending) {
    if (offers.some((offer) => offer.pending === one || isInSameQueue(offer.pending, one))) continue;
    if (taken === undefined) {
      taken = new Set();
      for (const { types } of offers) for (const type of types) taken.add(type);
    }
    const names = taken;
    const offer = { pending: one, types: one.choices.map((choice) => claim(typeOf(one, choice), names)) };
    offers.push(offer);
    effects.push(
      sendingOf(JSON.stringify([component, one.kind, one.timer?.delayMs, offer.types]), offer, component),
    );
  }
  return offers.sort((one, other) => ((one.types[0] ?? '') < (other.types[0] ?? '') ? -1 : 1));
}
