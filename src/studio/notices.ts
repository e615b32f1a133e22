import { type Text, word } from '../messages/phrase.ts';

const MAX_NOTICES = 3;

export interface Notice {
  /** An `info` goes away by itself. */
  readonly kind: 'error' | 'warning' | 'info';
  readonly text: Text;
  readonly action?: { readonly label: Text; run(): void };
}

/** The latest few messages for the user. */
export class Notices {
  #all: readonly Notice[] = [];

  get all(): readonly Notice[] {
    return this.#all;
  }

  add(kind: Notice['kind'], text: Text, action?: Notice['action']): void {
    // An error is about the latest attempt, and earlier ones would only cover the page.
    const stays = (other: Notice): boolean =>
      word(other.text) !== word(text) && !(kind === 'error' && other.kind === 'error');
    this.#all = [...this.#all.filter(stays), { kind, text, action }].slice(-MAX_NOTICES);
  }

  dismiss(notice: Notice): void {
    this.#all = this.#all.filter((other) => other !== notice);
  }

  clear(): void {
    this.#all = [];
  }
}
