/** A screen gives every glyph one cell. A terminal gives some two columns, and some none. */
import { eastAsianWidth } from 'get-east-asian-width';
import type { Row } from './frame.ts';
import { RIGHT_HALF } from './style.ts';

/** Latin letters, arrows and box drawing: all that the built-in computers show. */
// oxlint-disable-next-line no-control-regex -- a control is shown as one picture
const ALL_NARROW = /^[\0-\u02ff\u2190-\u21ff\u2500-\u259f]*$/;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\u200b-\u200f\u2060\ufeff]/u;

export interface Glyph {
  readonly text: string;
  /** Its first cell on the screen. */
  readonly col: number;
  /** In a terminal's columns. */
  readonly width: number;
}

export function isAllNarrow({ glyphs }: Row): boolean {
  return ALL_NARROW.test(glyphs);
}

/** The glyphs of the cells from `left` up to `right`. A wide one uses up a right half that follows it. */
export function glyphsOf({ glyphs, styles }: Row, left: number = 0, right: number = glyphs.length): Glyph[] {
  const found: Glyph[] = [];
  let col = left;
  for (const text of glyphs.slice(left, right)) {
    const isCovered = found.at(-1)?.width === 2 && (styles.charCodeAt(col) & RIGHT_HALF) !== 0;
    const width = ZERO_WIDTH.test(text) ? 0 : eastAsianWidth(text.codePointAt(0) ?? 0);
    if (!isCovered) found.push({ text, col, width });
    col += text.length;
  }
  return found;
}

export function widthOf(glyphs: readonly Glyph[]): number {
  return glyphs.reduce((sum, { width }) => sum + width, 0);
}

/** How many columns a terminal needs to show a row's text, and at least one for each cell. */
export function columnsNeeded(row: Row): number {
  if (isAllNarrow(row)) return row.glyphs.length;
  return Math.max(row.glyphs.length, widthOf(glyphsOf(row, 0, row.glyphs.trimEnd().length)));
}
