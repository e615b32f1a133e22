import { constants } from 'node:os';
import type { Key } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../../engine/errors.ts';
import type { Simulation } from '../../engine/simulation.ts';
import { withSeverity } from '../../messages/severity.ts';
import { Run } from '../../run/run.ts';
import { runUntilInterrupted } from '../interruptible.ts';
import { outputLanguage, worded } from '../language.ts';
import { isDumbTerminal, printNote, STATUS } from '../output.ts';
import { say } from '../phrases.ts';
import { KeyBindings, LEAVE, panFor } from '../play/key-bindings.ts';
import { Pacer } from '../play/pacer.ts';
import { PlainView } from '../play/plain-view.ts';
import { Terminal } from '../play/terminal.ts';
import { View } from '../play/view.ts';
import { RecordingFile } from '../recording-file.ts';
import { findingText, printResult, type ReportOptions, statusOf, withStrictness } from '../report.ts';
import { loadSystems } from '../systems.ts';
import { onlyPlan, type TargetOptions, Targets } from '../targets.ts';
import { refuseToOverwrite } from '../protected-files.ts';

interface Options extends TargetOptions, ReportOptions {
  readonly record?: string;
}

const FRAME_MS = 15;
const SIGNAL_STATUS_BASE = 128;

/** Hands the simulation to the user until they leave. Gives the status of a signal that ended it instead. */
async function interact(
  simulation: Simulation,
  warnings: readonly string[],
  file: RecordingFile | undefined,
): Promise<number | undefined> {
  const bindings = new KeyBindings(simulation.system);
  const view = isDumbTerminal()
    ? new PlainView(bindings.hints)
    : new View(bindings.hints, !process.env.NO_COLOR);
  const pacer = new Pacer(simulation, performance.now());
  const ending: { isDue: boolean; status?: number } = { isDue: false };
  const take = (press: Key): void => {
    ending.isDue ||= press.sequence === LEAVE;
    if (view instanceof View) {
      const pan = panFor(press);
      if (pan !== undefined) return view.pan(pan);
      view.followCursor();
    }
    const input = ending.isDue ? undefined : bindings.inputFor(press);
    if (input !== undefined) pacer.add(input);
  };
  const terminal = new Terminal({
    key: (press) => bindings.pressesIn(press).forEach(take),
    wiped: () => view.forget(),
    ended: (signal) =>
      Object.assign(ending, { isDue: true, status: SIGNAL_STATUS_BASE + constants.signals[signal] }),
  });
  try {
    while (!ending.isDue) {
      pacer.catchUp(performance.now());
      file?.flush();
      terminal.write(view.update(simulation.world.seen, terminal.size, warnings));
      await setTimeout(FRAME_MS);
    }
  } finally {
    terminal.close();
  }
  pacer.finish();
  return ending.status;
}

export async function main(name: string, options: Options): Promise<number> {
  const targets = new Targets(await loadSystems(options), options);
  const plans = targets.isSystem(name)
    ? targets.planScenario({ ...targets.scenarioFor(name), steps: [] })
    : targets.plans(name);
  const plan = onlyPlan(plans, 'play');
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    throw new InputError(say.needsTerminal({ target: name }));
  }
  if (options.record !== undefined) refuseToOverwrite(options.record, targets.filesRead);
  const file = options.record === undefined ? undefined : new RecordingFile(options.record);
  const session = async (): Promise<number> => {
    const warnings: string[] = [];
    // A scenario's steps are played first, at full speed, and the user goes on from there.
    const run = new Run(plan, {
      record: file?.write,
      language: outputLanguage(),
      onFinding: (finding) => warnings.push(worded(withSeverity('warning', findingText(finding)))),
    });
    const isWhole = await runUntilInterrupted(run.slices());
    const signalStatus = isWhole ? await interact(run.simulation, warnings, file) : STATUS.interrupted;
    const result = withStrictness(run.finish(), options);
    printResult(result, false);
    return signalStatus ?? statusOf([result]);
  };
  const status = await (file?.during(session) ?? session());
  if (file !== undefined) printNote(say.recorded({ file: file.path }));
  return status;
}
