/** The orderings of one opening: the stepper plays the default order, and only the instant of one input is picked. */
import { dueRequests, nextEventInstruction, run } from '../../../devices/cpu/core.ts';
import { periodMsOf, TIMDT } from '../../../devices/cpu/ports.ts';
import { cpuOf } from '../../../devices/cpu/processor.ts';
import type { CpuContext } from '../../../devices/cpu/protocol.ts';
import type { Fault } from '../../../src/check/fault.ts';
import { always, type Property, voucherOf } from '../../../src/check/property.ts';
import { propertiesOf } from '../../../src/check/slips.ts';
import { FULL_VIEW, type View } from '../../../src/check/view.ts';
import { keyCode } from '../../../src/engine/keys.ts';
import { Simulation } from '../../../src/engine/simulation.ts';
import { endingOf } from '../../../src/explore/ending.ts';
import { Readings } from '../../../src/explore/readings.ts';
import type { Trial } from '../../../src/explore/sweep.ts';
import { EXACT, leastUs } from '../../../src/run/moment.ts';
import type { Move } from '../../../src/run/moves.ts';
import { operationAt } from '../../../src/run/position.ts';
import { type State, Stepper } from '../../../src/run/stepper.ts';
import type { Plan } from '../../../src/scenario/plan.ts';
import { LOST_KEY } from '../checks/checks.ts';
import { isSuspect, STARVATION } from '../checks/starvation.ts';
import type { CesarSetup } from '../setup.ts';
import { Instants } from './instants.ts';
import { KeyMonitor, type KeyPaths } from './key-monitor.ts';
import type { KeyOutcome } from './key-path.ts';
import { isKeyStep, type KeyStep, type Opening } from './openings.ts';
import { type Played, Shortcuts } from './shortcuts.ts';

export type CesarPlan = Plan & { readonly setup: CesarSetup };

export interface Ordering {
  /** Of the lane's first input. */
  readonly atUs: number;
  /** The steps whose inputs go ahead of a tick of the same instant. */
  readonly ahead?: readonly number[];
}

export interface Detail {
  /** The key of each fault that the checker found, and the ordering that leads to it. */
  readonly faults: readonly (Ordering & { readonly key: string })[];
  /** Undefined if the ordering was cut short. */
  readonly keys: readonly KeyOutcome[] | undefined;
}

const LEAST_SPAN_MS = 10;
/** Each that comes with a tick doubles the orderings of that instant. */
const MOST_TIED_INPUTS = 8;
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

/** A simulation that nobody records. */
export function boot({ system, setup }: CesarPlan): Simulation {
  return new Simulation(system, { setup, actors: 'pure' });
}

function dueAt(state: State, us: number): State {
  return { ...state, position: { ...state.position, ready: [{ us, unknown: EXACT }] } };
}

/** Whether it is an input that follows a tick of the same instant, which it might have gone ahead of. */
function isTied({ world }: State, move: Move): boolean {
  return move.kind === 'input' && move.atUs === world.nowUs && world.instantChoices > 0;
}

function inputAheadOf(move: Move, { position: lane }: State): Move | undefined {
  const [operation, atUs] = [operationAt(lane), leastUs(lane.ready)];
  const isTick = move.kind === 'next' && move.envelope.label !== null && move.envelope.earliestUs === atUs;
  return isTick && operation?.kind === 'input'
    ? { kind: 'input', lane, input: operation.input, atUs }
    : undefined;
}

/** It only notes what conditions read. */
function noting(readings: Readings): View {
  return { ...FULL_VIEW, world: (world) => readings.world(world), delivery: (one) => readings.delivery(one) };
}

function subsetsOf(items: readonly number[]): number[][] {
  return items.reduce<number[][]>((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [[]]);
}

export class Lane {
  readonly plan: CesarPlan;
  readonly opening: Opening;
  readonly spanUs: number;
  readonly instants: Instants;
  /** The processor when the span starts. */
  readonly cpu: CpuContext;
  /** A user's property can tell apart orderings that this does not try. */
  readonly leavesSomeOut: boolean;
  /** It may see any instruction, and which of a key and a tick came first, though both orders end alike. */
  readonly #hasUsersProperty: boolean;
  readonly #readings = new Readings();
  readonly #keys: KeyMonitor;
  readonly #stepper: Stepper;
  readonly #shortcuts: Shortcuts | undefined;
  /** An expectation looks at the processor itself. */
  readonly #seesEverything: boolean;
  readonly #start: Readonly<Played>;
  /** Where the latest ordering left the common prefix. */
  #fork: Readonly<Played>;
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
    const simulation = boot(plan);
    this.#hasUsersProperty = !properties.every(voucherOf);
    this.#stepper = new Stepper(this.plan, simulation, {
      view: this.#hasUsersProperty ? noting(this.#readings) : FULL_VIEW,
      properties: [following, ...properties.map((property) => this.#hastened(property))],
    });
    const expected = operations
      .slice(index)
      .flatMap((step) => (step.kind === 'expect' ? Object.keys(step.expectation) : []));
    this.#seesEverything = expected.some(
      (field) => field === 'events' || Object.hasOwn(system.results ?? {}, field),
    );
    const seesThePath = expected.some((field) => UNHASHED_FIELDS.includes(field));
    if (!seesThePath && !this.#hasUsersProperty)
      this.#shortcuts = new Shortcuts(simulation.wiring, setup.instructionsPerMs, (played, untilUs) =>
        this.#waitUntil(played, untilUs),
      );

    const { state, faults, stop } = this.#stepper.start();
    const start: Played = { state, faults: faults.map(({ key }) => key), stop: stop && 'cut' };
    let hasEarlyTie = false;
    while (!start.stop && start.state.position.index < index) {
      const move = this.#stepper.firstMove(start.state);
      hasEarlyTie ||= isTied(start.state, move);
      this.#make(start, move);
    }
    const inputs = operations.slice(index).filter(({ kind }) => kind === 'input');
    this.leavesSomeOut = this.#hasUsersProperty && (hasEarlyTie || inputs.length > MOST_TIED_INPUTS);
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

  /** Those that reach the keyboard, so that each has a path. */
  get keySteps(): KeyStep[] {
    const { operations, system } = this.plan;
    return operations
      .filter(isKeyStep)
      .filter(({ input }) => system.keys && keyCode(system.keys, input.key) !== null);
  }

  /** The same orderings, with time given to every key that may yet be shown. That is slower. */
  get patient(): Lane {
    return (this.#patient ??= new Lane(this.plan, this.opening, new KeyMonitor({ isPatient: true })));
  }

  run(index: number): Trial<Detail> {
    const atUs = this.instants.timeOf(index);
    const between = this.instants.between(index);
    this.#readings.clockReader = undefined;
    const { state, faults, stop, isOnEdge, ties } = this.#runAt(atUs, between.length > 0);
    const found: Detail['faults'][number][] = faults.map((key) => ({ key, atUs }));
    const add = (ordering: Ordering, keys: readonly string[]): void => {
      for (const key of keys) if (!found.some((fault) => fault.key === key)) found.push({ key, ...ordering });
    };
    // To a condition that reads the clock, each microsecond is another ordering.
    const later =
      this.#readings.clockReader !== undefined ? this.instants.allAfter(index) : isOnEdge ? between : [];
    for (const laterUs of later) add({ atUs: laterUs }, this.#runAt(laterUs, false).faults);
    for (const ahead of ties.length > 0 ? subsetsOf(ties).slice(1) : []) {
      const all = [...this.#faultsOf({ atUs, ahead }, boot(this.plan))];
      add(
        { atUs, ahead },
        all.map(({ key }) => key),
      );
    }
    const paths = state.watches[0]?.memory as KeyPaths;
    const keys = stop === 'end' ? this.#keys.outcomes(paths, state.world) : undefined;
    return { ...endingOf(state.world), detail: { faults: found, keys } };
  }

  /** Plays one ordering on a freshly booted simulation, with no shortcut, as far as the fault with that key. */
  play(ordering: Ordering, simulation: Simulation, faultKey?: string): Fault | undefined {
    for (const fault of this.#faultsOf(ordering, simulation)) if (fault.key === faultKey) return fault;
    return undefined;
  }

  /** It plays on only when the next is asked for, and no further than a program that starves. */
  *#faultsOf({ atUs, ahead = [] }: Ordering, simulation: Simulation): Generator<Fault> {
    const { system, setup } = this.plan;
    const stepper = new Stepper(this.plan, simulation, { properties: propertiesOf(system, setup) });
    for (let { state, faults, stop } = stepper.start(); ; ) {
      yield* faults;
      if (stop !== undefined || faults.some(({ property }) => property === STARVATION)) return;
      if (state.position.index === this.opening.index) state = dueAt(state, atUs);
      const move = stepper.firstMove(state);
      const overtaking = ahead.includes(state.position.index) ? inputAheadOf(move, state) : undefined;
      ({ state, faults, stop } = stepper.apply(state, overtaking ?? move));
    }
  }

  /** `isOnEdge`: one instruction later, an expectation or a user's property might have seen something else. */
  #runAt(atUs: number, looksForEdge: boolean): Played & { isOnEdge: boolean; ties: number[] } {
    const ties: number[] = [];
    let isOnEdge = this.#hasUsersProperty;
    const played = { ...(this.#fork.state.world.nowUs <= atUs ? this.#fork : this.#start) };
    this.#waitUntil(played, atUs);
    if (!played.stop) this.#fork = { ...played };
    played.state = dueAt(played.state, atUs);
    for (let last = -1; !played.stop; ) {
      const { position } = played.state;
      const operation = operationAt(position);
      if (position.index !== last && operation?.kind !== 'await')
        this.#shortcuts?.skipTo(played, leastUs(position.ready));
      if (played.stop) break;
      last = position.index;
      const move = this.#stepper.firstMove(played.state);
      if (looksForEdge && move.kind === 'proceed' && operation !== undefined)
        isOnEdge ||= this.#seesEverything || isAboutToShow(cpuOf(played.state.world));
      if (this.#hasUsersProperty && !this.leavesSomeOut && isTied(played.state, move))
        ties.push(position.index);
      this.#make(played, move);
    }
    return { ...played, isOnEdge, ties };
  }

  #hastened(property: Property): Property {
    if (property.name !== STARVATION || !voucherOf(property)) return property;
    return {
      ...property,
      monitor: undefined,
      delivery: (delivery) => (this.#hasStarved ? !isSuspect(delivery) : property.delivery!(delivery, false)),
    };
  }

  #make(played: Played, move: Move): void {
    const { state, faults, stop } = this.#stepper.apply(played.state, move);
    played.state = state;
    if (stop !== undefined) played.stop = stop === 'end' ? 'end' : 'cut';
    for (const { key, property } of faults) {
      if (!played.faults.includes(key)) played.faults = [...played.faults, key];
      if (property === STARVATION) [this.#hasStarved, played.stop] = [true, 'cut'];
    }
  }

  /** Delivers all that is due by then. */
  #waitUntil(played: Played, untilUs: number): void {
    const { simulation } = this.#stepper;
    while (!played.stop) {
      const { world } = played.state;
      simulation.restore(world);
      const envelope = simulation.peek(untilUs);
      if (envelope === undefined) return;
      this.#make(played, { kind: 'next', envelope, atUs: world.nowUs });
    }
  }
}
