import { availableParallelism } from 'node:os';
import { InputError } from '../../engine/errors.ts';
import { durationOption } from '../../engine/time.ts';
import { type Exploration, formatExploration } from '../../explore/exploration.ts';
import { type SearchOptions, type Settings, settingsOf } from '../../explore/settings.ts';
import type { Plan } from '../../scenario/plan.ts';
import type { Step } from '../../scenario/schema.ts';
import { visible } from '../../text/visible.ts';
import { Explorer } from '../explore/explorer.ts';
import { say } from '../explore/phrases.ts';
import { makeFolder, saveEndings, saveShortest } from '../explore/save.ts';
import { outputLanguage } from '../language.ts';
import { print, printJson, STATUS } from '../output.ts';
import { isModuleName, loadModule, loadSystems, moduleNameOf, type SystemOptions } from '../systems.ts';
import { flagNeedsSystem, type TargetOptions, Targets } from '../targets.ts';
import { refuseToOverwrite } from '../protected-files.ts';
import { OutputFile } from '../write-file.ts';

const NUMBER_FLAGS = ['seed', 'runs', 'maxStates', 'maxDepth', 'maxMemoryMb'] as const;
type NumberFlag = (typeof NUMBER_FLAGS)[number];

interface Options
  extends TargetOptions,
    Omit<SearchOptions, NumberFlag>,
    Partial<Record<NumberFlag, string>> {
  readonly send?: readonly string[];
  readonly within?: string;
  readonly jobs?: string;
  readonly out?: string;
  readonly outEndings?: string;
  readonly strict?: boolean;
  readonly json?: boolean;
}

const MOST_JOBS = 64;

function settingsFlagsOf(options: Options): SearchOptions {
  const numbers = NUMBER_FLAGS.map((name) => [
    name,
    options[name] === undefined ? undefined : Number(options[name].trim() || Number.NaN),
  ]);
  return { ...options, ...Object.fromEntries(numbers), language: outputLanguage(options) };
}

function settingsFrom(options: Options): Settings {
  const flagOf = (name: string): string =>
    `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  return settingsOf(settingsFlagsOf(options), flagOf);
}

function jobsFrom(text = '1'): number {
  const jobs = text === 'auto' ? Math.min(availableParallelism(), MOST_JOBS) : Number(text);
  if (Number.isInteger(jobs) && jobs >= 1 && jobs <= MOST_JOBS) return jobs;
  throw new InputError(say.badJobs({ most: MOST_JOBS }));
}

/** On a system, the keys are one lane of a race and each `--send` is another. */
function plansOf(target: string, targets: Targets, { keys, send = [], within }: Options): Plan[] {
  if (!targets.isSystem(target)) {
    const plans = targets.plans(target);
    if (send.length === 0 && within === undefined) return plans;
    throw flagNeedsSystem(send.length > 0 ? '--send' : '--within', target);
  }
  const lanes: Step[][] = [
    ...(keys === undefined ? [] : [[{ type: keys }]]),
    ...send.map((name) => [{ send: name }]),
  ];
  durationOption('--within', within);
  if (within !== undefined && lanes.length === 0) throw new InputError(say.withinAlone());
  return targets.planScenario(
    targets.scenarioFor(target, lanes.length === 0 ? [] : [{ race: { lanes, within } }]),
  );
}

interface Search extends SystemOptions {
  readonly name: string;
  readonly run: () => Promise<Exploration>;
}

/** A machine's name stands for its module, so that the events which that declares are not left out. */
async function moduleFor(target: string, { module = [], send }: Options): Promise<string | undefined> {
  for (const name of send === undefined ? module : [])
    if ((await loadModule(name)).machine?.model.system.name === target) return name;
  return undefined;
}

async function searchesOf(
  target: string,
  targets: Targets,
  explorer: Explorer,
  options: Options,
): Promise<Search[]> {
  const name = targets.isSystem(target)
    ? await moduleFor(target, options)
    : isModuleName(target)
      ? target
      : undefined;
  if (name === undefined) {
    const { module } = options;
    return plansOf(target, targets, options).map((plan) => ({
      name: plan.name,
      module,
      run: () => explorer.explore(plan),
    }));
  }
  const flag = (['keys', 'send', 'within', 'for', 'load', 'program', 'option'] as const).find(
    (one) => options[one] !== undefined,
  );
  if (flag !== undefined) throw flagNeedsSystem(`--${flag}`, name);
  targets.filesRead.add(moduleNameOf(name).file);
  // Commander gives `reduction` as true when its flag is absent.
  const given = Object.entries(settingsFlagsOf(options)).filter(
    ([, value]) => value !== undefined && value !== true,
  );
  const flags = { ...Object.fromEntries(given), ...(options.bail && { bail: true }) };
  const { machineSearch } = await import('../explore/machine.ts');
  return [{ name, module: [name], run: await machineSearch(name, flags, explorer) }];
}

function report(exploration: Exploration, asJson: boolean | undefined): void {
  if (!asJson) return print(formatExploration(exploration, { language: outputLanguage() }));
  printJson({
    ...exploration,
    checked: undefined,
    violations: exploration.violations.map((one) => ({ ...one, recording: undefined })),
  });
}

export async function main(names: readonly string[], options: Options): Promise<number> {
  const explorer = new Explorer(settingsFrom(options), jobsFrom(options.jobs), options);
  const targets = new Targets(await loadSystems(options, names), options);
  const searches: Search[] = [];
  for (const name of names) searches.push(...(await searchesOf(name, targets, explorer, options)));
  const { out, outEndings, json, strict } = options;
  if (outEndings !== undefined) makeFolder(outEndings);
  if (out !== undefined) {
    refuseToOverwrite(out, targets.filesRead);
    // A path that cannot be written is reported before the search, not after it.
    new OutputFile(out).discard();
  }
  const explorations: Exploration[] = [];
  try {
    for (const { name, run } of searches) {
      if (explorer.isInterrupted) break;
      if (searches.length > 1 && !json) print(`${explorations.length > 0 ? '\n' : ''}== ${visible(name)}`);
      const exploration = await run();
      explorations.push(exploration);
      report(exploration, json);
    }
  } finally {
    await explorer.close();
  }
  const found = explorations.map((exploration, index) => ({
    exploration,
    modules: searches[index]?.module ?? [],
  }));
  if (out !== undefined) saveShortest(found, out);
  if (outEndings !== undefined) saveEndings(found, outEndings);
  if (explorations.some(({ ok }) => !ok)) return STATUS.failed;
  if (explorer.isInterrupted) return STATUS.interrupted;
  return strict && explorations.some(({ complete }) => !complete) ? STATUS.failed : STATUS.held;
}
