/** The data work of INLINE: what each key does to its text and to its rough count of the column. */
import { BEL, CR, CRLF, LF, RUB_OUT, TAB, tabFrom, withCaret, wrapped } from './ascii.ts';

export interface InlineLine {
  readonly echo: boolean;
  readonly text: string;
  /** INLINE's guess at the column. It knows nothing of the prompt, and it drifts. */
  readonly count: number;
}

/** One edit of a line, and the bytes that it sends. */
export class InlineEdit {
  console = '';
  readonly #echo: boolean;
  #text: string;
  #count: number;

  constructor({ echo, text, count }: InlineLine) {
    this.#echo = echo;
    this.#text = text;
    this.#count = count;
  }

  get line(): InlineLine {
    return { echo: this.#echo, text: this.#text, count: wrapped(this.#count) };
  }

  store(byte: string): void {
    this.#text += byte;
    this.#show(byte);
    this.#count++;
  }

  /** TAB. The count moves even with echo off. */
  storeTab(): void {
    this.#text += TAB;
    this.#tab();
  }

  /** LF. */
  storeNewLine(): void {
    this.#text += CRLF;
    this.#count = 0;
    this.#echoed(CRLF);
  }

  /** BS. One cell goes, however many the byte took. */
  rubOut(): void {
    this.#text = this.#text.slice(0, -1);
    this.#count = wrapped(this.#count - 1);
    this.#echoed(RUB_OUT);
  }

  /** DEL. */
  deleteAndEcho(): void {
    const byte = this.#text.slice(-1);
    this.#text = this.#text.slice(0, -1);
    this.#show(byte);
    if (byte !== BEL) this.#count++;
  }

  /** ^E. Like the bell and the `#`, it is sent even with echo off. */
  breakRow(): void {
    this.console += CRLF;
  }

  /** ^R. */
  retype(): void {
    this.#freshRow();
    for (const byte of this.#text) {
      this.#show(byte);
      if (byte !== TAB && byte !== BEL) this.#count++;
    }
  }

  /** ^U. */
  abandon(): void {
    this.#freshRow();
    this.#text = '';
  }

  /** ^X. Where the count outruns the text the original rings for ever; this rings once. */
  rubOutAll(): void {
    this.#echoed(RUB_OUT.repeat(Math.min(this.#count, this.#text.length)));
    if (this.#count > this.#text.length) this.ring();
    this.#text = '';
    this.#count = 0;
  }

  ring(): void {
    this.console += BEL;
  }

  /** CR. */
  finish(): void {
    this.#echoed(CRLF);
    this.#text = '';
    this.#count = 0;
  }

  #freshRow(): void {
    this.console += `#${CRLF}`;
    this.#count = 0;
  }

  #show(byte: string): void {
    if (!this.#echo) return;
    if (byte === TAB) this.#tab();
    else this.console += byte === BEL || byte === LF || byte === CR ? byte : withCaret(byte);
  }

  #tab(): void {
    const spaces = tabFrom(this.#count);
    this.#count += spaces.length;
    this.#echoed(spaces);
  }

  #echoed(bytes: string): void {
    if (this.#echo) this.console += bytes;
  }
}
