import { diffArrays } from 'diff';

/** Texts that differ in more lines than this are two programs, and not one that has been edited. */
const MAX_CHANGED_LINES = 500;

/** Where the lines of a running text have gone in an edited one. A line that was changed has gone nowhere. */
export class LineMap {
  readonly #forward = new Map<number, number>();
  readonly #backward = new Map<number, number>();

  constructor(running: string, edited: string) {
    const parts =
      diffArrays(running.split('\n'), edited.split('\n'), { maxEditLength: MAX_CHANGED_LINES }) ?? [];
    let [from, to] = [1, 1];
    for (const { added, removed, count } of parts) {
      for (let offset = 0; offset < count && !added && !removed; offset++) {
        this.#forward.set(from + offset, to + offset);
        this.#backward.set(to + offset, from + offset);
      }
      if (!added) from += count;
      if (!removed) to += count;
    }
  }

  edited(runningLine: number): number | undefined {
    return this.#forward.get(runningLine);
  }

  running(editedLine: number): number | undefined {
    return this.#backward.get(editedLine);
  }

  /** For a line that may itself have been changed: the place just after the last one before it that was not. */
  near(runningLine: number): number {
    for (let line = runningLine; line > 0; line--) {
      const found = this.#forward.get(line);
      if (found !== undefined) return line === runningLine ? found : found + 1;
    }
    return 1;
  }
}
