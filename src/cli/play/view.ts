import { isAllNarrow } from '../../display/cell-widths.ts';
import type { Frame } from '../../display/frame.ts';
import type { Seen } from '../../display/seen.ts';
import { ansiUpdate, CSI, HIDE_CURSOR, moveTo, RESET, type Viewport } from '../../display/ansi.ts';
import { visible } from '../../text/visible.ts';
import { worded } from '../language.ts';
import { say } from './phrases.ts';

export interface TerminalSize {
  readonly rows: number;
  readonly columns: number;
}

const SEPARATOR = '  ';

/** The least move of a window along one axis that keeps `position` in it. */
function follow(start: number, length: number, position: number, total: number): number {
  const moved = Math.min(Math.max(start, position - length + 1), position);
  return Math.max(0, Math.min(moved, total - length));
}

function wrap(parts: readonly string[], width: number, separator: string = SEPARATOR): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const joined = `${lines.at(-1)}${separator}${part}`;
    if (lines.length > 0 && joined.length <= width) lines[lines.length - 1] = joined;
    else lines.push(part.slice(0, width));
  }
  return lines;
}

/** The first warning, in at most `room` lines. The later ones often follow from it, and are only counted. */
function warningLines([first, ...others]: readonly string[], width: number, room: number): string[] {
  if (first === undefined) return [];
  const words = [
    ...first.split(/\s+/),
    ...(others.length > 0 ? [worded(say.moreFindings({ count: others.length }))] : []),
  ];
  const lines = wrap(words.map(visible), width, ' ');
  if (lines.length <= room) return lines;
  return [...lines.slice(0, room - 1), `${lines[room - 1]?.slice(0, width - 3)}...`];
}

export function lampTexts(lamps: Seen['lamps']): string[] {
  return Object.entries(lamps).map(([name, isLit]) => worded(say.lamp({ name, isLit })));
}

/** Works out what to send to the terminal as the simulation changes: the screen, and the status line below it. */
export class View {
  readonly #hints: readonly string[];
  readonly #hasColour: boolean;
  #viewport: Viewport = { top: 0, left: 0, height: 0, width: 0 };
  #frame: Frame | undefined;
  #layout = '';
  /** Where the user has moved the view to. Otherwise it follows the cursor. */
  #panned: { readonly row: number; readonly col: number } | undefined;
  #beeps: number | undefined;

  constructor(hints: readonly string[], hasColour: boolean = true) {
    this.#hasColour = hasColour;
    this.#hints = hints;
  }

  /** Makes the next update draw everything. */
  forget(): void {
    this.#layout = '';
  }

  /** Moves the view by halves of itself, until `followCursor`. */
  pan([down, right]: readonly [number, number]): void {
    const { top, left, height, width } = this.#viewport;
    const edge = (start: number, length: number, direction: number): number =>
      start + (direction > 0 ? length - 1 : 0) + direction * Math.ceil(length / 2);
    this.#panned = { row: edge(top, height, down), col: edge(left, width, right) };
  }

  followCursor(): void {
    this.#panned = undefined;
  }

  update({ frame, lamps, beeps }: Seen, size: TerminalSize, warnings: readonly string[] = []): string {
    const bell = beeps > (this.#beeps ?? beeps) ? '\x07' : '';
    this.#beeps = beeps;
    // The way out and the lamps come first, as a small terminal may have room for only one line.
    const parts = [...this.#hints.slice(0, 1), ...lampTexts(lamps), ...this.#hints.slice(1)].map(visible);
    const room = Math.max(size.rows - frame.rows.length, size.rows >= 12 ? 2 : 1);
    const neededRows = frame.rows.length + wrap(parts, size.columns - 1).length;
    if (size.rows < neededRows || size.columns < frame.columns)
      parts.push(worded(say.pan({ size: `${frame.columns}x${neededRows}` })));
    const hints = wrap(parts, size.columns - 1).slice(0, room);
    // A warning takes only rows that are free. With none, it takes the last of the hints'.
    const free = size.rows - frame.rows.length - hints.length - 1;
    const warning = warningLines(warnings, size.columns - 1, Math.max(1, free));
    const status = [
      ...hints.slice(0, free < 0 ? Math.max(1, hints.length - warning.length) : undefined),
      ...warning,
    ];
    const height = Math.max(1, Math.min(frame.rows.length, size.rows - status.length));
    const width = Math.min(frame.columns, size.columns);
    const focus = this.#panned ?? frame.cursor;
    const top = follow(this.#viewport.top, height, focus.row, frame.rows.length);
    const left = follow(this.#viewport.left, width, focus.col, frame.columns);
    const hasMoved = top !== this.#viewport.top || left !== this.#viewport.left;
    this.#viewport = { top, left, height, width };

    const layout = JSON.stringify([size, status, height, width, frame.columns, frame.rows.length]);
    // Wide glyphs can reach past the view, where drawing another part of the screen would leave them.
    const isNew = layout !== this.#layout || (hasMoved && this.#frame?.rows.every(isAllNarrow) === false);
    if (!isNew && !hasMoved && frame === this.#frame) return bell;
    const screen = ansiUpdate(isNew || hasMoved ? undefined : this.#frame, frame, {
      viewport: this.#viewport,
      columns: size.columns,
      hasColour: this.#hasColour,
    });
    this.#frame = frame;
    this.#layout = layout;
    if (!isNew) return screen + bell;
    const statusTop = Math.min(height + 1, size.rows - status.length);
    const bar = status.map(
      (line, index) => `${moveTo(statusTop + index, 0)}${CSI}7m${line.padEnd(size.columns - 1)}`,
    );
    return `${HIDE_CURSOR}${RESET}${CSI}2J${bar.join('')}${RESET}${screen}${bell}`;
  }
}
