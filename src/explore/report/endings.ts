/** Says how the ways of ending differ. */
import { join, type Language, type Text, word } from '../../messages/phrase.ts';
import { showValue } from '../../text/show-value.ts';
import { visible } from '../../text/visible.ts';
import type { Ending } from '../ending.ts';
import { say } from './phrases.ts';

const ROWS_SHOWN = 2;
const LINE_WIDTH = 200;

type Counted = Ending & { readonly orderings: number };

type Screen = Ending['screen'];

interface Row {
  readonly row: number;
  readonly text: string;
}

/** How many of the endings agree with this one about something. */
type Agreement = (read: (ending: Ending) => unknown) => number;

const textAt = (screen: Screen, row: number): string => screen[row] ?? '';

/** Rows keep their leading spaces, since two endings may differ only in a column. */
const quoted = (rows: readonly Row[]): string =>
  rows
    .toSorted((one, other) => one.row - other.row)
    .map(({ text }) => `"${text}"`)
    .join(' / ');

const rowsOf = (screen: Screen): Row[] =>
  screen.map((text, row) => ({ row, text })).filter(({ text }) => text !== '');

/** The rows that fewest other screens have, and then as many more as it takes to rule out those that can be. */
function tellingRows(screen: Screen, others: readonly Screen[]): { rows: Row[]; alike: readonly Screen[] } {
  const sharing = (among: readonly Screen[], { row, text }: Row): Screen[] =>
    among.filter((other) => textAt(other, row) === text);
  const rarestFirst = rowsOf(screen)
    .filter((row) => sharing(others, row).length < others.length)
    .sort((one, other) => sharing(others, one).length - sharing(others, other).length);
  const rows: Row[] = [];
  let alike = others;
  for (const row of rarestFirst) {
    const left = sharing(alike, row);
    if (rows.length < ROWS_SHOWN || left.length < alike.length) rows.push(row);
    alike = left;
  }
  return { rows: rows.length > 0 ? rows : rowsOf(screen).slice(-1), alike };
}

function describeScreen({ screen, orderings }: Counted, all: readonly Ending[]): Text {
  const isOne = orderings === 1;
  if (screen.length === 0) return say.showNothing({ isOne });
  const others = all.map((other) => other.screen).filter((other) => other.join('\n') !== screen.join('\n'));
  const { rows, alike } = tellingRows(screen, others);
  // A screen that is still alike has all of this one's rows, so only what this one lacks tells them apart.
  const lacking: Row[] = [];
  for (const other of alike) {
    if (lacking.some(({ row }) => textAt(other, row) !== '')) continue;
    const extra = rowsOf(other).filter(({ row }) => textAt(screen, row) === '');
    // A ruled line says less than words do.
    lacking.push(extra.find(({ text }) => /[\p{L}\p{N}]/u.test(text)) ?? extra[0]!);
  }
  const shown = say.show({ isOne, rows: quoted(rows) });
  return lacking.length === 0 ? shown : say.showBlank({ shown, rows: quoted(lacking) });
}

function describeReturns({ returns, orderings }: Counted, agreeing: Agreement, total: number): Text {
  const isOne = orderings === 1;
  const telling = returns.flatMap((value, index) => {
    const fields = Object.entries(value)
      .filter(([name]) => agreeing((other) => other.returns[index]?.[name]) < total)
      .map(([name, field]) => (name === 'call' ? '' : ` ${name}=${showValue(field)}`));
    return fields.length === 0 ? [] : value.call + fields.join('');
  });
  return telling.length === 0
    ? say.fewerReturns({ isOne })
    : say.returns({ isOne, values: telling.join('; ') });
}

/** What sets an ending apart from the others, on one line. */
export function describeEnding(ending: Counted, all: readonly Ending[], language?: Language): string {
  const agreeing: Agreement = (read) =>
    all.filter((other) => showValue(read(other)) === showValue(read(ending))).length;
  const varies = (field: keyof Ending): boolean => agreeing((other) => other[field]) < all.length;
  const parts = [
    varies('screen') && describeScreen(ending, all),
    varies('beeps') && say.beep({ isOne: ending.orderings === 1, beeps: ending.beeps }),
    varies('returns') && describeReturns(ending, agreeing, all.length),
  ];
  const line = word(
    join(
      parts.filter((part) => part !== false),
      ', ',
    ),
    language,
  );
  return visible(line.length > LINE_WIDTH ? `${line.slice(0, LINE_WIDTH)}...` : line);
}
