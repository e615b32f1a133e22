import { MAX_SPAN_US } from '../engine/limits.ts';
import { type Result, type RunRecord, resultOf } from '../engine/result.ts';
import { firstImmediate } from '../engine/scheduler.ts';
import { Simulation, type SimulationOptions } from '../engine/simulation.ts';
import { formatTime } from '../engine/time.ts';
import { type LineSink, Recorder } from '../recording/recorder.ts';
import { missesOf } from '../scenario/expectation.ts';
import type { Operation, Plan } from '../scenario/plan.ts';
import { SETTLING, type Wait, waitForCall } from './waits.ts';

export interface RunOptions extends Pick<SimulationOptions, 'actors'> {
  /** Takes the lines of a recording as the run goes. */
  readonly record?: LineSink;
}

const STEPS_PER_SLICE = 200;

/** Plays one scenario in the default order. */
export class Run {
  readonly simulation: Simulation;
  readonly #plan: Plan;
  readonly #recorder: Recorder | undefined;
  readonly #failures: string[] = [];
  #sliceSteps = 0;

  constructor(plan: Plan, { record, actors }: RunOptions = {}) {
    this.#plan = plan;
    this.simulation = new Simulation(plan.system, { setup: plan.setup, actors });
    this.#recorder = record && new Recorder(this.simulation, record, plan.name);
  }

  /** Does the work, pausing often so that a front end can answer its user or stop early. */
  *slices(): Generator<void> {
    yield* this.#perform(this.#plan.operations);
    yield* this.#settle();
    for (const failure of this.#plan.system.failures?.(this.simulation.world) ?? []) this.#fail(failure);
  }

  /** Ends the run where it stands. */
  finish(): Result {
    this.simulation.advanceTo(this.simulation.world.nowUs);
    this.#recorder?.end();
    this.simulation.stop();
    return resultOf(this.simulation.world, this.#record());
  }

  #record(): RunRecord {
    return { name: this.#plan.name, system: this.#plan.system, failures: this.#failures };
  }

  #fail(failure: string): void {
    this.#failures.push(failure);
    this.#recorder?.failure(failure);
  }

  *#perform(operations: readonly Operation[]): Generator<void> {
    const { simulation } = this;
    for (const operation of operations) {
      switch (operation.kind) {
        case 'wait':
          yield* this.#advanceTo(simulation.world.nowUs + operation.durationUs);
          break;
        case 'input':
          yield* this.#advanceTo(simulation.world.nowUs);
          simulation.input(operation.input);
          break;
        case 'await':
          yield* this.#waitFor(waitForCall(operation));
          break;
        case 'expect':
          yield* this.#settle();
          for (const miss of missesOf(operation.expectation, simulation.world, this.#record())) {
            this.#fail(`${operation.place()}: at ${formatTime(simulation.world.nowUs)}, ${miss}`);
          }
          break;
        case 'race':
          for (const lane of operation.lanes) yield* this.#perform(lane);
          break;
      }
    }
  }

  #isSliceOver(): boolean {
    return ++this.#sliceSteps % STEPS_PER_SLICE === 0;
  }

  *#advanceTo(untilUs: number): Generator<void> {
    do if (this.#isSliceOver()) yield;
    while (this.simulation.step(untilUs) !== undefined);
    this.simulation.advanceTo(untilUs);
  }

  *#waitFor({ isOver, limitUs }: Wait): Generator<void> {
    const { simulation } = this;
    const untilUs = Math.min(simulation.world.nowUs + limitUs, MAX_SPAN_US);
    while (firstImmediate(simulation.world) !== undefined || !isOver(simulation.world)) {
      if (simulation.step(untilUs) === undefined) return simulation.advanceTo(untilUs);
      if (this.#isSliceOver()) yield;
    }
  }

  *#settle(): Generator<void> {
    const isOver: Wait['isOver'] = (world) =>
      SETTLING.isOver(world) && this.simulation.peek(world.nowUs) === undefined;
    yield* this.#waitFor({ ...SETTLING, isOver });
  }
}

export function runPlan(plan: Plan, options?: RunOptions): Result {
  const run = new Run(plan, options);
  for (const _ of run.slices());
  return run.finish();
}
