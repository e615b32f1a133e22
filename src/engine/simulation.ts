import { filter, type Observable, Subject } from './streams.ts';
import { type Actors, DirectActors, LiveActors } from './actors.ts';
import { CLOCK, type Envelope, exactEnvelope, type Message } from './envelope.ts';
import { InputError, ModelError } from './errors.ts';
import { envelopeFor, type Input } from './input.ts';
import { MAX_SPAN_US } from './limits.ts';
import { eventOf, isOffered, isPlain, type Variant, variantsOf } from './network.ts';
import { deadlineUs, defaultHead, dueUs, enabledHeads, firstImmediate } from './scheduler.ts';
import { withCallCount } from '../display/seen.ts';
import { defaultSetup, type System } from './system.ts';
import { formatTime } from './time.ts';
import type { Wiring } from './wiring.ts';
import { bootWorld, type Delivery, delivered, idledUntil, stateOf, type World, withMishap } from './world.ts';

/** A place in the default order: an instant, and how many labelled events of it have gone. */
export interface Place {
  readonly atUs: number;
  readonly after: number;
}

export function placeOf(world: World, envelope: Envelope): Place {
  const atUs = dueUs(world, envelope);
  return { atUs, after: atUs > world.nowUs ? 0 : world.instantChoices };
}

/** Told of every cause before it takes effect. It is called directly, so what it throws stops the run. */
export interface Journal {
  /** Nothing more is due at this world's time. */
  settled(world: World, inputFollows: boolean): void;
  /** `ahead` is the place of the event that the input overtook, if it overtook one. */
  input(input: Input, atUs: number, ahead: Place | undefined): void;
  /** The `index`th enabled event with this label went in place of the default, or late, or not as it was sent. */
  departure(label: string, index: number, atUs: number, ahead: Place, variant?: Variant): void;
}

export interface SimulationOptions {
  /** Default: the system's default program and options. */
  readonly setup?: unknown;
  /** `pure` steps the same charts without starting actors, which makes `restore` free. */
  readonly actors?: 'live' | 'pure' | Actors;
}

/** A running system. Time moves only when a method is called. */
export class Simulation {
  readonly system: System;
  readonly setup: unknown;
  readonly wiring: Wiring;
  journal: Journal | undefined;
  readonly #actors: Actors;
  readonly #deliveries = new Subject<Delivery>();
  /** Every delivery, once it has happened. */
  readonly deliveries: Observable<Delivery> = this.#deliveries.asObservable();
  #world: World;
  #isPublishing = false;

  constructor(system: System, { setup = defaultSetup(system), actors }: SimulationOptions = {}) {
    this.system = system;
    this.setup = setup;
    this.wiring = system.wire(setup);
    this.#world = bootWorld(this.wiring);
    this.#actors =
      typeof actors === 'object'
        ? actors
        : actors === 'pure'
          ? new DirectActors(this.wiring, 'pure')
          : new LiveActors(this.wiring);
  }

  get world(): World {
    return this.#world;
  }

  /** The deliveries to one component. */
  inbox(component: string): Observable<Delivery> {
    return this.deliveries.pipe(filter(({ envelope }) => envelope.to === component));
  }

  /** Goes to any world of this system and set-up. Actors restart from their snapshots as they are needed. */
  restore(world: World): void {
    this.#world = world;
  }

  /** What the default order delivers next, if that is due by `untilUs`. */
  peek(untilUs: number = MAX_SPAN_US): Envelope | undefined {
    const world = this.#world;
    const immediate = firstImmediate(world);
    if (immediate !== undefined) return immediate;
    const head = defaultHead(world);
    const headUs = head === undefined ? Infinity : dueUs(world, head);
    return this.#processorStep(Math.min(headUs, untilUs)) ?? (headUs <= untilUs ? head : undefined);
  }

  /** Makes the next delivery in the default order, if it is due by `untilUs`. */
  step(untilUs: number = MAX_SPAN_US): Delivery | undefined {
    const envelope = this.peek(untilUs);
    return envelope && this.play(envelope);
  }

  /** Delivers what `peek` has just given. */
  play(envelope: Envelope): Delivery {
    if (envelope.earliestUs > this.#world.nowUs) this.journal?.settled(this.#world, false);
    return this.#deliver(envelope, this.#world);
  }

  /** Delivers all that is due by `untilUs`, in the default order, and sets the clock to it. */
  advanceTo(untilUs: number): void {
    checkTime(untilUs);
    while (this.step(untilUs) !== undefined);
    if (untilUs > this.#world.nowUs) this.journal?.settled(this.#world, false);
    this.#world = idledUntil(this.#world, untilUs);
  }

  /** Delivers what involves no choice: the rest of an instant's messages, and instructions up to `untilUs`. */
  drain(untilUs: number = this.#world.nowUs): void {
    while (this.peek(untilUs)?.label === null) this.step(untilUs);
  }

  /** The envelopes that may go next, with the default first. */
  enabled(): Envelope[] {
    return enabledHeads(this.#world);
  }

  /**
   * Delivers one of `enabled()`, in or out of turn. `atUs` holds it back to a later time of its window.
   */
  take(envelope: Envelope, atUs: number = dueUs(this.#world, envelope), variant: Variant = {}): Delivery {
    checkTime(atUs);
    if (envelope.label !== null) this.drain(atUs);
    const world = this.#world;
    const enabled = enabledHeads(world);
    const [first] = enabled;
    const isPossible = isOffered(variant, variantsOf(envelope, this.wiring, world.mishaps));
    const isLate = atUs > dueUs(world, envelope);
    const isInTime = isLate ? atUs <= deadlineUs(world) : atUs === dueUs(world, envelope);
    if (first === undefined || !isPossible || !enabled.includes(envelope) || !isInTime) {
      throw new InputError(`"${envelope.event.type}" to ${envelope.to} cannot go next`);
    }
    if ((envelope !== first || isLate || !isPlain(variant)) && envelope.label !== null) {
      const index = enabled.filter(({ label }) => label === envelope.label).indexOf(envelope);
      this.journal?.departure(envelope.label, index, atUs, placeOf(world, first), variant);
    } else if (envelope.earliestUs > world.nowUs) {
      this.journal?.settled(world, false);
    }
    return this.impose(envelope, atUs, variant);
  }

  /**
   * Delivers an input at `atUs`, ahead of any labelled event that is due by then. For the default order,
   * in which an input is the last event of its instant, call `advanceTo` first.
   */
  input(input: Input, atUs: number = this.#world.nowUs): Delivery | undefined {
    checkTime(atUs);
    const envelope = envelopeFor(this.system, this.setup, input, atUs);
    if (envelope === null) return undefined;
    this.drain(atUs);
    const world = this.#world;
    const overtaken = this.peek(atUs);
    if (atUs < world.nowUs || (overtaken !== undefined && atUs > deadlineUs(world))) {
      throw new InputError(
        `an input cannot come at ${formatTime(atUs)}: the run is past it, or an event must go first`,
      );
    }
    if (overtaken === undefined) this.journal?.settled(world, true);
    this.journal?.input(input, atUs, overtaken && placeOf(world, overtaken));
    return this.impose(envelope, atUs, input);
  }

  /** Delivers an envelope without asking whether it may go, and tells no journal: for a search, which knows. */
  impose(envelope: Envelope, atUs: number, how: Variant | Input): Delivery {
    const world = idledUntil(this.#world, atUs);
    if ('call' in how)
      return this.#deliver(envelope, { ...world, seen: withCallCount(world.seen, how.call, 1) });
    const variant = how as Variant;
    const from = withMishap(world, envelope, variant);
    if (variant.mishap !== 'lost') return this.#deliver(envelope, from, eventOf(envelope, variant));
    // Nothing arrives, so subscribers are not told.
    const before = this.#world;
    return { envelope, before, after: (this.#world = from) };
  }

  /** Stops the actors and completes the streams. */
  stop(): void {
    this.#actors.stop();
    this.#deliveries.complete();
  }

  #processorStep(untilUs: number): Envelope | undefined {
    const { processor } = this.wiring;
    const step = processor?.next(stateOf(this.#world, processor.component), untilUs);
    return processor && step
      ? exactEnvelope(CLOCK, processor.component, step.event, step.atUs, step)
      : undefined;
  }

  #deliver(envelope: Envelope, from: World, event: Message = envelope.event): Delivery {
    // A nested delivery would reach later subscribers before the one that they are waiting for.
    if (this.#isPublishing) throw new ModelError('a subscriber may watch a simulation but not drive it');
    const before = this.#world;
    this.#world = delivered(from, envelope, this.wiring, this.#actors, event);
    const delivery = {
      envelope: event === envelope.event ? envelope : { ...envelope, event },
      before,
      after: this.#world,
    };
    if (!this.#deliveries.observed) return delivery;
    this.#isPublishing = true;
    this.#deliveries.next(delivery);
    this.#isPublishing = false;
    return delivery;
  }
}

function checkTime(atUs: number): void {
  if (!Number.isInteger(atUs)) throw new InputError(`a time must be whole microseconds, not ${atUs}`);
  if (atUs > MAX_SPAN_US) throw new InputError('a run may last at most 30 days of simulated time');
}
