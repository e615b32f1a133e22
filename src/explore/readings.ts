/**
 * Two states are one if they differ only in how they were reached, which is what makes a search finite. That is
 * right only while nothing reads the difference. So components and conditions are watched, and when one first
 * reads such a thing the search begins again, tracking it as part of the state.
 */
import type { Monitor } from '../check/property.ts';
import type { View } from '../check/view.ts';
import { type AmbientListener, listenForAmbientUse } from '../components/ambient.ts';
import type { Seen } from '../display/seen.ts';
import type { Envelope } from '../engine/envelope.ts';
import { Refusal } from '../engine/errors.ts';
import { isSameQueue } from '../engine/scheduler.ts';
import type { States } from '../engine/states.ts';
import type { Delivery, World } from '../engine/world.ts';
import { Tripwire } from '../hash/tripwire.ts';
import { type Text, word } from '../messages/phrase.ts';
import { say } from './phrases.ts';

/**
 * `clock`: the present time. `history`: the time of anything else, as in a digest. `events`: the numbers of events.
 * `order`: the order in which envelopes of different queues were sent. `kept`: a part of a context that a fingerprint
 * leaves out; see fingerprints.ts.
 */
export type Reading = 'clock' | 'history' | 'events' | 'order' | `kept ${string}`;

/** Thrown out of a search that must begin again. */
export class UntrackedReading extends Error {
  /** All that it must track then, each with who read it first. */
  readonly tracked: Tracked;

  constructor(tracked: Tracked) {
    super('the search must track more');
    this.tracked = tracked;
  }
}

export type Tracked = Readonly<Partial<Record<Reading, Text>>>;

type Fields = Readonly<Record<string | symbol, Reading | undefined>>;

function fields(readings: Record<string, Reading>): Fields {
  return Object.assign(Object.create(null) as Fields, readings);
}

const WORLD_FIELDS = fields({
  nowUs: 'clock',
  events: 'events',
  instantChoices: 'history',
  instantEvents: 'history',
});
const SEEN_FIELDS = fields({ changedAtUs: 'history', pastHash: 'history', pastAppearance: 'history' });
const ENVELOPE_FIELDS = fields({
  earliestUs: 'history',
  latestUs: 'history',
  cause: 'events',
  isDuplicate: 'history',
});

type Test = (envelope: Envelope, index: number, all: readonly Envelope[]) => unknown;

function spansQueues(envelopes: readonly Envelope[]): boolean {
  return envelopes.some((one) => !isSameQueue(one, envelopes[0]!));
}

export class Readings implements View {
  readonly tracked: Tracked;
  /** What makes the search incomplete, by its English. */
  readonly unfollowed = new Map<string, Text>();
  /** Who has read the clock since this was last cleared. */
  clockReader: Text | undefined;
  /** How states are shown to a user's conditions. */
  showStates: ((states: States) => States) | undefined;
  readonly #isBuiltIn: boolean;
  #reader: Text | undefined;
  #isVouchedFor = false;
  #untracked: Tracked | undefined;
  readonly #world: ProxyHandler<World>;
  readonly #envelope: ProxyHandler<Envelope>;

  /** The failures and the results of one of our systems read only what is hashed. */
  constructor(tracked: Tracked = {}, isBuiltIn: boolean = false) {
    this.#isBuiltIn = isBuiltIn;
    this.tracked = tracked;
    const seen = this.#noting<Seen>(SEEN_FIELDS);
    const pending: ProxyHandler<readonly Envelope[]> = {
      get: (list, field) => this.#fieldOfPending(list, field, pending),
    };
    this.#envelope = this.#noting(ENVELOPE_FIELDS);
    this.#world = {
      get: (world, field) => {
        if (field === 'states')
          return this.#isVouchedFor || this.showStates === undefined
            ? world.states
            : this.showStates(world.states);
        if (field === 'seen') return new Proxy({ ...world.seen }, seen);
        if (field === 'pending') return world.pending && new Proxy(world.pending, pending);
        this.#noteField(WORLD_FIELDS, field);
        return world[field as keyof World];
      },
    };
  }

  /** Whether something reads how a state was reached. */
  get seesThePath(): boolean {
    return Object.keys(this.tracked).some((reading) => !reading.startsWith('kept '));
  }

  note(reading: Reading, reader: Text): void {
    if (reading === 'clock' || reading === 'history') this.clockReader ??= reader;
    if (this.tracked[reading] !== undefined) return;
    this.#untracked = {
      ...(reading === 'history' && { clock: reader }),
      [reading]: reader,
      ...this.#untracked,
      ...this.tracked,
    };
  }

  throwIfUntracked(): void {
    if (this.#untracked !== undefined) throw new UntrackedReading(this.#untracked);
  }

  cannotFollow(who: Text, what: Text): void {
    const sentence = say.unfollowed({ who, what });
    this.unfollowed.set(word(sentence), sentence);
  }

  listenerFor(who: Text): AmbientListener {
    return (use, name) => this.cannotFollow(who, say[use]({ name }));
  }

  readonly #onAmbientUse: AmbientListener = (use, name) => this.listenerFor(this.#reader ?? '')(use, name);

  setReader(reader: Text | undefined, isVouchedFor: boolean = false): void {
    this.#isVouchedFor = isVouchedFor;
    this.#reader = reader;
    listenForAmbientUse(reader === undefined ? undefined : this.#onAmbientUse);
  }

  read<Answer>(reader: Text, world: World, question: (shown: World) => Answer): Answer {
    this.setReader(reader, this.#isBuiltIn);
    try {
      return question(this.world(world));
    } finally {
      this.setReader(undefined);
    }
  }

  world(world: World): World {
    return new Proxy(world, this.#world);
  }

  delivery({ envelope, before, after }: Delivery): Delivery {
    const previous: ProxyHandler<World> = {
      get: (world, field) => {
        // The time of the event before this one, which the present time does not fix.
        if (field === 'nowUs' && this.#reader !== undefined) this.note('history', this.#reader);
        return this.#world.get?.(world, field, world) as unknown;
      },
    };
    return {
      envelope: new Proxy(envelope, this.#envelope),
      before: new Proxy(before, previous),
      after: this.world(after),
    };
  }

  remember(monitor: Monitor<unknown>, memory: unknown, shown: Delivery): unknown {
    if (typeof memory !== 'object' || memory === null) return monitor.next(memory, shown);
    const tripwire = new Tripwire({ memory });
    const result = monitor.next(memory, shown);
    const { change } = tripwire;
    if (change === undefined) return result;
    throw new Refusal(
      `${word(this.#reader ?? '')} changed its monitor's \`${change.path}\`, ${change.kind}, in place, and other ` +
        'orderings share it. Have `next` return a new value',
    );
  }

  #noteField(table: Fields, field: string | symbol): void {
    const reading = table[field];
    // A monitor may keep what it was shown. Hashing that is a reading too.
    if (reading !== undefined) this.note(reading, this.#reader ?? say.aMonitor());
  }

  #noting<Target extends object>(table: Fields): ProxyHandler<Target> {
    return {
      get: (target, field) => {
        this.#noteField(table, field);
        return target[field as keyof Target];
      },
    };
  }

  /** Counting, testing and picking out envelopes shows no order, as long as one queue has all that are picked. */
  #fieldOfPending(
    list: readonly Envelope[],
    field: string | symbol,
    handler: ProxyHandler<readonly Envelope[]>,
  ): unknown {
    if (field === 'length') return list.length;
    const shown = (envelope: Envelope): Envelope => new Proxy(envelope, this.#envelope);
    const inOrder = (envelopes: readonly Envelope[]): Envelope[] => {
      if (spansQueues(envelopes)) this.note('order', this.#reader ?? say.aMonitor());
      return envelopes.map(shown);
    };
    const passing = (test: Test): Envelope[] => {
      // A test that takes the index can tell the order.
      const all = test.length > 1 ? inOrder(list) : list.map(shown);
      return list.filter((_, index) => test(all[index]!, index, all));
    };
    if (field === 'some') return (test: Test) => passing(test).length > 0;
    if (field === 'every') return (test: Test) => passing(test).length === list.length;
    if (field === 'filter') return (test: Test) => new Proxy(passing(test), handler);
    if (field === 'find') return (test: Test) => inOrder(passing(test))[0];
    return inOrder(list)[field as unknown as number];
  }
}
