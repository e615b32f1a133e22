/** A class's marks, as a table and as a spreadsheet. */
import { type Report, unjudgedIn, verdictsOf } from '../../../../../machines/cesar/assignments/report.ts';
import { join, type Language, type Text, word } from '../../../../messages/phrase.ts';
import { visible } from '../../../../text/visible.ts';
import { say } from './phrases.ts';

export interface Mark extends Report {
  readonly submission: string;
  /** The program that was marked. */
  readonly file?: string;
  /** Says so if it was one of several, an image or not this student's alone, or if another file could not be read. */
  readonly choice?: string;
}

export interface CommonMiss {
  readonly name: string;
  readonly count: number;
}

const MISSES_IN_TABLE = 5;
const WIDEST_NAME = 50;

function decimal(value: number, language: Language, digits: number = 1): string {
  return value.toLocaleString(language, { useGrouping: false, maximumFractionDigits: digits });
}

/** False if the check was stopped. Its score would then pass for the program's own, so none is shown. */
const isJudged = (report: Report): boolean => unjudgedIn(verdictsOf(report)).length === 0;

export function scoreText(report: Report, language: Language): string {
  return isJudged(report) ? decimal(report.score, language) : word(say.notJudged(), language);
}

export function remarkOn(mark: Mark, language: Language): string {
  const { reason, advice, choice, score } = mark;
  const retry = !isJudged(mark) && word(say.tryAgain({ least: decimal(score, language) }), language);
  return [(reason ?? advice)?.split('\n', 1)[0], retry, choice].filter(Boolean).join('; ');
}

export function meanText(marks: readonly Mark[], language: Language): string {
  const judged = marks.filter(isJudged);
  const mean = judged.reduce((sum, { score }) => sum + score, 0) / judged.length;
  const sentences = [
    ...(judged.length > 0 ? [say.mean({ count: judged.length, mean: decimal(mean, language) })] : []),
    ...(judged.length < marks.length ? [say.withoutScore({ count: marks.length - judged.length })] : []),
  ];
  return word(join(sentences, ' '), language);
}

export const wasChecked = ({ reason, passed }: Mark): boolean => reason === undefined || passed > 0;

/** Commonest first. A submission that could not be checked says nothing of any one requirement. */
export function commonMisses(marks: readonly Mark[]): CommonMiss[] {
  const counts = new Map<number, CommonMiss>();
  for (const { index, name, miss } of marks.filter(wasChecked).flatMap(verdictsOf)) {
    if (miss !== undefined && !miss.isUnjudged)
      counts.set(index, { name, count: (counts.get(index)?.count ?? 0) + 1 });
  }
  return [...counts]
    .sort(([one, { count }], [other, rival]) => rival.count - count || one - other)
    .map(([, miss]) => miss);
}

export function marksTable(marks: readonly Mark[], language: Language): string {
  const rows = [
    [say.submission(), say.score(), say.passed(), say.remark()].map((title) => word(title, language)),
    ...marks.map((mark) => [
      visible(mark.submission),
      scoreText(mark, language),
      `${mark.passed}/${mark.total}`,
      visible(remarkOn(mark, language)),
    ]),
  ];
  const widthOf = (column: number): number =>
    Math.min(WIDEST_NAME, Math.max(...rows.map((row) => row[column]!.length)));
  const [names, scores, counts] = [widthOf(0), widthOf(1), widthOf(2)];
  const lines = rows.map(([name = '', score = '', passed = '', remark]) =>
    `${name.padEnd(names)}  ${score.padStart(scores)}  ${passed.padStart(counts)}  ${remark}`.trimEnd(),
  );
  const common = commonMisses(marks)
    .slice(0, MISSES_IN_TABLE)
    .map(({ name, count }) => `${String(count).padStart(5)}  ${visible(name)}`);
  const misses = common.length === 0 ? [] : ['', `${word(say.commonest(), language)}:`, ...common];
  return [...lines, '', meanText(marks, language), ...misses].join('\n');
}

/** A spreadsheet would run such a cell as a formula, or turn it into a number or a date. */
const NOT_TAKEN_AS_TEXT = /^\s*[=+\-@]|^[\d\s.,:/%-]+(e\d+)?$/i;

/** Brazilian spreadsheets write 7,5 and so divide cells with semicolons. The mark at the start says UTF-8 to Excel. */
export function marksCsv(marks: readonly Mark[], language: Language): string {
  const cell = (value: string | number): string => {
    if (typeof value === 'number') return decimal(value, language, 2);
    const text = visible(NOT_TAKEN_AS_TEXT.test(value) ? `'${value}` : value);
    return /[",;]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const groups = marks[0]?.groups.map(({ name }) => name || word(say.noGroup(), language)) ?? [];
  const notJudged = word(say.notJudged(), language);
  const titles = (columns: Text): string[] => word(columns, language).split(',');
  const rows = [
    [...titles(say.csvFirstColumns()), ...groups, ...titles(say.csvLastColumns())],
    ...marks.map((mark) => [
      mark.submission,
      ...(isJudged(mark) ? [mark.score, mark.points] : [notJudged, notJudged]),
      mark.passed,
      mark.total,
      ...mark.groups.map(({ points, requirements }) =>
        unjudgedIn(requirements).length > 0 ? notJudged : points,
      ),
      mark.file ?? '',
      remarkOn(mark, language),
    ]),
  ];
  return `\ufeff${rows.map((row) => `${row.map(cell).join(language === 'pt' ? ';' : ',')}\r\n`).join('')}`;
}
