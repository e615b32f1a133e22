import type { Result } from '../engine/result.ts';
import { escapeXml } from '../text/xml.ts';

export interface TestOutcome {
  readonly suite: string;
  readonly result: Pick<Result, 'name' | 'ok' | 'failures'>;
  readonly elapsedMs: number;
}

function testCase({ suite, result: { name, ok, failures }, elapsedMs }: TestOutcome): string {
  const start = `    <testcase classname="${escapeXml(suite)}" name="${escapeXml(name)}" time="${(elapsedMs / 1000).toFixed(3)}"`;
  if (ok) return `${start}/>`;
  const [headline = ''] = failures.join('\n').split('\n');
  const failure = `<failure message="${escapeXml(headline)}">${escapeXml(failures.join('\n'))}</failure>`;
  return `${start}>\n      ${failure}\n    </testcase>`;
}

export function junitReport(outcomes: readonly TestOutcome[]): string {
  // A scenario that cannot be run stops the command before any test, so none is an error.
  const counts = `tests="${outcomes.length}" failures="${outcomes.filter(({ result }) => !result.ok).length}" errors="0"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${counts}>`,
    `  <testsuite name="keyloom" ${counts}>`,
    ...outcomes.map(testCase),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}
