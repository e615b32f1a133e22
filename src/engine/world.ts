import type { AnyMachineSnapshot, AnyStateMachine, SnapshotFrom } from 'xstate';
import { kindOf } from '../components/kinds.ts';
import type { Actors } from './actors.ts';
import type { Effect } from './component.ts';
import { CLOCK, type Envelope, type Message, OUTSIDE, TIMERS, UNORDERED, withPostmark } from './envelope.ts';
import { ModelError, messageOf, Refusal } from './errors.ts';
import { MAX_EVENTS_IN_AN_INSTANT, MAX_PENDING_ENVELOPES } from './limits.ts';
import { eventOf, isOnNetwork, type Mishaps, NO_MISHAPS, type Variant } from './network.ts';
import { dueUs } from './scheduler.ts';
import { NOTHING_SEEN, type Seen, withOutput } from '../display/seen.ts';
import { type States, withState } from './states.ts';
import { formatTime } from './time.ts';
import type { Wiring } from './wiring.ts';

/** All of a simulation at one moment. It never changes, so a reference to it is a checkpoint. */
export interface World {
  readonly nowUs: number;
  /** An XState snapshot for each component. `stateOf` gives one with its type. */
  readonly states: States;
  /** Undelivered envelopes, in the order sent. */
  readonly pending: readonly Envelope[];
  readonly seen: Seen;
  /** Events delivered so far, without bursts. It is also the number of the latest. */
  readonly events: number;
  /** Labelled events delivered in this instant: how a recording names a place within it. */
  readonly instantChoices: number;
  /** Deliveries since time last moved or an input came. */
  readonly instantEvents: number;
  /** Only once a network has had one. */
  readonly mishaps?: Mishaps;
}

/** One event delivered. Unless it is a burst, `after.events` is its number. */
export interface Delivery {
  readonly envelope: Envelope;
  readonly before: World;
  readonly after: World;
}

export function stateOf<Machine extends AnyStateMachine = AnyStateMachine>(
  world: World,
  name: string,
): SnapshotFrom<Machine> {
  const state = world.states[name];
  if (state?.status === undefined) {
    const known = Object.keys(world.states).join(', ');
    throw new ModelError(`there is no component "${name}"; the system has ${known}`);
  }
  return state as SnapshotFrom<Machine>;
}

type Sending = Extract<Effect, { kind: 'send' }>;

function seal(wiring: Wiring, from: string, sending: Sending, nowUs: number, cause: number | null): Envelope {
  const { to, event, options, alternatives } = sending;
  if (!Object.hasOwn(wiring.components, to)) {
    throw new Error(`it sent "${event.type}" to "${to}", which is not a component`);
  }
  if (to !== from && wiring.components[from]?.talksTo?.includes(to) === false) {
    throw new Error(`it sent "${event.type}" to "${to}", which is not in its \`talksTo\``);
  }
  const delayUs = options?.delayUs ?? 0;
  const maxDelayUs = options?.maxDelayUs ?? delayUs;
  if (!Number.isSafeInteger(delayUs) || delayUs < 0 || !(maxDelayUs >= delayUs)) {
    throw new Error(`it sent "${event.type}" with a delay of ${delayUs} to ${maxDelayUs} microseconds`);
  }
  const { queue, optional } = options ?? {};
  if (queue !== undefined && to !== from)
    throw new Error(`it sent "${event.type}" to another with a \`queue\``);
  if (queue === TIMERS && (maxDelayUs !== delayUs || optional))
    throw new Error(`its timer "${event.type}" is not exact`);
  const races = maxDelayUs > 0 || optional === true || alternatives !== undefined;
  const isRemote = isOnNetwork(wiring, from, to);
  const defaultLabel =
    wiring.messages !== 'atomic' || isRemote ? `${from}>${to}` : races ? 'completion' : null;
  return {
    from,
    to,
    event,
    earliestUs: nowUs + delayUs,
    latestUs: optional ? Infinity : nowUs + Math.floor(maxDelayUs),
    label: options?.label ?? defaultLabel,
    cause: options?.cause === undefined ? cause : options.cause,
    tag: options?.tag ?? null,
    periodic: options?.periodic ?? false,
    burst: options?.burst ?? false,
    queue: isRemote && wiring.network?.ordered === false ? UNORDERED : queue,
    optional,
    alternatives,
  };
}

/** The parts of the next world that effects change, while it is being built. */
interface Outcome {
  pending: Envelope[];
  seen: Seen;
  readonly nowUs: number;
}

/** In the default order, a component's timers count as sent when it last had an event. Recordings rely on it. */
function withTimersLast(pending: Envelope[], owner: string): Envelope[] {
  for (let index = 1; index < pending.length; index++) {
    if (isTimerOf(owner, pending[index - 1]!) && !isTimerOf(owner, pending[index]!))
      return pending.toSorted(byTimersOf(owner));
  }
  return pending;
}

function byTimersOf(owner: string): (one: Envelope, other: Envelope) => number {
  return (one, other) => Number(isTimerOf(owner, one)) - Number(isTimerOf(owner, other));
}

function isTimerOf(owner: string, { from, queue }: Envelope): boolean {
  return queue === TIMERS && from === owner;
}

function withoutTag(pending: readonly Envelope[], sender: string, tag: string): Envelope[] {
  return pending.filter((sent) => sent.from !== sender || sent.tag !== tag);
}

function without(pending: readonly Envelope[], envelope: Envelope): Envelope[] {
  const others: Envelope[] = [];
  for (const other of pending) if (other !== envelope) others.push(other);
  return others;
}

function applyEffects(
  outcome: Outcome,
  wiring: Wiring,
  from: string,
  effects: readonly Effect[],
  cause: number | null,
): void {
  for (const effect of effects) {
    if (effect.kind === 'send') {
      outcome.pending.push(seal(wiring, from, effect, outcome.nowUs, cause));
    } else if (effect.kind === 'withdraw') {
      outcome.pending = withoutTag(outcome.pending, from, effect.tag);
    } else {
      outcome.seen = withOutput(outcome.seen, effect, outcome.nowUs);
    }
  }
  outcome.pending = withTimersLast(outcome.pending, from);
  if (outcome.pending.length > MAX_PENDING_ENVELOPES) {
    throw new Error(`more than ${MAX_PENDING_ENVELOPES} events are waiting to be delivered`);
  }
}

export function bootWorld(wiring: Wiring): World {
  const states: Record<string, AnyMachineSnapshot> = {};
  const world = {
    nowUs: 0,
    states,
    pending: [],
    seen: NOTHING_SEEN,
    events: 0,
    instantChoices: 0,
    instantEvents: 0,
    mishaps: undefined,
  };
  for (const [name, component] of Object.entries(wiring.components)) {
    if (name === OUTSIDE || name === CLOCK) throw new ModelError(`no component may be called "${name}"`);
    kindOf(component).check(name, component);
    try {
      const { state, effects } = kindOf(component).boot(name, component, 'pure');
      states[name] = state;
      applyEffects(world, wiring, name, effects, null);
    } catch (cause) {
      throw new ModelError(`component "${name}" failed to start: ${messageOf(cause)}`, { cause });
    }
  }
  return world;
}

/** The world later on, when nothing has happened meanwhile. */
export function idledUntil(world: World, nowUs: number): World {
  if (!(nowUs > world.nowUs)) return world;
  const { states, pending, seen, events, mishaps } = world;
  return { nowUs, states, pending, seen, events, instantChoices: 0, instantEvents: 0, mishaps };
}

/** The world once an envelope has been lost, or with the copy of it that is to follow it. */
export function withMishap(world: World, envelope: Envelope, variant: Variant): World {
  const { mishap } = variant;
  if (mishap === undefined) return world;
  const copy = { ...envelope, event: eventOf(envelope, variant), alternatives: undefined, isDuplicate: true };
  const pending = world.pending.flatMap((one) =>
    one !== envelope ? [one] : mishap === 'lost' ? [] : [one, copy],
  );
  const before = world.mishaps ?? NO_MISHAPS;
  return { ...world, pending, mishaps: { ...before, [mishap]: before[mishap] + 1 } };
}

/** The world after one delivery. `event` is the envelope's own, or one of its alternatives. */
export function delivered(
  world: World,
  envelope: Envelope,
  wiring: Wiring,
  actors: Actors,
  event: Message = envelope.event,
): World {
  const { from, to, burst } = envelope;
  const atUs = dueUs(world, envelope);
  const events = burst ? world.events : world.events + 1;
  const eventId = burst ? envelope.cause : events;
  const before = stateOf(world, to);
  try {
    const { state, effects } =
      before.status === 'active'
        ? actors.deliver(to, before, withPostmark(event, { sender: from, nowUs: atUs, eventId }))
        : { state: before, effects: [] };
    const nowUs = from === CLOCK ? Math.max(atUs, wiring.processor?.clockUs(state) ?? 0) : atUs;
    const sameInstant = nowUs === world.nowUs;
    const next = {
      nowUs,
      states: state === before ? world.states : withState(world.states, to, state),
      pending: without(world.pending, envelope),
      seen: world.seen,
      events,
      instantChoices: (sameInstant ? world.instantChoices : 0) + (envelope.label === null ? 0 : 1),
      instantEvents: sameInstant && from !== OUTSIDE ? world.instantEvents + 1 : 0,
      mishaps: world.mishaps,
    };
    if (next.instantEvents > MAX_EVENTS_IN_AN_INSTANT) {
      throw new Error(`more than ${MAX_EVENTS_IN_AN_INSTANT} events came without time passing`);
    }
    applyEffects(next, wiring, to, effects, eventId);
    return next;
  } catch (cause) {
    if (cause instanceof Refusal) throw cause;
    const when = `at ${formatTime(atUs)}, on "${event.type}" from ${from}`;
    throw new ModelError(`component "${to}" failed ${when}: ${messageOf(cause)}`, { cause, component: to });
  }
}
