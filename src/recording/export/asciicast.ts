/** A run as an asciicast, version 2: what a person saw and heard, at the end of each instant. */
import type { Frame } from '../../display/frame.ts';
import type { Delivery, World } from '../../engine/world.ts';
import { ansiUpdate, PALETTE } from '../../display/ansi.ts';
import { columnsNeeded } from '../../display/cell-widths.ts';
import { jsonLine, visible } from '../../text/visible.ts';
import type { Exporter, Opening } from './exporter.ts';
import { reenact } from '../../chart/reenact.ts';

const BELL = '\x07';
const ANSI_ORDER = [0, 4, 2, 6, 1, 5, 3, 7, 8, 12, 10, 14, 9, 13, 11, 15];
const THEME = {
  fg: PALETTE[7],
  bg: PALETTE[0],
  palette: ANSI_ORDER.map((colour) => PALETTE[colour]).join(':'),
};

/** A player needs a size even when the system has no screen, and more columns than it when wide glyphs fill a row. */
function sizeOf({ columns, rows }: Frame): { width: number; height: number } {
  return { width: Math.max(columns, ...rows.map(columnsNeeded)) || 80, height: rows.length || 24 };
}

export class Asciicast implements Exporter {
  readonly #title: string;
  readonly #startUs: number;
  /** The instant that is still open, and how it stands so far. */
  #atUs: number;
  #frame: Frame;
  #beeps = 0;
  #shown: Frame | undefined;
  #size: string;

  constructor({ title, world }: Opening) {
    this.#title = title;
    this.#startUs = this.#atUs = world.nowUs;
    this.#frame = world.seen.frame;
    this.#size = sizeText(this.#frame);
  }

  head(): string {
    const header = {
      version: 2,
      ...sizeOf(this.#frame),
      title: visible(this.#title),
      env: { TERM: 'xterm-256color' },
      theme: THEME,
    };
    return `${jsonLine(header)}\n`;
  }

  delivery(delivery: Delivery): string {
    const { before, after } = delivery;
    if (after.seen.frame === before.seen.frame && after.seen.beeps === before.seen.beeps) return '';
    let text = '';
    // The world keeps only the last frame of a processor's burst; each of its writes has a time of its own.
    for (const effect of reenact(delivery).effects) {
      if (effect.kind === 'frame') {
        text += this.#moveTo(effect.atUs ?? after.nowUs);
        this.#frame = effect.frame;
      } else if (effect.kind === 'beep') {
        text += this.#moveTo(after.nowUs);
        this.#beeps++;
      }
    }
    return text;
  }

  /** The empty last event makes the cast as long as the run. */
  tail({ nowUs }: World): string {
    const text = this.#closeInstant();
    this.#atUs = Math.max(this.#atUs, nowUs);
    return text + this.#event('o', '');
  }

  #moveTo(atUs: number): string {
    if (atUs <= this.#atUs) return '';
    const text = this.#closeInstant();
    this.#atUs = atUs;
    return text;
  }

  #closeInstant(): string {
    const [shown, frame, size] = [this.#shown, this.#frame, sizeText(this.#frame)];
    const resize = size === this.#size ? '' : this.#event('r', size);
    const update = ansiUpdate(shown, frame, { columns: sizeOf(frame).width });
    const isSame = shown !== undefined && update === ansiUpdate(shown, shown);
    const output = (isSame ? '' : update) + BELL.repeat(this.#beeps);
    [this.#shown, this.#size, this.#beeps] = [frame, size, 0];
    return resize + (output === '' ? '' : this.#event('o', output));
  }

  #event(code: 'o' | 'r', data: string): string {
    return `${jsonLine([(this.#atUs - this.#startUs) / 1e6, code, data])}\n`;
  }
}

function sizeText(frame: Frame): string {
  const { width, height } = sizeOf(frame);
  return `${width}x${height}`;
}
