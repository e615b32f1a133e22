/** Saves and hashes the actors of a tree at the end of a turn. */
import type { AnyActorRef } from 'xstate';
import { type SavedActor, saveActor, subscriptionsOf } from '../xstate/actor.ts';
import { copyIn, isSelfEvent } from '../xstate/logic.ts';
import { isInSameQueue, type Pending } from './agenda.ts';
import { DataWalk, type EndedTurn } from './data-walk.ts';
import type { TreeDefinition } from './definition.ts';
import type { Family } from './family.ts';
import type { TreeRecord } from './state.ts';

type Parts = Pick<TreeRecord, 'running' | 'timers' | 'pending' | 'offers'>;

export interface Capture extends Pick<TreeRecord, 'actors' | 'changes'> {
  readonly walk: DataWalk;
  /** A hash of all that is the same in a search and in a replay elsewhere, which knows of no constants. */
  readonly seed: number;
}

function walkPending(walk: DataWalk, { choices, timer }: Pending, { timers }: Parts): void {
  for (const { source, target, event } of choices) {
    walk.value(source);
    if (target !== source) walk.value(target);
    // No code of the user's ever holds the event itself in which an actor tells itself of an outcome.
    if (timer === undefined && target === source && isSelfEvent(event)) {
      walk.hasher.text(event.type);
      walk.value(event.data);
    } else walk.value(event);
  }
  if (timer !== undefined) walk.value(timers.forgotten.includes(timer) ? null : timer.id);
}

export function capture(
  definition: TreeDefinition,
  family: Family,
  parts: Parts,
  from: TreeRecord | undefined,
  turn: EndedTurn,
): Capture {
  const { heap } = definition;
  const walk = new DataWalk(heap, family.has, turn);
  const actors: SavedActor[] = [];
  const saveFound = (): void => {
    while (actors.length < walk.actors.length) {
      const saved = saveActor(walk.actors[actors.length] as AnyActorRef);
      const { path, key, kind, logic, parent } = family.memberOf(saved.actor);
      actors.push(saved);
      walk.hasher.text(path).text(key).text(kind).word(saved.processingStatus);
      // The other kinds' bodies never run, so one made afresh for each `spawn` is no different.
      if (kind === 'machine' || kind === 'reducer') walk.identity(logic);
      if (parent !== undefined) walk.value(saved.actor.id);
      walk.value(parent?.actor);
      walk.value(saved.systemId);
      walk.noteCopy(copyIn(saved.snapshot, kind));
      walk.value(saved.snapshot);
      for (const subscription of subscriptionsOf(saved)) walk.value(subscription);
    }
  };
  // Not only through `children`: a second child with the same id leaves the first running, and out of it.
  for (const { actor } of parts.running) {
    if (!walk.actors.includes(actor)) walk.value(actor);
    saveFound();
  }
  for (const { pending, types } of parts.offers) {
    walk.hasher.text(types[0] ?? '');
    for (const one of parts.pending)
      if (one === pending || isInSameQueue(one, pending)) walkPending(walk, one, parts);
  }
  // The replay of a live recording offers nothing, and fires its timers itself.
  if (parts.offers.length === 0)
    for (const { source, target } of parts.timers.running) walk.value([source, target]);
  saveFound();
  const seed = walk.hasher.value;
  const changes = heap.settle(walk.reading, walk.changed, from?.tracked ?? [], definition.trackedConstants);
  // A constant that no context holds any more can come back, as it was left.
  const constants = changes
    .filter(({ tracked }) => tracked.origin === 'constant')
    .map(({ tracked }) => tracked.object);
  for (const constant of constants.sort((one, other) => walk.identityOf(one) - walk.identityOf(other)))
    walk.value(constant);
  saveFound();
  // `system.getAll` lists them in the order of creation, so they are written back in it too.
  if (actors.filter(({ systemId }) => systemId !== undefined).length > 1) {
    actors.sort((one, other) => family.memberOf(one.actor).number - family.memberOf(other.actor).number);
    for (const { systemId } of actors) if (systemId !== undefined) walk.value(systemId);
  }
  return { walk, actors, changes, seed };
}
