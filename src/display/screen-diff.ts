import { visible } from '../text/visible.ts';

const WIDEST_PADDED_SCREEN = 40;

/** Rows between bars. A narrow screen is padded to its width, so that its cells can be counted. */
function framedRows(rows: readonly string[], columns: number): string[] {
  const width = Math.max(columns <= WIDEST_PADDED_SCREEN ? columns : 0, ...rows.map((row) => row.length));
  return (rows.length === 0 ? [''] : rows).map((row) => `|${visible(row).padEnd(width)}|`);
}

/** Indented rows under a label, with `>` before each that `isMarked` picks. */
export function labelledRows(
  label: string,
  rows: readonly string[],
  columns: number,
  isMarked: (row: number) => boolean = () => false,
): string {
  return framedRows(rows, columns)
    .map((row, index) => `  ${(index === 0 ? label : '').padEnd(8)}${isMarked(index) ? '>' : ' '}${row}`)
    .join('\n');
}

/** Two screens, one above the other, with the rows that differ marked. */
export function screenDiff(
  [firstLabel, first]: readonly [string, readonly string[]],
  [secondLabel, second]: readonly [string, readonly string[]],
  columns: number,
): string {
  const isTall = Math.max(first.length, second.length) > 1;
  const differs = (row: number): boolean => isTall && (first[row] ?? '') !== (second[row] ?? '');
  return `${labelledRows(firstLabel, first, columns, differs)}\n${labelledRows(secondLabel, second, columns, differs)}`;
}
