/** Parts of a value, such as a context, named by the steps that lead to them. */
import { fieldAt } from './closure.ts';

export type Path = readonly string[];

/** Steps that are not the names of fields. */
export const STEP = {
  /** Each item or field. */
  any: '*',
  last: '(last)',
  /** A primitive's value, or only that it is an object. */
  itself: '(itself)',
  /** Only that it is there. */
  presence: '(presence)',
  /** Only whether asking for a field of it would throw. */
  nullness: '(nullness)',
} as const;

export interface Part {
  readonly path: Path;
  /** All numbers above this are alike, but for their remainder by `modulo`. */
  readonly upTo?: number;
  readonly modulo?: number;
  /** Of two counts, only how far this one is ahead of that. */
  readonly minus?: Path;
}

export const isWild = (step: string): boolean => step === STEP.any || step === STEP.last;
const isItem = (step: string): boolean => step !== 'length' && (isWild(step) || !step.startsWith('('));

export function stepsMatch(one: string, other: string): boolean {
  return one === other || (isWild(one) && isItem(other)) || (isWild(other) && isItem(one));
}

/** Whether one may lie within the other. */
export function overlap(one: Path, other: Path): boolean {
  return one.every((step, index) => index >= other.length || stepsMatch(step, other[index]!));
}

export function isSamePath(one: Path, other: Path): boolean {
  return one.length === other.length && one.every((step, index) => step === other[index]);
}

/** Such as `clients.*.count`. */
export function describePath(path: Path): string {
  return path.filter((step) => !step.startsWith('(')).join('.');
}

function entriesOf(value: object): [unknown, unknown][] {
  return value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value);
}

/** All that a part shows of a value, as data to hash. */
export function partOf(value: unknown, part: Part, depth: number = 0): unknown {
  const step = part.path[depth];
  const { upTo = Infinity, modulo } = part;
  if (part.minus !== undefined) {
    const both = [part.path, part.minus].map((path) => fieldAt(value, path));
    const [one, other] = both;
    return typeof one === 'number' && typeof other === 'number' ? one - other : both;
  }
  if (step === STEP.presence) return true;
  if (step === STEP.nullness) return value === undefined || value === null;
  if (typeof value === 'number' && value > upTo) return [modulo === undefined ? 0 : value % modulo];
  if (typeof value === 'string' && step === 'length') return partOf(value.length, part, depth + 1);
  if (step === undefined || typeof value !== 'object' || value === null) return value;
  if (step === STEP.itself) return [];
  if (step === STEP.last && Array.isArray(value)) return [partOf(value.at(-1), part, depth + 1)];
  if (isWild(step)) return entriesOf(value).map(([key, item]) => [key, partOf(item, part, depth + 1)]);
  return [step in value, partOf(Reflect.get(value, step), part, depth + 1)];
}
