/**
 * What a move that took no time and showed nothing did to a world, in a form that fits any world in which the
 * components involved are the same. Its envelopes keep the causes that they first had, so it is only for a search
 * in which nothing reads the numbers of events.
 */
import { type Envelope, TIMERS } from '../engine/envelope.ts';
import { MAX_EVENTS_IN_AN_INSTANT, MAX_PENDING_ENVELOPES } from '../engine/limits.ts';
import { type NamedState, withStates } from '../engine/states.ts';
import { stateOf, type World } from '../engine/world.ts';

export interface WorldPatch {
  readonly nowUs: number;
  readonly states: readonly NamedState[];
  /** Each stands for all that have its sender and tag. */
  readonly withdrawn: readonly Envelope[];
  readonly sent: readonly Envelope[];
  readonly events: number;
  readonly instantChoices: number;
  readonly instantEvents: number;
}

/** There is none where the move did more to the pending envelopes than take one, withdraw some and add others. */
export function patchBetween(
  before: World,
  after: World,
  taken: Envelope,
  involved: readonly string[],
): WorldPatch | undefined {
  const withdrawn = before.pending.filter((one) => one !== taken && !after.pending.includes(one));
  // An unlabelled one may have been delivered instead, and a component's timers go to the back when it has an event.
  if (withdrawn.some(({ tag, label }) => tag === null || label === null)) return undefined;
  if (after.pending.some(({ from, queue }) => queue === TIMERS && involved.includes(from))) return undefined;
  return {
    nowUs: before.nowUs,
    states: involved.map((name) => ({ name, state: stateOf(after, name) })),
    withdrawn,
    sent: after.pending.filter((one) => !before.pending.includes(one)),
    events: after.events - before.events,
    instantChoices: after.instantChoices - before.instantChoices,
    instantEvents: after.instantEvents - before.instantEvents,
  };
}

function isWithdrawn({ from, tag }: Envelope, withdrawn: readonly Envelope[]): boolean {
  for (const one of withdrawn) if (one.tag === tag && one.from === from) return true;
  return false;
}

/** The world once an envelope has been taken, unless the engine must see to that itself. */
export function patched(world: World, taken: Envelope, patch: WorldPatch): World | undefined {
  const instantEvents = world.instantEvents + patch.instantEvents;
  if (world.nowUs !== patch.nowUs || instantEvents > MAX_EVENTS_IN_AN_INSTANT) return undefined;
  const pending: Envelope[] = [];
  for (const one of world.pending) if (one !== taken && !isWithdrawn(one, patch.withdrawn)) pending.push(one);
  for (const one of patch.sent) {
    // Envelopes are told apart by identity.
    if (world.pending.includes(one) || pending.push(one) > MAX_PENDING_ENVELOPES) return undefined;
  }
  return {
    nowUs: world.nowUs,
    states: withStates(world.states, patch.states),
    pending,
    seen: world.seen,
    events: world.events + patch.events,
    instantChoices: world.instantChoices + patch.instantChoices,
    instantEvents,
    mishaps: world.mishaps,
  };
}
