import { screenText } from '../../display/frame.ts';
import type { Seen } from '../../display/seen.ts';
import { visible } from '../../text/visible.ts';
import { lampTexts, type TerminalSize } from './view.ts';

/** For a terminal that obeys no escape sequence. Each row that changes is printed, over itself if it was the last. */
export class PlainView {
  readonly #hints: readonly string[];
  #lines: readonly string[] | undefined;
  #last: { readonly index: number; readonly length: number } | undefined;
  #beeps: number | undefined;

  constructor(hints: readonly string[]) {
    this.#hints = hints;
  }

  /** Makes the next update print everything. */
  forget(): void {
    this.#lines = this.#last = undefined;
  }

  update({ frame, lamps, beeps }: Seen, _: TerminalSize, warnings: readonly string[] = []): string {
    const rows = screenText(frame);
    const lines = [
      ...lampTexts(lamps),
      ...frame.rows.map((_, row) => rows[row] ?? ''),
      ...warnings.flatMap((warning) => warning.split('\n')),
    ].map(visible);
    let text = this.#lines === undefined ? this.#hints.join('  ') : '';
    for (const [index, line] of lines.entries()) {
      if (line === (this.#lines?.[index] ?? '')) continue;
      if (this.#last?.index === index) text += `\r${line.padEnd(this.#last.length)}`;
      else if (line !== '') text += `\r\n${line}`;
      else continue;
      this.#last = { index, length: line.length };
    }
    const bell = beeps > (this.#beeps ?? beeps) ? '\x07' : '';
    [this.#lines, this.#beeps] = [lines, beeps];
    return text + bell;
  }
}
