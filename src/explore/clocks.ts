/**
 * The times of one state of a search. A transfer of 1 to 10 ms ends at no single time, so the world's clock shows
 * the least that it can be, and an unknown stands for the rest. Whatever is sent or begun in that instant shares
 * the unknown. The zone says how the unknowns can lie, given the order of events so far.
 */
import type { Envelope } from '../engine/envelope.ts';
import type { World } from '../engine/world.ts';
import type { Hasher } from '../hash/hasher.ts';
import { EXACT, type Latest, later, type Moment } from '../run/moment.ts';
import { hasEnded, operationAt, type Position } from '../run/position.ts';
import { Zone } from './zone.ts';

export interface Timing {
  readonly zone: Zone;
  /** The unknown of the present instant. */
  readonly now: number;
  /** The highest unknown so far. One that has left the zone is never used again, since it marks the past. */
  readonly last: number;
  /** For each pending envelope, the unknown of the instant in which it was sent. Null while all are exact. */
  readonly sentIn: readonly number[] | null;
}

export const EXACT_TIMING: Timing = { zone: Zone.EXACT, now: EXACT, last: EXACT, sentIn: null };

/** When a lane's next step is due. For a call with a patience of its own, that is when the patience runs out. */
export function dueOf(lane: Position): Latest {
  const operation = operationAt(lane);
  return operation?.kind === 'await' ? later(lane.ready, operation.patienceUs ?? 0) : lane.ready;
}

/** Adds the moments of a position to a list. */
export function addMomentsOf(position: Position, add: (moments: Latest) => void): void {
  const { lanes, openUntil } = position;
  if (lanes !== null) {
    for (const lane of lanes) addMomentsOf(lane, add);
  } else if (!hasEnded(position)) {
    add(dueOf(position));
    if (openUntil !== null && openUntil !== 'quiet' && operationAt(position) !== undefined) add(openUntil);
  }
}

export class Clocks {
  readonly world: World;
  readonly timing: Timing;
  readonly zone: Zone;
  readonly now: Moment;

  constructor(world: World, timing: Timing = EXACT_TIMING) {
    this.world = world;
    this.timing = timing;
    this.zone = timing.zone;
    this.now = { us: world.nowUs, unknown: timing.now };
  }

  #unknownOf(envelope: Envelope): number {
    return this.timing.sentIn?.[this.world.pending.indexOf(envelope)] ?? EXACT;
  }

  earliest(envelope: Envelope): Moment {
    return { us: envelope.earliestUs, unknown: this.#unknownOf(envelope) };
  }

  /** The last moment that matters to an envelope: where its window ends, or where an endless one begins. */
  last(envelope: Envelope): Moment {
    const { earliestUs, latestUs } = envelope;
    return { us: latestUs === Infinity ? earliestUs : latestUs, unknown: this.#unknownOf(envelope) };
  }

  /** Whether a moment has come, however the unknowns lie. */
  hasCome(moment: Moment): boolean {
    if (moment.unknown === this.now.unknown) return moment.us <= this.now.us;
    return !this.zone.has(moment.unknown) || this.zone.mostUs(moment, this.now) <= 0;
  }

  /** Whether a moment is yet to come, however the unknowns lie. */
  isAhead(moment: Moment): boolean {
    return this.zone.has(moment.unknown) && this.zone.mostUs(this.now, moment) < 0;
  }

  /** Whether an envelope must go before any time passes. */
  isUrgent(envelope: Envelope): boolean {
    if (this.timing.sentIn === null && this.timing.now === EXACT) return envelope.latestUs <= this.now.us;
    return envelope.latestUs !== Infinity && this.hasCome(this.last(envelope));
  }

  toCome(moments: readonly Moment[]): Moment[] {
    return moments.filter((moment) => !this.hasCome(moment));
  }

  /** Every moment that may still be ahead. */
  allToCome(position: Position): Moment[] {
    const moments = this.world.pending.map((one) => this.last(one));
    addMomentsOf(position, (more) => moments.push(...more));
    return this.toCome(moments);
  }

  /** The timing after a move, made at `now` in `zone`. A duplicate of the envelope `taken` keeps its window. */
  after(world: World, position: Position, zone: Zone, now: number, taken?: Envelope): Timing {
    if (zone === Zone.EXACT && this.timing.sentIn === null) return this.timing;
    const sentIn = world.pending.map((envelope) => {
      const sent = this.world.pending.includes(envelope) ? envelope : envelope.isDuplicate && taken;
      return sent ? this.#unknownOf(sent) : now;
    });
    const last = Math.max(this.timing.last, ...zone.unknowns);
    const whole = { zone, now, last, sentIn: sentIn.every((one) => one === EXACT) ? null : sentIn };
    const needed = new Clocks(world, whole).allToCome(position).map(({ unknown }) => unknown);
    return { ...whole, zone: zone.keeping((unknown) => unknown === now || needed.includes(unknown)) };
  }

  /** Hashes how some moments can lie relative to now. One that is a fixed way from an earlier one adds only that. */
  hash(hasher: Hasher, moments: readonly Moment[]): void {
    const { zone } = this;
    const anchors = [this.now];
    const feed = (us: number): Hasher => hasher.integer(us === Infinity ? Number.MAX_SAFE_INTEGER : us);
    for (const moment of moments) {
      const anchor = anchors.findIndex((one) => zone.mostUs(moment, one) + zone.mostUs(one, moment) === 0);
      hasher.word(anchor);
      if (anchor >= 0) {
        feed(zone.mostUs(moment, anchors[anchor]!));
        continue;
      }
      for (const one of anchors) {
        feed(zone.mostUs(moment, one));
        feed(zone.mostUs(one, moment));
      }
      anchors.push(moment);
    }
  }
}
