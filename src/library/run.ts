/** What `run` and `replay` do, as functions. */
import type { Result } from '../engine/result.ts';
import { Simulation } from '../engine/simulation.ts';
import { durationOption } from '../engine/time.ts';
import { Playback } from '../recording/playback.ts';
import type { LineSink } from '../recording/recorder.ts';
import { Timeline } from '../recording/timeline.ts';
import type { ScenarioSource } from '../scenario/planner.ts';
import { runPlan } from '../run/run.ts';
import { jsonLine } from '../text/visible.ts';
import { type LibraryOptions, planOf, plansOf, recordingOf, type ScenarioOptions } from './options.ts';

export interface ReplayOptions extends LibraryOptions {
  /** Stops at this simulated time, such as `1.5s`. */
  readonly at?: string;
  readonly onWarning?: (message: string) => void;
}

/** Runs one scenario, given as data or as the text of a file. */
export function runScenario(source: ScenarioSource, options: ScenarioOptions = {}): Result {
  return runPlan(planOf(source, options));
}

export function runScenarios(source: ScenarioSource, options: ScenarioOptions = {}): Result[] {
  return plansOf(source, options).map((plan) => runPlan(plan));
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
  const result = runPlan(planOf(source, options), { record });
  return { result, recording };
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
