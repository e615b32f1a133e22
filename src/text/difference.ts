import type { Phrase } from '../messages/phrase.ts';
import { brief, briefText } from './explain-issue.ts';
import { say } from './phrases.ts';

type Fields = Readonly<Record<string, unknown>>;

interface Operator {
  holds(operand: unknown, actual: unknown): boolean;
  words(operand: unknown): Phrase;
}

/** Lets one item stand for a list of one. */
export function listOf<Item>(items: Item | readonly Item[] | undefined): readonly Item[] {
  return items === undefined ? [] : Array.isArray(items) ? items : [items as Item];
}

export const OPERATORS: Readonly<Record<string, Operator>> = {
  $not: {
    holds: (operand, actual) => difference(operand, actual, '') !== undefined,
    words: (operand) => say.anythingBut({ value: brief(operand) }),
  },
  $anyOf: {
    holds: (operand, actual) => listOf(operand).some((one) => difference(one, actual, '') === undefined),
    words: (operand) => say.oneOf({ values: brief(operand) }),
  },
  $min: {
    holds: (operand, actual) => typeof actual === 'number' && actual >= Number(operand),
    words: (operand) => say.atLeast({ bound: brief(operand) }),
  },
  $max: {
    holds: (operand, actual) => typeof actual === 'number' && actual <= Number(operand),
    words: (operand) => say.atMost({ bound: brief(operand) }),
  },
};

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function fieldDifference(name: string, wanted: unknown, actual: unknown, path: string): Phrase | undefined {
  const operator = Object.hasOwn(OPERATORS, name) ? OPERATORS[name] : undefined;
  if (operator !== undefined) {
    const isMet = actual !== undefined && operator.holds(wanted, actual);
    return isMet
      ? undefined
      : say.differs({ path, found: briefText(actual), wanted: operator.words(wanted) });
  }
  if (typeof actual !== 'object' || actual === null)
    return say.lacksField({ path, found: briefText(actual), field: name });
  return difference(
    wanted,
    (actual as Fields)[name],
    Array.isArray(actual) ? `${path}[${name}]` : `${path}.${name}`,
  );
}

/** The first way in which `actual` misses `expected`. Objects match by subset, and lists item by item. */
export function difference(expected: unknown, actual: unknown, path: string): Phrase | undefined {
  if (typeof expected !== 'object' || expected === null) {
    return expected === actual
      ? undefined
      : say.differs({ path, found: briefText(actual), wanted: briefText(expected) });
  }
  if (Array.isArray(expected) && !(Array.isArray(actual) && actual.length === expected.length)) {
    return say.differs({ path, found: briefText(actual), wanted: briefText(expected) });
  }
  if (actual === undefined) return say.isMissing({ path, wanted: brief(expected) });
  for (const [name, wanted] of Object.entries(expected)) {
    const found = fieldDifference(name, wanted, actual, path);
    if (found !== undefined) return found;
  }
  return undefined;
}
