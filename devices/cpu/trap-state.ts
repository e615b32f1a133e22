/** What the traps of traps.ts have seen and remember, as part of the processor's state. */

/** Both ends are included. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

export function isWithin(ranges: readonly Range[], address: number): boolean {
  return ranges.some(({ from, to }) => address >= from && address <= to);
}

/** What a trap saw. */
export interface Hit<Detail = unknown> {
  readonly trap: string;
  /** A trap reports each key once. */
  readonly key: number;
  /** The instruction to blame. */
  readonly at: number;
  readonly detail: Detail;
  /** The program is beyond saving, so all that follows would be a consequence, and no trap reports it. */
  readonly isFatal?: boolean;
}

interface Fields {
  readonly hits: readonly Hit[];
  /** What each trap remembers, as plain data, in their order. */
  readonly memos: readonly unknown[];
  /** As bits: the registers for which `register` traps are called. */
  readonly watchedRegisters: number;
  /** What a scenario has poked, of which the loaded files say nothing. */
  readonly poked: readonly Range[];
}

const MAX_POKED_RANGES = 64;

/** It never changes. The field is private because immer, XState and inspectors would otherwise walk it. */
export class TrapState {
  static readonly INITIAL: TrapState = new TrapState({ hits: [], memos: [], watchedRegisters: 0, poked: [] });

  readonly #fields: Fields;

  private constructor(fields: Fields) {
    this.#fields = fields;
  }

  get fields(): Fields {
    return this.#fields;
  }

  with(changes: Partial<Fields>): TrapState {
    const { hits, memos, watchedRegisters, poked } = this.#fields;
    return new TrapState({ hits, memos, watchedRegisters, poked, ...changes });
  }

  withPoke(range: Range): TrapState {
    const all = [...this.#fields.poked.filter(({ from, to }) => from < range.from || to > range.to), range];
    const whole = {
      from: Math.min(...all.map(({ from }) => from)),
      to: Math.max(...all.map(({ to }) => to)),
    };
    return this.with({ poked: all.length > MAX_POKED_RANGES ? [whole] : all });
  }

  /** What can affect a later report. A hit that is not fatal only keeps the same one from being made twice. */
  get fingerprint(): unknown {
    return [this.#fields.memos, this.#fields.hits.some(({ isFatal }) => isFatal)];
  }

  toJSON(): string {
    return 'what the checks remember';
  }
}
