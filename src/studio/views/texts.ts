/** How counts, times and states read in the page. */
import { withDecimalMark } from '../../messages/phrase.ts';
import { language } from '../language.ts';

const COUNTS = { en: new Intl.NumberFormat('en'), pt: new Intl.NumberFormat('pt-BR') };

export function countText(count: number): string {
  return COUNTS[language()].format(count);
}

/** Minutes and seconds, to `digits` decimal places: 1:05.250. */
export function clockText(timeUs: number, digits: number = 3): string {
  const seconds = Math.floor(timeUs / 1e6);
  const fraction = String(timeUs % 1e6)
    .padStart(6, '0')
    .slice(0, digits);
  const clock = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}.${fraction}`;
  return withDecimalMark(clock, language());
}

/** A state such as `editing.idle + timer.off` without its groups: `idle + off`. */
export function innermostText(state: string): string {
  return state.replace(/[^ ]*\./g, '');
}
