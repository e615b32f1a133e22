/**
 * Every move that can be made from a state, at every time that it can. Pending envelopes and the scenario's lanes
 * each have a time before which they cannot go and most have a deadline, which nothing else may pass.
 */
import { CLOCK, type Envelope, TIMERS } from '../engine/envelope.ts';
import { MAX_SPAN_US } from '../engine/limits.ts';
import { dueUs, hasTransfers, heads, isQuiet, isSameQueue, isTransfer } from '../engine/scheduler.ts';
import { type Variant, variantsOf } from '../engine/network.ts';
import type { Simulation } from '../engine/simulation.ts';
import type { World } from '../engine/world.ts';
import { EXACT, type Latest, leastUs, type Moment } from '../run/moment.ts';
import type { Move } from '../run/moves.ts';
import { activeLanesOf, lanesOf, operationAt, type Position } from '../run/position.ts';
import { patienceUs } from '../run/waits.ts';
import { type Clocks, dueOf } from './clocks.ts';
import { type Conditions, type Instant, Instants, pinned, presentOf } from './instants.ts';

export type TimedMove = Move &
  Instant & {
    /** For a processor's work: how many instants still lie that way. */
    readonly weight?: number;
    /** The scenario has given up on a system that is never without a transfer. */
    readonly isOverdue?: boolean;
  };

function hasOwnPatience(lane: Position): boolean {
  const operation = operationAt(lane);
  return operation?.kind === 'await' && operation.patienceUs !== undefined;
}

/** A transfer that is sure to come. */
function isAwaited(envelope: Envelope): boolean {
  return isTransfer(envelope) && !envelope.optional;
}

function lastDueUs(world: World): number {
  let us = -Infinity;
  for (const envelope of world.pending) us = Math.max(us, dueUs(world, envelope));
  return us;
}

function isInDefaultOrder(moves: readonly TimedMove[]): boolean {
  for (let index = 1; index < moves.length; index++)
    if (inDefaultOrder(moves[index - 1]!, moves[index]!) > 0) return false;
  return true;
}

function withTimers(first: readonly Envelope[], { pending }: World): Envelope[] {
  return pending.filter((one) => one.queue === TIMERS || first.includes(one));
}

function addTakesAt(moves: TimedMove[], envelope: Envelope, variants: readonly Variant[], at: Instant): void {
  const move = { kind: 'take', envelope, atUs: at.atUs, unknown: at.unknown, zone: at.zone } as const;
  moves.push(move);
  for (const variant of variants) moves.push({ ...move, ...variant });
}

export class Moves {
  readonly #clocks: Clocks;
  readonly #position: Position;
  readonly #simulation: Simulation;
  readonly #lanes: readonly Position[];
  /** The envelopes that nothing holds back. Which timer is first depends on the unknowns, so all of them. */
  readonly #heads: readonly Envelope[];
  readonly #present: Instant;
  #instants: Instants | undefined;

  constructor(clocks: Clocks, position: Position, simulation: Simulation) {
    const { world } = clocks;
    const first = heads(world);
    this.#clocks = clocks;
    this.#position = position;
    this.#simulation = simulation;
    this.#lanes = activeLanesOf(position);
    this.#heads = first === world.pending ? first : withTimers(first, world);
    this.#present = presentOf(clocks);
  }

  /** The earliest first. `excusedUs` is time that a wait for transfers need not have spent. */
  list(excusedUs: number): TimedMove[] {
    const hasProcessor = this.#simulation.wiring.processor !== undefined;
    const overdue = this.#overdueMove(excusedUs);
    const work = hasProcessor ? this.#withWork(overdue?.atUs) : undefined;
    if (work !== undefined) return work;

    let moves: TimedMove[] = [];
    for (const head of this.#heads) this.#addTakes(moves, head);
    for (const lane of this.#lanes) this.#addSteps(moves, lane);
    if (overdue !== undefined && moves.every(({ atUs }) => atUs > overdue.atUs)) return [overdue];
    if (hasProcessor) moves = moves.map((move) => ({ ...move, ...pinned(move, move.atUs) }));
    return isInDefaultOrder(moves) ? moves : moves.sort(inDefaultOrder);
  }

  #deadlines(): Latest[] {
    const deadlines: Latest[] = [];
    for (const head of this.#heads) if (head.latestUs !== Infinity) deadlines.push([this.#clocks.last(head)]);
    for (const lane of this.#lanes) {
      const deadline = this.#deadlineOf(lane);
      if (deadline !== undefined) deadlines.push(deadline);
    }
    return deadlines;
  }

  #instantsOf(conditions: Conditions, spent?: Moment): readonly Instant[] {
    this.#instants ??= new Instants(this.#clocks, this.#deadlines(), this.#position);
    return this.#instants.of(conditions, spent);
  }

  #deadlineOf(lane: Position): Latest | undefined {
    const { world } = this.#clocks;
    const { ready, openUntil } = lane;
    if (operationAt(lane)?.kind !== 'input')
      return hasOwnPatience(lane) || !hasTransfers(world) ? dueOf(lane) : undefined;
    if (openUntil !== 'quiet') return openUntil === null ? ready : [...ready, ...openUntil];
    const isOpen = (one: Position): boolean =>
      one.openUntil === 'quiet' && operationAt(one)?.kind === 'input';
    return isQuiet(world) && this.#lanes.every(isOpen)
      ? lanesOf(this.#position).flatMap((one) => one.ready)
      : undefined;
  }

  #addTakes(moves: TimedMove[], envelope: Envelope): void {
    const variants = variantsOf(envelope, this.#simulation.wiring, this.#clocks.world.mishaps);
    if (this.#goesAtOnce(envelope)) addTakesAt(moves, envelope, variants, this.#present);
    else for (const instant of this.#timesToTake(envelope)) addTakesAt(moves, envelope, variants, instant);
  }

  #goesAtOnce(envelope: Envelope): boolean {
    const clocks = this.#clocks;
    return envelope.queue !== TIMERS && envelope.earliestUs <= clocks.now.us && clocks.isUrgent(envelope);
  }

  #timesToTake(envelope: Envelope): readonly Instant[] {
    const clocks = this.#clocks;
    const { pending } = clocks.world;
    const setEarlier = envelope.queue === TIMERS ? pending.slice(0, pending.indexOf(envelope)) : [];
    const before = setEarlier
      .filter((other) => isSameQueue(other, envelope))
      .map((other) => clocks.last(other));
    return this.#instantsOf({ notBefore: [clocks.earliest(envelope)], before }, clocks.last(envelope));
  }

  #addSteps(moves: TimedMove[], lane: Position): void {
    const operation = operationAt(lane);
    if (operation?.kind === 'input') {
      const times = this.#instantsOf({ notBefore: lane.ready });
      for (const instant of times) moves.push({ kind: 'input', lane, input: operation.input, ...instant });
    } else if (hasOwnPatience(lane) || !this.#clocks.world.pending.some(isAwaited)) {
      // As in a run, all that must happen in an instant does so before the scenario looks.
      const before = this.#heads
        .filter(({ latestUs }) => latestUs !== Infinity)
        .map((one) => this.#clocks.last(one));
      const conditions: Conditions = { notBefore: dueOf(lane), before, deadline: dueOf(lane) };
      for (const instant of this.#instantsOf(conditions)) moves.push({ kind: 'proceed', lane, ...instant });
    }
  }

  /** Where no transfer can end before the scenario's patience does: the move with which it goes on regardless. */
  #overdueMove(excusedUs: number): TimedMove | undefined {
    const { world, now } = this.#clocks;
    const { system, wiring } = this.#simulation;
    const patience = system.isOpenEnded ? { ...wiring, settlingUs: Infinity } : wiring;
    for (const lane of this.#lanes) {
      if (operationAt(lane)?.kind === 'input' || hasOwnPatience(lane)) continue;
      const limitUs = leastUs(lane.ready) + excusedUs + patienceUs(lane, patience);
      if (lastDueUs(world) <= limitUs) continue;
      const awaited = world.pending.filter(isAwaited);
      if (
        awaited.length === 0 ||
        awaited.some((one) => this.#heads.includes(one) && dueUs(world, one) <= limitUs)
      )
        continue;
      const soonest = pinned(this.#present, now.us);
      return { kind: 'proceed', lane, ...soonest, atUs: Math.max(now.us, limitUs), isOverdue: true };
    }
    return undefined;
  }

  /** A processor keeps concrete time. While an input is open, it works one instruction at a time. */
  #withWork(overdueUs = Infinity): TimedMove[] | undefined {
    const { world, zone } = this.#clocks;
    const { nowUs } = world;
    const inputs = this.#lanes.filter((lane) => operationAt(lane)?.kind === 'input');
    const open = inputs.filter(({ ready }) => leastUs(ready) <= nowUs);
    const opening = inputs.filter((lane) => !open.includes(lane)).map(({ ready }) => ready);
    const untilUs = Math.max(
      nowUs,
      Math.min(MAX_SPAN_US, overdueUs, ...[...this.#deadlines(), ...opening].map(leastUs)),
    );
    this.#simulation.restore(world);
    const whole = this.#simulation.peek(untilUs);
    if (whole?.from !== CLOCK) return undefined;
    const at = { atUs: nowUs, unknown: EXACT, zone };
    if (open.length === 0) return [{ kind: 'next', envelope: whole, ...at }];
    const boundaryUs = dueUs(world, whole);
    const spanUs =
      Math.min(...open.map((lane) => leastUs(this.#deadlineOf(lane) ?? [{ us: untilUs, unknown: EXACT }]))) -
      nowUs;
    const weight = Math.max(1, spanUs / Math.max(1, boundaryUs - nowUs));
    const work: TimedMove = {
      kind: 'next',
      envelope: this.#simulation.peek(boundaryUs) ?? whole,
      weight,
      ...at,
    };
    if (boundaryUs === nowUs) return [work];
    const steps = open.flatMap((lane): TimedMove[] => {
      const operation = operationAt(lane);
      return operation?.kind === 'input' ? [{ kind: 'input', lane, input: operation.input, ...at }] : [];
    });
    return [...steps, work];
  }
}

function inDefaultOrder(one: TimedMove, other: TimedMove): number {
  if (one.atUs !== other.atUs) return one.atUs - other.atUs;
  if (one.kind === 'take' && other.kind === 'take')
    return one.envelope.earliestUs - other.envelope.earliestUs;
  return Number(other.kind === 'take') - Number(one.kind === 'take');
}
