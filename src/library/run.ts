/** What `run` and `replay` do, as functions. */
import { assignmentCheckers, type CheckedRequirement } from '../../machines/assignments.ts';
import { InputError } from '../engine/errors.ts';
import type { Result } from '../engine/result.ts';
import { Simulation } from '../engine/simulation.ts';
import { durationOption } from '../engine/time.ts';
import { Playback } from '../recording/playback.ts';
import type { LineSink } from '../recording/recorder.ts';
import { Timeline } from '../recording/timeline.ts';
import { say } from '../scenario/assignment.ts';
import type { Plan } from '../scenario/plan.ts';
import type { ScenarioSource } from '../scenario/planner.ts';
import { runPlan } from '../run/run.ts';
import { jsonLine } from '../text/visible.ts';
import { type LibraryOptions, planOf, plansOf, recordingOf, type ScenarioOptions } from './options.ts';

export interface ReplayOptions extends LibraryOptions {
  /** Stops at this simulated time, such as `1.5s`. */
  readonly at?: string;
  readonly onWarning?: (message: string) => void;
}

/** Undefined for plain scenarios. A run alone would not hold a requirement to its `forbids` and `explore`. */
function checkedAsAssignment(plans: readonly Plan[]): CheckedRequirement[] | undefined {
  const [{ requirement, system }] = plans as [Plan];
  if (requirement === undefined) return undefined;
  const check = assignmentCheckers[system.name];
  if (check === undefined) throw new InputError(say.notForSystem({ system: system.name }));
  const startMs = performance.now();
  return check(plans, { elapsedMs: () => performance.now() - startMs });
}

/** Runs one scenario, given as data or as the text of a file. */
export function runScenario(source: ScenarioSource, options: ScenarioOptions = {}): Result {
  const plan = planOf(source, options);
  return checkedAsAssignment([plan])?.[0]?.result ?? runPlan(plan);
}

export function runScenarios(source: ScenarioSource, options: ScenarioOptions = {}): Result[] {
  const plans = plansOf(source, options);
  return checkedAsAssignment(plans)?.map(({ result }) => result) ?? plans.map((plan) => runPlan(plan));
}

/** Runs one scenario, and gives the text of its recording too. */
export function recordScenario(
  source: ScenarioSource,
  options: ScenarioOptions = {},
): { result: Result; recording: string } {
  let recording = '';
  const record: LineSink = (line) => {
    recording += `${jsonLine(line)}\n`;
  };
  const plan = planOf(source, options);
  const [checked] = checkedAsAssignment([plan]) ?? [];
  const run = runPlan(plan, { record });
  return { result: checked?.result ?? run, recording: checked?.recordMiss() ?? recording };
}

/** Boots a scenario's system without playing its steps, for you to drive. */
export function boot(source: ScenarioSource, options: ScenarioOptions = {}): Simulation {
  const { system, setup } = planOf(source, options);
  return new Simulation(system, { setup });
}

/** Replays a recording's text or bytes. Where it departs from what was recorded is among the `failures`. */
export function replay(recording: string | Uint8Array, options: ReplayOptions = {}): Result {
  const playback = new Playback(recordingOf(recording, options));
  playback.play(durationOption('at', options.at));
  if (playback.isCutShort)
    options.onWarning?.('the recording is cut short; it was replayed up to its last whole line');
  return playback.result;
}

/** Opens a recording's text or bytes for seeking. */
export function openTimeline(recording: string | Uint8Array, options: LibraryOptions = {}): Timeline {
  return new Timeline(recordingOf(recording, options));
}
