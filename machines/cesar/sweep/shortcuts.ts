/**
 * Most orderings come together again soon after their key. So the states at regular times are hashed, and a
 * stretch of waiting that one ordering has run from such a state is not run again for another.
 */
import { slotEndUs } from '../../../devices/cpu/clock.ts';
import type { Wiring } from '../../../src/engine/wiring.ts';
import { WorldHasher } from '../../../src/explore/world-hash.ts';
import { feed } from '../../../src/hash/value-hash.ts';
import type { State } from '../../../src/run/stepper.ts';

const SLOTS_BETWEEN_WAYPOINTS = 1000;
/** When it is full it starts again, so memory stays bounded. */
const MAX_WAYPOINTS = 20_000;

export interface Waypoint extends Pick<State, 'world' | 'watches'> {
  readonly atUs: number;
  /** Where waiting leads, and the keys of the faults on the way. */
  next?: { readonly waypoint: Waypoint; readonly faults: readonly string[] };
}

export class Shortcuts {
  readonly #hasher: WorldHasher;
  readonly #intervalUs: number;
  readonly #waypoints = new Map<number, Waypoint>();

  constructor(wiring: Wiring, instructionsPerMs: number) {
    this.#hasher = new WorldHasher(wiring);
    this.#intervalUs = slotEndUs(SLOTS_BETWEEN_WAYPOINTS, instructionsPerMs);
  }

  /** The time of the next waypoint. */
  afterUs(timeUs: number): number {
    return (Math.floor(timeUs / this.#intervalUs) + 1) * this.#intervalUs;
  }

  at({ world, watches }: State, atUs: number): Waypoint {
    const hasher = this.#hasher.hash(world).integer(world.nowUs).integer(atUs);
    for (const { memory } of watches) if (memory !== undefined) feed(hasher, memory);
    const known = this.#waypoints.get(hasher.value);
    if (known !== undefined) return known;
    if (this.#waypoints.size >= MAX_WAYPOINTS) this.#waypoints.clear();
    const waypoint = { world, watches, atUs };
    this.#waypoints.set(hasher.value, waypoint);
    return waypoint;
  }
}
