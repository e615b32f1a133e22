import { resolve } from 'node:path';
import { InputError } from '../../engine/errors.ts';
import { withExploration } from '../../explore/as-test.ts';
import type { Exploration } from '../../explore/exploration.ts';
import { explorePlan, finished } from '../../explore/explore.ts';
import { settingsOf } from '../../explore/settings.ts';
import { LANGUAGES, type Language, word } from '../../messages/phrase.ts';
import { runPlan } from '../../run/run.ts';
import { say as sayOfAssignment } from '../../scenario/assignment.ts';
import type { Plan } from '../../scenario/plan.ts';
import { closest, suggestion } from '../../text/suggest.ts';
import { jsonLine } from '../../text/visible.ts';
import { nodeEnvironment } from '../explore/environment.ts';
import { ProgressLine } from '../explore/progress-line.ts';
import { junitReport } from '../junit.ts';
import { outputLanguage } from '../language.ts';
import { machines } from '../machines/index.ts';
import { print, printJson, printNote } from '../output.ts';
import { printFindings, type ReportOptions, statusOf, withStrictness } from '../report.ts';
import { loadSystems } from '../systems.ts';
import { type TargetOptions, Targets } from '../targets.ts';
import { say } from '../test.phrases.ts';
import { type Tested, type TestOptions, testLines } from '../tested.ts';
import { refuseToOverwrite } from '../protected-files.ts';
import { writeFiles } from '../write-file.ts';

interface Options extends TargetOptions, ReportOptions {
  readonly only?: string;
  readonly record?: string;
  readonly junit?: string;
}

/** Without accents or capitals. */
const plain = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/\p{Mark}/gu, '')
    .toLowerCase();

function namesOf({ name, requirement }: Plan): string[] {
  return LANGUAGES.map((language) => word(requirement?.name ?? name, language));
}

/** A whole name picks only itself, though it may be part of others. */
function selection(plans: readonly Plan[], text: string | undefined): TestOptions['only'] {
  if (text === undefined) return () => true;
  const isNamed = (plan: Plan): boolean => namesOf(plan).some((name) => plain(name) === plain(text));
  const isLike = (plan: Plan): boolean => namesOf(plan).some((name) => plain(name).includes(plain(text)));
  const only = [isNamed, isLike].find((picks) => plans.some(picks));
  if (only !== undefined) return only;
  const names = plans.flatMap(namesOf).flatMap((name) => [name, name.split(/[:, ]/, 1)[0]!]);
  const advice = closest(text, names) === undefined ? say.seeNames() : suggestion(text, names);
  throw new InputError(say.noneNamed({ text, advice }));
}

function explored(plan: Plan, language: Language): Exploration {
  const [environment, line] = [nodeEnvironment(), new ProgressLine()];
  const exploration = finished(explorePlan(plan, settingsOf({ language }), environment), (progress) =>
    line.show(progress, environment.elapsedMs()),
  );
  line.clear();
  return exploration;
}

function testScenario(plan: Plan, options: TestOptions): Tested {
  const [startMs, language] = [performance.now(), outputLanguage(options)];
  const run = runPlan(plan, { language });
  const exploration = plan.scenario.explore ? explored(plan, language) : undefined;
  const result = withStrictness(
    exploration === undefined ? run : withExploration(run, exploration, language),
    options,
  );
  if (options.json) printJson(result);
  else print(testLines(result));
  printFindings(result);
  const { name, ok, failures } = result;
  const isRunsOwn = !run.ok || (!ok && exploration?.ok !== false);
  const ofSearch = exploration?.violations[0]?.recording ?? undefined;
  const record = (): string | undefined => {
    if (!isRunsOwn) return ofSearch;
    let text = '';
    runPlan(plan, { language, record: (line) => void (text += `${jsonLine(line)}\n`) });
    return text;
  };
  return { result: { name, ok, failures }, elapsedMs: performance.now() - startMs, record };
}

/** Each scenario by itself, and the requirements of an assignment together. */
function batchesOf(plans: readonly Plan[]): Plan[][] {
  const batches: Plan[][] = [];
  for (const plan of plans) {
    if (plan.requirement?.index) batches.at(-1)?.push(plan);
    else batches.push([plan]);
  }
  return batches;
}

async function testBatch(plans: readonly Plan[], options: TestOptions): Promise<Tested[]> {
  const [{ requirement, system }] = plans as [Plan];
  if (requirement === undefined) return plans.filter(options.only).map((plan) => testScenario(plan, options));
  const tester = machines.map(({ testers }) => testers?.[system.name]).find(Boolean);
  if (tester === undefined) throw new InputError(sayOfAssignment.notForSystem({ system: system.name }));
  return (await tester()).testAssignment(plans, options);
}

function saveFirstFailure(failed: readonly Tested[], file: string): void {
  for (const { result, record } of failed) {
    const text = record?.();
    if (text === undefined) continue;
    writeFiles({ [file]: text });
    return printNote(say.recorded({ name: result.name, file }));
  }
  printNote(say.nothingToRecord({ file }));
}

export async function main(names: readonly string[], options: Options): Promise<number> {
  const { json, junit, record, strict } = options;
  const targets = new Targets(await loadSystems(options), options);
  // All are planned first, so that a bad file is reported before any time is spent.
  const batches = names.flatMap((suite) =>
    batchesOf(targets.plansToTest(suite)).map((plans) => ({ suite, plans })),
  );
  const only = selection(
    batches.flatMap(({ plans }) => plans),
    options.only,
  );
  if (junit !== undefined && record !== undefined && resolve(junit) === resolve(record))
    throw new InputError(say.sameOutput());
  for (const output of [junit, record])
    if (output !== undefined) refuseToOverwrite(output, targets.filesRead);
  const outcomes: (Tested & { suite: string })[] = [];
  for (const { suite, plans } of batches.filter((batch) => batch.plans.some(only))) {
    for (const tested of await testBatch(plans, { json, strict, only })) outcomes.push({ suite, ...tested });
  }
  const failed = outcomes.filter(({ result }) => !result.ok);
  if (!json)
    print(
      `\n${word(say.count({ passed: outcomes.length - failed.length, failed: failed.length }), outputLanguage())}`,
    );
  if (junit !== undefined) writeFiles({ [junit]: junitReport(outcomes) });
  if (record !== undefined) saveFirstFailure(failed, record);
  return statusOf(outcomes.map(({ result }) => result));
}
