/** Frames as ANSI text. Every glyph passes through `visible`, so the only escape sequences are ours. */
import type { Cursor, Frame, Row } from './frame.ts';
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

function styleSequence(packed: number): string {
  const { ink, paper, dim, underline, blink, inverse } = unpackStyle(packed);
  const attributes = [dim && 2, underline && 4, blink && 5, inverse && 7].filter(Boolean);
  return `${CSI}${[0, colourCode(ink, 30), colourCode(paper, 40), ...attributes].join(';')}m`;
}

export function moveTo(row: number, col: number): string {
  return `${CSI}${row + 1};${col + 1}H`;
}

/** The cells from `left` up to `right`, in their colours. */
function ansiRow({ glyphs, styles }: Row, left: number = 0, right: number = glyphs.length): string {
  let text = '';
  for (let start = left, end = left; start < Math.min(right, glyphs.length); start = end) {
    while (end < right && end < glyphs.length && (end === start || styles[end] === styles[start])) end++;
    const packed = start < styles.length ? styles.charCodeAt(start) : PLAIN_STYLE;
    text += styleSequence(packed) + visible(glyphs.slice(start, end));
  }
  return text + RESET;
}

/** The part of a frame that is drawn, at the terminal's top left. */
export interface Viewport {
  readonly top: number;
  readonly left: number;
  readonly height: number;
  readonly width: number;
}

function ansiCursor({ row, col, shape }: Cursor, { top, left, height, width }: Viewport): string {
  const isInside = row >= top && row < top + height && col >= left && col < left + width;
  if (shape === 'none' || !isInside) return '';
  return `${moveTo(row - top, col - left)}${CSI}${shape === 'block' ? 2 : 4} q${SHOW_CURSOR}`;
}

/** What turns a terminal that shows `before` into one that shows `frame`. With no `before`, every row is drawn. */
export function ansiUpdate(
  before: Frame | undefined,
  frame: Frame,
  viewport: Viewport = { top: 0, left: 0, height: frame.rows.length, width: frame.columns },
): string {
  const { top, left, height, width } = viewport;
  const isResized =
    before !== undefined && (before.columns !== frame.columns || before.rows.length !== frame.rows.length);
  let text = HIDE_CURSOR + (isResized ? `${RESET}${CSI}2J` : '');
  frame.rows.slice(top, top + height).forEach((row, index) => {
    if (!isResized && before?.rows[top + index]?.hash === row.hash) return;
    text += moveTo(index, 0) + ansiRow(row, left, left + width);
  });
  return text + ansiCursor(frame.cursor, viewport);
}
