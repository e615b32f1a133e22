/**
 * The language that the page speaks. A view words a phrase as it draws: `<h2>{t(say.title())}</h2>`.
 * The whole page is drawn again when the language changes, so only what a view keeps between drawings
 * (a memo, a worker's answer) needs `language()` among its inputs.
 */
import { type Language, LANGUAGES, type Text, word } from '../messages/phrase.ts';

let spoken: Language = 'en';

export function language(): Language {
  return spoken;
}

export function setLanguage(chosen: Language): void {
  spoken = chosen;
}

export function t(text: Text): string {
  return word(text, spoken);
}

/** The first of these tags, such as `pt-BR`, that the studio speaks; or else English. */
export function firstSpoken(tags: readonly (string | null)[]): Language {
  const wanted = tags.map((tag) => tag?.toLowerCase().split('-')[0]);
  return wanted.flatMap((one) => LANGUAGES.filter((known) => known === one))[0] ?? 'en';
}
