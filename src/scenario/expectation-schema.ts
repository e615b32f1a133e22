/** What an `expect` step may say on a given system. */
import { z } from 'zod';
import { fieldNamesOf } from '../engine/shape.ts';
import type { System } from '../engine/system.ts';
import { OPERATORS } from '../text/difference.ts';
import { schemaMessage } from '../text/explain-issue.ts';
import { say } from './expectation.phrases.ts';
import { type Expectation, patternOf } from './expectation.ts';

const MAX_PATTERN_LENGTH = 1000;

function isPattern(source: string): boolean {
  try {
    patternOf(source);
    return true;
  } catch {
    return false;
  }
}

const anything = z.unknown().optional();
const operators = Object.fromEntries(Object.keys(OPERATORS).map((name) => [name, anything]));
const text = z.union([z.string(), z.strictObject(operators)]).optional();
const texts = z.union([z.string(), z.array(z.string())]).optional();
const pattern = z.string().max(MAX_PATTERN_LENGTH).refine(isPattern, schemaMessage(say.badPattern()));
const textAt = z.strictObject({
  row: z.int().min(0).max(999).default(0),
  col: z.int().min(0).max(999).default(0),
  text: z.string(),
});
const returned = z.looseObject({ call: text, text, line: text });

function withFields(names: readonly string[]): z.ZodType {
  return z
    .strictObject({ ...Object.fromEntries(names.map((name) => [name, anything])), ...operators })
    .optional();
}

export function expectationSchema({ results = {} }: System): z.ZodType<Expectation> {
  const extras = Object.entries(results).map(([name, { shape = 'anything' }]) => [
    name,
    shape === 'text' ? text : fieldNamesOf(shape).length > 0 ? withFields(fieldNamesOf(shape)) : anything,
  ]);
  return z.strictObject({
    contains: texts,
    absent: texts,
    matches: z.union([pattern, z.array(pattern)]).optional(),
    at: z.union([textAt, z.array(textAt)]).optional(),
    screen: texts,
    returned: returned.optional(),
    returns: z.union([z.array(returned), z.record(z.string(), z.unknown())]).optional(),
    cursor: withFields(['row', 'col']),
    name: text,
    system: text,
    digest: text,
    ok: anything,
    failures: anything,
    timeMs: anything,
    events: anything,
    beeps: anything,
    ...(Object.fromEntries(extras) as z.ZodRawShape),
  });
}
