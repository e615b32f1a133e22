import { type Cursor, type Frame, makeRow, type Row } from '../../src/display/frame.ts';
import { PLAIN_STYLE } from '../../src/display/style.ts';

export interface Region {
  readonly row: number;
  readonly col: number;
  readonly height: number;
  readonly width: number;
}

/** What a screen can be told to do. Styles are packed. Whatever falls outside the screen is clipped. */
export type Stroke =
  /** `style` is one for every cell, or a string with a unit for each. */
  | {
      readonly op: 'put';
      readonly row: number;
      readonly col: number;
      readonly text: string;
      readonly style?: number | string;
    }
  | ({ readonly op: 'clear'; readonly style?: number } & Region)
  /** Moves the region up by `lines`, or down if that is negative, and clears what opens. */
  | ({ readonly op: 'scroll'; readonly lines: number; readonly style?: number } & Region)
  | ({ readonly op: 'cursor' } & Partial<Cursor>)
  /** Gives a blank screen of that size. */
  | { readonly op: 'resize'; readonly rows: number; readonly columns: number; readonly style?: number };

function uniform(style: number | undefined, length: number): string {
  return String.fromCharCode(style ?? PLAIN_STYLE).repeat(length);
}

export function blankFrame(rows: number, columns: number, style?: number): Frame {
  const blank = makeRow(' '.repeat(columns), uniform(style, columns));
  return frozenFrame(
    columns,
    Array.from({ length: rows }, () => blank),
    { row: 0, col: 0, shape: 'none' },
  );
}

function frozenFrame(columns: number, rows: Row[], cursor: Cursor): Frame {
  return Object.freeze({ columns, rows: Object.freeze(rows), cursor: Object.freeze(cursor) });
}

function overwritten(row: Row, col: number, glyphs: string, styles: string): Row {
  const start = Math.max(0, col);
  const end = Math.min(row.glyphs.length, col + glyphs.length);
  if (start >= end) return row;
  const splice = (old: string, fresh: string): string =>
    old.slice(0, start) + fresh.slice(start - col, end - col) + old.slice(end);
  return makeRow(splice(row.glyphs, glyphs), splice(row.styles, styles));
}

function scroll(
  rows: Row[],
  columns: number,
  region: Region,
  lines: number,
  style: number | undefined,
): void {
  const [top, bottom] = [Math.max(0, region.row), Math.min(rows.length, region.row + region.height)];
  const [left, right] = [Math.max(0, region.col), Math.min(columns, region.col + region.width)];
  if (left >= right || top >= bottom) return;
  const blank = makeRow(' '.repeat(columns), uniform(style, columns));
  const old = rows.slice(top, bottom);
  old.forEach((row, index) => {
    const source = old[index + lines] ?? blank;
    rows[top + index] =
      right - left === columns
        ? source
        : overwritten(row, left, source.glyphs.slice(left, right), source.styles.slice(left, right));
  });
}

export function paint(frame: Frame, strokes: readonly Stroke[]): Frame {
  let { columns, cursor } = frame;
  let rows = [...frame.rows];
  for (const stroke of strokes) {
    switch (stroke.op) {
      case 'put': {
        const { row, col, text, style } = stroke;
        const styles = typeof style === 'string' ? style : uniform(style, text.length);
        const old = rows[row];
        if (old !== undefined) rows[row] = overwritten(old, col, text, styles);
        break;
      }
      case 'clear':
        scroll(rows, columns, stroke, rows.length, stroke.style);
        break;
      case 'scroll':
        scroll(rows, columns, stroke, stroke.lines, stroke.style);
        break;
      case 'cursor':
        cursor = {
          row: stroke.row ?? cursor.row,
          col: stroke.col ?? cursor.col,
          shape: stroke.shape ?? cursor.shape,
        };
        break;
      case 'resize':
        rows = [...blankFrame(stroke.rows, stroke.columns, stroke.style).rows];
        columns = stroke.columns;
        cursor = { row: 0, col: 0, shape: cursor.shape };
        break;
    }
  }
  return frozenFrame(columns, rows, cursor);
}
