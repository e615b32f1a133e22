/**
 * Finds the expectations that would pass whatever the run did: one that every possible value meets, and a
 * `$not` of something that no value is, such as a misspelt field.
 */
import { COUNT, fieldNamesOf, type Shape } from '../engine/shape.ts';
import { difference, isFields, listOf, OPERATORS } from '../text/difference.ts';
import { brief, type Explanation, type Path } from '../text/explain-issue.ts';
import { closest, suggestion } from '../text/suggest.ts';
import { say } from './expectation.phrases.ts';

const isOperator = (name: string): boolean => Object.hasOwn(OPERATORS, name);
const isCompound = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** What an operator's operand, or a list of them, says directly: each with its path. */
function operandsOf(name: string, operand: unknown, path: Path): [unknown, Path][] {
  if (name !== '$anyOf' || !Array.isArray(operand)) return [[operand, [...path, name]]];
  return operand.map((one, index) => [one, [...path, name, index]]);
}

function firstOf<Item, Found>(
  items: Iterable<Item>,
  find: (item: Item) => Found | undefined,
): Found | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The plain values in an expectation that speaks of no field and no item. Undefined for any other. */
function constantsOf(expected: unknown): unknown[] | undefined {
  if (!isCompound(expected)) return [expected];
  if (Array.isArray(expected) || !Object.keys(expected).every(isOperator)) return undefined;
  const parts = Object.entries(expected).flatMap(([name, operand]) =>
    operandsOf(name, operand, []).map(([one]) => constantsOf(one)),
  );
  return parts.includes(undefined) ? undefined : parts.flat();
}

/** The most constants for which each is tried against all the others. */
const MAX_CONSTANTS = 300;

/** Values of a shape, among which is one for each answer that an expectation of plain values can give. */
function samplesOf(expected: unknown, shape: Shape): readonly unknown[] | undefined {
  const constants = constantsOf(expected);
  if (constants === undefined || constants.length > MAX_CONSTANTS) return undefined;
  const texts = constants.filter((one) => typeof one === 'string');
  const otherText = `${texts.join('')}?`;
  const marks = [0, ...constants.map(Number).filter(Number.isFinite)].sort((one, other) => one - other);
  const numbers = marks.flatMap((mark, index) => [
    mark,
    Math.ceil(mark) - 1,
    Math.floor(mark) + 1,
    (mark + (marks[index + 1] ?? mark)) / 2,
  ]);
  if (shape === 'anything') return [...constants, ...numbers, otherText, {}];
  if (shape === 'text') return [...texts, otherText];
  if (shape === 'amount') return numbers.filter((one) => one >= 0);
  if ('oneOf' in shape) return shape.oneOf;
  if (!('min' in shape)) return ['list' in shape ? [] : {}];
  return [shape.min, ...numbers].filter(
    (one) => Number.isInteger(one) && one >= shape.min && one <= shape.max,
  );
}

const meets = (expected: unknown, value: unknown): boolean => difference(expected, value, '') === undefined;

/** Undefined if a value of that shape has no such field or item. */
function partOf(shape: Shape, name: string): { shape: Shape; isAlwaysThere: boolean } | undefined {
  if (typeof shape === 'string') return shape === 'anything' ? { shape, isAlwaysThere: false } : undefined;
  if ('each' in shape) return { shape: shape.each, isAlwaysThere: false };
  if ('list' in shape) {
    const { list, length } = shape;
    if (name === 'length')
      return { shape: length === undefined ? COUNT : { oneOf: [length] }, isAlwaysThere: true };
    const isItem = /^\d+$/.test(name) && Number(name) < (length ?? Infinity);
    return isItem ? { shape: list, isAlwaysThere: length !== undefined } : undefined;
  }
  if (!fieldNamesOf(shape).includes(name)) return undefined;
  return 'fields' in shape
    ? { shape: shape.fields[name]!, isAlwaysThere: !shape.areOptional }
    : { shape: 'anything', isAlwaysThere: true };
}

function fitsList(expected: readonly unknown[], shape: Shape): boolean {
  if (typeof shape === 'string') return shape === 'anything';
  return 'list' in shape && expected.length === (shape.length ?? expected.length);
}

function alwaysHolds(expected: unknown, shape: Shape): boolean {
  const samples = samplesOf(expected, shape);
  if (samples !== undefined) return samples.every((sample) => meets(expected, sample));
  if (!isCompound(expected)) return false;
  const isFixedList = typeof shape === 'object' && 'list' in shape && shape.length !== undefined;
  if (Array.isArray(expected) && !(isFixedList && fitsList(expected, shape))) return false;
  return Object.entries(expected).every(([name, wanted]) => {
    if (name === '$anyOf') return listOf(wanted).some((one) => alwaysHolds(one, shape));
    const part = partOf(shape, name);
    return !isOperator(name) && part?.isAlwaysThere === true && alwaysHolds(wanted, part.shape);
  });
}

/** A part of a `$not`'s operand that no value of the shape can match. */
function unmatchable(expected: unknown, shape: Shape, path: Path): Explanation | undefined {
  const never = (): Explanation => {
    const known = typeof shape === 'object' && 'oneOf' in shape ? shape.oneOf.map(String) : [];
    const advice = typeof expected === 'string' && known.length > 0 ? suggestion(expected, known) : undefined;
    return { path, message: say.neverMatches({ value: brief(expected, 60), advice }) };
  };
  const inner = firstOf(isCompound(expected) ? Object.entries(expected) : [], ([name, wanted]) => {
    if (name === '$anyOf' || name === '$not') {
      const isEmpty = name === '$not' ? alwaysHolds(wanted, shape) : listOf(wanted).length === 0;
      return isEmpty
        ? never()
        : firstOf(operandsOf(name, wanted, path), ([one, at]) => unmatchable(one, shape, at));
    }
    if (isOperator(name)) return undefined;
    if (Array.isArray(expected) && !fitsList(expected, shape)) return never();
    const part = name.startsWith('$') ? undefined : partOf(shape, name);
    const at = [...path, Array.isArray(expected) ? Number(name) : name];
    if (part !== undefined) return unmatchable(wanted, part.shape, at);
    const advice = suggestion(name, [...fieldNamesOf(shape), ...Object.keys(OPERATORS)]);
    return { path: at, message: say.unknownUnderNot({ field: name, advice }) };
  });
  if (inner !== undefined) return inner;
  if (Array.isArray(expected)) return fitsList(expected, shape) ? undefined : never();
  return samplesOf(expected, shape)?.some((sample) => meets(expected, sample)) === false
    ? never()
    : undefined;
}

/** Why an expectation of a field could never fail, in whole or in part. */
export function whyCannotFail(
  expected: unknown,
  shape: Shape,
  path: Path,
  isAlwaysThere: boolean,
): Explanation | undefined {
  const inner = firstOf(isCompound(expected) ? Object.entries(expected) : [], ([name, wanted]) => {
    if (name === '$not') return unmatchable(wanted, shape, [...path, name]);
    if (name === '$anyOf')
      return firstOf(operandsOf(name, wanted, path), ([one, at]) => whyCannotFail(one, shape, at, false));
    if (isOperator(name)) return undefined;
    const part = partOf(shape, name);
    const at = [...path, Array.isArray(expected) ? Number(name) : name];
    const isThere = isAlwaysThere && part?.isAlwaysThere === true && !Array.isArray(expected);
    return whyCannotFail(wanted, part?.shape ?? 'anything', at, isThere);
  });
  return (
    inner ??
    (isAlwaysThere && alwaysHolds(expected, shape) ? { path, message: say.alwaysHolds() } : undefined)
  );
}

/**
 * For a value whose shape nobody has declared, only the run can tell: a field under `$not` that the value lacks,
 * and that is close to one it has.
 */
export function slipUnderNot(
  expected: unknown,
  actual: unknown,
  path: Path,
  isNegated = false,
): Explanation | undefined {
  if (!isCompound(expected) || !isCompound(actual)) return undefined;
  return firstOf(Object.entries(expected), ([name, wanted]): Explanation | undefined => {
    if (isOperator(name)) {
      const negates = isNegated || name === '$not';
      return firstOf(operandsOf(name, wanted, path), ([one, at]) => slipUnderNot(one, actual, at, negates));
    }
    if (name in actual) return slipUnderNot(wanted, actual[name as keyof object], [...path, name], isNegated);
    const guess = isNegated && isFields(actual) ? closest(name, Object.keys(actual)) : undefined;
    if (guess === undefined) return undefined;
    return {
      path: [...path, name],
      message: say.unknownUnderNot({ field: name, advice: suggestion(name, [guess]) }),
    };
  });
}
