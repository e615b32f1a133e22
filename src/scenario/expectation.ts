/** An `expect` step, and the ways in which a world can miss it. */
import { type Frame, indexOfColumn, rowText, screenText, trimRows } from '../display/frame.ts';
import { labelledRows, screenDiff } from '../display/screen-diff.ts';
import { type RunRecord, resultField } from '../engine/result.ts';
import type { System } from '../engine/system.ts';
import type { World } from '../engine/world.ts';
import { join, phrases, type Text, type Worder } from '../messages/phrase.ts';
import { difference, isFields, listOf } from '../text/difference.ts';
import { brief, pathText } from '../text/explain-issue.ts';
import { slipUnderNot } from './cannot-fail.ts';
import { say } from './expectation.phrases.ts';

interface TextAt {
  readonly row: number;
  readonly col: number;
  readonly text: string;
}

export interface Expectation {
  readonly contains?: string | readonly string[];
  readonly absent?: string | readonly string[];
  /** Regular expressions. */
  readonly matches?: string | readonly string[];
  readonly at?: TextAt | readonly TextAt[];
  readonly screen?: string | readonly string[];
  /** The latest of `returns`. */
  readonly returned?: unknown;
  /** Set by the planner: the calls that must have returned, lest an earlier call's return meet `returned`. */
  readonly $answers?: readonly string[];
  readonly [field: string]: unknown;
}

/** `^` and `$` are the ends of a row. */
export const patternOf = (source: string): RegExp => new RegExp(source, 'm');

function overlaid(frame: Frame, pieces: readonly TextAt[]): string[] {
  const result = screenText(frame);
  for (const { row, col, text } of pieces) {
    const index = indexOfColumn(frame.rows[row], col);
    const old = (result[row] ?? '').padEnd(index);
    result[row] = old.slice(0, index) + text + old.slice(index + text.length);
  }
  return trimRows(Array.from(result, (row) => row ?? ''));
}

interface Screens {
  readonly expected?: readonly string[];
  readonly shown: readonly string[];
  readonly columns: number;
}

const drawn = ({ expected, shown, columns }: Screens, worder: Worder): string =>
  expected === undefined
    ? labelledRows(worder(say.shown()), shown, columns)
    : screenDiff([worder(say.expected()), expected], [worder(say.shown()), shown], columns);

const { screens } = phrases('expect', { screens: { en: drawn, pt: drawn } });

/** A miss with the screen under it. */
export function withScreen(miss: Text, frame: Frame, expected?: readonly string[]): Text {
  return join([miss, screens({ expected, shown: screenText(frame), columns: frame.columns })], '\n');
}

export function screenMisses({ contains, absent, matches, at, screen }: Expectation, frame: Frame): Text[] {
  if ((contains ?? absent ?? matches ?? at ?? screen) === undefined) return [];
  const shown = screenText(frame);
  const forms = [frame.rows.map(rowText).join('\n'), shown.join('\n')];
  const isShown = (text: string): boolean => forms.some((form) => form.includes(text));
  const isMatched = (source: string): boolean => forms.some((form) => patternOf(source).test(form));
  const wholeScreens = [
    ...(screen === undefined ? [] : [trimRows(typeof screen === 'string' ? screen.split('\n') : screen)]),
    ...(at === undefined ? [] : [overlaid(frame, listOf(at))]),
  ];
  const misses = [
    ...listOf(contains).flatMap((text) => (isShown(text) ? [] : say.lacks({ text: brief(text) }))),
    ...listOf(absent).flatMap((text) => (isShown(text) ? say.contains({ text: brief(text) }) : [])),
    ...listOf(matches).flatMap((source) =>
      isMatched(source) ? [] : say.mismatch({ pattern: `/${source}/` }),
    ),
  ];
  return [
    ...misses.map((miss) => withScreen(miss, frame)),
    ...wholeScreens
      .filter((expected) => difference(expected, shown, '') !== undefined)
      .map((expected) => withScreen(say.differs(), frame, expected)),
  ];
}

function valueMiss(
  wanted: unknown,
  actual: unknown,
  field: string,
  system: System,
  name = field,
): Text | undefined {
  // The planner has refused every slip in a declared return.
  const isDeclared = field === 'returns' && system.returnFields !== undefined;
  const slip = isDeclared ? undefined : slipUnderNot(wanted, actual, [name]);
  return slip === undefined
    ? difference(wanted, actual, name)
    : join([pathText(slip.path), slip.message], ': ');
}

function returnMiss(
  { returned, $answers = [] }: Expectation,
  { seen }: World,
  system: System,
): Text | undefined {
  const latest = seen.returns?.value;
  const call = isFields(returned) ? returned.call : undefined;
  if (typeof call === 'string' && call !== latest?.call)
    return say.noReturn({ call: brief(call), latest: latest?.call });
  if (latest === undefined) return say.nothingReturned({ wanted: brief(returned) });
  const open = $answers.find((name) => Object.hasOwn(seen.openCalls, name));
  return open === undefined
    ? valueMiss(returned, latest, 'returns', system, latest.call)
    : say.stillOpen({ call: open });
}

/** Each way in which the world misses an expectation. */
export function missesOf(expectation: Expectation, world: World, run: RunRecord): Text[] {
  const {
    contains: _contains,
    absent: _absent,
    matches: _matches,
    at: _at,
    screen: _screen,
    $answers: _answers,
    returned,
    ...fields
  } = expectation;

  const misses = [
    ...Object.entries(fields).map(([name, wanted]) =>
      wanted === undefined ? undefined : valueMiss(wanted, resultField(world, run, name), name, run.system),
    ),
    returned === undefined ? undefined : returnMiss(expectation, world, run.system),
  ].filter((miss) => miss !== undefined);
  const { frame } = world.seen;
  const onScreen = screenMisses(expectation, frame);
  const isScreenUseful = misses.length > 0 && onScreen.length === 0 && frame.rows.length === 1;
  if (isScreenUseful) misses.push(withScreen(misses.pop()!, frame));
  return [...onScreen, ...misses];
}
