/** A scenario as a graph of states and moves: the stepper, with every move that is possible and a hash for each state. */
import { deadlockIn } from '../check/deadlock.ts';
import type { Fault } from '../check/fault.ts';
import { checkProperty, checkSystem, propertiesOf } from '../check/slips.ts';
import { kindOf } from '../components/kinds.ts';
import type { HelperFinder } from '../components/outer/outer-variables.ts';
import { digestOf } from '../display/seen.ts';
import { resultField } from '../engine/result.ts';
import { dueUs, isQuiet, isTransfer } from '../engine/scheduler.ts';
import { Simulation } from '../engine/simulation.ts';
import type { System } from '../engine/system.ts';
import type { Wiring } from '../engine/wiring.ts';
import type { World } from '../engine/world.ts';
import type { Hasher } from '../hash/hasher.ts';
import { noteConstants, objectsIn } from '../hash/identities.ts';
import { feed, plus } from '../hash/value-hash.ts';
import { BOOT, EXACT, leastUs, type Moment } from '../run/moment.ts';
import { activeLanesOf, allOperations, hasEnded, type Position } from '../run/position.ts';
import { type Arrival, type State, Stepper } from '../run/stepper.ts';
import type { Plan } from '../scenario/plan.ts';
import { addMomentsOf, Clocks, EXACT_TIMING, type Timing } from './clocks.ts';
import { Fingerprints } from './fingerprints.ts';
import { lastUsOf, pinned } from './instants.ts';
import { MemoActors } from './memo-actors.ts';
import { checkStateNames, isUsersChart, judgesOf, outerVariablesOf } from './model-text.ts';
import { Moves, type TimedMove } from './moves.ts';
import { type Obligation, obligationsOf, unmet } from './obligations.ts';
import { say } from './phrases.ts';
import { Readings, type Tracked } from './readings.ts';
import { hashOutside, noteIdentities, WorldHasher } from './world-hash.ts';

export interface SearchState extends State {
  readonly timing: Timing;
  /** Of the present wait for transfers, the time that passed only because one was slow. It is not hashed. */
  readonly excusedUs: number;
  /** It is not hashed. */
  readonly movesPastEnd: number;
}

export interface Reached extends Arrival<SearchState> {
  /** Moves follow. After the scenario's end they are its timers, which may yet crash or free a component. */
  readonly goesOn: boolean;
  /** That of the move's reaction, if it had just one. */
  readonly footprint?: readonly string[];
}

/** How far timers are followed past the end: where the verdict depends on it, and where it only might. */
const MOVES_PAST_END = { needed: 1000, precaution: 100 };
/** A clock is read at each of so many times. Of a longer span only a sample is tried. */
const MOST_TIMES_TRIED = 64;
const SAMPLES_OF_AN_ENDLESS_SPAN_US = [0, 1000, 1_000_000, 60_000_000];

function timesToTry(firstUs: number, lastUs: number): number[] {
  if (lastUs === Infinity) return SAMPLES_OF_AN_ENDLESS_SPAN_US.map((us) => firstUs + us);
  if (lastUs - firstUs >= MOST_TIMES_TRIED) return [firstUs, Math.floor((firstUs + lastUs) / 2), lastUs];
  return Array.from({ length: lastUs - firstUs + 1 }, (_, offset) => firstUs + offset);
}

export class Space {
  readonly plan: Plan;
  readonly stepper: Stepper;
  readonly readings: Readings;
  /** Whether the scenario ever gave up waiting for transfers or timers to end. */
  hasGivenUp = false;
  /** Whether a race without a span ended at a quiet moment, when a later one could have made a difference. */
  hasCutARace = false;
  readonly #actors: MemoActors;
  readonly #fingerprints: Fingerprints;
  readonly #boot: World;
  readonly #hasher: WorldHasher;
  /** With no steps a system runs by itself, so its properties are asked past the end too. */
  readonly #runsByItself: boolean;
  readonly #pastEnd: Stepper;
  /** The system's own result fields that an `expect` looks at. A fingerprint may leave out what they show. */
  readonly expectedFields: readonly string[];

  constructor(plan: Plan, tracked: Tracked = {}) {
    const { system, setup, operations } = plan;
    const [wired, properties] = [system.wire(setup), propertiesOf(system, setup)];
    checkSystem(system, wired);
    for (const property of properties) checkProperty(property, wired);
    for (const [name, component] of Object.entries(wired.components))
      kindOf(component).check(name, component);
    this.plan = plan;
    const isBuiltIn = system.isBuiltIn === true;
    this.readings = new Readings(tracked, isBuiltIn);
    this.#fingerprints = new Fingerprints(wired, this.readings);
    const { wiring } = this.#fingerprints;
    this.#actors = new MemoActors(wiring, this.readings, system);
    this.#hasher = new WorldHasher(wiring);
    const simulation = new Simulation(system, { setup, actors: this.#actors });
    const options = { view: this.readings, isSearching: true };
    this.stepper = new Stepper(plan, simulation, { ...options, properties });
    this.#boot = simulation.world;
    if (!isBuiltIn || system.usersCode !== undefined) noteBootIdentities(system, wiring, this.#boot);
    this.#runsByItself = operations.length === 0;
    this.#pastEnd = this.#runsByItself
      ? this.stepper
      : new Stepper(plan, simulation, { ...options, properties });
    const expected = allOperations(operations).flatMap((one) =>
      one.kind === 'expect' ? Object.keys(one.expectation) : [],
    );
    this.expectedFields = Object.keys(system.results ?? {}).filter((field) => expected.includes(field));
  }

  /** Runs a search between the checks of a model that its moves do not make. */
  *watching<Progress>(search: Generator<Progress>, findHelpers?: HelperFinder): Generator<Progress> {
    const {
      simulation: { wiring },
      checker: { properties },
    } = this.stepper;
    checkStateNames(wiring, properties);
    const outer = outerVariablesOf(this.plan.system, wiring, properties, this.#boot, findHelpers);
    this.#actors.outerVariables = outer;
    this.#actors.watchBoot();
    yield* search;
    this.#actors.audit();
    outer?.look();
    for (const what of outer?.unfollowed ?? []) this.readings.cannotFollow(say.theModel(), what);
    const judges = judgesOf(this.plan.system, properties, this.expectedFields);
    this.#fingerprints.audit(judges, (name) => this.#actors.auditFingerprint(name), findHelpers);
    this.readings.throwIfUntracked();
  }

  start(): Reached {
    const { state, faults, stop, deliveries } = this.stepper.start();
    this.readings.throwIfUntracked();
    return {
      state: { ...state, timing: EXACT_TIMING, excusedUs: 0, movesPastEnd: 0 },
      faults,
      stop,
      deliveries,
      goesOn: !stop,
    };
  }

  /** The first is the one that a run would make. */
  moves(state: SearchState): TimedMove[] {
    const { world, timing, position, excusedUs } = state;
    const moves = new Moves(new Clocks(world, timing), position, this.stepper.simulation).list(excusedUs);
    return this.readings.tracked.clock === undefined
      ? moves
      : moves.flatMap((move) => this.#atEachTime(state, move));
  }

  apply(from: SearchState, move: TimedMove, known?: World): Reached {
    const isPastEnd = hasEnded(from.position);
    this.#actors.footprint = undefined;
    const {
      state: reached,
      faults: seen,
      stop,
      deliveries,
    } = (isPastEnd ? this.#pastEnd : this.stepper).apply(from, move, known);
    const faults = isPastEnd && !this.#runsByItself ? seen.map(afterTheScenario) : seen;
    this.hasCutARace ||=
      move.kind === 'input' &&
      move.lane.openUntil === 'quiet' &&
      isQuiet(from.world) &&
      this.#couldTellLater(from.world);
    this.readings.throwIfUntracked();
    this.hasGivenUp ||= move.isOverdue === true;
    const { world, position, watches } = reached;
    const state = {
      world,
      position,
      watches,
      timing: new Clocks(from.world, from.timing).after(
        world,
        position,
        move.zone,
        move.unknown,
        move.kind === 'take' ? move.envelope : undefined,
      ),
      excusedUs: move.kind === 'take' ? from.excusedUs + this.#slownessUs(from, move) : 0,
      movesPastEnd: isPastEnd ? from.movesPastEnd + 1 : 0,
    };
    if (stop === 'crash' || (move.isOverdue === true && stop === 'end'))
      return { state, faults, stop, deliveries, goesOn: false };
    const footprint = deliveries.length === 1 ? this.#actors.footprint : undefined;
    return hasEnded(position)
      ? this.#pastTheEnd({ state, faults, stop, deliveries })
      : { state, faults, stop, deliveries, goesOn: true, footprint };
  }

  /** A sum of one term for each component, which it leaves in `terms`, and one for all the rest. */
  hash(state: SearchState, terms: number[] = []): number {
    const clocks = new Clocks(state.world, state.timing);
    const toCome: Moment[] = [];
    this.#hasher.addTerms(terms, clocks, toCome);
    const hasher = this.#hashRest(state, clocks, toCome);
    if (toCome.length > 0) clocks.hash(hasher, toCome);
    this.readings.throwIfUntracked();
    return terms.reduce(plus, hasher.value);
  }

  /** Now, and the moments that matter to a state, in an order that equal states share. */
  momentsIn(state: SearchState): Moment[] {
    const clocks = new Clocks(state.world, state.timing);
    const moments = [clocks.now];
    this.#hasher.addTerms([], clocks, moments);
    this.#hashRest(state, clocks, moments);
    return moments;
  }

  get isOpenEnded(): boolean {
    return this.plan.system.isOpenEnded === true;
  }

  obligations(state: State): readonly Obligation[] {
    return obligationsOf(state, this.plan.system, this.stepper.checker);
  }

  /** What is wrong with a state from which an obligation can never be met. */
  trapFaults(state: State, obligation: Obligation): Fault[] {
    return unmet(obligation, state, this.plan.system, this.stepper.checker);
  }

  #couldTellLater({ pending }: World): boolean {
    return pending.length > 0 || this.readings.tracked.clock !== undefined;
  }

  #pastTheEnd(arrival: Arrival<SearchState>): Reached {
    const { world, movesPastEnd } = arrival.state;
    const deadlock = deadlockIn(world, this.plan.system);
    if (deadlock.length > 0) return { ...arrival, faults: [...arrival.faults, ...deadlock], goesOn: false };
    const hasProcessor = this.stepper.simulation.wiring.processor !== undefined;
    const isNeeded =
      this.obligations(arrival.state).length > 0 ||
      (this.#runsByItself && !hasProcessor && world.pending.length > 0);
    const isFar = movesPastEnd >= MOVES_PAST_END[isNeeded ? 'needed' : 'precaution'];
    this.hasGivenUp ||= isNeeded && isFar;
    return { ...arrival, goesOn: !isFar && (isNeeded || !isQuiet(world)) };
  }

  /** How much later than need be a move is, while the scenario waits for transfers. */
  #slownessUs({ world, position }: State, { atUs }: TimedMove): number {
    if (atUs === world.nowUs) return 0;
    const soonestUs = Math.min(...world.pending.filter(isTransfer).map((one) => dueUs(world, one)));
    return Math.max(
      0,
      atUs - Math.max(soonestUs, ...activeLanesOf(position).map(({ ready }) => leastUs(ready))),
    );
  }

  /** A move in which the clock is read is a different move at each time that it can be made. */
  #atEachTime(state: SearchState, move: TimedMove): TimedMove[] {
    const { readings } = this;
    if (move.unknown === EXACT) return [move];
    readings.clockReader = readings.tracked.history;
    if (readings.clockReader === undefined) this.apply(state, move);
    if (readings.clockReader === undefined) return [move];
    const lastUs = lastUsOf(move);
    if (lastUs - move.atUs >= MOST_TIMES_TRIED)
      readings.cannotFollow(readings.clockReader, say.readsOpenTime());
    return timesToTry(move.atUs, lastUs).map((us) => ({ ...move, ...pinned(move, us) }));
  }

  #hashRest({ world, position, watches }: State, clocks: Clocks, toCome: Moment[]): Hasher {
    const isJudged = this.#runsByItself || !hasEnded(position);
    const hasher = hashOutside(world, isJudged);
    hashPosition(hasher, position);
    addMomentsOf(position, (moments) => {
      for (const moment of moments) if (!clocks.hasCome(moment)) toCome.push(moment);
      hasher.word(toCome.length);
    });
    this.#hashTracked(hasher, world, toCome);
    if (!isJudged) return hasher;
    for (const { memory, pendingSinceUs } of watches)
      (memory === undefined ? hasher : feed(hasher, memory)).word(pendingSinceUs === null ? 0 : 1);
    for (const field of this.expectedFields) feed(hasher, resultField(world, this.stepper.record, field));
    return hasher;
  }

  #hashTracked(hasher: Hasher, world: World, toCome: Moment[]): void {
    const { clock, history, events, order } = this.readings.tracked;
    const { pending } = world;
    if (clock !== undefined) toCome.push(BOOT);
    if (order !== undefined)
      feed(
        hasher,
        pending.map(({ from, to, queue, event }) => [from, to, queue, event]),
      );
    if (events !== undefined)
      feed(hasher, [world.events, pending.map(({ from, to, cause }) => [from, to, cause])]);
    if (history === undefined) return;
    const times = pending.map(({ from, to, earliestUs, latestUs, isDuplicate }) => [
      from,
      to,
      earliestUs,
      latestUs,
      isDuplicate,
    ]);
    feed(hasher, [times, digestOf(world.seen), world.seen.changedAtUs, world.instantChoices]);
  }
}

/** A property speaks of the scenario, so what a timer does to it afterwards is only worth a note. */
function afterTheScenario(fault: Fault): Fault {
  if (fault.property === 'crash' || fault.isAdvisory) return fault;
  return { ...fault, key: `after ${fault.key}`, isAdvisory: true, lines: () => [say.failsAfterwards()] };
}

function noteBootIdentities({ signals = {} }: System, wiring: Wiring, boot: World): void {
  for (const { event = {} } of Object.values(signals)) noteConstants(objectsIn(Object.values(event)));
  for (const [name, component] of Object.entries(wiring.components))
    if (isUsersChart(component)) noteIdentities(boot.states[name]!, boot.states[name]?.context);
}

function hashPosition(hasher: Hasher, { index, lanes }: Position): void {
  hasher.word(index);
  for (const lane of lanes ?? []) hashPosition(hasher, lane);
}
