import { type Fault, wordFault } from '../check/fault.ts';
import { RunChecker } from '../check/run-checker.ts';
import { type Finding, type Result, resultOf } from '../engine/result.ts';
import { Simulation, type SimulationOptions } from '../engine/simulation.ts';
import { type Language, word } from '../messages/phrase.ts';
import { type LineSink, Recorder } from '../recording/recorder.ts';
import type { Plan } from '../scenario/plan.ts';
import { withoutRaces } from './position.ts';
import { type Arrival, type MissedExpectation, Stepper } from './stepper.ts';

export interface RunOptions extends Pick<SimulationOptions, 'actors'> {
  /** Takes the lines of a recording as the run goes. */
  readonly record?: LineSink;
  /** Of failures and findings. Default: English. */
  readonly language?: Language;
  /** Told of each finding as it is made, with a key that is the same for the same fault in any run. */
  readonly onFinding?: (finding: Finding, key: string) => void;
  /** Told of the first missed expectation, at which the run then ends. */
  readonly endsAtMiss?: (missed: MissedExpectation) => void;
}

const MOVES_PER_SLICE = 100;

/** Plays one scenario in the default order. Afterwards its simulation may be driven further by hand. */
export class Run {
  readonly simulation: Simulation;
  readonly #stepper: Stepper;
  readonly #checker: RunChecker;
  readonly #recorder: Recorder | undefined;
  readonly #language: Language | undefined;
  readonly #failures: string[] = [];
  readonly #findings: Finding[] = [];
  readonly #endsAtMiss: boolean;
  /** How many of the scenario's operations are behind it, counting those in lanes. */
  operationsDone = 0;
  #hasEnded = false;

  constructor(plan: Plan, { record, actors, language, onFinding, endsAtMiss }: RunOptions = {}) {
    const simulation = new Simulation(plan.system, { setup: plan.setup, actors });
    const operations = withoutRaces(plan.operations).map((one) =>
      one.kind === 'input' && one.unraced ? { ...one, input: one.unraced } : one,
    );
    const sequential = { ...plan, operations };
    this.simulation = simulation;
    this.#language = language;
    this.#stepper = new Stepper(sequential, simulation, { failures: this.#failures, onMiss: endsAtMiss });
    this.#endsAtMiss = endsAtMiss !== undefined;
    this.#recorder = record && new Recorder(simulation, record, plan.name);
    this.#checker = new RunChecker(simulation, (fault) => {
      const finding = { kind: fault.property, message: wordFault(fault, language), atUs: fault.focusUs };
      this.#findings.push(finding);
      onFinding?.(finding, fault.key);
    });
  }

  /** Does the work, pausing often so that a front end can answer its user or stop early. */
  *slices(): Generator<void> {
    const stepper = this.#stepper;
    let arrival = this.#noted(stepper.start());
    for (let moves = 1; arrival.stop === undefined; moves++) {
      arrival = this.#noted(stepper.apply(arrival.state, stepper.firstMove(arrival.state)));
      if (this.#endsAtMiss && this.#failures.length > 0) break;
      if (moves % MOVES_PER_SLICE === 0) yield;
    }
    this.#hasEnded = true;
  }

  /** Ends the run where it stands. */
  finish(): Result {
    const { simulation } = this;
    simulation.advanceTo(simulation.world.nowUs);
    if (this.#hasEnded) this.#checker.end();
    for (const finding of this.#findings) this.#recorder?.finding(finding);
    this.#recorder?.end();
    simulation.stop();
    return resultOf(simulation.world, { ...this.#stepper.record, findings: this.#findings });
  }

  #noted(arrival: Arrival): Arrival {
    if (arrival.error !== undefined) throw arrival.error;
    this.operationsDone = arrival.state.position.index;
    for (const fault of arrival.faults) this.#noteFailures(fault);
    return arrival;
  }

  #noteFailures(fault: Fault): void {
    for (const line of fault.lines(this.#language)) {
      const failure = word(line, this.#language);
      this.#failures.push(failure);
      this.#recorder?.failure(failure);
    }
  }
}

export function runPlan(plan: Plan, options?: RunOptions): Result {
  const run = new Run(plan, options);
  for (const _ of run.slices());
  return run.finish();
}
