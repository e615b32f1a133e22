/** Works out when a move can be made: the parts of a state's zone in which it can, with its instant added. */
import { BOOT, EXACT, type Latest, type Moment } from '../run/moment.ts';
import type { Position } from '../run/position.ts';
import type { Clocks } from './clocks.ts';
import type { Zone } from './zone.ts';

/** When a move is made. `zone` still has the unknowns of the state that it leaves. */
export interface Instant {
  readonly atUs: number;
  readonly unknown: number;
  readonly zone: Zone;
}

/** What a move asks of its instant, beyond the deadlines that every move must keep. */
export interface Conditions {
  readonly notBefore: readonly Moment[];
  readonly before?: readonly Moment[];
  readonly deadline?: Latest;
}

export function lastUsOf({ atUs, unknown, zone }: Instant): number {
  return zone.mostUs({ us: atUs, unknown }, BOOT);
}

/** The same instant at one time that it allows. */
export function pinned({ atUs, unknown, zone }: Instant, us: number): Instant {
  const moment = { us: atUs, unknown };
  return { atUs: us, unknown: EXACT, zone: zone.where(moment, BOOT, us)?.where(BOOT, moment, -us) ?? zone };
}

export function presentOf({ now, zone }: Clocks): Instant {
  return { atUs: now.us, unknown: now.unknown, zone };
}

function defined<Value>(values: readonly (Value | undefined)[]): Value[] {
  return values.filter((value) => value !== undefined);
}

export class Instants {
  readonly #clocks: Clocks;
  readonly #deadlines: readonly Latest[];
  readonly #position: Position;
  readonly #isUrgent: boolean;
  /** The instant that is sought. */
  readonly #next: Moment;
  readonly #stay: readonly Instant[];
  #allowed: readonly Zone[] | undefined;
  #toCome: readonly Moment[] | undefined;

  /** No move may be later than the latest moment of any of the `deadlines`, unless it is made at once. */
  constructor(clocks: Clocks, deadlines: readonly Latest[], position: Position) {
    this.#clocks = clocks;
    this.#deadlines = deadlines;
    this.#position = position;
    this.#isUrgent = deadlines.some((deadline) => deadline.every((moment) => clocks.hasCome(moment)));
    this.#next = { us: 0, unknown: clocks.timing.last + 1 };
    this.#stay = [presentOf(clocks)];
  }

  /** `spent` is a moment that the move uses up, so that it does not matter on which side of the instant it lies. */
  of({ notBefore, before = [], deadline }: Conditions, spent?: Moment): readonly Instant[] {
    const clocks = this.#clocks;
    if (before.some((moment) => clocks.hasCome(moment))) return [];
    if (this.#isUrgent) {
      const isOpen = notBefore.every((moment) => moment.us <= clocks.now.us && clocks.hasCome(moment));
      if (isOpen && before.every((moment) => clocks.isAhead(moment))) return this.#stay;
      if (notBefore.some((moment) => clocks.isAhead(moment))) return [];
    }
    const next = this.#next;
    this.#allowed ??= this.#deadlines.reduce<readonly Zone[]>(
      (zones, one) => this.#by(zones, one),
      defined([clocks.zone.with(next.unknown).where(clocks.now, next, 0)]),
    );
    let zones = deadline === undefined ? this.#allowed : this.#by(this.#allowed, deadline);
    for (const moment of clocks.toCome(notBefore))
      zones = defined(zones.map((zone) => zone.where(moment, next, 0)));
    for (const moment of before) zones = defined(zones.map((zone) => zone.where(next, moment, -1)));
    if (zones.length === 0) return [];
    const others = [...(this.#toCome ??= clocks.allToCome(this.#position))];
    const index = others.findIndex(({ us, unknown }) => us === spent?.us && unknown === spent.unknown);
    if (index >= 0) others.splice(index, 1);
    for (const moment of others) zones = this.#onEitherSide(zones, moment);
    return zones.map((zone) => this.#instantIn(zone));
  }

  /** "No later than the latest of these" is no single zone, so each gets the part that the earlier ones leave. */
  #by(zones: readonly Zone[], deadline: Latest): Zone[] {
    const toCome = this.#clocks.toCome(deadline);
    const parts: Zone[] = [];
    let rest = zones;
    for (const moment of toCome.length === 0 ? [this.#clocks.now] : toCome) {
      parts.push(...defined(rest.map((zone) => zone.where(this.#next, moment, 0))));
      rest = toCome.length > 1 ? defined(rest.map((zone) => zone.where(moment, this.#next, -1))) : [];
    }
    return parts;
  }

  /** In a state, each moment has surely come or is surely not past. That keeps the number of zones finite. */
  #onEitherSide(zones: readonly Zone[], moment: Moment): Zone[] {
    const next = this.#next;
    const parts: Zone[] = [];
    for (const zone of zones) {
      if (zone.mostUs(moment, next) <= 0 || zone.mostUs(next, moment) <= 0) parts.push(zone);
      else parts.push(...defined([zone.where(next, moment, -1), zone.where(moment, next, 0)]));
    }
    return parts;
  }

  #instantIn(zone: Zone): Instant {
    const { unknown } = this.#next;
    const atUs = 0 - zone.mostUs(BOOT, this.#next);
    if (zone.mostUs(this.#next, BOOT) > atUs) return { atUs, unknown, zone: zone.rebased(unknown, atUs) };
    return { atUs, unknown: EXACT, zone: zone.keeping((one) => one !== unknown) };
  }
}
