/** Says how the ways of ending differ. */
import { join, type Language, type Text, word } from '../../messages/phrase.ts';
import { showValue } from '../../text/show-value.ts';
import { visible } from '../../text/visible.ts';
import type { Ending } from '../ending.ts';
import { say } from './phrases.ts';

const ROWS_SHOWN = 2;
const LINE_WIDTH = 200;

type Counted = Ending & { readonly orderings: number };

/** How many of the endings agree with this one about something. */
type Agreement = (read: (ending: Ending) => unknown) => number;

/** Rows keep their leading spaces, since two endings may differ only in a column. */
function describeScreen({ screen, orderings }: Counted, agreeing: Agreement, total: number): Text {
  const isOne = orderings === 1;
  if (screen.length === 0) return say.showNothing({ isOne });
  const telling = screen
    .map((text, row) => ({ text, row, shared: agreeing((other) => other.screen[row] ?? '') }))
    .filter(({ text, shared }) => text !== '' && shared < total)
    .sort((one, other) => one.shared - other.shared)
    .slice(0, ROWS_SHOWN)
    .sort((one, other) => one.row - other.row)
    .map(({ text }) => `"${text}"`);
  return telling.length > 0
    ? say.show({ isOne, rows: telling.join(' / ') })
    : say.showNoRow({ isOne, last: `"${screen.at(-1)}"` });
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
    varies('screen') && describeScreen(ending, agreeing, all.length),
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
