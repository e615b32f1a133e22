import type { Result } from '../engine/result.ts';
import { type Language, word } from '../messages/phrase.ts';
import { say } from './report/phrases.ts';
import { type Exploration, formatCoverage, formatViolation, isCutShort } from './exploration.ts';

/** What a plain run reports itself. */
const SEEN_BY_A_RUN = ['expect', 'failure'];

/** The result of a scenario that says `explore: true`: its run's, with what exploring adds to the failures. */
export function withExploration(run: Result, exploration: Exploration, language?: Language): Result {
  const { violations, complete, orderings, states } = exploration;
  const added = violations.filter(({ property }) => run.ok || !SEEN_BY_A_RUN.includes(property));
  const failures = [...run.failures, ...added.map(formatViolation)];
  if (isCutShort(exploration)) {
    const coverage = word(say.exploringIs({ coverage: formatCoverage(exploration, language) }), language);
    failures.push([coverage, ...exploration.notes].join('\n'));
  }
  return { ...run, ok: failures.length === 0, failures, explored: { complete, orderings, states } };
}
