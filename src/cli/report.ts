import type { Result } from '../engine/result.ts';
import { withSeverity } from '../messages/severity.ts';
import { visible } from '../text/visible.ts';
import { print, printJson, printNote, STATUS } from './output.ts';

/** What `run` and `replay` print for a result. */
export function printResult(result: Result, asJson: boolean | undefined): void {
  if (asJson) printJson(result);
  else print(result.screen.map(visible).join('\n'));
  for (const failure of result.failures) printNote(withSeverity('failed', failure));
}

export function statusOf(results: readonly Pick<Result, 'ok'>[]): number {
  return results.every(({ ok }) => ok) ? STATUS.held : STATUS.failed;
}
