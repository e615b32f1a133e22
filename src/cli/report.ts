import type { Finding, Result } from '../engine/result.ts';
import { formatTime } from '../engine/time.ts';
import { type Phrase, word } from '../messages/phrase.ts';
import { withSeverity } from '../messages/severity.ts';
import { visible } from '../text/visible.ts';
import { outputLanguage } from './language.ts';
import { print, printJson, printNote, printWarning, STATUS } from './output.ts';
import { say } from './phrases.ts';

export interface ReportOptions {
  readonly json?: boolean;
  readonly strict?: boolean;
}

export function findingText({ kind, message, atUs }: Finding): Phrase {
  return say.finding({ kind, time: formatTime(atUs), message });
}

/** A finding that several scenarios share is printed once, whenever each made it. */
export function printFindings({ findings = [] }: Pick<Result, 'findings'>): void {
  for (const finding of findings) printWarning(findingText(finding), `${finding.kind}: ${finding.message}`);
}

/** The result as the command reports it: with `--strict`, its findings fail it. */
export function withStrictness(result: Result, options: ReportOptions): Result {
  const kinds = [...new Set(result.findings?.map(({ kind }) => kind))];
  if (!options.strict || kinds.length === 0) return result;
  const failure = word(say.strict({ kinds }), outputLanguage(options));
  return { ...result, ok: false, failures: [...result.failures, failure] };
}

/** What `run`, `play` and `replay` print for a result. */
export function printResult(result: Result, asJson: boolean | undefined): void {
  if (asJson) printJson(result);
  else print(result.screen.map(visible).join('\n'));
  printFindings(result);
  for (const failure of result.failures) printNote(withSeverity('failed', failure));
}

export function statusOf(results: readonly Pick<Result, 'ok'>[]): number {
  return results.every(({ ok }) => ok) ? STATUS.held : STATUS.failed;
}
