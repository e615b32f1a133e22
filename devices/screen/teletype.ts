/**
 * A glass teletype: text goes in at a cursor, wraps as soon as the last column is written, and scrolls at
 * the foot. However long the text, it comes to one scroll and the cells that are still in view.
 */
import type { Stroke } from './paint.ts';

export interface Carriage {
  readonly row: number;
  readonly col: number;
  /** How many rows up the present line began. Backspace goes back over those wraps, and no further. */
  readonly wraps: number;
}

export type Control = 'return' | 'feed' | 'newline' | 'back' | 'bell' | 'ignore';

export interface Teletype {
  readonly rows: number;
  readonly columns: number;
  readonly style?: number;
  /** What a byte does, if it does not take a cell. */
  controlOf(code: number): Control | undefined;
}

export interface Typed {
  readonly carriage: Carriage;
  readonly strokes: readonly Stroke[];
  readonly bells: number;
}

class Page {
  readonly #teletype: Teletype;
  /** The codes written to each row, with holes where nothing was. */
  readonly #written: (number[] | undefined)[] = [];
  #row: number;
  #col: number;
  #wraps: number;
  #scrolled = 0;
  #bells = 0;

  constructor(teletype: Teletype, { row, col, wraps }: Carriage) {
    this.#teletype = teletype;
    this.#row = row;
    this.#col = col;
    this.#wraps = wraps;
  }

  put(code: number): void {
    (this.#written[this.#row] ??= [])[this.#col++] = code;
    if (this.#col < this.#teletype.columns) return;
    this.#col = 0;
    this.#down();
    this.#wraps = Math.min(this.#wraps + 1, this.#row);
  }

  obey(control: Control): void {
    if (control === 'return' || control === 'newline') this.#col = 0;
    if (control === 'feed' || control === 'newline') {
      this.#down();
      this.#wraps = 0;
    }
    if (control === 'back') this.#back();
    if (control === 'bell') this.#bells++;
  }

  #down(): void {
    if (this.#row + 1 < this.#teletype.rows) {
      this.#row++;
    } else {
      this.#written.shift();
      this.#scrolled++;
    }
  }

  #back(): void {
    if (this.#col > 0) {
      this.#col--;
    } else if (this.#wraps > 0) {
      this.#wraps--;
      this.#row--;
      this.#col = this.#teletype.columns - 1;
    }
  }

  get typed(): Typed {
    const { rows: height, columns: width, style } = this.#teletype;
    const lines = Math.min(this.#scrolled, height);
    const strokes: Stroke[] =
      lines > 0 ? [{ op: 'scroll', row: 0, col: 0, height, width, lines, style }] : [];
    this.#written.forEach((codes = [], row) => {
      for (let col = 0, end = 0; col < codes.length; col = ++end) {
        while (codes[end] !== undefined) end++;
        const text = String.fromCharCode(...codes.slice(col, end));
        if (text !== '') strokes.push({ op: 'put', row, col, text, style });
      }
    });
    const [row, col] = [this.#row, this.#col];
    strokes.push({ op: 'cursor', row, col });
    return { carriage: { row, col, wraps: this.#wraps }, strokes, bells: this.#bells };
  }
}

export function typeText(teletype: Teletype, carriage: Carriage, text: string): Typed {
  const page = new Page(teletype, carriage);
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const control = teletype.controlOf(code);
    if (control === undefined) page.put(code);
    else page.obey(control);
  }
  return page.typed;
}
