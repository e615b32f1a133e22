/** Which actors a turn read or changed, where nothing else that it did could matter to another turn. */
import { subscriptionsOf } from '../xstate/actor.ts';
import type { TreeRecord } from './state.ts';
import type { Turn } from './turn.ts';

/** Whether its actors can affect each other only by sending and by asking. */
function isLooselyCoupled({ timers, changes, pending, actors, faults, passing }: TreeRecord): boolean {
  return (
    timers.running.length === 0 &&
    changes.length === 0 &&
    passing === undefined &&
    Object.keys(faults).length === 0 &&
    pending.every(({ kind }) => kind !== 'link') &&
    actors.every((saved) => subscriptionsOf(saved).length === 0)
  );
}

function hasSameRegistry(from: TreeRecord, to: TreeRecord): boolean {
  const before = from.actors.filter(({ systemId }) => systemId !== undefined);
  const after = to.actors.filter(({ systemId }) => systemId !== undefined);
  return before.length === after.length && before.every(({ actor }, index) => actor === after[index]?.actor);
}

/** The order in which machines are made shows on the screen, and that of actors without an id in their ids. */
function hasOrderedBirths(from: TreeRecord, { births, running }: TreeRecord): boolean {
  return (
    births.unnamed > from.births.unnamed ||
    running.some(({ number, kind }) => number >= from.births.all && kind === 'machine')
  );
}

export function footprintOf(turn: Turn, from: TreeRecord, to: TreeRecord): string[] | undefined {
  const isLocal =
    turn.unfollowed.length === 0 &&
    isLooselyCoupled(from) &&
    isLooselyCoupled(to) &&
    hasSameRegistry(from, to) &&
    !hasOrderedBirths(from, to);
  return isLocal ? turn.touched.map(({ path }) => path) : undefined;
}
