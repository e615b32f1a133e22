/** The orderings of one opening: the stepper plays the default order, and only the instant of one input is picked. */
import { dueRequests, nextEventInstruction, run } from '../../../devices/cpu/core.ts';
import { periodMsOf, TIMDT } from '../../../devices/cpu/ports.ts';
import { cpuOf, isHalted } from '../../../devices/cpu/processor.ts';
import type { CpuContext } from '../../../devices/cpu/protocol.ts';
import type { Fault } from '../../../src/check/fault.ts';
import { always, type Property } from '../../../src/check/property.ts';
import { propertiesOf } from '../../../src/check/slips.ts';
import { Simulation } from '../../../src/engine/simulation.ts';
import { endingOf } from '../../../src/explore/ending.ts';
import type { Trial } from '../../../src/explore/sweep.ts';
import { EXACT, leastUs } from '../../../src/run/moment.ts';
import type { Move } from '../../../src/run/moves.ts';
import { operationAt } from '../../../src/run/position.ts';
import { type State, Stepper } from '../../../src/run/stepper.ts';
import type { Plan } from '../../../src/scenario/plan.ts';
import { isOurs, LOST_KEY } from '../checks/checks.ts';
import { isSuspect, STARVATION } from '../checks/starvation.ts';
import type { CesarSetup } from '../setup.ts';
import { Instants } from './instants.ts';
import { KeyMonitor, type KeyPaths } from './key-monitor.ts';
import type { KeyOutcome } from './key-path.ts';
import type { Opening } from './openings.ts';
import { Shortcuts, type Waypoint } from './shortcuts.ts';

export type CesarPlan = Plan & { readonly setup: CesarSetup };

export interface Detail {
  /** The key of each fault that the checker found, and the time of the input that leads to it. */
  readonly faults: readonly { readonly key: string; readonly atUs: number }[];
  /** Undefined if the ordering was cut short. */
  readonly keys: readonly KeyOutcome[] | undefined;
}

/** An ordering, as far as it has been played. */
interface Progress {
  state: State;
  faults: readonly string[];
  /** `cut`: a component threw, or the program starved, after which nothing is worth playing. */
  stop?: 'end' | 'cut';
  /** One instruction later, an expectation might have seen something else. */
  isOnEdge?: boolean;
}

const LEAST_SPAN_MS = 10;
/** Two worlds with one hash can differ in these. */
const UNHASHED_FIELDS = ['digest', 'events', 'cpu'];

/** Two of the timer's periods, so that a key meets every phase of it, and a tick from both sides. */
export function defaultSpanUs({ core, periodMs }: CpuContext): number {
  const nextPeriodMs = periodMsOf(core.memory.byte(TIMDT));
  return (
    1000 * Math.max(LEAST_SPAN_MS, periodMs === null ? 0 : Math.max(periodMs, nextPeriodMs) + nextPeriodMs)
  );
}

/** Whether the next instruction may change the display, or end a call. */
function isAboutToShow({ core, model }: CpuContext): boolean {
  const isEvent = dueRequests(core, model) !== 0 || nextEventInstruction(core, model) !== undefined;
  return isEvent || run(core, model, 1).writes.length > 0;
}

function dueAt(state: State, us: number): State {
  return { ...state, position: { ...state.position, ready: [{ us, unknown: EXACT }] } };
}

export class Lane {
  readonly plan: CesarPlan;
  readonly opening: Opening;
  readonly spanUs: number;
  readonly instants: Instants;
  /** The processor when the span starts. */
  readonly cpu: CpuContext;
  readonly #keys: KeyMonitor;
  readonly #stepper: Stepper;
  readonly #shortcuts: Shortcuts | undefined;
  /** An expectation looks at the processor itself. */
  readonly #seesEverything: boolean;
  readonly #start: Readonly<Progress>;
  /** Where the latest ordering left the common prefix. */
  #fork: Readonly<Progress>;
  /** One ordering that starves settles the verdict, so later suspects are cut without a costly proof. */
  #hasStarved = false;
  #patient: Lane | undefined;

  constructor(plan: CesarPlan, opening: Opening, keys: KeyMonitor) {
    const { system, setup } = plan;
    const { operations, index } = opening;
    this.plan = { ...plan, operations };
    this.opening = opening;
    this.#keys = keys;
    const properties = propertiesOf(system, setup);
    const following = always(LOST_KEY, { monitor: keys.monitor, atEnd: () => true });
    const simulation = new Simulation(system, { setup, actors: 'pure' });
    this.#stepper = new Stepper(this.plan, simulation, {
      properties: [following, ...properties.map((property) => this.#hastened(property))],
    });
    const expected = operations
      .slice(index)
      .flatMap((step) => (step.kind === 'expect' ? Object.keys(step.expectation) : []));
    this.#seesEverything = expected.some(
      (field) => field === 'events' || Object.hasOwn(system.results ?? {}, field),
    );
    const seesThePath = expected.some((field) => UNHASHED_FIELDS.includes(field));
    if (!seesThePath && properties.every(isOurs))
      this.#shortcuts = new Shortcuts(simulation.wiring, setup.instructionsPerMs);

    const { state, faults, stop } = this.#stepper.start();
    const start: Progress = { state, faults: faults.map(({ key }) => key), stop: stop && 'cut' };
    while (!start.stop && start.state.position.index < index)
      this.#make(start, this.#stepper.firstMove(start.state));
    const startUs = leastUs(start.state.position.ready);
    this.#waitUntil(start, startUs);
    this.#start = this.#fork = start;
    this.cpu = cpuOf(start.state.world);
    this.spanUs = opening.race.withinUs ?? defaultSpanUs(this.cpu);
    const leftUs = start.stop ? 0 : Math.max(0, this.spanUs - opening.spentUs);
    this.instants = new Instants(startUs, leftUs, operations.slice(index), setup.instructionsPerMs);
  }

  get count(): number {
    return this.instants.count;
  }

  /** The same orderings, with time given to every key that may yet be shown. That is slower. */
  get patient(): Lane {
    return (this.#patient ??= new Lane(this.plan, this.opening, new KeyMonitor({ isPatient: true })));
  }

  run(index: number): Trial<Detail> {
    const atUs = this.instants.timeOf(index);
    const between = this.instants.between(index);
    const { state, faults, stop, isOnEdge } = this.#runAt(atUs, between.length > 0);
    const found = faults.map((key) => ({ key, atUs }));
    for (const laterUs of isOnEdge ? between : []) {
      for (const key of this.#runAt(laterUs, false).faults)
        if (!found.some((fault) => fault.key === key)) found.push({ key, atUs: laterUs });
    }
    const paths = state.watches[0]?.memory as KeyPaths;
    const keys = stop === 'end' ? this.#keys.outcomes(paths, state.world) : undefined;
    return { ...endingOf(state.world), detail: { faults: found, keys } };
  }

  /** Plays one ordering on a freshly booted simulation, with no shortcut, as far as the fault with that key. */
  play(atUs: number, simulation: Simulation, faultKey?: string): Fault | undefined {
    const { system, setup } = this.plan;
    const stepper = new Stepper(this.plan, simulation, { properties: propertiesOf(system, setup) });
    for (let { state, faults, stop } = stepper.start(); ; ) {
      const fault = faults.find(({ key }) => key === faultKey);
      if (fault !== undefined || stop !== undefined) return fault;
      if (faultKey === undefined && faults.some(({ property }) => property === STARVATION)) return undefined;
      if (state.position.index === this.opening.index) state = dueAt(state, atUs);
      ({ state, faults, stop } = stepper.apply(state, stepper.firstMove(state)));
    }
  }

  /** A simulation for `play` that nobody records. */
  boot(): Simulation {
    return new Simulation(this.plan.system, { setup: this.plan.setup, actors: 'pure' });
  }

  #runAt(atUs: number, looksForEdge: boolean): Progress {
    const progress = { ...(this.#fork.state.world.nowUs <= atUs ? this.#fork : this.#start) };
    this.#waitUntil(progress, atUs);
    if (!progress.stop) this.#fork = { ...progress };
    progress.state = dueAt(progress.state, atUs);
    for (let last = -1; !progress.stop; ) {
      const { position } = progress.state;
      const operation = operationAt(position);
      if (position.index !== last && operation?.kind !== 'await')
        this.#skipTo(progress, leastUs(position.ready));
      if (progress.stop) break;
      last = position.index;
      const move = this.#stepper.firstMove(progress.state);
      if (looksForEdge && move.kind === 'proceed' && operation !== undefined)
        progress.isOnEdge ||= this.#seesEverything || isAboutToShow(cpuOf(progress.state.world));
      this.#make(progress, move);
    }
    return progress;
  }

  #hastened(property: Property): Property {
    if (property.name !== STARVATION || !isOurs(property)) return property;
    return {
      ...property,
      monitor: undefined,
      delivery: (delivery) => (this.#hasStarved ? !isSuspect(delivery) : property.delivery!(delivery, false)),
    };
  }

  #make(progress: Progress, move: Move): void {
    const { state, faults, stop } = this.#stepper.apply(progress.state, move);
    progress.state = state;
    if (stop !== undefined) progress.stop = stop === 'end' ? 'end' : 'cut';
    for (const { key, property } of faults) {
      if (!progress.faults.includes(key)) progress.faults = [...progress.faults, key];
      if (property === STARVATION) [this.#hasStarved, progress.stop] = [true, 'cut'];
    }
  }

  /** Delivers all that is due by then. */
  #waitUntil(progress: Progress, untilUs: number): void {
    const { simulation } = this.#stepper;
    while (!progress.stop) {
      const { world } = progress.state;
      simulation.restore(world);
      const envelope = simulation.peek(untilUs);
      if (envelope === undefined) return;
      this.#make(progress, { kind: 'next', envelope, atUs: world.nowUs });
    }
  }

  /** Waits until the last waypoint that is due by then, by the ways that other orderings have gone. */
  #skipTo(progress: Progress, untilUs: number): void {
    const shortcuts = this.#shortcuts;
    if (shortcuts === undefined) return;
    let at: Waypoint | undefined;
    while (!progress.stop && !isHalted(progress.state.world)) {
      const nextUs = shortcuts.afterUs(at?.atUs ?? progress.state.world.nowUs);
      if (nextUs > untilUs) return;
      let next = at?.next;
      if (next === undefined) {
        const stretch: Progress = { state: progress.state, faults: [] };
        this.#waitUntil(stretch, nextUs);
        next = {
          waypoint: stretch.stop ? { ...stretch.state, atUs: nextUs } : shortcuts.at(stretch.state, nextUs),
          faults: stretch.faults,
        };
        progress.stop = stretch.stop;
        if (at !== undefined && !stretch.stop) at.next = next;
      }
      at = next.waypoint;
      progress.state = { world: at.world, watches: at.watches, position: progress.state.position };
      if (next.faults.length > 0) progress.faults = [...new Set([...progress.faults, ...next.faults])];
    }
  }
}
