import { distance } from 'fastest-levenshtein';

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
export function suggest(word: string, known: readonly string[]): string {
  const guess = closest(word, known);
  if (guess !== undefined) return `Did you mean "${guess}"?`;
  return known.length === 0 ? 'There are none here.' : `Choose from: ${known.join(', ')}.`;
}
