/**
 * Most orderings come together again soon after their key. So the worlds at regular times are hashed, and a
 * stretch that one ordering has run from such a world is not run again for another.
 */
import { slotEndUs } from '../../../devices/cpu/clock.ts';
import type { Wiring } from '../../../src/engine/wiring.ts';
import type { World } from '../../../src/engine/world.ts';
import { WorldHasher } from '../../../src/explore/world-hash.ts';

const SLOTS_BETWEEN_WAYPOINTS = 1000;
/** When it is full it starts again, so memory stays bounded. */
const MAX_WAYPOINTS = 20_000;

export interface Waypoint {
  readonly world: World;
  next?: Waypoint;
  /** A handler disturbed the program on the way to the next. */
  isDisturbed?: boolean;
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

  at(world: World): Waypoint {
    const hash = this.#hasher.hash(world).integer(world.nowUs).value;
    const known = this.#waypoints.get(hash);
    if (known !== undefined) return known;
    if (this.#waypoints.size >= MAX_WAYPOINTS) this.#waypoints.clear();
    const waypoint = { world };
    this.#waypoints.set(hash, waypoint);
    return waypoint;
  }
}
