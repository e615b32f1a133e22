/** Makes the record of a tree whose turn has ended, and the effects that bring the scheduler up to date with it. */
import type { AnyMachineSnapshot } from 'xstate';
import type { Effect, Reaction } from '../../engine/component.ts';
import { type Text, word } from '../../messages/phrase.ts';
import { isRunning } from '../xstate/actor.ts';
import type { SavedTimers } from '../xstate/timers.ts';
import { LONGEST_DELAY_MS, offersFor, type Pending, pendingTimer } from './agenda.ts';
import { capture } from './capture.ts';
import { DataWalk } from './data-walk.ts';
import type { TreeDefinition } from './definition.ts';
import type { Family } from './family.ts';
import { footprintOf } from './footprint.ts';
import { fault, unfollowed } from './phrases.ts';
import { preview } from './preview.ts';
import { screenOf, showingOf } from './screen.ts';
import type { ScriptedBodies } from './scripted-bodies.ts';
import type { TreeRecord } from './state.ts';
import { readsInputAtStart } from './survey.ts';
import type { Turn } from './turn.ts';

interface TreeParts {
  readonly definition: TreeDefinition;
  readonly family: Family;
  readonly timers: SavedTimers;
  readonly bodies: ScriptedBodies;
  /** Of a live recording, which waits for nothing but its next line. */
  readonly isReplay: boolean;
  readonly divergence: Text | undefined;
}

interface TurnEnd extends Pick<Reaction, 'effects' | 'footprint'> {
  readonly record: TreeRecord;
}

/** A host takes a millisecond or more over each, so after so many a longer timer may well be due. */
const MOST_INSTANT_TIMERS = 25;

/** Timers of 0 ms that set each other would keep simulated time from ever reaching a longer one. */
function instantTimersAfter(turn: Turn, pending: readonly Pending[]): number {
  const has = (isLong: boolean): boolean =>
    pending.some(({ timer }) => timer !== undefined && timer.delayMs > 0 === isLong);
  if (!has(false) || !has(true)) return 0;
  const count = Math.min(
    MOST_INSTANT_TIMERS,
    (turn.from?.instantTimers ?? 0) + Number(turn.hasFiredInstantTimer),
  );
  if (count === MOST_INSTANT_TIMERS) turn.unfollowed.push(unfollowed.timeStands({ count }));
  return count;
}

function crashOf(
  { from, unhandled: actor }: Turn,
  { definition, isReplay }: TreeParts,
  cause: unknown,
): Text {
  const [error, { machine, input }] = [preview(cause, 500), definition.declared];
  if (actor !== undefined) return fault.unhandled({ actor, error });
  const lacksInput = from === undefined && !isReplay && input === undefined && readsInputAtStart(machine);
  return fault[lacksInput ? 'noInput' : 'crash']({ error });
}

function stillPending(turn: Turn, { family, timers: { running } }: TreeParts): Pending[] {
  const pending = turn.pending.filter(({ kind, timer, owner }) =>
    timer === undefined ? kind === 'link' || isRunning(owner.actor) : running.includes(timer),
  );
  for (const timer of running) {
    if (pending.some((one) => one.timer === timer)) continue;
    const one = pendingTimer(timer, family.memberOf(timer.source));
    if (timer.delayMs > LONGEST_DELAY_MS)
      turn.unfollowed.push(unfollowed.delay({ timer: one.choices[0]?.text ?? '' }));
    else pending.push(one);
  }
  return pending;
}

function doesDataHoldActors({ definition, family }: TreeParts): boolean {
  const walk = new DataWalk(definition.heap, family.has);
  for (const { actor } of family.running) walk.value(actor.getSnapshot()?.context);
  return walk.actors.length > 0;
}

function noteUnfollowed(turn: Turn, tree: TreeParts, { opaque, newFunctions }: DataWalk): void {
  const { definition } = tree;
  for (const type of opaque)
    turn.unfollowed.push(type === 'Actor' ? unfollowed.foreignActor() : unfollowed.opaque({ type }));
  definition.readFunctions(newFunctions);
  definition.outerVariables.glance();
  turn.unfollowed.push(...definition.outerVariables.unfollowed, ...turn.overtaking.unfollowed);
  turn.noteDeferrals(() => doesDataHoldActors(tree));
}

/** Properties read what went wrong in the turn from the state that it led to, so that is hashed too. */
function hashOf({ faults, passing }: Turn, { hasher, unseeded }: DataWalk, instantTimers: number): number {
  for (const [kind, text] of Object.entries(faults)) hasher.text(kind).text(word(text));
  for (const name of passing?.broken.keys() ?? []) hasher.text('broken').text(name);
  for (const name of passing?.witnessed ?? []) hasher.text('witnessed').text(name);
  return hasher.word(instantTimers).integer(unseeded.value).value;
}

export function endTurn(turn: Turn, tree: TreeParts): TurnEnd {
  const { from, event, isRepeated } = turn;
  const { definition, family, timers } = tree;
  const root = family.root.getSnapshot() as AnyMachineSnapshot;
  if (root.status === 'error' && !turn.isOverrun) turn.faults.crash = crashOf(turn, tree, root.error);
  const running = family.settle(from?.births.all ?? 1);
  const isOver = root.status !== 'active' || turn.isOverrun;
  const pending = isOver || tree.isReplay ? [] : stillPending(turn, tree);
  const effects: Effect[] = [];
  const offers = offersFor(pending, from?.offers ?? [], definition.name, effects);
  const screen = screenOf(running);
  if (screen !== from?.screen) effects.push(showingOf(screen));

  const parts = { running, timers, pending, offers };
  const ended = { name: [from?.hash, event?.type], isRepeated };
  const { walk, actors, changes, seed } = capture(definition, family, parts, from, ended);
  noteUnfollowed(turn, tree, walk);
  const instantTimers = instantTimersAfter(turn, pending);
  const record: TreeRecord = {
    running,
    actors,
    births: family.births,
    timers,
    pending,
    offers,
    tracked: walk.tracked,
    hasUnknowns: walk.hasUnknowns,
    changes,
    history: event && { event, earlier: from?.history },
    screen,
    faults: turn.faults,
    passing: turn.passing,
    microsteps: turn.microsteps,
    wasIgnored: !turn.wasHandled,
    divergence: from?.divergence ?? tree.divergence,
    isWaitingOnUnknown: !isOver && running.some((member) => tree.bodies.unknown.has(member)),
    instantTimers,
    seed,
    hash: hashOf(turn, walk, instantTimers),
  };
  // A new function is hashed by the turn that made it, so two orders would not meet.
  const isTraced = walk.newFunctions.length === 0 && !definition.outerVariables.readsActorsPrivately;
  return { record, effects, footprint: from && isTraced ? footprintOf(turn, from, record) : undefined };
}
