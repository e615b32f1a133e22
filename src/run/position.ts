/**
 * How far a scenario has got: which of its operations comes next, and when that is due. During a race each lane
 * has a position of its own. A wait is no event, so it only makes the next operation due later.
 */
import type { World } from '../engine/world.ts';
import type { Operation } from '../scenario/plan.ts';
import { BOOT, type Latest, later, latestOf, type Moment } from './moment.ts';
import { isCallOver } from './waits.ts';

export interface Position {
  readonly operations: readonly Operation[];
  readonly index: number;
  /** When the operation at `index` begins. */
  readonly ready: Latest;
  /** Until a lane's first input has come: how long that input may hold back. */
  readonly openUntil: Latest | 'quiet' | null;
  /** The lanes of the race at `index`. */
  readonly lanes: readonly Position[] | null;
}

export function startOf(operations: readonly Operation[]): Position {
  return { operations, index: 0, ready: [BOOT], openUntil: null, lanes: null };
}

/** Undefined once every operation is done. */
export function operationAt({ operations, index }: Position): Operation | undefined {
  return operations[index];
}

/** Whether the scenario has gone past its end, where the last transfers are waited for. */
export function hasEnded({ operations, index }: Position): boolean {
  return index > operations.length;
}

function movedOn(position: Position, ready: Latest, openUntil = position.openUntil): Position {
  return { operations: position.operations, index: position.index + 1, ready, openUntil, lanes: null };
}

type Race = Extract<Operation, { kind: 'race' }>;

function throughRace(position: Position, race: Race, world: World, now: Moment): Position {
  const { ready } = position;
  const openUntil = race.withinUs === undefined ? 'quiet' : later(ready, race.withinUs);
  const begun =
    position.lanes ?? race.lanes.map((lane): Position => ({ ...startOf(lane), ready, openUntil }));
  const lanes = begun.map((lane) => advanced(lane, world, now));
  if (lanes.some((lane) => operationAt(lane) !== undefined))
    return lanes.every((lane, index) => lane === position.lanes?.[index]) ? position : { ...position, lanes };
  return movedOn(position, lanes.length === 0 ? ready : latestOf(lanes.flatMap((lane) => lane.ready)), null);
}

/** Goes past all that needs no move: waits, calls that have returned, and the start and end of races. */
export function advanced(start: Position, world: World, now: Moment): Position {
  for (let position = start; ; ) {
    const operation = operationAt(position);
    if (operation?.kind === 'wait') {
      const isSkipped = operation.leadsKey === true && position.openUntil !== null;
      position = movedOn(position, later(position.ready, isSkipped ? 0 : operation.durationUs));
    } else if (operation?.kind === 'await' && isCallOver(operation, world)) {
      position = movedOn(position, [now]);
    } else if (operation?.kind === 'race') {
      position = throughRace(position, operation, world, now);
      if (position.lanes !== null) return position;
    } else {
      return position;
    }
  }
}

/** Every lane under way or finished, with nested races opened up. Outside a race, the scenario itself. */
export function lanesOf(position: Position): Position[] {
  if (position.lanes === null) return [position];
  const lanes: Position[] = [];
  for (const lane of position.lanes) {
    if (lane.lanes === null) lanes.push(lane);
    else lanes.push(...lanesOf(lane));
  }
  return lanes;
}

/** The lanes that have something left to do. The scenario itself has its end. */
export function activeLanesOf(position: Position): Position[] {
  if (position.lanes === null) return hasEnded(position) ? [] : [position];
  return lanesOf(position).filter((lane) => operationAt(lane) !== undefined);
}

/** The position once `lane` has done its operation. */
export function past(position: Position, lane: Position, now: Moment): Position {
  if (position === lane) {
    return movedOn(position, [now], operationAt(position)?.kind === 'input' ? null : position.openUntil);
  }
  if (position.lanes === null) return position;
  return { ...position, lanes: position.lanes.map((one) => past(one, lane, now)) };
}

/** Names a lane by its numbers, which stay the same whatever the other lanes have done. */
export function nameOfLane(position: Position, lane: Position): string {
  const index = position.lanes?.findIndex((one) => lanesOf(one).includes(lane)) ?? -1;
  const outer = position.lanes?.[index];
  return outer === undefined ? '' : `${index}.${nameOfLane(outer, lane)}`;
}

/** Every operation of a list, those in lanes included. */
export function allOperations(operations: readonly Operation[]): Operation[] {
  return operations.flatMap((one) =>
    one.kind === 'race' ? [one, ...one.lanes.flatMap(allOperations)] : one,
  );
}

/** The operations as a run plays them: the lanes of a race one after another. */
export function withoutRaces(operations: readonly Operation[]): Operation[] {
  return allOperations(operations).filter(({ kind }) => kind !== 'race');
}
