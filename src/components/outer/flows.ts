/** Where the traced data goes: into other parts of itself, or out, where it may decide something. */
import { isSamePath, isWild, overlap, type Part, type Path, STEP } from './parts.ts';
import { isStray, isTraced, type Source, STRAY, type Traced, wholeOf } from './traced.ts';

interface Flow {
  readonly from: Part;
  readonly into: Path;
  /** The part is put back where it was, perhaps in another item of its list. */
  readonly isKept: boolean;
  readonly isCopy?: boolean;
}

export class Flows {
  /** What decides whether the code that is being read runs at all. */
  control: readonly Source[] = [];
  /** The parts that are given to code which is not read, or that leave as a result. */
  readonly handedOn: Path[] = [];
  readonly #deciding = new Map<string, Part>();
  readonly #flows: Flow[] = [];
  /** Each place that is given a value other than its own with more added, and the place that was copied, if one was. */
  readonly #replaced: (readonly [into: Path, copied: Path | undefined])[] = [];
  readonly #emptied: Path[] = [];
  readonly #escaped = new WeakSet<object>();

  /** These may make any difference, and so may whatever led here. */
  decide(parts: readonly Part[]): void {
    for (const { isGrown: _, ...part } of [...parts, ...this.control] as Source[])
      this.#deciding.set(JSON.stringify(part), part);
  }

  /** A field of it is asked for, which throws if it is not there. */
  reachInto({ places, mayBeNull }: Traced): void {
    for (const place of places.filter((one) => one.length > 0)) {
      if (mayBeNull && place.some(isWild)) this.#emptied.push(place);
      const part = { path: [...place, STEP.nullness] };
      this.#deciding.set(JSON.stringify(part), part);
    }
  }

  /** The value goes where the text does not show. A function in it may be called there. */
  escape(value: Traced): void {
    this.decide(wholeOf(value));
    this.handedOn.push(...value.places);
    for (const [, field] of value.fields) this.escape(field);
    for (const call of value.functions) {
      if (call === undefined || this.#escaped.has(call)) continue;
      this.#escaped.add(call);
      this.escape(call([STRAY]));
    }
  }

  under<Result>(sources: readonly Source[], work: () => Result): Result {
    const before = this.control;
    this.control = [...before, ...sources.filter((one) => !before.includes(one))];
    try {
      return work();
    } finally {
      this.control = before;
    }
  }

  /** Puts a value in some field of `holder`, or with no steps changes `holder` itself. */
  storeIn(holder: Traced, steps: Path, value: Traced): void {
    // What a local object is given is not followed further.
    const isLocal = holder.places.every(isStray) || holder.fields.some(([, one]) => one.fields.length > 0);
    if (isLocal && (isTraced(value) || this.control.length + holder.sources.length > 0))
      this.under(holder.sources, () => this.escape(value));
    for (const path of holder.places)
      this.under(holder.sources, () => this.store([...path, ...steps], value));
  }

  store(into: Path, value: Traced): void {
    // One of which nothing is known, such as a field of an event, may be null too.
    const isUnknown = value.known === undefined && !isTraced(value) && value.fields.length === 0;
    if (value.mayBeNull || isUnknown || value.places.some((path) => !isSamePath(path, into)))
      this.#emptied.push(into);
    const isRaised = value.sources.some((one) => one.isGrown && isSamePath(one.path, into));
    const isWhole = value.fields.length === 0 && !value.places.some((path) => isSamePath(path, into));
    if (isWhole && (!isRaised || value.isEither))
      this.#replaced.push([into, value.isEither ? undefined : value.places[0]]);
    for (const path of value.places)
      this.#flows.push({ from: { path }, into, isKept: isSamePath(path, into), isCopy: true });
    for (const { isGrown, ...from } of [...value.sources, ...this.control])
      if (!isGrown || !isSamePath(from.path, into)) this.#flows.push({ from, into, isKept: false });
    for (const [key, field] of value.fields) this.store([...into, key], field);
    if (value.functions.length > 0) this.escape({ ...value, places: [], sources: [], fields: [] });
  }

  /** The parts that decide something themselves, and all that flow into those. */
  mattering(deciding: readonly Part[] = [...this.#deciding.values()]): Part[] {
    const found = new Map<string, Part>();
    const add = (part: Part): unknown => found.set(JSON.stringify(part), part);
    for (const part of deciding) add(part);
    for (const { path, minus } of found.values()) {
      if (path.at(-1) === STEP.nullness && !this.#emptied.some((one) => overlap(one, path))) continue;
      const paths = minus === undefined ? [path] : [path, minus];
      const isOfThem = (one: Path | undefined): boolean => paths.some((own) => one && isSamePath(own, one));
      // A difference tells what it will be only while both counts go by steps, or one catches up with the other.
      const isLost = ([into, copied]: readonly [Path, Path | undefined]): boolean =>
        paths.some((one) => overlap(one, into)) && !isOfThem(copied);
      if (minus !== undefined && this.#replaced.some(isLost)) for (const one of paths) add({ path: one });
      // Which item is last changes when items are only moved about.
      const listDepth = path.indexOf(STEP.last);
      for (const { from, into, isKept, isCopy } of this.#flows) {
        if (!paths.some((one) => overlap(into, one)) || (minus && isCopy && isOfThem(from.path))) continue;
        if (!isKept || (listDepth >= 0 && into.length >= listDepth)) add(from);
      }
    }
    return [...found.values()].filter(({ path }) => !isStray(path));
  }
}
