/** Hashes what can affect a world's future or be seen of it, with times taken relative to now. */
import type { AnyMachineSnapshot } from 'xstate';
import { kindOf } from '../components/kinds.ts';
import type { Seen } from '../display/seen.ts';
import type { Component } from '../engine/component.ts';
import type { Envelope, LooseMessage, Message } from '../engine/envelope.ts';
import { messageOf, Refusal } from '../engine/errors.ts';
import { placeInQueue } from '../engine/scheduler.ts';
import type { Wiring } from '../engine/wiring.ts';
import type { World } from '../engine/world.ts';
import { Hasher } from '../hash/hasher.ts';
import { hashIdentities } from '../hash/identities.ts';
import { feed, plus } from '../hash/value-hash.ts';
import type { Moment } from '../run/moment.ts';
import { Clocks } from './clocks.ts';

function cached<Key extends object>(compute: (key: Key) => number): (key: Key) => number {
  const known = new WeakMap<Key, number>();
  return (key) => {
    let hash = known.get(key);
    if (hash === undefined) known.set(key, (hash = compute(key)));
    return hash;
  };
}

/** Says whose data it was that could not be hashed. */
export function naming(name: string, hash: () => number): number {
  try {
    return hash();
  } catch (cause) {
    throw new Refusal(`component "${name}" cannot be explored: ${messageOf(cause)}`, { cause });
  }
}

const wholeHashes = new WeakMap<AnyMachineSnapshot, number>();

export function hashWholeState(component: Component, state: AnyMachineSnapshot): number {
  let hash = wholeHashes.get(state);
  if (hash === undefined)
    wholeHashes.set(
      state,
      (hash = plus(identities.get(state) ?? 0, kindOf(component).hash(state, state.context))),
    );
  return hash;
}

/** By its fingerprint, if it has one. */
export function hashState(component: Component, state: AnyMachineSnapshot, nowUs: number): number {
  return component.fingerprint
    ? kindOf(component).hash(state, component.fingerprint(state.context as never, nowUs))
    : hashWholeState(component, state);
}

/** By state or event of a user's chart: what tells it from an equal one. See identities.ts. */
const identities = new WeakMap<object, number>();

export function noteIdentities(owner: object, value: unknown): void {
  const hash = hashIdentities(value);
  if (hash !== 0) identities.set(owner, hash);
}

/** Without its postmark, which each delivery replaces. */
export function hashEvent(event: Message): number {
  const hasher = new Hasher().integer(identities.get(event) ?? 0);
  for (const name in event) feed(hasher.text(name), (event as LooseMessage)[name]);
  return hasher.value;
}

/** By event: the hash of an envelope without its times. Remembered reactions send the same events again. */
const addressed = new WeakMap<object, { readonly envelope: Envelope; readonly hash: number }>();

export function isAddressedAlike(one: Envelope, other: Envelope): boolean {
  if (one === other) return true;
  return (
    one.from === other.from &&
    one.to === other.to &&
    one.label === other.label &&
    one.tag === other.tag &&
    one.periodic === other.periodic &&
    one.queue === other.queue &&
    one.optional === other.optional &&
    one.alternatives === other.alternatives
  );
}

function hashTimeless(envelope: Envelope): number {
  const { from, to, label, tag, periodic, event, queue, optional, alternatives } = envelope;
  const known = addressed.get(event);
  if (known !== undefined && isAddressedAlike(known.envelope, envelope)) return known.hash;
  const hash = naming(
    from,
    () =>
      feed(new Hasher().integer(hashEvent(event)), [
        from,
        to,
        label,
        tag,
        periodic,
        queue,
        optional,
        alternatives,
      ]).value,
  );
  addressed.set(event, { envelope, hash });
  return hash;
}

const [OPEN, ENDLESS] = [-1, -2];

/**
 * Gives each envelope's hash to `add`. The order of sending counts only within a queue. Each moment yet to come is
 * added to `toCome`, in a set order.
 */
function hashPending(
  clocks: Clocks,
  toCome: Moment[],
  add: (envelope: Envelope, hash: number) => void,
): void {
  const { pending } = clocks.world;
  const timed: (readonly [hash: number, moment: Moment])[] = [];
  for (const envelope of pending) {
    const place = placeInQueue(pending, envelope);
    const isUrgent = clocks.isUrgent(envelope);
    if (isUrgent && place === 0) {
      add(envelope, hashTimeless(envelope));
      continue;
    }
    const hasher = new Hasher().integer(hashTimeless(envelope)).word(place);
    if (!isUrgent) {
      const { earliestUs, latestUs } = envelope;
      const last = clocks.last(envelope);
      const isOpen = clocks.hasCome(clocks.earliest(envelope));
      hasher
        .integer(latestUs === Infinity ? ENDLESS : isOpen ? OPEN : latestUs - earliestUs)
        .word(Number(isOpen));
      if (!clocks.hasCome(last)) timed.push([hasher.value, last]);
    }
    add(envelope, hasher.value);
  }
  if (timed.length > 1) timed.sort(([one, first], [other, second]) => one - other || first.us - second.us);
  for (const [, moment] of timed) toCome.push(moment);
}

const returnHashes = new WeakMap<object, number>();

function hashReturns(latest: Seen['returns']): number {
  const fresh: NonNullable<Seen['returns']>[] = [];
  let node = latest;
  for (; node !== null && !returnHashes.has(node); node = node.earlier) fresh.push(node);
  let hash = node === null ? 0 : (returnHashes.get(node) ?? 0);
  for (const one of fresh.reverse())
    returnHashes.set(one, (hash = feed(new Hasher().integer(hash), one.value).value));
  return hash;
}

const hashSeen = cached<Seen>(({ frame, beeps, lamps, streams, returns, openCalls }) => {
  const hasher = new Hasher().word(beeps).word(frame.columns).integer(hashReturns(returns));
  for (const { hash } of frame.rows) hasher.integer(hash);
  for (const name in streams) hasher.text(name).integer(streams[name]?.hash ?? 0);
  return feed(hasher, [
    frame.cursor,
    lamps,
    Object.entries(openCalls).sort(([one], [other]) => (one < other ? -1 : 1)),
  ]).value;
});

/** One component's hashes. The latest is kept, since most moves leave most components alone. */
class ComponentHash {
  readonly name: string;
  readonly #component: Component;
  readonly #readsTime: boolean;
  readonly #timeless = cached<AnyMachineSnapshot>((snapshot) => this.#hashAt(snapshot, 0));
  #snapshot: AnyMachineSnapshot | undefined;
  #nowUs = 0;
  #hash = 0;

  constructor(name: string, component: Component) {
    this.name = name;
    this.#component = component;
    this.#readsTime = component.fingerprint !== undefined && component.fingerprint.length !== 1;
  }

  of(snapshot: AnyMachineSnapshot, nowUs: number): number {
    if (snapshot === this.#snapshot && (nowUs === this.#nowUs || !this.#readsTime)) return this.#hash;
    this.#hash = this.#readsTime ? this.#hashAt(snapshot, nowUs) : this.#timeless(snapshot);
    this.#snapshot = snapshot;
    this.#nowUs = nowUs;
    return this.#hash;
  }

  #hashAt(snapshot: AnyMachineSnapshot, nowUs: number): number {
    const hash = naming(this.name, () => hashState(this.#component, snapshot, nowUs));
    return new Hasher().text(this.name).integer(hash).value;
  }
}

export class WorldHasher {
  readonly #components: readonly ComponentHash[];
  readonly #indexes: ReadonlyMap<string, number>;

  constructor({ components }: Wiring) {
    this.#components = Object.entries(components).map(([name, one]) => new ComponentHash(name, one));
    this.#indexes = new Map(Object.keys(components).map((name, index) => [name, index]));
  }

  /** Of a world whose times are exact. */
  hash(world: World): Hasher {
    const [clocks, toCome] = [new Clocks(world), [] as Moment[]];
    const hasher = hashOutside(world, true);
    const terms: number[] = [];
    this.addTerms(terms, clocks, toCome);
    for (const term of terms) hasher.integer(term);
    clocks.hash(hasher, toCome);
    return hasher;
  }

  /**
   * Adds a hash for each component, of its state and the envelopes that it has pending. These leave out how the
   * moments yet to come lie. Those are added to `toCome`.
   */
  addTerms(terms: number[], clocks: Clocks, toCome: Moment[]): void {
    const { nowUs, states } = clocks.world;
    for (const one of this.#components) terms.push(one.of(states[one.name] as AnyMachineSnapshot, nowUs));
    hashPending(clocks, toCome, ({ from }, hash) => {
      const index = this.#indexes.get(from)!;
      terms[index] = plus(terms[index]!, hash);
    });
  }
}

/** What belongs to no component. */
export function hashOutside({ seen, mishaps }: World, withOutput: boolean): Hasher {
  const hasher = new Hasher().integer(withOutput ? hashSeen(seen) : 0);
  return mishaps === undefined ? hasher : hasher.word(mishaps.lost).word(mishaps.duplicated);
}
