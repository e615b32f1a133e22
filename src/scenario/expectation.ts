import { z } from 'zod';
import { rowText, screenText, trimRows } from '../display/frame.ts';
import { type RunRecord, resultField } from '../engine/result.ts';
import type { System } from '../engine/system.ts';
import type { World } from '../engine/world.ts';
import { type Phrase, word } from '../messages/phrase.ts';
import { difference, isFields, listOf, OPERATORS } from '../text/difference.ts';
import { brief } from '../text/explain-issue.ts';
import { labelledRows, screenDiff } from '../display/screen-diff.ts';

interface TextAt {
  readonly row: number;
  readonly col: number;
  readonly text: string;
}

export interface Expectation {
  readonly contains?: string | readonly string[];
  readonly absent?: string | readonly string[];
  readonly at?: TextAt | readonly TextAt[];
  readonly screen?: string | readonly string[];
  /** The latest of `returns`. */
  readonly returned?: unknown;
  readonly [field: string]: unknown;
}

const anything = z.unknown().optional();
const operators = Object.fromEntries(Object.keys(OPERATORS).map((name) => [name, anything]));
const text = z.union([z.string(), z.strictObject(operators)]).optional();
const texts = z.union([z.string(), z.array(z.string())]).optional();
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
  const extras = Object.entries(results).map(([name, { shape }]) => [
    name,
    shape === undefined ? anything : shape === 'text' ? text : withFields(shape),
  ]);
  const schema = z.strictObject({
    contains: texts,
    absent: texts,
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
  return schema.refine(
    (fields) => Object.keys(fields).length > 0,
    'it expects nothing, so it could never fail',
  );
}

function overlaid(rows: readonly string[], pieces: readonly TextAt[]): string[] {
  const result = [...rows];
  for (const { row, col, text } of pieces) {
    const old = (result[row] ?? '').padEnd(col);
    result[row] = old.slice(0, col) + text + old.slice(col + text.length);
  }
  return trimRows(Array.from(result, (row) => row ?? ''));
}

function screenMisses({ contains, absent, at, screen }: Expectation, { seen: { frame } }: World): string[] {
  if ((contains ?? absent ?? at ?? screen) === undefined) return [];
  const shown = screenText(frame);
  const forms = [frame.rows.map(rowText).join('\n'), shown.join('\n')];
  const isShown = (text: string): boolean => forms.some((form) => form.includes(text));
  const shownRows = (): string => labelledRows('shown', shown, frame.columns);
  const wholeScreens = [
    ...(screen === undefined ? [] : [trimRows(typeof screen === 'string' ? screen.split('\n') : screen)]),
    ...(at === undefined ? [] : [overlaid(shown, listOf(at))]),
  ];
  return [
    ...listOf(contains).flatMap((text) =>
      isShown(text) ? [] : `the screen does not contain ${brief(text)}\n${shownRows()}`,
    ),
    ...listOf(absent).flatMap((text) =>
      isShown(text) ? `the screen should not contain ${brief(text)}\n${shownRows()}` : [],
    ),
    ...wholeScreens
      .filter((expected) => difference(expected, shown, '') !== undefined)
      .map(
        (expected) =>
          `the screen differs\n${screenDiff(['expected', expected], ['shown', shown], frame.columns)}`,
      ),
  ];
}

const inEnglish = (miss: Phrase | undefined): string | undefined => miss && word(miss);

function returnMiss(returned: unknown, world: World): string | undefined {
  const latest = world.seen.returns?.value;
  const call = isFields(returned) ? returned.call : undefined;
  if (typeof call !== 'string' || call === latest?.call)
    return inEnglish(difference(returned, latest, latest?.call ?? 'a return'));
  const instead =
    latest === undefined ? 'nothing has returned yet' : `the latest to return was ${latest.call}`;
  return `expected a return from ${brief(call)}, but ${instead}`;
}

/** Each way in which the world misses an expectation. */
export function missesOf(expectation: Expectation, world: World, run: RunRecord): string[] {
  const { contains: _contains, absent: _absent, at: _at, screen: _screen, returned, ...fields } = expectation;
  const misses = [
    ...Object.entries(fields).map(([name, wanted]) =>
      wanted === undefined ? undefined : inEnglish(difference(wanted, resultField(world, run, name), name)),
    ),
    returned === undefined ? undefined : returnMiss(returned, world),
  ].filter((miss) => miss !== undefined);
  const onScreen = screenMisses(expectation, world);
  const { frame } = world.seen;
  const isScreenUseful = misses.length > 0 && onScreen.length === 0 && frame.rows.length === 1;
  if (isScreenUseful)
    misses.push(`${misses.pop()}\n${labelledRows('shown', screenText(frame), frame.columns)}`);
  return [...onScreen, ...misses];
}
