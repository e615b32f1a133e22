import { runPlan } from '../../scenario/runner.ts';
import { visible } from '../../text/visible.ts';
import { junitReport, type TestOutcome } from '../junit.ts';
import { indented, print, printJson } from '../output.ts';
import { statusOf } from '../report.ts';
import { loadSystems } from '../systems.ts';
import { type TargetOptions, Targets } from '../targets.ts';
import { refuseToOverwrite, writeFiles } from '../write-file.ts';

interface Options extends TargetOptions {
  readonly junit?: string;
  readonly json?: boolean;
}

export async function main(names: readonly string[], options: Options): Promise<number> {
  const targets = new Targets(await loadSystems(options), options);
  // All are planned first, so that a bad file is reported before any time is spent.
  const tests = names.flatMap((suite) => targets.plans(suite).map((plan) => ({ suite, plan })));
  if (options.junit !== undefined) refuseToOverwrite(options.junit, targets.filesRead);
  const outcomes = tests.map(({ suite, plan }): TestOutcome => {
    const startMs = performance.now();
    const result = runPlan(plan);
    const { name, ok, failures } = result;
    if (options.json) printJson(result);
    else
      print(
        [
          `${ok ? 'ok  ' : 'FAIL'}  ${visible(name)}`,
          ...failures.map((failure) => indented(failure, 6)),
        ].join('\n'),
      );
    return { suite, result: { name, ok, failures }, elapsedMs: performance.now() - startMs };
  });
  const failed = outcomes.filter(({ result }) => !result.ok).length;
  if (!options.json) print(`\n${outcomes.length - failed} passed, ${failed} failed`);
  if (options.junit !== undefined) writeFiles({ [options.junit]: junitReport(outcomes) });
  return statusOf(outcomes.map(({ result }) => result));
}
