import { Refusal } from '../engine/errors.ts';
import { firstImmediate } from '../engine/scheduler.ts';
import type { Simulation } from '../engine/simulation.ts';
import type { Delivery } from '../engine/world.ts';
import { Checker, type Watch } from './checker.ts';
import { type Fault, faultOf } from './fault.ts';
import { voucherOf } from './property.ts';
import { checkSystem, propertiesOf } from './slips.ts';

/** What a run's checker has seen so far. It never changes, so it can be kept beside a world and restored. */
export interface Checked {
  readonly watches: readonly Watch[];
  /** The first fault of each property. */
  readonly faults: readonly Fault[];
}

/** Asks a system's properties of a simulation as it runs, whoever drives it. Nothing that it finds stops the run. */
export class RunChecker {
  checked: Checked = { watches: [], faults: [] };
  readonly #simulation: Simulation;
  readonly #onFault: (fault: Fault) => void;
  #checker: Checker | undefined;

  constructor(simulation: Simulation, onFault: (fault: Fault) => void = () => undefined) {
    const { system, setup, wiring, world } = simulation;
    this.#simulation = simulation;
    this.#onFault = onFault;
    this.#ask((faults) => {
      checkSystem(system, wiring);
      const asked = propertiesOf(system, setup).filter(({ kind }) => kind !== 'sometimes');
      if (asked.length === 0) return [];
      const checker = (this.#checker = new Checker(asked, wiring));
      const [concern, ...others] = new Set(asked.map((property) => voucherOf(property)?.isConcerned));
      const mayPassOver = concern !== undefined && others.length === 0 && !checker.watchesWorlds;
      simulation.deliveries.subscribe((delivery) => {
        if (!mayPassOver || concern(delivery)) this.#watch(delivery);
      });
      return firstImmediate(world) ? checker.start() : checker.onWorld(checker.start(), world, faults);
    });
  }

  /** Asks what is asked where a scenario ends. */
  end(): void {
    this.#ask((faults, watches) => {
      this.#checker?.onEnd(watches, this.#simulation.world, faults);
      return watches;
    });
  }

  #watch(delivery: Delivery): void {
    const checker = this.#checker;
    if (checker === undefined) return;
    this.#ask((faults, before) => {
      const watches = checker.watchesDeliveries ? checker.onDelivery(before, delivery, faults) : before;
      const isBetweenMoves = checker.watchesWorlds && firstImmediate(delivery.after) === undefined;
      return isBetweenMoves ? checker.onWorld(watches, delivery.after, faults) : watches;
    });
  }

  #ask(question: (faults: Fault[], watches: readonly Watch[]) => readonly Watch[]): void {
    const faults: Fault[] = [];
    let { watches } = this.checked;
    try {
      watches = question(faults, watches);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#checker = undefined;
      faults.push(faultOf('model', this.#simulation.world.nowUs, () => [error.message]));
    }
    if (watches !== this.checked.watches) this.checked = { ...this.checked, watches };
    for (const fault of faults) {
      if (this.checked.faults.some(({ key }) => key === fault.key)) continue;
      this.checked = { watches, faults: [...this.checked.faults, fault] };
      this.#onFault(fault);
    }
  }
}
