/** What a reading of a function's text knows of a value: where in the traced data it may have come from. */
import { isWild, type Part, type Path, STEP, stepsMatch } from './parts.ts';

export interface Source extends Part {
  /** The value is this part with something added: a number raised by a constant, or a list with more at its end. */
  readonly isGrown?: boolean;
}

export type Callable = (args: readonly Traced[], receiver?: Traced) => Traced;

export interface Traced {
  /** The parts that it may be, or be a shallow copy of. */
  readonly places: readonly Path[];
  /** The parts that it may be computed from. */
  readonly sources: readonly Source[];
  /** What a literal has put in it. */
  readonly fields: readonly (readonly [key: string, value: Traced])[];
  /** The functions that it may be. `undefined` stands for one whose text is not to be had. */
  readonly functions: readonly (Callable | undefined)[];
  /** Of a literal, or of a variable outside the function. */
  readonly known?: { readonly value: unknown };
  /** It is one of several values, not all of which need be traced. */
  readonly isEither?: boolean;
  readonly mayBeNull?: boolean;
  /** Its methods look at none of its `fields`. */
  readonly isHarmless?: boolean;
}

export const UNTRACED: Traced = { places: [], sources: [], fields: [], functions: [] };

export const placeAt = (path: Path): Traced => ({ ...UNTRACED, places: [path] });

/** What code that is not read may give a function. It is taken for XState's arguments if its `context` is asked for. */
const STRAY_PATH: Path = ['(stray)'];
export const STRAY: Traced = placeAt(STRAY_PATH);
export const isStray = (path: Path): boolean => path[0] === STRAY_PATH[0];

export const computedFrom = (sources: readonly Source[]): Traced => ({ ...UNTRACED, sources });

export const callable = (call: Callable): Traced => ({ ...UNTRACED, functions: [call] });

export function recordOf(fields: Readonly<Record<string, Traced>>): Traced {
  return { ...UNTRACED, fields: Object.entries(fields), isHarmless: true };
}

function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

export function either(values: readonly Traced[]): Traced {
  if (values.length === 1) return values[0]!;
  const functions = values.flatMap((one) => (one.functions.length > 0 ? one.functions : [undefined]));
  return {
    isEither: true,
    mayBeNull: values.some(({ mayBeNull }) => mayBeNull),
    places: distinct(values.flatMap(({ places }) => places)),
    sources: distinct(values.flatMap(({ sources }) => sources)),
    fields: [...new Set(values.flatMap(({ fields }) => fields))],
    functions: functions.some(Boolean) ? [...new Set(functions)] : [],
  };
}

/** The same value, where which one it is depends on `sources` too. */
export function chosenBy(value: Traced, sources: readonly Source[]): Traced {
  if (sources.length === 0) return value;
  return { ...value, known: undefined, sources: distinct([...value.sources, ...sources]) };
}

const settled = (source: Source): Part => (source.isGrown ? { path: source.path } : source);

export function fieldOf(value: Traced, key: string): Traced {
  const own = value.fields.filter(([name]) => stepsMatch(name, key)).map(([, field]) => field);
  const places = value.places.map((path) =>
    isStray(path)
      ? key === 'context' || key === 'before'
        ? placeAt([])
        : UNTRACED
      : placeAt([...path, key]),
  );
  return chosenBy(either([...own, ...places]), value.sources.map(settled));
}

/** All that it depends on, to any depth. */
export function wholeOf({ places, sources, fields }: Traced): Part[] {
  return distinct([
    ...places.map((path) => ({ path })),
    ...sources.map(settled),
    ...fields.flatMap(([, field]) => wholeOf(field)),
  ]);
}

/** What `===`, a test or a comparison with a constant depends on. `limits` say which numbers that takes alike. */
export function surfaceOf({ places, sources }: Traced, limits?: Omit<Part, 'path'>): Part[] {
  return [
    ...places.map((path) => ({ path: [...path, STEP.itself], ...limits })),
    ...sources.map((one) => (one.isGrown ? { path: one.path, ...limits } : one)),
  ];
}

export const truthOf = (value: Traced): Part[] => surfaceOf(value, { upTo: 0 });

/** What decides which items or fields it has. */
export function keysOf({ places, sources }: Traced): Part[] {
  return [...places.map((path) => ({ path: [...path, STEP.any, STEP.presence] })), ...sources.map(settled)];
}

export function numberIn({ known }: Traced): number | undefined {
  return typeof known?.value === 'number' && Number.isFinite(known.value) ? known.value : undefined;
}

export function isTraced({ places, sources, fields, functions, known }: Traced): boolean {
  return (
    places.length + sources.length + (known ? 0 : functions.length) > 0 ||
    fields.some(([, one]) => isTraced(one))
  );
}

const COMPARING = /^([<>]=?|[!=]==?)$/;

/** The one count that a value is, but for a constant. */
function countIn({ places, sources, fields, isEither }: Traced): Path | undefined {
  const [path, ...others] = [...places, ...sources.flatMap((one) => (one.isGrown ? [one.path] : []))];
  return others.length + fields.length === 0 && !isEither && !path?.some(isWild) ? path : undefined;
}

export function operated(operator: string, left: Traced, right: Traced): Traced {
  const [first, second] = [numberIn(left), numberIn(right)];
  const [constant, other] = second === undefined ? [first, right] : [second, left];
  if (first !== undefined && second !== undefined) {
    const value = { '+': first + second, '-': first - second, '*': first * second }[operator];
    return { ...computedFrom([...wholeOf(left), ...wholeOf(right)]), known: { value } };
  }
  // It may be a field that has not changed, and what could change it matters.
  const fixed = wholeOf(other === left ? right : left);
  if (constant !== undefined && COMPARING.test(operator))
    return computedFrom([...surfaceOf(other, { upTo: constant }), ...fixed]);
  if (second !== undefined && operator === '%')
    return computedFrom([...surfaceOf(left, { upTo: 0, modulo: second }), ...fixed]);
  if (constant !== undefined && constant >= 0 && operator === '+')
    return {
      ...computedFrom([...other.places.map((path) => ({ path, isGrown: true })), ...other.sources, ...fixed]),
      isEither: other.isEither,
    };
  const [path, minus] = [countIn(left), countIn(right)];
  if (path && minus && (operator === '-' || COMPARING.test(operator)))
    return computedFrom([
      { path, minus },
      ...[...left.sources, ...right.sources].filter((one) => !one.isGrown),
    ]);
  const primitive = [left, right].find(
    ({ known }) => known !== undefined && Object(known.value) !== known.value,
  );
  if (primitive !== undefined && /^[!=]==?$/.test(operator))
    return computedFrom(
      [left, right].flatMap((one) => (primitive.known?.value ? surfaceOf(one) : truthOf(one))),
    );
  return computedFrom([...wholeOf(left), ...(operator === 'in' ? keysOf(right) : wholeOf(right))]);
}
