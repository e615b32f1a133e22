/** Hashes what can affect a world's future or be seen of it, with times taken relative to now. */
import type { AnyMachineSnapshot } from 'xstate';
import { kindOf } from '../components/kinds.ts';
import type { Envelope } from '../engine/envelope.ts';
import { ModelError, messageOf } from '../engine/errors.ts';
import { Hasher } from '../hash/hasher.ts';
import type { Seen } from '../display/seen.ts';
import { isSameQueue } from '../engine/scheduler.ts';
import type { Wiring } from '../engine/wiring.ts';
import type { Component } from '../engine/component.ts';
import type { World } from '../engine/world.ts';
import { feed, hashValue, plus } from '../hash/value-hash.ts';

function cached<Key extends object>(compute: (key: Key) => number): (key: Key) => number {
  const known = new WeakMap<Key, number>();
  return (key) => {
    let hash = known.get(key);
    if (hash === undefined) known.set(key, (hash = compute(key)));
    return hash;
  };
}

/** By event: the hash of an envelope without its times. Remembered reactions send the same events again. */
const addressed = new WeakMap<object, { readonly envelope: Envelope; readonly hash: number }>();

function isAddressedAlike(one: Envelope, other: Envelope): boolean {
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
  const hash = hashValue([from, to, label, tag, periodic, event, queue, optional, alternatives]);
  addressed.set(event, { envelope, hash });
  return hash;
}

function hashEnvelope(envelope: Envelope, pending: readonly Envelope[], nowUs: number): number {
  const { earliestUs, latestUs } = envelope;
  let place = 0;
  for (const other of pending) {
    if (other === envelope) break;
    if (isSameQueue(other, envelope)) place++;
  }
  if (place === 0 && latestUs <= nowUs) return hashTimeless(envelope);
  return new Hasher()
    .integer(hashTimeless(envelope))
    .word(place)
    .integer(Math.max(0, earliestUs - nowUs))
    .integer(latestUs === Infinity ? -1 : Math.max(0, latestUs - nowUs)).value;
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
  const hasher = new Hasher().word(beeps).integer(hashReturns(returns));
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
  #snapshot: AnyMachineSnapshot | undefined;
  #nowUs = 0;
  #hash = 0;
  readonly #whole = cached<AnyMachineSnapshot>((state) => kindOf(this.#component).hash(state, state.context));

  constructor(name: string, component: Component) {
    this.name = name;
    this.#component = component;
  }

  of(snapshot: AnyMachineSnapshot, nowUs: number): number {
    const component = this.#component;
    if (snapshot === this.#snapshot && (nowUs === this.#nowUs || !component.fingerprint)) return this.#hash;
    try {
      this.#hash = component.fingerprint
        ? kindOf(component).hash(snapshot, component.fingerprint(snapshot.context as never, nowUs))
        : this.#whole(snapshot);
    } catch (cause) {
      throw new ModelError(`component "${this.name}" cannot be explored: ${messageOf(cause)}`, { cause });
    }
    this.#snapshot = snapshot;
    this.#nowUs = nowUs;
    return this.#hash;
  }
}

export class WorldHasher {
  readonly #components: readonly ComponentHash[];

  constructor({ components }: Wiring) {
    this.#components = Object.entries(components).map(([name, one]) => new ComponentHash(name, one));
  }

  hash(world: World): Hasher {
    const { nowUs, states, pending } = world;
    const hasher = new Hasher().integer(hashSeen(world.seen));
    for (const component of this.#components) {
      hasher.integer(component.of(states[component.name] as AnyMachineSnapshot, nowUs));
    }
    // The order of sending counts only within a queue.
    let queues = 0;
    for (const envelope of pending) queues = plus(queues, hashEnvelope(envelope, pending, nowUs));
    return hasher.integer(queues);
  }
}
