/** Long work, in slices so short that the page answers between them. Each gives the fraction done. */
export type Work<Value> = Generator<number, Value, void>;

/** Work that fills the part from `from` to `to` of a longer job's progress. */
export function* portion<Value>(work: Work<Value>, from: number, to: number): Work<Value> {
  for (;;) {
    const slice = work.next();
    if (slice.done) return slice.value;
    yield from + Math.min(1, slice.value) * (to - from);
  }
}
