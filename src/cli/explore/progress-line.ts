import type { Progress } from '../../explore/search-log.ts';
import { worded } from '../language.ts';
import { isDumbTerminal, printNote } from '../output.ts';
import { say } from './phrases.ts';

const TERMINAL = { afterMs: 1000, everyMs: 200 };
/** A log keeps every line. */
const LOG = { afterMs: 2000, everyMs: 10_000 };
const ERASE_LINE = '\r\x1b[K';

/** Tells standard error how a long search is going. A short one prints nothing. */
export class ProgressLine {
  readonly #isTerminal = process.stderr.isTTY && !isDumbTerminal();
  readonly #pace = this.#isTerminal ? TERMINAL : LOG;
  #dueMs = this.#pace.afterMs;

  show({ states, violations, fraction }: Progress, elapsedMs: number): void {
    if (elapsedMs < this.#dueMs) return;
    const percent = fraction === null ? undefined : Math.floor(fraction * 100);
    const seconds = Math.floor(elapsedMs / 1000);
    this.showText(worded(say.progress({ percent, states, seconds, violations })), elapsedMs);
  }

  showText(text: string, elapsedMs: number): void {
    if (elapsedMs < this.#dueMs) return;
    this.#dueMs = elapsedMs + this.#pace.everyMs;
    if (this.#isTerminal)
      process.stderr.write(ERASE_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
    else printNote(text);
  }

  clear(): void {
    if (this.#isTerminal && this.#dueMs > this.#pace.afterMs) process.stderr.write(ERASE_LINE);
  }
}
