import { distance } from 'fastest-levenshtein';
import { type Phrase, phrases, word as worded } from '../messages/phrase.ts';

const say = phrases('suggest', {
  guess: {
    en: ({ guess }: { guess: string }) => `Did you mean "${guess}"?`,
    pt: ({ guess }) => `Você quis dizer "${guess}"?`,
  },
  none: { en: 'There are none here.', pt: 'Não há nenhum aqui.' },
  choices: {
    en: ({ known }: { known: readonly string[] }) => `Choose from: ${known.join(', ')}.`,
    pt: ({ known }) => `Escolha entre: ${known.join(', ')}.`,
  },
});

/** The known name that `word` is most likely a slip for. */
export function closest(word: string, known: Iterable<string>): string | undefined {
  const lower = word.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.min(Math.max(2, Math.ceil(word.length / 3)), word.length - 1) + 1;
  for (const candidate of known) {
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const edits = distance(lower, candidate.toLowerCase());
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best;
}

/** The sentence that follows "unknown ...": a likely fix, or else the choices. */
export function suggestion(word: string, known: readonly string[]): Phrase {
  const guess = closest(word, known);
  if (guess !== undefined) return say.guess({ guess });
  return known.length === 0 ? say.none() : say.choices({ known });
}

/** The same in English, for a message that only programmers read. */
export function suggest(word: string, known: readonly string[]): string {
  return worded(suggestion(word, known));
}
