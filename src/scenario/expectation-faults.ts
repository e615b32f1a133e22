/** Refuses an expectation of which some part could never fail. */
import { callsOf } from '../engine/input.ts';
import { COUNT, FLAG, type Shape } from '../engine/shape.ts';
import type { System } from '../engine/system.ts';
import { listOf } from '../text/difference.ts';
import type { Explanation } from '../text/explain-issue.ts';
import { whyCannotFail } from './cannot-fail.ts';
import { say } from './expectation.phrases.ts';
import { type Expectation, patternOf } from './expectation.ts';

const COMMON_SHAPES: Readonly<Record<string, Shape>> = {
  name: 'text',
  system: 'text',
  digest: 'text',
  ok: FLAG,
  failures: { list: 'text' },
  timeMs: 'amount',
  events: COUNT,
  beeps: COUNT,
  cursor: { fields: { row: COUNT, col: COUNT } },
};

/** A pattern that matches all of these, which have nothing in common, says nothing of a screen. */
const UNLIKE_SCREENS = ['', ' ', 'a', 'Z9', '#', '0 _:'.repeat(30)];

function shapeOfReturn(system: System, setup: unknown): Shape {
  const fields = system.returnFields?.(setup);
  if (fields === undefined) return { each: 'anything' };
  return { fields: { call: { oneOf: Object.keys(callsOf(system, setup)) }, ...fields }, areOptional: true };
}

function screenFault({ contains, absent, matches, at }: Expectation): Explanation | undefined {
  const lists = Object.entries({ contains, absent, matches, at });
  const [empty] = lists.find(([, items]) => Array.isArray(items) && items.length === 0) ?? [];
  if (empty !== undefined) return { path: [empty], message: say.expectsNothing() };
  if (listOf(contains).includes('')) return { path: ['contains'], message: say.expectsNothing() };
  if (listOf(at).some(({ text }) => text === '')) return { path: ['at'], message: say.expectsNothing() };
  const matchesAll = (source: string): boolean =>
    UNLIKE_SCREENS.every((screen) => patternOf(source).test(screen));
  return listOf(matches).some(matchesAll) ? { path: ['matches'], message: say.alwaysHolds() } : undefined;
}

export function expectationFault(
  expectation: Expectation,
  system: System,
  setup: unknown,
): Explanation | undefined {
  const given = Object.entries(expectation).filter(([, wanted]) => wanted !== undefined);
  if (given.length === 0) return { path: [], message: say.expectsNothing() };
  const faults = given.map(([name, wanted]) => {
    if (name === 'returned') return whyCannotFail(wanted, shapeOfReturn(system, setup), [name], false);
    if (name === 'returns')
      return whyCannotFail(wanted, { list: shapeOfReturn(system, setup) }, [name], true);
    const own = system.results?.[name];
    const shape = COMMON_SHAPES[name] ?? (own && (own.shape ?? 'anything'));
    return shape && whyCannotFail(wanted, shape, [name], true);
  });
  return screenFault(expectation) ?? faults.find((fault) => fault !== undefined);
}
