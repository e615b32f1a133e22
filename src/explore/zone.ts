/**
 * A zone: all the values that some unknown delays can have together, as a difference-bound matrix (Dill, 1989;
 * UPPAAL). It holds the most by which each unknown can exceed each other. Unknown 0 is `EXACT`, and always 0.
 * Time is whole microseconds, so "before" is "at least 1 earlier", and no bound is strict. A zone never changes.
 */
import { EXACT, type Moment } from '../run/moment.ts';

export class Zone {
  static readonly EXACT: Zone = new Zone([EXACT], [0]);

  readonly unknowns: readonly number[];
  /** Row by row. Each is as tight as the others imply. */
  readonly #bounds: readonly number[];

  private constructor(unknowns: readonly number[], bounds: readonly number[]) {
    this.unknowns = unknowns;
    this.#bounds = bounds;
  }

  static #of(unknowns: readonly number[], boundAt: (row: number, column: number) => number): Zone {
    const bounds: number[] = [];
    for (let row = 0; row < unknowns.length; row++)
      for (let column = 0; column < unknowns.length; column++) bounds.push(boundAt(row, column));
    return new Zone(unknowns, bounds);
  }

  #at(row: number, column: number): number {
    return this.#bounds[row * this.unknowns.length + column] as number;
  }

  has(unknown: number): boolean {
    return this.unknowns.includes(unknown);
  }

  /** The most by which `one` can be later than `other`. */
  mostUs(one: Moment, other: Moment): number {
    const slack =
      one.unknown === other.unknown
        ? 0
        : this.#at(this.unknowns.indexOf(one.unknown), this.unknowns.indexOf(other.unknown));
    return one.us - other.us + slack;
  }

  /** The part in which `one` is at most `mostUs` later than `other`, if there is any. */
  where(one: Moment, other: Moment, mostUs: number): Zone | undefined {
    if (this.mostUs(one, other) <= mostUs) return this;
    if (this.mostUs(other, one) + mostUs < 0) return undefined;
    const [from, to] = [this.unknowns.indexOf(one.unknown), this.unknowns.indexOf(other.unknown)];
    const bound = mostUs - one.us + other.us;
    return Zone.#of(this.unknowns, (row, column) =>
      Math.min(this.#at(row, column), this.#at(row, from) + bound + this.#at(to, column)),
    );
  }

  /** With one more unknown, of which nothing is known. */
  with(unknown: number): Zone {
    const size = this.unknowns.length;
    return Zone.#of([...this.unknowns, unknown], (row, column) =>
      row === column ? 0 : row === size || column === size ? Infinity : this.#at(row, column),
    );
  }

  /** With an unknown counted from `us` in place of from 0. */
  rebased(unknown: number, us: number): Zone {
    const index = this.unknowns.indexOf(unknown);
    return Zone.#of(
      this.unknowns,
      (row, column) => this.#at(row, column) - (row === index ? us : 0) + (column === index ? us : 0),
    );
  }

  keeping(isKept: (unknown: number) => boolean): Zone {
    const unknowns = this.unknowns.filter((one) => one === EXACT || isKept(one));
    if (unknowns.length === this.unknowns.length) return this;
    if (unknowns.length === 1) return Zone.EXACT;
    const places = unknowns.map((one) => this.unknowns.indexOf(one));
    return Zone.#of(unknowns, (row, column) => this.#at(places[row]!, places[column]!));
  }

  /** Gives every unknown that has no value yet the least that those with one allow. */
  solve(values: Map<number, number>): void {
    const known = [...this.unknowns.entries()].filter(([, unknown]) => values.has(unknown));
    this.unknowns.forEach((unknown, column) => {
      if (values.has(unknown)) return;
      values.set(
        unknown,
        Math.max(...known.map(([row, other]) => values.get(other)! - this.#at(row, column))),
      );
    });
  }

  /** How some moments can lie, as a zone whose unknowns are their places in the list. */
  over(moments: readonly Moment[]): Zone {
    return Zone.#of([...moments.keys()], (row, column) => this.mostUs(moments[row]!, moments[column]!));
  }

  /** The part in which some moments lie as `layout`, a zone made by `over`, allows. */
  whereOver(moments: readonly Moment[], layout: Zone): Zone | undefined {
    return layout
      .#limits()
      .reduce<Zone | undefined>(
        (zone, [row, column, bound]) => zone?.where(moments[row]!, moments[column]!, bound),
        this,
      );
  }

  /** Of a zone with the same unknowns. */
  includes(other: Zone): boolean {
    return this.#bounds.every((bound, index) => bound >= (other.#bounds[index] as number));
  }

  /** What is left outside a zone with the same unknowns, in parts that do not overlap. */
  without(other: Zone): Zone[] {
    const moments = this.unknowns.map((unknown) => ({ us: 0, unknown }));
    if (this.whereOver(moments, other) === undefined) return [this];
    const parts: Zone[] = [];
    other.#limits().reduce<Zone | undefined>((inside, [row, column, bound]) => {
      const outside = inside?.where(moments[column]!, moments[row]!, -bound - 1);
      if (outside !== undefined) parts.push(outside);
      return inside?.where(moments[row]!, moments[column]!, bound);
    }, this);
    return parts;
  }

  #limits(): (readonly [row: number, column: number, bound: number])[] {
    const size = this.unknowns.length;
    return this.#bounds.flatMap((bound, index) =>
      bound === Infinity ? [] : [[Math.floor(index / size), index % size, bound] as const],
    );
  }

  /** As plain data, for a zone made by `over`. */
  get bounds(): readonly number[] {
    return this.#bounds;
  }

  static fromBounds(bounds: readonly number[]): Zone {
    return new Zone([...Array(Math.sqrt(bounds.length)).keys()], bounds);
  }
}
