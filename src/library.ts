/** What the commands do, as functions, with the five systems already known. */
import { systems as builtInSystems } from '../machines/index.ts';
import { InputError } from './engine/errors.ts';
import type { Result } from './engine/result.ts';
import { Simulation } from './engine/simulation.ts';
import type { System } from './engine/system.ts';
import { parseDuration } from './engine/time.ts';
import { Playback } from './recording/playback.ts';
import { readRecording } from './recording/reader.ts';
import type { LineSink } from './recording/recorder.ts';
import { Timeline } from './recording/timeline.ts';
import type { FileReader } from './scenario/load-entry.ts';
import type { Plan } from './scenario/plan.ts';
import { planScenarios, type ScenarioSource } from './scenario/planner.ts';
import { runPlan } from './scenario/runner.ts';
import { jsonLine } from './text/visible.ts';

export interface LibraryOptions {
  /** Systems of your own, which scenarios and recordings may then name. */
  readonly systems?: readonly System[];
  /** The name to use in messages. */
  readonly file?: string;
}

export interface ScenarioOptions extends LibraryOptions {
  /** What `load` names: contents by name, or a function that reads a file. */
  readonly files?: Readonly<Record<string, string | Uint8Array>> | ((name: string) => string | Uint8Array);
  /** Gets each warning, such as the assembler's. */
  readonly onWarning?: (message: string) => void;
}

export interface ReplayOptions extends LibraryOptions {
  /** Stops at this simulated time, such as `1.5s`. */
  readonly at?: string;
  readonly onWarning?: (message: string) => void;
}

function knownSystems({ systems = [] }: LibraryOptions): System[] {
  return [...systems, ...builtInSystems];
}

function readerOf({ files = {} }: ScenarioOptions): FileReader {
  return (name) => {
    const content =
      typeof files === 'function' ? files(name) : Object.hasOwn(files, name) ? files[name] : undefined;
    if (content === undefined) throw new InputError(`"${name}" is not among the \`files\` given`);
    return typeof content === 'string' ? new TextEncoder().encode(content) : content;
  };
}

export function plansOf(source: ScenarioSource, options: ScenarioOptions): Plan[] {
  const plans = planScenarios(source, {
    systems: knownSystems(options),
    file: options.file,
    readFile: readerOf(options),
  });
  for (const { warnings } of plans) for (const warning of warnings) options.onWarning?.(warning);
  return plans;
}

export function planOf(source: ScenarioSource, options: ScenarioOptions): Plan {
  const [plan, ...others] = plansOf(source, options);
  if (plan !== undefined && others.length === 0) return plan;
  throw new InputError(`expected one scenario and found ${others.length + 1}; use runScenarios for a list`);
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

/** Replays the text of a recording. Where it departs from what was recorded is among the `failures`. */
export function replay(recording: string, options: ReplayOptions = {}): Result {
  const atUs = options.at === undefined ? undefined : parseDuration(options.at);
  if (options.at !== undefined && atUs === undefined)
    throw new InputError(`at: "${options.at}" is not a time such as 1.5s`);
  const playback = new Playback(readRecording(recording, { ...options, systems: knownSystems(options) }));
  playback.play(atUs);
  if (playback.isCutShort)
    options.onWarning?.('the recording is cut short; it was replayed up to its last whole line');
  return playback.result;
}

/** Opens the text of a recording for seeking. */
export function openTimeline(recording: string, options: LibraryOptions = {}): Timeline {
  return new Timeline(readRecording(recording, { ...options, systems: knownSystems(options) }));
}
