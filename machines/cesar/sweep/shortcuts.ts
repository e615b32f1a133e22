/**
 * Most orderings come together again soon after their key. So the states at regular times, the waypoints, are
 * hashed, and a stretch of waiting that one ordering has run from such a state is not run again for another.
 */
import { slotEndUs } from '../../../devices/cpu/clock.ts';
import { isHalted } from '../../../devices/cpu/processor.ts';
import type { Wiring } from '../../../src/engine/wiring.ts';
import type { World } from '../../../src/engine/world.ts';
import { WorldHasher } from '../../../src/explore/world-hash.ts';
import type { Hasher } from '../../../src/hash/hasher.ts';
import { feed } from '../../../src/hash/value-hash.ts';
import type { State } from '../../../src/run/stepper.ts';
import { IdleCycles } from './idle-cycles.ts';

const SLOTS_BETWEEN_WAYPOINTS = 1000;
/** When it is full it starts again, so memory stays bounded. */
const MAX_WAYPOINTS = 20_000;

/** An ordering, as far as it has been played. */
export interface Played {
  state: State;
  /** Their keys. */
  faults: readonly string[];
  /** `cut`: a component threw, or the program starved, after which nothing is worth playing. */
  stop?: 'end' | 'cut';
}

/** Delivers all that is due by then. */
type WaitUntil = (played: Played, untilUs: number) => void;

interface Waypoint {
  readonly state: State;
  readonly atUs: number;
  next?: Stretch;
  /** The latest wait that ended before the next waypoint. The next ordering's most likely ends just after it. */
  latest?: Readonly<Played>;
}

/** Where waiting leads, and the faults on the way. */
interface Stretch extends Readonly<Omit<Played, 'state'>> {
  readonly to: Waypoint;
}

function isUneventful(stretch: Stretch | undefined): stretch is Stretch {
  return stretch?.faults.length === 0 && stretch.stop === undefined;
}

function goOn(played: Played, { state: { world, watches }, faults, stop }: Readonly<Played>): void {
  played.state = { world, watches, position: played.state.position };
  if (faults.length > 0) played.faults = [...new Set([...played.faults, ...faults])];
  played.stop = stop;
}

export class Shortcuts {
  readonly #hasher: WorldHasher;
  readonly #intervalUs: number;
  readonly #waitUntil: WaitUntil;
  readonly #cycles: IdleCycles;
  readonly #waypoints = new Map<number, Waypoint>();
  /** By the class of the state that each starts from. */
  readonly #firstStretches = new Map<string, Stretch>();

  constructor(wiring: Wiring, instructionsPerMs: number, waitUntil: WaitUntil) {
    this.#hasher = new WorldHasher(wiring);
    this.#intervalUs = slotEndUs(SLOTS_BETWEEN_WAYPOINTS, instructionsPerMs);
    this.#waitUntil = waitUntil;
    this.#cycles = new IdleCycles(
      (state) => this.#hash({ ...state.world, pending: [] }, state).value,
      (from, untilUs) => {
        const { state, faults, stop } = this.#waited({ state: from, faults: [] }, untilUs);
        return faults.length > 0 || stop !== undefined ? undefined : state;
      },
    );
  }

  /** Waits until then, by the ways that other orderings have gone. */
  skipTo(played: Played, untilUs: number): void {
    let at: Waypoint | undefined;
    while (!played.stop && !isHalted(played.state.world)) {
      const nextUs = this.#waypointAfter(at?.atUs ?? played.state.world.nowUs);
      if (nextUs > untilUs) break;
      const stretch: Stretch =
        at === undefined
          ? this.#firstStretch(played.state, untilUs)
          : (at.next ??= this.#stretch(played.state, nextUs));
      at = stretch.to;
      while (isUneventful(at.next) && at.next.to.atUs <= untilUs) at = at.next.to;
      goOn(played, { state: at.state, faults: stretch.faults, stop: stretch.stop });
    }
    if (at === undefined || played.stop) return;
    const { latest } = at;
    const from = latest && latest.state.world.nowUs <= untilUs ? latest : { state: played.state, faults: [] };
    const state = { ...from.state, position: played.state.position };
    at.latest = this.#waited({ ...from, state }, untilUs);
    goOn(played, at.latest);
  }

  /** To the first waypoint that is no sooner than the next tick, or else to the last by `untilUs`. */
  #firstStretch(from: State, untilUs: number): Stretch {
    const { nowUs, pending } = from.world;
    const [tick, ...others] = pending;
    const quietUs = (tick?.earliestUs ?? Infinity) - 1;
    if (others.length > 0 || quietUs < nowUs) return this.#stretch(from, this.#waypointAfter(nowUs));
    const toUs = Math.min(this.#waypointAfter(quietUs), this.#waypointAfter(untilUs) - this.#intervalUs);
    const kind = this.#cycles.classOf(from, Math.min(quietUs, toUs));
    if (kind === undefined) return this.#stretch(from, this.#waypointAfter(nowUs));
    const key = `${kind} ${tick?.from} ${quietUs} ${toUs}`;
    const stretch = this.#firstStretches.get(key) ?? this.#stretch(from, toUs);
    if (this.#firstStretches.size >= MAX_WAYPOINTS) this.#firstStretches.clear();
    this.#firstStretches.set(key, stretch);
    return stretch;
  }

  #stretch(from: State, atUs: number): Stretch {
    const { state, faults, stop } = this.#waited({ state: from, faults: [] }, atUs);
    return { to: stop ? { state, atUs } : this.#waypoint(state, atUs), faults, stop };
  }

  #waited(played: Played, untilUs: number): Played {
    this.#waitUntil(played, untilUs);
    return played;
  }

  #waypointAfter(timeUs: number): number {
    return (Math.floor(timeUs / this.#intervalUs) + 1) * this.#intervalUs;
  }

  #waypoint(state: State, atUs: number): Waypoint {
    const { value } = this.#hash(state.world, state).integer(state.world.nowUs).integer(atUs);
    const known = this.#waypoints.get(value);
    if (known !== undefined) return known;
    if (this.#waypoints.size >= MAX_WAYPOINTS) this.#waypoints.clear();
    const waypoint = { state, atUs };
    this.#waypoints.set(value, waypoint);
    return waypoint;
  }

  #hash(world: World, { watches }: State): Hasher {
    const hasher = this.#hasher.hash(world);
    for (const { memory } of watches) if (memory !== undefined) feed(hasher, memory);
    return hasher;
  }
}
