/** The data work of the BDOS: its column counter, and what each key does to the line of function 10. */
import { BS, CR, CRLF, DEL, LF, RUB_OUT, TAB, tabFrom, withCaret, wrapped } from './ascii.ts';

export interface BdosLine {
  /** Where the BDOS believes the cursor is. It lasts from one call to the next. */
  readonly column: number;
  /** The column at which the line began. */
  readonly start: number;
  readonly text: string;
}

export const BOOTED: BdosLine = { column: 0, start: 0, text: '' };

function columnAfter(column: number, byte: string): number {
  if (byte === LF) return 0;
  if (byte === BS) return Math.max(0, column - 1);
  return byte < ' ' || byte === DEL ? column : wrapped(column + 1);
}

/** One edit of a line, and the bytes that it sends. */
export class BdosEdit {
  console = '';
  /** What the printer gets if it is on: all but the rub-outs. */
  counted = '';
  #column: number;
  #start: number;
  #text: string;

  constructor({ column, start, text }: BdosLine) {
    this.#column = column;
    this.#start = start;
    this.#text = text;
  }

  get line(): BdosLine {
    return { column: this.#column, start: this.#start, text: this.#text };
  }

  /** Function 2, for each byte: tabs become spaces, and other controls go out as they are. */
  print(text: string): void {
    const sent = text.includes(TAB) ? this.#expanded(text) : this.#counting(text);
    this.console += sent;
    this.counted += sent;
  }

  begin(): void {
    this.#text = '';
    this.#start = this.#column;
  }

  store(byte: string): void {
    this.#text += byte;
    this.#echo(byte);
  }

  /** BS. The BDOS finds how far to go back by echoing the rest of the line to nowhere. */
  rubOut(): void {
    this.#text = this.#text.slice(0, -1);
    if (this.#column === 0) return this.retype();
    const silent = new BdosEdit({ ...this.line, column: this.#start });
    silent.#echo(this.#text);
    this.console += RUB_OUT.repeat(wrapped(this.#column - silent.#column) || 256);
    this.#column = silent.#column;
  }

  /** DEL. */
  deleteAndEcho(): void {
    this.#echo(this.#text.slice(-1));
    this.#text = this.#text.slice(0, -1);
  }

  /** ^E. */
  breakRow(): void {
    this.print(CRLF);
    this.#start = 0;
  }

  /** ^R. */
  retype(): void {
    this.#freshRow();
    this.#echo(this.#text);
  }

  /** ^U. */
  abandon(): void {
    this.#freshRow();
    this.begin();
  }

  /** ^X. */
  rubOutAll(): void {
    const cells = Math.max(0, this.#column - this.#start);
    this.console += RUB_OUT.repeat(cells);
    this.#column -= cells;
    this.begin();
  }

  /** No LF follows, so the column stays where it was. */
  finish(): void {
    this.print(CR);
  }

  #freshRow(): void {
    this.print(`#${CRLF}${' '.repeat(this.#start)}`);
  }

  #echo(text: string): void {
    for (const byte of text) this.print(byte === TAB ? TAB : withCaret(byte));
  }

  #expanded(text: string): string {
    return text.replace(/\t|[^\t]+/g, (run) => this.#counting(run === TAB ? tabFrom(this.#column) : run));
  }

  #counting(bytes: string): string {
    for (let index = 0; index < bytes.length; index++) {
      this.#column = columnAfter(this.#column, bytes.charAt(index));
    }
    return bytes;
  }
}
