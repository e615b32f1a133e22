import type { Result } from '../../engine/result.ts';
import { formatTime } from '../../engine/time.ts';
import { join } from '../../messages/phrase.ts';
import type { Plan } from '../../scenario/plan.ts';
import { Run } from '../../run/run.ts';
import { visible } from '../../text/visible.ts';
import { runUntilInterrupted } from '../interruptible.ts';
import { outputLanguage } from '../language.ts';
import { print, printNote, STATUS } from '../output.ts';
import { say } from '../phrases.ts';
import { RecordingFile } from '../recording-file.ts';
import { printResult, type ReportOptions, statusOf, withStrictness } from '../report.ts';
import { loadSystems } from '../systems.ts';
import { onlyPlan, type TargetOptions, Targets } from '../targets.ts';
import { refuseToOverwrite } from '../protected-files.ts';

interface Options extends TargetOptions, ReportOptions {
  readonly record?: string;
}

async function play(
  plan: Plan,
  options: Options,
  file?: RecordingFile,
): Promise<{ result: Result; isWhole: boolean }> {
  const run = new Run(plan, { record: file?.write, language: outputLanguage(options) });
  const isWhole = await runUntilInterrupted(run.slices(), () => file?.flush());
  return { result: withStrictness(run.finish(), options), isWhole };
}

export async function main(names: readonly string[], options: Options): Promise<number> {
  const targets = new Targets(await loadSystems(options), options);
  const plans = names.flatMap((name) => targets.plans(name));
  if (options.record !== undefined) {
    onlyPlan(plans, '--record');
    refuseToOverwrite(options.record, targets.filesRead);
  }
  const file = options.record === undefined ? undefined : new RecordingFile(options.record);
  const outcomes: Pick<Result, 'ok'>[] = [];
  for (const plan of plans) {
    const { result, isWhole } = await (file?.during(() => play(plan, options, file)) ?? play(plan, options));
    if (plans.length > 1 && !options.json) print(`== ${visible(plan.name)}`);
    printResult(result, options.json);
    outcomes.push({ ok: result.ok });
    if (isWhole) continue;
    const saved = file === undefined ? [] : [say.savedUntilThen({ file: file.path })];
    printNote(
      join([say.interrupted({ time: formatTime(Math.round(result.timeMs * 1000)) }), ...saved], '; '),
    );
    return STATUS.interrupted;
  }
  return statusOf(outcomes);
}
