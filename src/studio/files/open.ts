/** Turns the files that a user hands over into a session. Nothing here changes the work in hand. */
import type { System } from '../../engine/system.ts';
import type { Entry, Mark, Header } from '../../recording/format.ts';
import { openRecording, type Recording } from '../../recording/reader.ts';
import { loadFile } from '../../scenario/load-entry.ts';
import type { Operation, Plan } from '../../scenario/plan.ts';
import { planScenarios } from '../../scenario/planner.ts';
import { Run } from '../../run/run.ts';
import { decodeText } from '../../text/decode.ts';
import { listOf } from '../../text/difference.ts';
import { Branch } from '../session/branch.ts';
import { Session } from '../session/session.ts';
import { portion, type Work } from '../session/work.ts';
import type { NamedFile } from './kinds.ts';
import { findFile, type Origin, planOrigin } from './origin.ts';
import { originOfRecording } from './recorded-origin.ts';
import { word } from '../../messages/phrase.ts';

const ENTRIES_PER_SLICE = 200;

export interface Opened {
  readonly session: Session;
  readonly warnings: readonly string[];
  /** What a counterexample shows. The session stands at its moment. */
  readonly mark?: Mark;
}

export function bootSession(origin: Origin, systems: readonly System[]): Opened {
  const { system, setup, name, warnings } = planOrigin(origin, systems);
  return {
    session: new Session(Branch.boot(system, setup, name), origin),
    warnings: warnings.map((text) => word(text)),
  };
}

function* loadSession(recording: Recording, origin: Origin, notes: readonly string[]): Work<Opened> {
  const { branch, divergence, isWhole } = yield* Branch.load(recording);
  const session = new Session(branch, origin);
  const mark = branch.landmarks.find((landmark) => 'mark' in landmark)?.mark;
  if (mark !== undefined) session.seekTime(mark.focusUs);
  const failures = branch.landmarks.flatMap((landmark) => ('failure' in landmark ? landmark.failure : []));
  const departure =
    divergence === undefined
      ? []
      : [isWhole ? divergence : `This recording is shown only up to where it goes wrong.\n${divergence}`];
  return { session, warnings: [...notes, ...departure, ...failures], mark };
}

/** `origin` is given when it is known, as it is for a counterexample. */
export function* openRecordingFile(
  file: NamedFile,
  systems: readonly System[],
  origin?: Origin,
): Work<Opened> {
  const lines = decodeText(file.bytes).text.split('\n');
  const stream = openRecording(lines, { systems, file: file.name });
  const entries: Entry[] = [];
  for (const entry of stream.entries) {
    if (entries.push(entry) % ENTRIES_PER_SLICE === 0) yield (0.1 * entries.length) / lines.length;
  }
  const isWhole = 'end' in (entries.at(-1) ?? {});
  const notes = isWhole ? [] : [`${file.name} is cut short; it is shown up to its last whole line`];
  const recording = { ...stream, entries };
  return yield* portion(loadSession(recording, origin ?? originOfRecording(recording), notes), 0.1, 1);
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
  const readFrom =
    (loaded: Map<string, NamedFile>) =>
    (name: string): Uint8Array => {
      const { bytes } = findFile(others, name);
      loaded.set(name, { name, bytes });
      return bytes;
    };
  const plans = planScenarios(file.bytes, { systems, file: file.name, readFile: readFrom(new Map()) });
  return plans.map((plan) => {
    const { scenario } = plan;
    const loaded = new Map<string, NamedFile>();
    for (const entry of listOf(scenario.load)) loadFile(entry, readFrom(loaded));
    const origin = {
      name: file.name,
      scenario: { ...scenario, name: plan.name },
      files: [...loaded.values()],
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

/** Runs a scenario, and opens the recording of that run. */
export function* openScenario({ plan, origin }: PlannedScenario): Work<Opened> {
  const lines: (Header | Entry)[] = [];
  const run = new Run(plan, { record: (line) => lines.push(line), actors: 'pure' });
  yield* portion(slicesOf(run, plan), 0, 0.4);
  run.finish();
  const [header, ...entries] = lines as [Header, ...Entry[]];
  const recording = { file: origin.name, header, entries, system: plan.system, setup: plan.setup };
  return yield* portion(
    loadSession(
      recording,
      origin,
      plan.warnings.map((text) => word(text)),
    ),
    0.4,
    1,
  );
}
