/** A scenario as a graph of states and moves. Every strategy, the shrinker and the confirmation walk it. */
import type { Envelope } from '../engine/envelope.ts';
import { ModelError } from '../engine/errors.ts';
import type { Property } from '../check/property.ts';
import { type RunRecord, resultField } from '../engine/result.ts';
import { firstImmediate } from '../engine/scheduler.ts';
import { Simulation } from '../engine/simulation.ts';
import type { Delivery } from '../engine/world.ts';
import { formatTime } from '../engine/time.ts';
import { delivered, type World } from '../engine/world.ts';
import { missesOf } from '../scenario/expectation.ts';
import type { Operation, Plan } from '../scenario/plan.ts';
import {
  advanced,
  allOperations,
  type Cursor,
  hashCursor,
  operationAt,
  past,
  startOf,
} from '../run/position.ts';
import { deadlockOf } from '../check/deadlock.ts';
import { type Fault, faultOf, Judge, type Watch } from '../check/checker.ts';
import { Lookahead } from './lookahead.ts';
import { MemoActors } from './memo-actors.ts';
import { type Move, movesOf } from './moves.ts';
import { feed } from '../hash/value-hash.ts';
import { WorldHasher } from './world-hash.ts';

export interface State {
  readonly world: World;
  readonly cursor: Cursor;
  readonly watches: readonly Watch[];
}

/** Where a move leads. */
export interface Arrival {
  readonly state: State;
  readonly faults: readonly Fault[];
  /** Why the ordering stops here, if it does. */
  readonly stop: 'end' | 'crash' | undefined;
}

/** Result fields that depend on the way to a state, and that the hash therefore leaves out unless asked. */
const PATH_FIELDS = ['timeMs', 'events', 'digest'];

export function propertiesOf({ system, setup }: Plan): readonly Property[] {
  return typeof system.properties === 'function' ? system.properties(setup) : (system.properties ?? []);
}

export class Space {
  readonly plan: Plan;
  readonly simulation: Simulation;
  readonly judge: Judge;
  /** Whether an `expect` looks at something that depends on the way to a state. */
  readonly seesThePath: boolean;
  /** Whether the scenario ever gave up waiting for transfers to end. */
  hasGivenUp = false;
  /** Undefined on a live simulation. */
  readonly #actors: MemoActors | undefined;
  readonly #boot: World;
  readonly #ahead: Lookahead;
  readonly #hasher: WorldHasher;
  readonly #record: RunRecord;
  readonly #expectations: readonly Extract<Operation, { kind: 'expect' }>[];
  readonly #extraFields: readonly string[];
  readonly #deliveries: Delivery[] = [];

  /** Give a live `simulation` to walk one ordering on it, from its boot. */
  constructor(plan: Plan, simulation?: Simulation) {
    const { name, system, setup } = plan;
    const actors = new MemoActors(system.wire(setup));
    this.plan = plan;
    this.#actors = simulation === undefined ? actors : undefined;
    this.simulation = simulation ?? new Simulation(system, { setup, actors });
    this.judge = new Judge(propertiesOf(plan), this.simulation.wiring);
    this.#boot = this.simulation.world;
    this.#ahead = new Lookahead(new Simulation(system, { setup, actors }));
    this.#hasher = new WorldHasher(this.simulation.wiring);
    this.#record = { name, system, failures: [] };
    this.#expectations = allOperations(plan.operations).filter((one) => one.kind === 'expect');
    const expected = new Set(this.#expectations.flatMap(({ expectation }) => Object.keys(expectation)));
    if (expected.has('digest')) expected.add('timeMs');
    this.#extraFields = [...PATH_FIELDS, ...Object.keys(system.results ?? {})].filter((one) =>
      expected.has(one),
    );
    this.seesThePath = PATH_FIELDS.some((field) => expected.has(field));
    if (this.judge.watchesDeliveries)
      this.simulation.deliveries.subscribe((one) => this.#deliveries.push(one));
  }

  start(): Arrival {
    return this.apply({
      world: this.#boot,
      cursor: startOf(this.plan.operations),
      watches: this.judge.start(),
    });
  }

  moves({ world, cursor }: State): Move[] {
    return movesOf(world, cursor, this.#ahead);
  }

  /** Makes a move, and delivers the unlabelled messages that follow from it. */
  apply(from: State, move?: Move): Arrival {
    const { simulation, judge } = this;
    const faults: Fault[] = [];
    let { cursor, watches } = from;
    let stop: Arrival['stop'];
    simulation.restore(from.world);
    try {
      if (move !== undefined) cursor = this.#make(move, cursor, faults);
      for (let next = firstImmediate(simulation.world); next; next = firstImmediate(simulation.world))
        this.#take(next);
      if (move?.kind === 'look' && operationAt(move.thread) === undefined) stop = 'end';
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      const atUs = Math.max(simulation.world.nowUs, move?.kind === 'work' ? 0 : (move?.atUs ?? 0));
      faults.push(faultOf('crash', atUs, () => error.message, /"[^"]*"/.exec(error.message)?.[0]));
      stop = 'crash';
    }
    const { world } = simulation;
    for (const delivery of this.#deliveries) watches = judge.onDelivery(watches, delivery, faults);
    if (judge.watchesDeliveries) this.#deliveries.length = 0;
    if (stop === undefined) watches = judge.onWorld(watches, world, faults);
    if (stop === 'end') this.#judgeEnd(world, watches, faults);
    return { state: { world, cursor: stop ? cursor : advanced(cursor, world), watches }, faults, stop };
  }

  hash({ world, cursor, watches }: State): number {
    const hasher = this.#hasher.hash(world);
    hashCursor(hasher, cursor, world.nowUs);
    for (const { memory, owedSinceUs } of watches) feed(hasher, memory).word(owedSinceUs === null ? 0 : 1);
    for (const field of this.#extraFields) feed(hasher, resultField(world, this.#record, field));
    return hasher.value;
  }

  /** Whether it would be wrong to go on for ever from here: the scenario has steps left, or a debt. */
  owes({ cursor, watches }: State): boolean {
    return operationAt(cursor) !== undefined || watches.some(({ owedSinceUs }) => owedSinceUs !== null);
  }

  /** What is wrong with a state from which no ordering ever pays what it owes. */
  endlessFaults({ world, watches }: State): Fault[] {
    const endless = 'from here the events go round for ever';
    const debts = this.judge.debts(watches, world, `${endless}, and it never comes true`);
    if (debts.length > 0) return debts;
    return [faultOf('livelock', world.nowUs, () => `${endless}, so the scenario's next step never comes`)];
  }

  /** `Simulation.take` works out again whether the envelope may go, which only a recording needs to know. */
  #take(envelope: Envelope): void {
    const { simulation } = this;
    if (this.#actors === undefined) return void simulation.take(envelope);
    const before = simulation.world;
    const after = delivered(before, envelope, simulation.wiring, this.#actors);
    simulation.restore(after);
    if (this.judge.watchesDeliveries) this.#deliveries.push({ envelope, before, after });
  }

  #make(move: Move, cursor: Cursor, faults: Fault[]): Cursor {
    const { simulation } = this;
    switch (move.kind) {
      case 'take':
        this.#take(move.envelope);
        return cursor;
      case 'work':
        simulation.step(move.atUs);
        return cursor;
      case 'input':
        simulation.input(move.input, move.atUs);
        return past(cursor, move.thread, move.atUs);
      case 'look':
        simulation.advanceTo(move.atUs);
        this.hasGivenUp ||= move.isOverdue;
        this.#expect(move.thread, faults);
        return past(cursor, move.thread, move.atUs);
    }
  }

  #expect(thread: Cursor, faults: Fault[]): void {
    const operation = operationAt(thread);
    if (operation?.kind !== 'expect') return;
    const { world } = this.simulation;
    const misses = missesOf(operation.expectation, world, this.#record);
    if (misses.length === 0) return;
    const explain = (): string => `${operation.place()}: at ${formatTime(world.nowUs)}, ${misses.join('\n')}`;
    faults.push(faultOf('expect', world.nowUs, explain, `${this.#expectations.indexOf(operation)}`));
  }

  #judgeEnd(world: World, watches: readonly Watch[], faults: Fault[]): void {
    const { system } = this.plan;
    const failures = system.failures?.(world) ?? [];
    if (failures.length > 0) faults.push(faultOf('failure', world.nowUs, () => failures.join('\n')));
    faults.push(...deadlockOf(world, system, this.#ahead, this.#hasher));
    this.judge.onEnd(watches, world, faults);
  }
}
