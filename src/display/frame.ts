import { Hasher } from '../hash/hasher.ts';
import { RIGHT_HALF } from './style.ts';

/** One row of a screen. Both strings have one UTF-16 unit a cell: its glyph, and its packed style. */
export interface Row {
  readonly glyphs: string;
  readonly styles: string;
  readonly hash: number;
}

export interface Cursor {
  readonly row: number;
  readonly col: number;
  readonly shape: 'none' | 'underline' | 'block';
}

/** Everything on a screen at one moment. */
export interface Frame {
  readonly columns: number;
  readonly rows: readonly Row[];
  readonly cursor: Cursor;
}

export function makeRow(glyphs: string, styles: string): Row {
  // Frozen, so that immer has no need to look inside.
  return Object.freeze({ glyphs, styles, hash: new Hasher().text(glyphs).text(styles).value });
}

export const NO_SCREEN: Frame = { columns: 0, rows: [], cursor: { row: 0, col: 0, shape: 'none' } };

/** A row as it reads, so a double-width character counts once. */
export function rowText({ glyphs, styles }: Row): string {
  let text = '';
  let start = 0;
  for (let col = 0; col < styles.length; col++) {
    if ((styles.charCodeAt(col) & RIGHT_HALF) === 0) continue;
    text += glyphs.slice(start, col);
    start = col + 1;
  }
  return text + glyphs.slice(start);
}

/** Where in `rowText` the character that covers a column is. */
export function indexOfColumn(row: Row | undefined, col: number): number {
  const styles = row?.styles.slice(0, col + 1).split('') ?? [];
  return col - styles.filter((style) => (style.charCodeAt(0) & RIGHT_HALF) !== 0).length;
}

/** Drops the spaces at the end of each row, and then the empty rows at the end. */
export function trimRows(rows: readonly string[]): string[] {
  const trimmed = rows.map((row) => {
    let end = row.length;
    while (end > 0 && row.charCodeAt(end - 1) === 0x20) end--;
    return row.slice(0, end);
  });
  while (trimmed.at(-1) === '') trimmed.pop();
  return trimmed;
}

export function screenText(frame: Frame): string[] {
  return trimRows(frame.rows.map(rowText));
}

export function hashFrame(hasher: Hasher, { rows, cursor }: Frame): Hasher {
  for (const row of rows) hasher.integer(row.hash);
  if (cursor.shape !== 'none') hasher.word(cursor.row).word(cursor.col).text(cursor.shape);
  return hasher;
}
