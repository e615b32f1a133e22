import type { EventLog } from './event-log.ts';

export interface LogQuery {
  /** Every word must be there; one that starts with `-` must not. */
  readonly text: string;
  readonly hidesTicks: boolean;
  /** Whether events go under the input that caused them. Default: on a computer with keys. */
  readonly isFolded?: boolean;
}

function matcherOf(query: string): (text: string) => boolean {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return (text) =>
    words.every((word) => (/^-\w/.test(word) ? !text.includes(word.slice(1)) : text.includes(word)));
}

/** The events of a log that match a query. Each wording is tried once, and each event looked at once. */
export class LogSearch {
  readonly #log: EventLog;
  readonly #hidesTicks: boolean;
  readonly #matches: (text: string) => boolean;
  readonly #verdicts: boolean[] = [];
  #ids = new Uint32Array(1024);
  #length = 0;
  #searched = 0;

  constructor(log: EventLog, { text, hidesTicks }: LogQuery) {
    this.#log = log;
    this.#hidesTicks = hidesTicks;
    this.#matches = matcherOf(text);
  }

  /** The numbers of the matching events, in order, including any added since last asked. */
  get ids(): Uint32Array {
    const log = this.#log;
    for (const wording of log.wordings.slice(this.#verdicts.length)) {
      this.#verdicts.push(this.#matches(wording.searchText));
    }
    for (let id = this.#searched + 1; id <= log.length; id++) {
      if (this.#verdicts[log.wordingNumber(id)] && !(this.#hidesTicks && log.isRoutine(id))) this.#add(id);
    }
    this.#searched = log.length;
    return this.#ids.subarray(0, this.#length);
  }

  #add(id: number): void {
    if (this.#length === this.#ids.length) {
      const larger = new Uint32Array(this.#length * 2);
      larger.set(this.#ids);
      this.#ids = larger;
    }
    this.#ids[this.#length++] = id;
  }
}
