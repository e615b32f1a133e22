/** What `test` does with an assignment: it prints the report that a student acts on. */
import { checkPlans, recordMiss } from '../../../../machines/cesar/assignments/check.ts';
import { say as sayOfReport } from '../../../../machines/cesar/assignments/phrases.ts';
import { adviceText, missText } from '../../../../machines/cesar/assignments/report-text.ts';
import { type Report, type Verdict, verdictsOf } from '../../../../machines/cesar/assignments/report.ts';
import type { Result } from '../../../engine/result.ts';
import type { Plan } from '../../../scenario/plan.ts';
import { visible } from '../../../text/visible.ts';
import { nodeEnvironment } from '../../explore/environment.ts';
import { ProgressLine } from '../../explore/progress-line.ts';
import { outputLanguage, worded } from '../../language.ts';
import { print, printJson } from '../../output.ts';
import { printFindings } from '../../report.ts';
import { type Tested, type TestOptions, testLines } from '../../tested.ts';
import { say } from './phrases.ts';

function printReport(
  report: Report,
  resultOf: (verdict: Verdict) => Tested['result'],
  isWhole: boolean,
): void {
  print(visible(report.title));
  for (const group of report.groups) {
    const heading = [visible(group.name), worded(sayOfReport.count(group))].filter(Boolean).join(': ');
    print(['', heading, ...group.requirements.map((verdict) => testLines(resultOf(verdict)))].join('\n'));
  }
  const advice = adviceText(report, outputLanguage());
  const closing = [
    ...(advice === undefined ? [] : [advice]),
    ...(report.passed < report.total && isWhole ? [worded(say.howToRecord())] : []),
    ...(isWhole ? [worded(sayOfReport.score(report))] : []),
  ];
  if (closing.length > 0) print(['', ...closing].join('\n'));
}

export function testAssignment(plans: readonly Plan[], options: TestOptions): Tested[] {
  const [language, environment, line] = [outputLanguage(options), nodeEnvironment(), new ProgressLine()];
  const runs = new Map<number, { result: Result; elapsedMs: number }>();
  let lastMs = 0;
  const onResult = (index: number, result: Result): void => {
    runs.set(index, { result, elapsedMs: environment.elapsedMs() - lastMs });
    lastMs = environment.elapsedMs();
  };
  const slices = checkPlans(plans, environment, {
    language,
    only: options.only,
    isStrict: options.strict,
    onResult,
  });
  let slice = slices.next();
  for (; !slice.done; slice = slices.next())
    line.showText(worded(say.checking(slice.value)), environment.elapsedMs());
  line.clear();
  const report = slice.value;
  const verdicts = verdictsOf(report);
  const resultOf = ({ name, miss }: Verdict): Tested['result'] => ({
    name,
    ok: miss === undefined,
    failures: miss === undefined ? [] : [missText(miss, report, language)],
  });
  if (!options.json) printReport(report, resultOf, verdicts.length === plans.length);
  printFindings(report);
  return verdicts.map((verdict) => {
    const { index, points, miss } = verdict;
    const [result, run] = [resultOf(verdict), runs.get(index)];
    const group = report.groups.find(({ requirements }) => requirements.includes(verdict))?.name;
    const followsFrom = verdicts.find((other) => other.index === miss?.followsFrom)?.name;
    if (options.json)
      printJson({
        ...(run?.result ?? { system: plans[index]?.system.name }),
        ...result,
        group,
        points,
        followsFrom,
      });
    return {
      result,
      elapsedMs: run?.elapsedMs ?? 0,
      record: () => recordMiss(plans, verdict, language),
    };
  });
}
