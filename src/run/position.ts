/** A scenario's position: where the main list of steps stands, and where each lane of a race does. */
import type { Hasher } from '../hash/hasher.ts';
import type { World } from '../engine/world.ts';
import type { Operation } from '../scenario/plan.ts';
import { waitForCall } from './waits.ts';

export interface Cursor {
  readonly operations: readonly Operation[];
  readonly index: number;
  /** When the operation at `index` begins. A wait only moves this: it is no event. */
  readonly readyUs: number;
  /** Until a lane's first input has come: the end of its span, or `Infinity` for "until quiet". */
  readonly openUntilUs: number | null;
  /** The lanes of the race at `index`. */
  readonly lanes: readonly Cursor[] | null;
}

export function startOf(operations: readonly Operation[]): Cursor {
  return { operations, index: 0, readyUs: 0, openUntilUs: null, lanes: null };
}

export function operationAt({ operations, index }: Cursor): Operation | undefined {
  return operations[index];
}

function movedOn(cursor: Cursor, readyUs: number, openUntilUs = cursor.openUntilUs): Cursor {
  return { operations: cursor.operations, index: cursor.index + 1, readyUs, openUntilUs, lanes: null };
}

function throughRace(cursor: Cursor, race: Extract<Operation, { kind: 'race' }>, world: World): Cursor {
  const { readyUs } = cursor;
  const openUntilUs = readyUs + (race.withinUs ?? Infinity);
  const begun = cursor.lanes ?? race.lanes.map((lane) => ({ ...startOf(lane), readyUs, openUntilUs }));
  const lanes = begun.map((lane) => advanced(lane, world));
  if (lanes.some((lane) => operationAt(lane) !== undefined)) return { ...cursor, lanes };
  return movedOn(cursor, Math.max(readyUs, ...lanes.map((lane) => lane.readyUs)), null);
}

/** Goes past all that needs no move: waits, calls that have returned, and the start and end of races. */
export function advanced(start: Cursor, world: World): Cursor {
  for (let cursor = start; ; ) {
    const operation = operationAt(cursor);
    if (operation?.kind === 'wait') {
      const isSkipped = operation.leadsKey === true && cursor.openUntilUs !== null;
      cursor = movedOn(cursor, cursor.readyUs + (isSkipped ? 0 : operation.durationUs));
    } else if (operation?.kind === 'await' && waitForCall(operation).isOver(world)) {
      cursor = movedOn(cursor, Math.max(cursor.readyUs, world.nowUs));
    } else if (operation?.kind === 'race') {
      cursor = throughRace(cursor, operation, world);
      if (cursor.lanes !== null) return cursor;
    } else {
      return cursor;
    }
  }
}

/** The cursors that have something to do. Outside a race that is the root, even at its end. */
export function threadsOf(cursor: Cursor): Cursor[] {
  if (cursor.lanes === null) return [cursor];
  return cursor.lanes.filter((lane) => operationAt(lane) !== undefined).flatMap(threadsOf);
}

/** The position once `thread` has done its operation, at `atUs`. */
export function past(cursor: Cursor, thread: Cursor, atUs: number): Cursor {
  if (cursor === thread) {
    return movedOn(cursor, atUs, operationAt(cursor)?.kind === 'input' ? null : cursor.openUntilUs);
  }
  if (cursor.lanes === null) return cursor;
  return { ...cursor, lanes: cursor.lanes.map((lane) => past(lane, thread, atUs)) };
}

/** Names a thread by its lane numbers, which stay the same whatever the other lanes have done. */
export function laneOf(cursor: Cursor, thread: Cursor): string {
  const index = cursor.lanes?.findIndex((lane) => threadsOf(lane).includes(thread)) ?? -1;
  const lane = cursor.lanes?.[index];
  return lane === undefined ? '' : `${index}.${laneOf(lane, thread)}`;
}

export function hashCursor(hasher: Hasher, cursor: Cursor, nowUs: number): void {
  const { index, readyUs, openUntilUs, lanes } = cursor;
  const operation = operationAt(cursor);
  const isTimed = operation?.kind === 'await' && operation.patienceUs !== undefined;
  hasher.word(index).integer(isTimed ? readyUs - nowUs : Math.max(0, readyUs - nowUs));
  if (openUntilUs !== null && openUntilUs !== Infinity) hasher.integer(Math.max(0, openUntilUs - nowUs));
  for (const lane of lanes ?? []) hashCursor(hasher, lane, nowUs);
}

/** Every operation of a list, those in lanes included. */
export function allOperations(operations: readonly Operation[]): Operation[] {
  return operations.flatMap((one) =>
    one.kind === 'race' ? [one, ...one.lanes.flatMap(allOperations)] : one,
  );
}
