/**
 * A screen channel: a window on the 80 by 24 screen, with its own cursor and colours. The driver turns
 * bytes into the screen's strokes. A character that does not fit on a line goes to the next, and the
 * window scrolls at its foot unless told not to. In 40-column mode every character is two cells wide.
 */
import type { Region, Stroke } from '../../../devices/screen/paint.ts';
import { packStyle, RIGHT_HALF } from '../../../src/display/style.ts';
import { isWithin, type WindowRequest } from '../protocol.ts';
import { glyphOf } from '../text/characters.ts';
import { type Command, commandAt } from '../text/notation.ts';

export const ROWS = 24;
export const COLUMNS = 80;

export interface Channel {
  readonly window: Region;
  /** The cursor within the window, in cells. At `window.width`, the next character wraps. */
  readonly col: number;
  readonly row: number;
  readonly ink: number;
  readonly paper: number;
  /** Cells to a column. */
  readonly scale: 1 | 2;
  readonly isWide: boolean;
  readonly isUnderlined: boolean;
  readonly isScrolling: boolean;
  readonly hasCursor: boolean;
}

/** Black, red, green and white, each under two numbers. */
const PALETTE = [0, 4, 10, 15];

export function styleOf({ ink, paper }: Pick<Channel, 'ink' | 'paper'>, underline: boolean = false): number {
  return packStyle({ ink: PALETTE[(ink & 7) >> 1], paper: PALETTE[(paper & 7) >> 1], underline });
}

export function openChannel(columns: 40 | 80): Channel {
  return {
    window: { row: 0, col: 0, height: ROWS, width: COLUMNS },
    col: 0,
    row: 0,
    ink: 4,
    paper: 0,
    scale: columns === 40 ? 2 : 1,
    isWide: false,
    isUnderlined: false,
    isScrolling: true,
    hasCursor: false,
  };
}

function isOnScreen({ row, col, height, width }: Region): boolean {
  const fitsAcross = isWithin(col, 0, COLUMNS) && isWithin(width, 1, COLUMNS - col);
  return fitsAcross && isWithin(row, 0, ROWS) && isWithin(height, 1, ROWS - row);
}

/** A second channel in the mode of the first. Null if its window is not on the screen. */
export function openWindow({ scale }: Channel, request: WindowRequest): Channel | null {
  const { column, row, width, height, wide: isWide = false } = request;
  const window = { row, col: column * scale, height, width: width * (isWide ? 2 : scale) };
  return isOnScreen(window) ? { ...openChannel(80), window, scale, isWide } : null;
}

class Driver {
  readonly strokes: Stroke[] = [];
  readonly channel: { -readonly [Field in keyof Channel]: Channel[Field] };
  #glyphs = '';

  constructor(channel: Channel) {
    this.channel = { ...channel };
  }

  get #cellsEach(): number {
    return this.channel.isWide ? 2 : this.channel.scale;
  }

  print(code: number): void {
    const { channel } = this;
    const cells = Math.min(this.#cellsEach, channel.window.width);
    if (channel.col + cells > channel.window.width) {
      this.#flush();
      channel.col = 0;
      this.#moveDown();
    }
    this.#glyphs += glyphOf(code).padEnd(cells);
    channel.col += cells;
  }

  /** Draws the characters gathered so far, which end at the cursor. */
  #flush(): void {
    const { channel } = this;
    const text = this.#glyphs;
    if (text === '') return;
    const plain = styleOf(channel, channel.isUnderlined);
    const style =
      this.#cellsEach === 1 || text.length === 1
        ? plain
        : String.fromCharCode(plain, plain | RIGHT_HALF).repeat(text.length / 2);
    const [row, col] = [channel.window.row + channel.row, channel.window.col + channel.col - text.length];
    this.strokes.push({ op: 'put', row, col, text, style });
    this.#glyphs = '';
  }

  #moveDown(): void {
    const { channel } = this;
    if (channel.row < channel.window.height - 1) channel.row++;
    else if (channel.isScrolling)
      this.strokes.push({ op: 'scroll', ...channel.window, lines: 1, style: styleOf(channel) });
  }

  #erase(row: number, col: number, height: number): void {
    const { window } = this.channel;
    const region = { row: window.row + row, col: window.col + col, height, width: window.width - col };
    this.strokes.push({ op: 'clear', ...region, style: styleOf(this.channel) });
  }

  #place(window: Region, col: number, row: number): boolean {
    Object.assign(this.channel, { window, col, row });
    return isOnScreen(window) && col < window.width && row < window.height;
  }

  /** False if the command is out of range. */
  obey({ name, operands: [a = 0, b = 0, c = 0, d = 0] }: Command): boolean {
    this.#flush();
    const { channel } = this;
    const { window, col, row, scale } = channel;
    switch (name) {
      case 'ink':
      case 'paper':
        channel[name] = a;
        return a <= 15;
      case 'at':
        return this.#place(window, a * scale, b);
      case 'window':
        return this.#place({ col: a * scale, row: b, width: (c - a) * scale, height: d - b }, 0, 0);
      case 'clear':
        this.#erase(0, 0, window.height);
        return this.#place(window, 0, 0);
      case 'repeat':
        for (let count = 0; count < b; count++) this.print(a);
        break;
      case 'eraseLine':
      case 'eraseRest':
        this.#erase(row, col, 1);
        if (name === 'eraseRest') this.#erase(row + 1, 0, window.height - row - 1);
        break;
      case 'down':
        this.#moveDown();
        break;
      default:
        Object.assign(channel, this.#setting(name, a !== 0));
    }
    return true;
  }

  #setting(name: Command['name'], isOn: boolean): Partial<Channel> | undefined {
    const { window, col, row } = this.channel;
    const settings: Partial<Record<Command['name'], Partial<Channel>>> = {
      right: { col: Math.min(window.width, col + this.#cellsEach) },
      left: { col: Math.max(0, col - this.#cellsEach) },
      up: { row: Math.max(0, row - 1) },
      return: { col: 0 },
      cursorOn: { hasCursor: true },
      cursorOff: { hasCursor: false },
      wide: { isWide: isOn },
      underline: { isUnderlined: isOn },
      scrolling: { isScrolling: isOn },
    };
    return settings[name];
  }

  finish(): Drawing {
    this.#flush();
    const { window, col, row, hasCursor } = this.channel;
    this.strokes.push({
      op: 'cursor',
      row: window.row + row,
      col: window.col + Math.min(col, window.width - 1),
      shape: hasCursor ? 'block' : 'none',
    });
    return { strokes: Object.freeze(this.strokes), channel: Object.freeze(this.channel) };
  }
}

export interface Drawing {
  readonly strokes: readonly Stroke[];
  /** As it will be once they are drawn. */
  readonly channel: Channel;
}

/** Null if a control sequence is cut short or out of range. Unknown control codes do nothing. */
export function drive(channel: Channel, bytes: readonly number[]): Drawing | null {
  const driver = new Driver(channel);
  for (let index = 0; index < bytes.length; ) {
    const byte = bytes[index] ?? 0;
    const command = byte < 0x20 ? commandAt(bytes, index) : undefined;
    index += command?.length ?? 1;
    if (byte >= 0x20) driver.print(byte);
    else if (command !== undefined && (index > bytes.length || !driver.obey(command))) return null;
  }
  return driver.finish();
}
