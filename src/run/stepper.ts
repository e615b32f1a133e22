/**
 * The one interpreter of a scenario. From `start`, each `apply` makes one move and asks the checker about it.
 * A run makes `firstMove` every time, a search (src/explore/space.ts) makes every move that is possible, and a
 * sweep picks the instant of one input. States never change, so any of them can be gone on from.
 */
import { Checker, type Watch } from '../check/checker.ts';
import { type Fault, faultOf } from '../check/fault.ts';
import type { Property } from '../check/property.ts';
import { FULL_VIEW, type View } from '../check/view.ts';
import { ModelError, Refusal } from '../engine/errors.ts';
import { envelopeFor } from '../engine/input.ts';
import type { RunRecord } from '../engine/result.ts';
import { firstImmediate, hasTransfers } from '../engine/scheduler.ts';
import type { Simulation } from '../engine/simulation.ts';
import { formatTime } from '../engine/time.ts';
import { type Delivery, idledUntil, type World } from '../engine/world.ts';
import { join, type Text } from '../messages/phrase.ts';
import { missesOf } from '../scenario/expectation.ts';
import type { Operation, Plan } from '../scenario/plan.ts';
import { BOOT, EXACT, leastUs, type Moment } from './moment.ts';
import type { Move } from './moves.ts';
import { say } from './phrases.ts';
import {
  activeLanesOf,
  advanced,
  allOperations,
  operationAt,
  type Position,
  past,
  startOf,
} from './position.ts';
import { type Expect, shortened, spanningAt } from './spans.ts';
import { patienceUs } from './waits.ts';

export interface State {
  readonly world: World;
  readonly position: Position;
  readonly watches: readonly Watch[];
}

/** Where a move leads. */
export interface Arrival<Reached extends State = State> {
  readonly state: Reached;
  readonly faults: readonly Fault[];
  /** Why the ordering stops here, if it does. */
  readonly stop: 'end' | 'crash' | undefined;
  /** In order. */
  readonly deliveries: readonly Delivery[];
  /** What a component threw. */
  readonly error?: ModelError;
}

export interface MissedExpectation {
  readonly operation: Expect;
  readonly world: World;
  readonly misses: readonly Text[];
  /** Says what its `within` or `throughout` asked for. */
  readonly span: Text | undefined;
}

export interface StepperOptions {
  readonly onMiss?: (missed: MissedExpectation) => void;
  readonly properties?: readonly Property[];
  /** What conditions and expectations are shown. */
  readonly view?: View;
  /** The moves come from a search, which has checked their times: the worlds' own are only lower bounds. */
  readonly isSearching?: boolean;
  /** What an `expect` on `ok` or `failures` sees. */
  readonly failures?: readonly string[];
}

function crashOf({ message, component }: ModelError, now: Moment): Fault {
  return faultOf('crash', now.us, () => [message], component);
}

export class Stepper {
  readonly plan: Plan;
  readonly simulation: Simulation;
  readonly checker: Checker;
  readonly record: RunRecord;
  readonly #boot: World;
  readonly #view: View;
  readonly #isSearching: boolean;
  readonly #hasSpans: boolean;
  readonly #onMiss: StepperOptions['onMiss'];
  #deliveries: Delivery[] = [];
  #expectations: ReadonlyMap<Operation, number> | undefined;

  /** `simulation` must be freshly booted. */
  constructor(plan: Plan, simulation: Simulation, options: StepperOptions = {}) {
    const { properties = [], view = FULL_VIEW, isSearching = false, failures = [] } = options;
    this.plan = plan;
    this.simulation = simulation;
    this.checker = new Checker(properties, simulation.wiring, view);
    this.record = { name: plan.name, system: plan.system, failures };
    this.#boot = simulation.world;
    this.#view = view;
    this.#isSearching = isSearching;
    this.#hasSpans = allOperations(plan.operations).some((one) => one.kind === 'expect' && one.span);
    this.#onMiss = options.onMiss;
  }

  start(): Arrival {
    const position = startOf(this.plan.operations);
    return this.apply({ world: this.#boot, position, watches: this.checker.start() });
  }

  /** The move of the default order, in a scenario without races: all that is due goes before its next step. */
  firstMove({ world, position: lane }: State): Move {
    const { simulation } = this;
    const operation = operationAt(lane);
    const isWaiting = operation?.kind !== 'input' && (operation?.kind === 'await' || hasTransfers(world));
    const waitUs = isWaiting ? patienceUs(lane, simulation.wiring) : 0;
    const atUs = Math.max(world.nowUs, leastUs(lane.ready) + waitUs);
    simulation.restore(world);
    const envelope = simulation.peek(atUs);
    if (envelope !== undefined) return { kind: 'next', envelope, atUs: world.nowUs };
    if (operation?.kind === 'input') return { kind: 'input', lane, input: operation.input, atUs };
    return { kind: 'proceed', lane, atUs };
  }

  /**
   * Makes a move, and delivers the unlabelled messages that follow from it. Where no property looks at deliveries,
   * a caller may give the world that they are `known` to lead to.
   */
  apply(from: State, move?: Move, known?: World): Arrival {
    const { simulation, checker } = this;
    const faults: Fault[] = [];
    let { position, watches } = from;
    let error: ModelError | undefined;
    simulation.restore(known ?? from.world);
    const deliveries: Delivery[] = (this.#deliveries = []);
    try {
      if (move !== undefined && known === undefined)
        this.#make(
          this.#hasSpans ? shortened(move, position, this.plan.system, simulation.wiring.processor) : move,
        );
      for (let next = firstImmediate(simulation.world); next; next = firstImmediate(simulation.world))
        this.#note(simulation.play(next));
    } catch (thrown) {
      if (!(thrown instanceof ModelError) || thrown instanceof Refusal) throw thrown;
      error = thrown;
    }
    const { world } = simulation;
    const now = move ? { us: Math.max(world.nowUs, move.atUs), unknown: move.unknown ?? EXACT } : BOOT;
    if (checker.watchesDeliveries)
      for (const delivery of deliveries) watches = checker.onDelivery(watches, delivery, faults);
    if (error !== undefined) {
      faults.push(crashOf(error, now));
      return { state: { world, position, watches }, faults, deliveries, stop: 'crash', error };
    }
    const isEnd = move?.kind === 'proceed' && operationAt(move.lane) === undefined;
    if (move?.kind === 'proceed') this.#proceed(move.lane, idledUntil(world, now.us), watches, faults);
    if (move?.kind === 'proceed' || move?.kind === 'input') position = past(position, move.lane, now);
    if (!isEnd) watches = checker.onWorld(watches, world, faults);
    position = advanced(position, world, now);
    if (this.#hasSpans) position = this.#pastSpans(position, world, now, faults);
    return { state: { world, position, watches }, faults, deliveries, stop: isEnd ? 'end' : undefined };
  }

  #make(move: Move): void {
    const { simulation, plan } = this;
    const { atUs } = move;
    if (move.kind === 'next') {
      this.#note(simulation.play(move.envelope));
    } else if (move.kind === 'proceed') {
      // An event that is being held back stays so: the next move gives its time.
      if (this.#isSearching) simulation.restore(idledUntil(simulation.world, atUs));
      else if (simulation.peek(atUs) === undefined) simulation.advanceTo(atUs);
    } else if (this.#isSearching) {
      const isTake = move.kind === 'take';
      const envelope = isTake ? move.envelope : envelopeFor(plan.system, plan.setup, move.input, atUs);
      if (envelope === null) simulation.restore(idledUntil(simulation.world, atUs));
      else this.#note(simulation.impose(envelope, atUs, isTake ? move : move.input), move);
    } else if (move.kind === 'take') {
      this.#note(simulation.take(move.envelope, atUs, move), move);
    } else {
      if (simulation.peek(atUs) === undefined) simulation.advanceTo(atUs);
      this.#note(simulation.input(move.input, atUs));
    }
  }

  #note(delivery: Delivery | undefined, move?: Move): void {
    if (move?.kind === 'take' && move.mishap === 'lost') return;
    if (delivery !== undefined) this.#deliveries.push(delivery);
  }

  #proceed(lane: Position, world: World, watches: readonly Watch[], faults: Fault[]): void {
    const operation = operationAt(lane);
    const { nowUs } = world;
    if (operation === undefined) {
      const failures = this.#view.read(
        say.endOfRun(),
        world,
        (shown) => this.plan.system.failures?.(shown) ?? [],
      );
      if (failures.length > 0)
        faults.push(
          faultOf(
            'failure',
            nowUs,
            (language) => (language && this.plan.system.failures?.(world, language)) ?? failures,
          ),
        );
      this.checker.onEnd(watches, world, faults);
    } else {
      const due = operation.kind === 'expect' && operation.span === undefined ? operation : spanningAt(lane);
      if (due !== undefined) this.#fail(due, this.#missesOf(due, world), world, faults);
    }
  }

  /** Ends each `within` that now holds, and each `throughout` that now does not. */
  #pastSpans(position: Position, world: World, now: Moment, faults: Fault[]): Position {
    for (const lane of activeLanesOf(position)) {
      const operation = spanningAt(lane);
      if (operation === undefined) continue;
      const misses = this.#missesOf(operation, world);
      if (misses.length > 0 === (operation.span?.kind === 'within')) continue;
      this.#fail(operation, misses, world, faults);
      return this.#pastSpans(advanced(past(position, lane, now), world, now), world, now, faults);
    }
    return position;
  }

  #missesOf({ expectation }: Expect, world: World): Text[] {
    return this.#view.read(say.expectation(), world, (shown) => missesOf(expectation, shown, this.record));
  }

  #fail(operation: Expect, misses: readonly Text[], world: World, faults: Fault[]): void {
    if (misses.length === 0) return;
    const time = formatTime(world.nowUs);
    const span =
      operation.span && say[operation.span.kind]({ duration: formatTime(operation.span.durationUs) });
    const lines = (): Text[] =>
      misses.map((miss) =>
        say.missed({ place: operation.place(), time, miss: span ? join([span, miss], ' ') : miss }),
      );
    faults.push(faultOf('expect', world.nowUs, lines, `${this.#numberOf(operation)}`));
    this.#onMiss?.({ operation, world, misses, span });
  }

  #numberOf(operation: Operation): number | undefined {
    this.#expectations ??= new Map(allOperations(this.plan.operations).map((one, index) => [one, index]));
    return this.#expectations.get(operation);
  }
}
