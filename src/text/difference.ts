import { brief } from './explain-issue.ts';

type Fields = Readonly<Record<string, unknown>>;

interface Operator {
  holds(operand: unknown, actual: unknown): boolean;
  words(operand: unknown): string;
}

/** Lets one item stand for a list of one. */
export function listOf<Item>(items: Item | readonly Item[] | undefined): readonly Item[] {
  return items === undefined ? [] : Array.isArray(items) ? items : [items as Item];
}

export const OPERATORS: Readonly<Record<string, Operator>> = {
  $not: {
    holds: (operand, actual) => difference(operand, actual, '') !== undefined,
    words: (operand) => `anything but ${brief(operand)}`,
  },
  $anyOf: {
    holds: (operand, actual) => listOf(operand).some((one) => difference(one, actual, '') === undefined),
    words: (operand) => `one of ${brief(operand)}`,
  },
  $min: {
    holds: (operand, actual) => typeof actual === 'number' && actual >= Number(operand),
    words: (operand) => `at least ${brief(operand)}`,
  },
  $max: {
    holds: (operand, actual) => typeof actual === 'number' && actual <= Number(operand),
    words: (operand) => `at most ${brief(operand)}`,
  },
};

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function fieldDifference(name: string, wanted: unknown, actual: unknown, path: string): string | undefined {
  const operator = Object.hasOwn(OPERATORS, name) ? OPERATORS[name] : undefined;
  if (operator !== undefined) {
    const isMet = actual !== undefined && operator.holds(wanted, actual);
    return isMet ? undefined : `${path} is ${brief(actual)}, expected ${operator.words(wanted)}`;
  }
  if (typeof actual !== 'object' || actual === null)
    return `${path} is ${brief(actual)}, expected it to have "${name}"`;
  return difference(
    wanted,
    (actual as Fields)[name],
    Array.isArray(actual) ? `${path}[${name}]` : `${path}.${name}`,
  );
}

/** The first way in which `actual` misses `expected`. Objects match by subset, and lists item by item. */
export function difference(expected: unknown, actual: unknown, path: string): string | undefined {
  if (typeof expected !== 'object' || expected === null) {
    return expected === actual ? undefined : `${path} is ${brief(actual)}, expected ${brief(expected)}`;
  }
  if (Array.isArray(expected) && !(Array.isArray(actual) && actual.length === expected.length)) {
    return `${path} is ${brief(actual)}, expected ${brief(expected)}`;
  }
  if (actual === undefined) return `${path} is missing, expected ${brief(expected)}`;
  for (const [name, wanted] of Object.entries(expected)) {
    const found = fieldDifference(name, wanted, actual, path);
    if (found !== undefined) return found;
  }
  return undefined;
}
