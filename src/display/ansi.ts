/** Frames as ANSI text. Every glyph passes through `visible`, so the only escape sequences are ours. */
import { glyphsOf, isAllNarrow, widthOf } from './cell-widths.ts';
import type { Frame, Row } from './frame.ts';
import { PLAIN_STYLE, unpackStyle } from './style.ts';
import { visible } from '../text/visible.ts';

/** The CGA palette, by the colour numbers in a style. */
export const PALETTE: readonly string[] = [
  '#000000',
  '#0000aa',
  '#00aa00',
  '#00aaaa',
  '#aa0000',
  '#aa00aa',
  '#aa5500',
  '#aaaaaa',
  '#555555',
  '#5555ff',
  '#55ff55',
  '#55ffff',
  '#ff5555',
  '#ff55ff',
  '#ffff55',
  '#ffffff',
];

export const CSI = '\x1b[';
export const RESET: string = `${CSI}0m`;
export const HIDE_CURSOR: string = `${CSI}?25l`;
export const SHOW_CURSOR: string = `${CSI}?25h`;

/** CGA counts blue, green, red; ANSI counts red, green, blue. */
function colourCode(colour: number, base: number): number {
  const ansi = ((colour & 1) << 2) | (colour & 2) | ((colour & 4) >> 2);
  return base + ansi + (colour & 8 ? 60 : 0);
}

function styleSequence(packed: number, hasColour: boolean): string {
  const { ink, paper, dim, underline, blink, inverse } = unpackStyle(packed);
  const attributes = [dim && 2, underline && 4, blink && 5, inverse && 7].filter(Boolean);
  const colours = hasColour ? [colourCode(ink, 30), colourCode(paper, 40)] : [];
  return `${CSI}${[0, ...colours, ...attributes].join(';')}m`;
}

export function moveTo(row: number, col: number): string {
  return `${CSI}${row + 1};${col + 1}H`;
}

/** The part of a frame that is drawn, at the terminal's top left. */
export interface Viewport {
  readonly top: number;
  readonly left: number;
  readonly height: number;
  readonly width: number;
}

export interface AnsiOptions {
  /** Default: the whole frame. */
  readonly viewport?: Viewport;
  /** The terminal's width, which wide glyphs may use beyond the viewport's. */
  readonly columns?: number;
  readonly hasColour?: boolean;
}

const styleAt = ({ styles }: Row, col: number): number =>
  col < styles.length ? styles.charCodeAt(col) : PLAIN_STYLE;

function narrowRow(row: Row, { viewport: { left, width }, hasColour }: Required<AnsiOptions>): string {
  const { glyphs, styles } = row;
  const right = Math.min(left + width, glyphs.length);
  let text = '';
  for (let start = left, end = left; start < right; start = end) {
    while (end < right && (end === start || styles[end] === styles[start])) end++;
    text += styleSequence(styleAt(row, start), hasColour) + visible(glyphs.slice(start, end));
  }
  return text;
}

/** A wide glyph pushes the rest of its row along. What would pass the edge is left out, as it would wrap and scroll. */
function mixedRow(
  row: Row,
  { viewport: { left, width }, columns, hasColour }: Required<AnsiOptions>,
): string {
  const textEnd = row.glyphs.trimEnd().length;
  let [text, used, style] = ['', 0, -1];
  for (const glyph of glyphsOf(row, left, left + width)) {
    used += glyph.width;
    if (used > (glyph.col < textEnd ? columns : width)) break;
    if (styleAt(row, glyph.col) !== style)
      text += styleSequence((style = styleAt(row, glyph.col)), hasColour);
    text += visible(glyph.text);
  }
  return text;
}

function ansiCursor(
  { cursor: { row, col, shape }, rows }: Frame,
  { top, left, height, width }: Viewport,
): string {
  const isInside = row >= top && row < top + height && col >= left && col < left + width;
  if (shape === 'none' || !isInside) return '';
  const cells = rows[row];
  const column = cells === undefined || isAllNarrow(cells) ? col - left : widthOf(glyphsOf(cells, left, col));
  return `${moveTo(row - top, column)}${CSI}${shape === 'block' ? 2 : 4} q${SHOW_CURSOR}`;
}

/** What turns a terminal that shows `before` into one that shows `frame`. With no `before`, every row is drawn. */
export function ansiUpdate(before: Frame | undefined, frame: Frame, given: AnsiOptions = {}): string {
  const { viewport = { top: 0, left: 0, height: frame.rows.length, width: frame.columns } } = given;
  const options = { viewport, columns: given.columns ?? viewport.width, hasColour: given.hasColour ?? true };
  const { top, height } = viewport;
  const isResized =
    before !== undefined && (before.columns !== frame.columns || before.rows.length !== frame.rows.length);
  let text = HIDE_CURSOR + (isResized ? `${RESET}${CSI}2J` : '');
  frame.rows.slice(top, top + height).forEach((row, index) => {
    const old = before?.rows[top + index];
    if (!isResized && old?.hash === row.hash) return;
    // Rows of narrow glyphs are all as long as each other, so only they cover what was there.
    const isNarrow = isAllNarrow(row);
    const erase = isNarrow && (old === undefined || isAllNarrow(old)) ? '' : `${CSI}2K`;
    text += moveTo(index, 0) + erase + (isNarrow ? narrowRow : mixedRow)(row, options) + RESET;
  });
  return text + ansiCursor(frame, viewport);
}
