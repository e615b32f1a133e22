/**
 * The screen driver. A window is a part of the 80 by 24 screen, with its own cursor and colours. The driver
 * turns bytes into the screen's strokes. A character that does not fit on a line goes to the next, and the
 * window scrolls at its foot unless told not to. In 40-column mode every character is two cells wide.
 */
import type { Region, Stroke } from '../../../devices/screen/paint.ts';
import { packStyle, RIGHT_HALF } from '../../../src/display/style.ts';
import { type Columns, isWithin, type WindowRequest } from '../protocol.ts';
import { glyphOf } from '../text/characters.ts';
import { type Command, commandAt } from '../text/notation.ts';

export const ROWS = 24;
export const COLUMNS = 80;

export interface Window {
  /** The display mode. */
  readonly columns: Columns;
  readonly area: Region;
  /** The cursor within the window, in cells. At `area.width`, the next character wraps. */
  readonly col: number;
  readonly row: number;
  readonly ink: number;
  readonly paper: number;
  /** Cells to a column. */
  readonly scale: 1 | 2;
  readonly isWide: boolean;
  readonly isUnderlined: boolean;
  readonly isScrolling: boolean;
  /** Progressive wrap: the cursor moves on from one end of a line to the other end of its neighbour. */
  readonly wrapsAtEdges: boolean;
  readonly hasCursor: boolean;
}

/** Black, red, green and white, each under two numbers. */
const PALETTE = [0, 4, 10, 15];

export function styleOf({ ink, paper }: Pick<Window, 'ink' | 'paper'>, underline: boolean = false): number {
  return packStyle({ ink: PALETTE[(ink & 7) >> 1], paper: PALETTE[(paper & 7) >> 1], underline });
}

/** The grid has no cell of the 64-column mode's width, so that mode takes the first 64 cells. */
function cellsAcross(columns: Columns): number {
  return columns === 64 ? columns : COLUMNS;
}

export function wholeScreen(columns: Columns): Window {
  return {
    columns,
    area: { row: 0, col: 0, height: ROWS, width: cellsAcross(columns) },
    col: 0,
    row: 0,
    ink: 4,
    paper: 0,
    scale: columns === 40 ? 2 : 1,
    isWide: false,
    isUnderlined: false,
    isScrolling: true,
    wrapsAtEdges: false,
    hasCursor: false,
  };
}

function isOnScreen({ row, col, height, width }: Region, columns: Columns): boolean {
  const cells = cellsAcross(columns);
  const fitsAcross = isWithin(col, 0, cells) && isWithin(width, 1, cells - col);
  return fitsAcross && isWithin(row, 0, ROWS) && isWithin(height, 1, ROWS - row);
}

/** A second window in the mode of the first. Null if it is not on the screen. */
export function openWindow({ columns, scale }: Window, request: WindowRequest): Window | null {
  const { column, row, width, height, wide: isWide = false } = request;
  const area = { row, col: column * scale, height, width: width * (isWide ? 2 : scale) };
  return isOnScreen(area, columns) ? { ...wholeScreen(columns), area, isWide } : null;
}

class Driver {
  readonly strokes: Stroke[] = [];
  readonly window: { -readonly [Field in keyof Window]: Window[Field] };
  #glyphs = '';

  constructor(window: Window) {
    this.window = { ...window };
  }

  get #cellsEach(): number {
    return this.window.isWide ? 2 : this.window.scale;
  }

  print(code: number): void {
    const { window } = this;
    const cells = Math.min(this.#cellsEach, window.area.width);
    if (window.col + cells > window.area.width) {
      this.#flush();
      window.col = 0;
      this.#moveDown();
    }
    this.#glyphs += glyphOf(code).padEnd(cells);
    window.col += cells;
  }

  /** Draws the characters gathered so far, which end at the cursor. */
  #flush(): void {
    const { window } = this;
    const text = this.#glyphs;
    if (text === '') return;
    const plain = styleOf(window, window.isUnderlined);
    const style =
      this.#cellsEach === 1 || text.length === 1
        ? plain
        : String.fromCharCode(plain, plain | RIGHT_HALF).repeat(text.length / 2);
    const [row, col] = [window.area.row + window.row, window.area.col + window.col - text.length];
    this.strokes.push({ op: 'put', row, col, text, style });
    this.#glyphs = '';
  }

  #moveDown(): void {
    const { window } = this;
    if (window.row < window.area.height - 1) window.row++;
    else if (window.isScrolling)
      this.strokes.push({ op: 'scroll', ...window.area, lines: 1, style: styleOf(window) });
  }

  #erase(row: number, col: number, height: number): void {
    const { area } = this.window;
    const region = { row: area.row + row, col: area.col + col, height, width: area.width - col };
    this.strokes.push({ op: 'clear', ...region, style: styleOf(this.window) });
  }

  #place(area: Region, col: number, row: number): boolean {
    Object.assign(this.window, { area, col, row });
    return isOnScreen(area, this.window.columns) && col < area.width && row < area.height;
  }

  /** False if the command is out of range. */
  obey({ name, operands: [a = 0, b = 0, c = 0, d = 0] }: Command): boolean {
    this.#flush();
    const { window } = this;
    const { area, col, row, scale } = window;
    switch (name) {
      case 'ink':
      case 'paper':
        window[name] = a;
        return a <= 15;
      case 'at':
        return this.#place(area, a * scale, b);
      case 'window':
        return this.#place({ col: a * scale, row: b, width: (c - a) * scale, height: d - b }, 0, 0);
      case 'clear':
        this.#erase(0, 0, area.height);
        return this.#place(area, 0, 0);
      case 'repeat':
        for (let count = 0; count < b; count++) this.print(a);
        break;
      case 'eraseLine':
      case 'eraseRest':
        this.#erase(row, col, 1);
        if (name === 'eraseRest') this.#erase(row + 1, 0, area.height - row - 1);
        break;
      case 'down':
        this.#moveDown();
        break;
      default:
        Object.assign(window, this.#setting(name, a !== 0));
    }
    return true;
  }

  #setting(name: Command['name'], isOn: boolean): Partial<Window> | undefined {
    const { area, col, row, wrapsAtEdges } = this.window;
    const step = this.#cellsEach;
    const nextLine = { col: 0, row: Math.min(area.height - 1, row + 1) };
    const lineBefore = { col: Math.max(0, area.width - step), row: Math.max(0, row - 1) };
    const settings: Partial<Record<Command['name'], Partial<Window>>> = {
      right:
        wrapsAtEdges && col + 2 * step > area.width ? nextLine : { col: Math.min(area.width, col + step) },
      left: wrapsAtEdges && col < step ? lineBefore : { col: Math.max(0, col - step) },
      up: { row: Math.max(0, row - 1) },
      return: { col: 0 },
      cursorOn: { hasCursor: true },
      cursorOff: { hasCursor: false },
      wide: { isWide: isOn },
      underline: { isUnderlined: isOn },
      scrolling: { isScrolling: isOn, wrapsAtEdges: wrapsAtEdges && !isOn },
    };
    return settings[name];
  }

  finish(): Drawing {
    this.#flush();
    const { area, col, row, hasCursor } = this.window;
    this.strokes.push({
      op: 'cursor',
      row: area.row + row,
      col: area.col + Math.min(col, area.width - 1),
      shape: hasCursor ? 'block' : 'none',
    });
    return { strokes: Object.freeze(this.strokes), window: Object.freeze(this.window) };
  }
}

export interface Drawing {
  readonly strokes: readonly Stroke[];
  /** As it will be once they are drawn. */
  readonly window: Window;
}

/** Null if a control sequence is cut short or out of range. Unknown control codes do nothing. */
export function drive(window: Window, bytes: readonly number[]): Drawing | null {
  const driver = new Driver(window);
  for (let index = 0; index < bytes.length; ) {
    const byte = bytes[index] ?? 0;
    const command = byte < 0x20 ? commandAt(bytes, index) : undefined;
    index += command?.length ?? 1;
    if (byte >= 0x20) driver.print(byte);
    else if (command !== undefined && (index > bytes.length || !driver.obey(command))) return null;
  }
  return driver.finish();
}
