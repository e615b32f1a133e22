/** The terminal's memory: the latest 128 lines of 128 coloured cells, and Print, which adds to them. */
import { makeRow, type Row } from '../../src/display/frame.ts';
import { packStyle } from '../../src/display/style.ts';

export const COLUMNS = 128;
export const ROWS = 48;
export const RING_LINES = 128;

export const ESCAPE = '\x1b';
const ESCAPE_CODE = 0x1b;
const NEWLINE = 0x0a;
const DELETE = 0x7f;
const SOLID_BLOCK = 0x2588;
const WHITE = 15;
const COLOUR_DIGITS = '0123456789abcdef';

export interface Ring {
  /** Oldest first, each of full width. The last is the one being written. */
  readonly lines: readonly Row[];
  /** The next free cell of the last line. */
  readonly col: number;
  readonly colour: number;
}

export const BLANK_STYLE: number = packStyle({ ink: WHITE });
const BLANK_UNIT = String.fromCharCode(BLANK_STYLE);
export const BLANK_LINE: Row = makeRow(' '.repeat(COLUMNS), BLANK_UNIT.repeat(COLUMNS));

/** TerminalClear. The colour survives it. */
export function emptyRing(colour: number = WHITE): Ring {
  return Object.freeze({ lines: [BLANK_LINE], col: 0, colour });
}

/** Cells that Print has added to one line. */
interface Run {
  readonly onto: Row;
  readonly col: number;
  readonly glyphs: number[];
  readonly styles: number[];
}

function lineOf({ onto, col, glyphs, styles }: Run): Row {
  if (glyphs.length === 0) return onto;
  const splice = (old: string, codes: number[]): string =>
    old.slice(0, col) + String.fromCharCode(...codes) + old.slice(col + codes.length);
  return makeRow(splice(onto.glyphs, glyphs), splice(onto.styles, styles));
}

/** Print. Bit 7 of each byte is dropped, and only newline and the colour escape are special. */
export function print(ring: Ring, text: string): Ring {
  let { colour } = ring;
  let style = packStyle({ ink: colour });
  let run: Run = { onto: ring.lines.at(-1) ?? BLANK_LINE, col: ring.col, glyphs: [], styles: [] };
  const runs = [run];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index) & 0x7f;
    if (code === ESCAPE_CODE) {
      const digit = ++index < text.length ? COLOUR_DIGITS.indexOf(text.charAt(index)) : -1;
      if (digit >= 0) colour = digit;
      style = packStyle({ ink: colour });
      continue;
    }
    if (code !== NEWLINE) {
      run.glyphs.push(code === DELETE ? SOLID_BLOCK : code);
      if (run.col + run.styles.push(style) < COLUMNS) continue;
    }
    run = { onto: BLANK_LINE, col: 0, glyphs: [], styles: [] };
    if (runs.push(run) > RING_LINES) runs.shift();
  }
  const lines = [...ring.lines.slice(0, -1), ...runs.map(lineOf)].slice(-RING_LINES);
  return Object.freeze({ lines, col: run.col + run.glyphs.length, colour });
}

/** How many of the ring's lines have gone off the top of the screen. */
export function historyOf({ lines }: Ring): number {
  return Math.max(0, lines.length - ROWS);
}
