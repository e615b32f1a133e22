/** What `test` asks of a scenario or of an assignment's requirement, and how it prints the answer. */
import { type Text, word } from '../messages/phrase.ts';
import type { Plan } from '../scenario/plan.ts';
import { visible } from '../text/visible.ts';
import { outputLanguage } from './language.ts';
import { indented } from './output.ts';
import type { ReportOptions } from './report.ts';
import { say } from './test.phrases.ts';

export interface TestOptions extends ReportOptions {
  readonly only: (plan: Plan) => boolean;
}

export interface Tested {
  readonly result: { readonly name: string; readonly ok: boolean; readonly failures: readonly string[] };
  readonly elapsedMs: number;
  /** Gives the text of a recording of its failure. */
  readonly record?: () => string | undefined;
}

export function testLines({ name, ok, failures }: Tested['result']): string {
  const status: Text = ok ? 'ok' : say.failed();
  return [
    `${word(status, outputLanguage()).padEnd(5)} ${visible(name)}`,
    ...failures.map((failure) => indented(failure, 6)),
  ].join('\n');
}
