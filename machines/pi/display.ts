/** TerminalDisplay: compares the lines in view with what the screen shows, and draws only the difference. */
import type { Stroke } from '../../devices/screen/paint.ts';
import type { Row } from '../../src/display/frame.ts';
import { BLANK_LINE, COLUMNS, historyOf, type Ring, ROWS } from './ring.ts';

export interface Redrawing {
  readonly strokes: readonly Stroke[];
  readonly changedCells: number;
}

/** A screenful of lines, `back` lines before the latest. */
export function viewOf(ring: Ring, back: number): readonly Row[] {
  const top = Math.max(0, historyOf(ring) - back);
  return Object.freeze(Array.from({ length: ROWS }, (_, row) => ring.lines[top + row] ?? BLANK_LINE));
}

function differs(one: Row, other: Row, col: number): boolean {
  return (
    one.glyphs.charCodeAt(col) !== other.glyphs.charCodeAt(col) ||
    one.styles.charCodeAt(col) !== other.styles.charCodeAt(col)
  );
}

export function redrawing(shown: readonly Row[], view: readonly Row[]): Redrawing {
  const strokes: Stroke[] = [];
  let changedCells = 0;
  view.forEach((line, row) => {
    const { glyphs, styles } = line;
    const old = shown[row] ?? BLANK_LINE;
    if (old.glyphs === glyphs && old.styles === styles) return;
    for (let col = 0, end = 0; col < COLUMNS; col = ++end) {
      while (end < COLUMNS && differs(old, line, end)) end++;
      if (end === col) continue;
      strokes.push({ op: 'put', row, col, text: glyphs.slice(col, end), style: styleOf(styles, col, end) });
      changedCells += end - col;
    }
  });
  return { strokes, changedCells };
}

/** One number where it can be, which reads better in the event log. */
function styleOf(styles: string, col: number, end: number): number | string {
  const run = styles.slice(col, end);
  return run === run.charAt(0).repeat(run.length) ? run.charCodeAt(0) : run;
}
