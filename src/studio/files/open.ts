/** Turns the files that a user hands over into a session. Nothing here changes the work in hand. */
import type { System } from '../../engine/system.ts';
import type { Text } from '../../messages/phrase.ts';
import type { Entry, Header } from '../../recording/format.ts';
import { openRecording, type Recording } from '../../recording/reader.ts';
import { loadFile } from '../../scenario/load-entry.ts';
import type { Operation, Plan } from '../../scenario/plan.ts';
import { planScenarios } from '../../scenario/planner.ts';
import { Run } from '../../run/run.ts';
import { decodeText } from '../../text/decode.ts';
import { listOf } from '../../text/difference.ts';
import { language } from '../language.ts';
import { Branch } from '../session/branch.ts';
import { Session } from '../session/session.ts';
import type { Work } from '../session/work.ts';
import type { NamedFile } from './kinds.ts';
import { findFile, gatheringReader, type Origin, planOrigin } from './origin.ts';
import { say } from './phrases.ts';

const ENTRIES_PER_SLICE = 200;

export interface Opened {
  readonly session: Session;
  readonly warnings: readonly Text[];
}

export function bootSession(origin: Origin, systems: readonly System[]): Opened {
  const { system, setup, name, warnings } = planOrigin(origin, systems);
  return {
    session: new Session(Branch.boot(system, setup, name), origin),
    warnings,
  };
}

/** A recording that has been read, and is still to be played. */
export interface Unplayed {
  readonly recording: Recording;
  readonly origin: Origin;
  readonly warnings: readonly Text[];
}

/**
 * Plays a recording into a session, which ends up at a counterexample's moment, or else at the end. The session
 * may be used meanwhile. If the replay departs from the recording, another session takes its place.
 */
export function openSession({ recording, origin, warnings }: Unplayed): Opened & { loading: Work<Opened> } {
  const session = new Session(Branch.open(recording), origin);
  function* load(branch: Branch): Work<Opened> {
    const diverged = yield* branch.load(language());
    if (diverged?.held !== undefined) {
      const told = [...warnings, say.goesWrong({ how: diverged.divergence })];
      return yield* openSession({ recording: diverged.held, origin, warnings: told }).loading;
    }
    const mark = branch.landmarks.find((landmark) => 'mark' in landmark)?.mark;
    if (session.isUntouched) session.seekTime(mark?.focusUs ?? branch.head.nowUs);
    return { session, warnings: diverged ? [...warnings, diverged.divergence] : warnings };
  }
  return { session, warnings, loading: load(session.branch) };
}

export function* readRecording(
  file: NamedFile,
  systems: readonly System[],
  originOf: (recording: Recording) => Origin,
): Work<Unplayed> {
  const lines = decodeText(file.bytes).text.split('\n');
  const stream = openRecording(lines, { systems, file: file.name });
  const entries: Entry[] = [];
  for (const entry of stream.entries) {
    if (entries.push(entry) % ENTRIES_PER_SLICE === 0) yield entries.length / lines.length;
  }
  const isWhole = 'end' in (entries.at(-1) ?? {});
  const warnings = isWhole ? [] : [say.cutShort({ name: file.name })];
  const recording = { ...stream, entries };
  return { recording, origin: originOf(recording), warnings };
}

export interface PlannedScenario {
  readonly plan: Plan;
  readonly origin: Origin;
}

/** Checks a whole scenario file, and gives each of its scenarios with the files that it loads. */
export function scenariosIn(
  file: NamedFile,
  others: readonly NamedFile[],
  systems: readonly System[],
): PlannedScenario[] {
  const plans = planScenarios(file.bytes, {
    systems,
    file: file.name,
    readFile: (name) => findFile(others, name).bytes,
  });
  return plans.map((plan) => {
    const { scenario } = plan;
    const { readFile, read } = gatheringReader(others);
    for (const entry of listOf(scenario.load)) loadFile(entry, readFile);
    const origin = {
      name: file.name,
      scenario: { ...scenario, name: plan.name },
      files: [...read.values()],
      isOpened: true,
    };
    return { plan, origin };
  });
}

function waitedUs(operations: readonly Operation[]): number {
  return operations.reduce((sum, operation) => {
    if (operation.kind === 'race') return sum + waitedUs(operation.lanes.flat());
    return sum + (operation.kind === 'wait' ? operation.durationUs : 0);
  }, 0);
}

export function* slicesOf(run: Run, plan: Plan): Work<void> {
  const spanUs = Math.max(1, waitedUs(plan.operations));
  for (const _ of run.slices()) yield Math.min(1, run.simulation.world.nowUs / spanUs);
}

export function* recordRun({ plan, origin }: PlannedScenario): Work<Unplayed> {
  const lines: (Header | Entry)[] = [];
  const run = new Run(plan, { record: (line) => lines.push(line), actors: 'pure', language: language() });
  yield* slicesOf(run, plan);
  run.finish();
  const [header, ...entries] = lines as [Header, ...Entry[]];
  const recording = { file: origin.name, header, entries, system: plan.system, setup: plan.setup };
  return { recording, origin, warnings: plan.warnings };
}
