import { visibleLines } from '../text/visible.ts';

const MAX_NOTICES = 3;
const MAX_TEXT_LENGTH = 4000;

export interface Notice {
  /** An `info` goes away by itself. */
  readonly kind: 'error' | 'warning' | 'info';
  readonly text: string;
  readonly action?: { readonly label: string; run(): void };
}

/** The latest few messages for the user. */
export class Notices {
  #all: readonly Notice[] = [];

  get all(): readonly Notice[] {
    return this.#all;
  }

  add(kind: Notice['kind'], whole: string, action?: Notice['action']): void {
    const text = visibleLines(whole.length > MAX_TEXT_LENGTH ? `${whole.slice(0, MAX_TEXT_LENGTH)}…` : whole);
    // An error is about the latest attempt, and earlier ones would only cover the page.
    const stays = (other: Notice): boolean =>
      other.text !== text && !(kind === 'error' && other.kind === 'error');
    this.#all = [...this.#all.filter(stays), { kind, text, action }].slice(-MAX_NOTICES);
  }

  dismiss(notice: Notice): void {
    this.#all = this.#all.filter((other) => other !== notice);
  }

  clear(): void {
    this.#all = [];
  }
}
