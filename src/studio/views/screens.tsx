/** A frame, drawn as dots or as a monitor. Either way its text is in the page. */
import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import type { Size } from '../../chart/elk.ts';
import { type Frame, type Row, rowText } from '../../display/frame.ts';
import { PLAIN_STYLE, RIGHT_HALF, unpackStyle } from '../../display/style.ts';
import { PALETTE } from '../../display/ansi.ts';
import { visible } from '../../text/visible.ts';
import { classNames } from './controls.tsx';
import { DOTS, dotsOf } from './dot-font.ts';
import { useSize } from './hooks.ts';
import { t } from '../language.ts';
import { say } from './phrases.ts';

const CELL_PITCH = DOTS.wide + 1.2;

function dotPath(cells: readonly (readonly (readonly [number, number])[])[]): string {
  return cells
    .flatMap((dots, cell) => dots.map(([x, y]) => `M${(cell * CELL_PITCH + x).toFixed(1)} ${y}h0`))
    .join('');
}

export function DotDisplay({
  frame: {
    rows: [row],
    columns,
  },
}: {
  frame: Frame;
}): JSX.Element {
  const all = useMemo(() => {
    const cell = Array.from(
      { length: DOTS.wide * DOTS.high },
      (_, dot) => [dot % DOTS.wide, Math.floor(dot / DOTS.wide)] as const,
    );
    return dotPath(Array.from({ length: columns }, () => cell));
  }, [columns]);
  const lit = useMemo(() => dotPath([...(row?.glyphs ?? '')].map(dotsOf)), [row]);
  return (
    <div class="dots">
      <svg viewBox={`-1 -1 ${columns * CELL_PITCH - 0.2} ${DOTS.high + 1}`} aria-hidden="true">
        <path class="unlit" d={all} />
        <path class="lit" d={lit} />
      </svg>
      <pre class="unseen" role="group" aria-label={t(say.screenText())}>
        {row && visible(rowText(row))}
      </pre>
    </div>
  );
}

/** Cells that can be drawn as one piece: alike in style, and all of one width in a monospaced font. */
function runsOf({ glyphs, styles }: Row): { text: string; cells: number; packed: number; isWide: boolean }[] {
  const runs: ReturnType<typeof runsOf> = [];
  for (let col = 0; col < glyphs.length; col++) {
    const packed = col < styles.length ? styles.charCodeAt(col) : PLAIN_STYLE;
    const isWide = (styles.charCodeAt(col + 1) & RIGHT_HALF) !== 0;
    const text = visible(glyphs.charAt(col));
    const last = runs.at(-1);
    const joins = last?.packed === packed && last.isWide === isWide && text < '\x7f' && last.text < '\x7f';
    if (joins) Object.assign(last, { text: last.text + text, cells: last.cells + 1 });
    else runs.push({ text, cells: 1, packed, isWide });
    if (isWide) col++;
  }
  return runs;
}

const colourOf = (colour: number): string => `var(--colour-${colour}, ${PALETTE[colour]})`;

export function TextRow({ row }: { row: Row }): JSX.Element {
  return useMemo(
    () => (
      <div class="row">
        {runsOf(row).map(({ text, cells, packed, isWide }) => {
          const { ink, paper, inverse, underline, blink, dim } = unpackStyle(packed);
          const style = {
            width: `${cells * (isWide ? 2 : 1)}ch`,
            color: colourOf(inverse ? paper : ink),
            background: colourOf(inverse ? ink : paper),
          };
          return (
            <span style={style}>
              <span class={classNames({ underline, blink, dim, wide: isWide })}>{text}</span>
            </span>
          );
        })}
      </div>
    ),
    [row],
  );
}

/** A cell's shape, in ems. The width is an upper bound for monospaced fonts. */
export const CELL = { width: 0.603, height: 1.15, tightest: 1.02, tallest: 1.35 } as const;
const SMALL_ROW_PX = 12;
/** A screen with more rows than these needs more of the page, or it could not be read. */
const TALL_SCREEN_ROWS = 30;

export function isTall({ rows }: Frame): boolean {
  return rows.length > TALL_SCREEN_ROWS;
}

export function fontPxFor({ rows, columns }: Frame, { width, height }: Size): number {
  const rowPx = height / rows.length;
  return Math.min(
    width / (columns * CELL.width),
    rowPx / (rowPx < SMALL_ROW_PX ? CELL.tightest : CELL.height),
  );
}

/** The whole screen, as large as its pane lets it be. */
export function Monitor({ frame }: { frame: Frame }): JSX.Element {
  const { rows, cursor } = frame;
  const glass = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(glass);
  const rowPx = height / rows.length;
  const fontPx = fontPxFor(frame, { width, height });
  // Whole pixels keep the rows even, but at a small size the rounding would cost too much.
  const roomPx = Math.min(CELL.tallest * fontPx, rowPx);
  const linePx = roomPx < SMALL_ROW_PX ? roomPx : Math.floor(roomPx);
  return (
    <div ref={glass} class="glass">
      <div
        class="cells"
        role="group"
        aria-label={t(say.screenText())}
        style={{ fontSize: `${fontPx}px`, '--line': `${linePx}px` }}
      >
        {rows.map((row, index) => (
          <TextRow key={index} row={row} />
        ))}
        <div
          class={`cursor ${cursor.shape}`}
          style={{ left: `${cursor.col}ch`, top: `${cursor.row * linePx}px` }}
        />
      </div>
    </div>
  );
}
