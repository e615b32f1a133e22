import type { Input } from '../../engine/input.ts';
import { MAX_SPAN_US } from '../../engine/limits.ts';
import type { Simulation } from '../../engine/simulation.ts';

/** After the process has been paused, the simulation loses the time instead of racing through it. */
const MAX_CATCH_UP_US = 100_000;

/** Pasted text arrives all at once; a keyboard could not do that, and a machine would drop most of it. */
const LEAST_KEY_GAP_US = 20_000;

const MAX_WAITING_INPUTS = 100_000;

/** Keeps a simulation in step with real time, and feeds it inputs at a speed that a keyboard could. */
export class Pacer {
  readonly #simulation: Simulation;
  readonly #waiting: Input[] = [];
  #realUs: number;
  #nextInputUs = 0;

  constructor(simulation: Simulation, realMs: number) {
    this.#simulation = simulation;
    this.#realUs = Math.round(realMs * 1000);
  }

  add(input: Input): void {
    if (this.#waiting.length < MAX_WAITING_INPUTS) this.#waiting.push(input);
  }

  catchUp(realMs: number): void {
    const realUs = Math.round(realMs * 1000);
    this.#advance(Math.min(Math.max(0, realUs - this.#realUs), MAX_CATCH_UP_US));
    this.#realUs = realUs;
  }

  /** Delivers what was typed but is still waiting, and gives the machine a moment to show it. */
  finish(): void {
    if (this.#waiting.length === 0 && this.#simulation.world.nowUs >= this.#nextInputUs) return;
    this.#advance(this.#waiting.length * LEAST_KEY_GAP_US + MAX_CATCH_UP_US);
  }

  #advance(durationUs: number): void {
    const simulation = this.#simulation;
    const untilUs = Math.min(simulation.world.nowUs + durationUs, MAX_SPAN_US);
    while (this.#nextInputUs <= untilUs) {
      const input = this.#waiting.shift();
      if (input === undefined) break;
      simulation.advanceTo(Math.max(simulation.world.nowUs, this.#nextInputUs));
      simulation.input(input);
      this.#nextInputUs = simulation.world.nowUs + LEAST_KEY_GAP_US;
    }
    simulation.advanceTo(untilUs);
  }
}
