import type { Result } from '../../engine/result.ts';
import { withExploration } from '../../explore/as-test.ts';
import { explorePlan, finished } from '../../explore/explore.ts';
import { settingsOf } from '../../explore/settings.ts';
import type { Language } from '../../messages/phrase.ts';
import type { Plan } from '../../scenario/plan.ts';
import { runPlan } from '../../run/run.ts';
import { visible } from '../../text/visible.ts';
import { nodeEnvironment } from '../explore/environment.ts';
import { ProgressLine } from '../explore/progress-line.ts';
import { junitReport, type TestOutcome } from '../junit.ts';
import { outputLanguage } from '../language.ts';
import { indented, print, printJson } from '../output.ts';
import { printFindings, type ReportOptions, statusOf, withStrictness } from '../report.ts';
import { loadSystems } from '../systems.ts';
import { type TargetOptions, Targets } from '../targets.ts';
import { refuseToOverwrite, writeFiles } from '../write-file.ts';

interface Options extends TargetOptions, ReportOptions {
  readonly junit?: string;
}

function resultOfTest(plan: Plan, language: Language): Result {
  const result = runPlan(plan, { language });
  if (!plan.scenario.explore) return result;
  const [host, line] = [nodeEnvironment(), new ProgressLine()];
  const exploration = finished(explorePlan(plan, settingsOf({ language }), host), (progress) =>
    line.show(progress, host.elapsedMs()),
  );
  line.clear();
  return withExploration(result, exploration, language);
}

export async function main(names: readonly string[], options: Options): Promise<number> {
  const targets = new Targets(await loadSystems(options), options);
  // All are planned first, so that a bad file is reported before any time is spent.
  const tests = names.flatMap((suite) => targets.plans(suite).map((plan) => ({ suite, plan })));
  if (options.junit !== undefined) refuseToOverwrite(options.junit, targets.filesRead);
  const outcomes = tests.map(({ suite, plan }): TestOutcome => {
    const startMs = performance.now();
    const result = withStrictness(resultOfTest(plan, outputLanguage(options)), options);
    const { name, ok, failures } = result;
    if (options.json) printJson(result);
    else
      print(
        [
          `${ok ? 'ok  ' : 'FAIL'}  ${visible(name)}`,
          ...failures.map((failure) => indented(failure, 6)),
        ].join('\n'),
      );
    printFindings(result);
    return { suite, result: { name, ok, failures }, elapsedMs: performance.now() - startMs };
  });
  const failed = outcomes.filter(({ result }) => !result.ok).length;
  if (!options.json) print(`\n${outcomes.length - failed} passed, ${failed} failed`);
  if (options.junit !== undefined) writeFiles({ [options.junit]: junitReport(outcomes) });
  return statusOf(outcomes.map(({ result }) => result));
}
