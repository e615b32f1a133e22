/**
 * An unmodified XState machine and all the actors below it, at work. XState's own actors run, so events within
 * the process keep XState's order. A turn is one stimulus from outside with all that it causes at once. After
 * each, the actors' few changing fields are saved, and going to another state writes them back.
 */
import type { AnyActorRef, AnyEventObject, AnyMachineSnapshot, AnyTransitionDefinition } from 'xstate';
import type { Effect, Reaction } from '../../engine/component.ts';
import { describeState } from '../../engine/describe.ts';
import { type Message, OUTSIDE, postmarkOf } from '../../engine/envelope.ts';
import { messageOf, Refusal } from '../../engine/errors.ts';
import { word } from '../../messages/phrase.ts';
import { type AnySnapshot, type ExecutedAction, isRunning, isStopped } from '../xstate/actor.ts';
import { type Birth, HookedSystem, type Hooks } from '../xstate/hooked-system.ts';
import { isMachineSnapshot } from '../xstate/snapshot.ts';
import { type Body, hasBody, withBody } from '../xstate/logic.ts';
import {
  type Choice,
  isInSameQueue,
  LONGEST_DELAY_MS,
  offersFor,
  type Pending,
  pendingTimer,
  SILENCE,
} from './agenda.ts';
import { capture } from './capture.ts';
import { askInPassing, checkNamesAskedOf } from './conditions.ts';
import { DataWalk } from './data-walk.ts';
import type { TreeDefinition } from './definition.ts';
import { Follower, type LiveStart, optionsOf, recordedTurnOf } from './follower.ts';
import { Family, type Member } from './family.ts';
import { footprintOf } from './footprint.ts';
import { crossing, isNews, isNewsOnItsWay, isTooLate } from './links.ts';
import { mayComeAtOnce } from './overtaking.ts';
import { fault, unfollowed } from './phrases.ts';
import { preview } from './preview.ts';
import { chanceIn } from './real-bodies.ts';
import { screenOf, showingOf } from './screen.ts';
import { firstWordsOf, immediateRepliesOf, misfitOf, repliesOf, scriptOf, standInFor } from './scripts.ts';
import { type Loader, type TreeRecord, TreeState } from './state.ts';
import { within } from './surroundings.ts';
import { declarationFor, readsInputAtStart } from './survey.ts';
import { Turn } from './turn.ts';

/** A host takes a millisecond or more over each, so after so many a longer timer may well be due. */
const MOST_INSTANT_TIMERS = 25;

/** Timers of 0 ms that set each other would keep simulated time from ever reaching a longer one. */
function instantTimersAfter(turn: Turn, from: TreeRecord | undefined, pending: readonly Pending[]): number {
  const has = (isLong: boolean): boolean =>
    pending.some(({ timer }) => timer !== undefined && timer.delayMs > 0 === isLong);
  if (!has(false) || !has(true)) return 0;
  const count = Math.min(MOST_INSTANT_TIMERS, (from?.instantTimers ?? 0) + Number(turn.hasFiredInstantTimer));
  if (count === MOST_INSTANT_TIMERS) turn.unfollowed.push(unfollowed.timeStands({ count }));
  return count;
}

export class Tree implements Hooks, Loader {
  readonly definition: TreeDefinition;
  readonly canRewind: boolean;
  /** The record that the actors are as. */
  current: TreeRecord | undefined;
  readonly #system: HookedSystem;
  readonly #family: Family;
  /** Set for the replay of a live recording, which answers in place of the declarations. */
  readonly #live: LiveStart | undefined;
  /** A promise with no known outcome may resolve or reject all the same, for a person who steps through it. */
  readonly #hasStandIns: boolean;
  #follower: Follower | undefined;
  #turn: Turn | undefined;
  #pending: Pending[] = [];
  /** Those of which nobody has said what they do. */
  readonly #unknown = new WeakSet<Member>();

  constructor(
    definition: TreeDefinition,
    canRewind: boolean,
    live: LiveStart | undefined,
    hasStandIns: boolean = false,
  ) {
    this.#hasStandIns = hasStandIns;
    this.definition = definition;
    this.canRewind = canRewind;
    this.#live = live;
    this.#family = new Family(definition.declared, definition.name);
    this.#system = new HookedSystem(this, canRewind);
  }

  boot(isRepeated: boolean = false): Reaction {
    const { machine, input } = this.definition.declared;
    this.definition.heap.rewind([]);
    this.#follower = this.#live && new Follower(this.#live.turn, this.#system, []);
    return this.#take(new Turn(undefined, 0, isRepeated), undefined, () => {
      this.#system.start(machine, this.#live ? optionsOf(this.#live) : { input });
      this.#follower?.finish();
    });
  }

  load(record: TreeRecord): void {
    if (this.#turn !== undefined) return;
    this.definition.heap.rewind(record.changes);
    if (record === this.current || !this.canRewind) return;
    this.#system.rewind(record.actors, record.timers);
    this.current = record;
  }

  /** A tree that cannot rewind takes only its `current` record. */
  deliver(from: TreeRecord, message: Message, isRepeated: boolean = false): Reaction {
    this.load(from);
    this.#family.running = from.running;
    this.#pending = [...from.pending];
    this.#family.births = from.births;
    const recorded = recordedTurnOf(message);
    this.#follower =
      recorded &&
      new Follower(
        recorded,
        this.#system,
        from.actors.map(({ actor }) => this.#family.memberOf(actor)),
      );
    return this.#take(new Turn(message, from.seed, isRepeated), from, () => {
      if (this.#follower !== undefined) return this.#follower.finish();
      if (postmarkOf(message).sender !== OUTSIDE) return this.#perform(from, message.type);
      const event = this.definition.events.get(message.type) ?? message;
      this.#system.send(undefined, this.#family.root, event);
    });
  }

  #perform({ offers }: TreeRecord, type: string): void {
    const offer = offers.find(({ types }) => types.includes(type));
    if (offer === undefined) throw new Error('it is waiting for no such thing');
    const { kind, timer, choices } = offer.pending;
    const choice = choices[offer.types.indexOf(type)] as Choice;
    const { source, target, event } = choice;
    this.#turn?.touch(offer.pending.owner);
    const isGone = (one: Pending): boolean =>
      one === offer.pending || (event === SILENCE && isInSameQueue(one, offer.pending));
    this.#pending = this.#pending.filter((one) => !isGone(one));
    // Others may come straight after this one, ahead of what it causes.
    if (mayComeAtOnce(offer.pending))
      for (const next of this.#pending) if (mayComeAtOnce(next)) this.#turn?.overtaking.wouldCome(next, 1);
    if (this.#turn && timer) this.#turn.hasFiredInstantTimer = !(timer.delayMs > 0);
    if (timer !== undefined) this.#system.fire(timer);
    else if (kind === 'link' && !isTooLate(choice)) this.#system.deliver(source, target, event);
    else if (kind !== 'link' && event !== SILENCE) this.#system.send(source, target, event);
  }

  created(birth: Birth): ReturnType<Hooks['created']> {
    const member = this.#family.add(birth);
    const { logic, kind, key, declaration } = member;
    this.definition.meet(member);
    if (declaration && this.#turn) this.#turn.misuse ??= misfitOf(key, declaration, kind);
    const body: Body = {
      started: (input) => this.#scripted(member, () => this.#start(member, input)),
      received: (event, input) => this.#scripted(member, () => this.#reply(member, event, input)),
    };
    const sessionId = this.#follower?.created(member) ?? member.sessionId;
    return { logic: hasBody(kind) ? withBody(logic, kind, body) : logic, sessionId };
  }

  #scripted({ key }: Member, work: () => void): void {
    try {
      if (this.#live === undefined) work();
    } catch (error) {
      if (this.#turn) this.#turn.misuse ??= `actors.${key}: ${messageOf(error)}`;
    }
  }

  #start(member: Member, input: unknown): void {
    const { declaration, key, kind } = member;
    const real = declaration?.real ? this.definition.real.outcomeOf(member, input) : undefined;
    if (declaration === undefined || (declaration.real && real === undefined)) {
      this.#unknown.add(member);
      this.#turn?.unfollowed.push(
        declaration === undefined
          ? unfollowed.undeclared({ actor: key, declaration: declarationFor(key, kind) })
          : unfollowed.notAwaited({ actor: key }),
      );
    }
    const chance = declaration?.real ? chanceIn(member.logic) : undefined;
    if (chance !== undefined) this.#turn?.unfollowed.push(unfollowed.chancyBody({ actor: key, how: chance }));
    const script = declaration === undefined ? [] : scriptOf(member, input, real);
    const needsStandIn =
      this.#hasStandIns && kind === 'promise' && script.length === 0 && this.#unknown.has(member);
    this.#await(needsStandIn ? [standInFor(member)] : script);
    for (const { source, target, event } of firstWordsOf(member, input))
      this.#system.send(source, target, event);
  }

  #await(script: readonly Pending[]): void {
    const [first] = script;
    this.#pending.push(...script);
    if (first?.owner.parent !== undefined && mayComeAtOnce(first))
      this.#system.inTurnOf(first.owner.parent.actor, () => this.#turn?.overtaking.wouldCome(first));
  }

  #reply(member: Member, request: AnyEventObject, input: unknown): void {
    const { received } = this.definition.met;
    received.set(member.key, (received.get(member.key) ?? new Set<string>()).add(request.type));
    this.#await(repliesOf(member, request, input));
    for (const { source, target, event } of immediateRepliesOf(member, request, input))
      this.#system.send(source, target, event);
  }

  sending(source: AnyActorRef | undefined, target: AnyActorRef, event: AnyEventObject): boolean {
    const [turn, family] = [this.#turn, this.#family];
    if (!family.has(target)) {
      turn?.unfollowed.push(unfollowed.foreignActor());
      return false;
    }
    const receiver = family.memberOf(target);
    const sending = { actor: receiver.path, event: event.type };
    if (turn === undefined) {
      this.definition.met.lateSends.set(`${sending.actor} ${event.type}`, unfollowed.lateSend(sending));
      return false;
    }
    turn.touch(receiver);
    turn.step(receiver.path, event);
    this.#follower?.sending(source, target, event);
    if (isStopped(target)) {
      if (!isNews(event) && !isNewsOnItsWay(this.#pending, target))
        turn.faults['stopped-actor'] ??= fault.stopped(sending);
      return false;
    }
    const sender = family.memberOf(source ?? this.#system.acting ?? target) ?? receiver;
    if (sender.declaration !== undefined && source !== target)
      this.definition.met.emittedTypes.add(event.type);
    if (sender.place === receiver.place || this.#live) return !turn.isOverrun;
    this.#pending.push(crossing(sender, receiver, event));
    return false;
  }

  microstep(ref: AnyActorRef, event: AnyEventObject, taken: readonly AnyTransitionDefinition[]): void {
    const [turn, { path: actor, parent }] = [this.#turn, this.#family.memberOf(ref)];
    if (turn === undefined) return;
    const isHandled = taken.length > 0;
    if (isHandled) turn.microsteps.push([ref, taken]);
    turn.wasHandled ||= isHandled;
    this.definition.met.eventTypes.add(event.type);
    if (parent === undefined) this.definition.met.rootEventTypes.add(event.type);
    if (!isHandled && event.type.startsWith('xstate.error.actor.')) {
      const child = this.#family.running.find(
        (one) => one.actor.id === event.actorId && one.parent?.actor === ref,
      );
      turn.unhandled ??= child?.path;
    }
    if (!isHandled && this.definition.declared.mustHandle?.includes(event.type)) {
      const state = describeState(ref.getSnapshot()?.value ?? 'its first state');
      turn.faults.mustHandle ??= fault.ignored({ actor, event: event.type, state });
    }
    turn.step(actor, event);
    if (turn.isOverrun) throw new Error('it is in an endless loop');
  }

  action(
    _actor: AnyActorRef,
    name: string,
    exec: NonNullable<ExecutedAction['exec']>,
  ): ExecutedAction['exec'] {
    return (info, params) => this.#turn?.runAction(name, exec, info, params);
  }

  missingAction(name: string): void {
    this.#turn?.unfollowed.push(unfollowed.noAction({ name }));
  }

  /** A snapshot that subscribers have seen is about to be replaced, so it is now or never for the conditions. */
  taking(actor: AnyActorRef, { type }: AnyEventObject): void {
    const [turn, { declared, machines }] = [this.#turn, this.definition];
    const member = this.#family.memberOf(actor);
    turn?.touch(member);
    if (turn === undefined || type === 'xstate.stop') return;
    if (!hasBody(member.kind)) turn.overtaking.takings++;
    if (!turn.published.includes(actor)) return;
    const root = this.#family.root.getSnapshot() as AnyMachineSnapshot | undefined;
    if (root === undefined || root.status === 'error') return;
    try {
      askInPassing(declared, machines, root, (turn.passing ??= { broken: new Map(), witnessed: new Set() }));
    } catch (error) {
      turn.misuse ??= messageOf(error);
    }
  }

  reading(actor: AnyActorRef): void {
    this.#turn?.touch(this.#family.memberOf(actor));
  }

  starting(actor: AnyActorRef): void {
    this.reading(actor);
    this.#follower?.starting(actor);
  }

  updated(actor: AnyActorRef, snapshot: AnySnapshot): void {
    const [turn, { kind }] = [this.#turn, this.#family.memberOf(actor)];
    if (isMachineSnapshot(snapshot)) checkNamesAskedOf(snapshot);
    if (turn && kind !== 'machine') turn.wasHandled = true;
    if (turn && !hasBody(kind) && !turn.published.includes(actor)) turn.published.push(actor);
    this.#follower?.updated(actor, snapshot);
  }

  #take(turn: Turn, from: TreeRecord | undefined, work: () => void): Reaction {
    this.#turn = turn;
    this.current = undefined;
    try {
      within(turn, work);
    } finally {
      this.#turn = undefined;
    }
    if (turn.misuse !== undefined) throw new Refusal(turn.misuse);
    return this.#close(turn, from);
  }

  #close(turn: Turn, from: TreeRecord | undefined): Reaction {
    const [{ definition }, { event, isRepeated }] = [this, turn];
    const root = this.#family.root.getSnapshot() as AnyMachineSnapshot;
    if (root.status === 'error' && !turn.isOverrun) {
      const [actor, error] = [turn.unhandled, preview(root.error, 500)];
      const lacksInput =
        from === undefined &&
        !this.#live &&
        definition.declared.input === undefined &&
        readsInputAtStart(definition.declared.machine);
      turn.faults.crash =
        actor === undefined
          ? fault[lacksInput ? 'noInput' : 'crash']({ error })
          : fault.unhandled({ actor, error });
    }
    const running = this.#family.settle(from?.births.all ?? 1);
    const isOver = root.status !== 'active' || turn.isOverrun;
    const pending = isOver || this.#live ? [] : this.#stillPending(turn);
    const effects: Effect[] = [];
    const offers = offersFor(pending, from?.offers ?? [], definition.name, effects);
    const screen = screenOf(running);
    if (screen !== from?.screen) effects.push(showingOf(screen));

    const { timers } = this.#system;
    const parts = { running, timers, pending, offers };
    const ended = { name: [from?.hash, event?.type], isRepeated };
    const { walk, actors, changes, seed } = capture(definition, this.#family, parts, from, ended);
    for (const type of walk.opaque)
      turn.unfollowed.push(type === 'Actor' ? unfollowed.foreignActor() : unfollowed.opaque({ type }));
    definition.readFunctions(walk.newFunctions);
    turn.unfollowed.push(...definition.outerVariables.unfollowed, ...turn.overtaking.unfollowed);
    turn.noteDeferrals(() => this.#doesDataHoldActors());
    for (const [kind, text] of Object.entries(turn.faults)) walk.hasher.text(kind).text(word(text));
    for (const name of turn.passing?.broken.keys() ?? []) walk.unseeded.text('broken').text(name);
    for (const name of turn.passing?.witnessed ?? []) walk.unseeded.text('witnessed').text(name);
    const instantTimers = instantTimersAfter(turn, from, pending);
    const record: TreeRecord = {
      running,
      actors,
      births: this.#family.births,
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
      divergence: from?.divergence ?? this.#follower?.divergence,
      isWaitingOnUnknown: !isOver && running.some((member) => this.#unknown.has(member)),
      instantTimers,
      seed,
      hash: walk.unseeded.integer(walk.hasher.word(instantTimers).value).value,
    };
    this.current = record;
    const state = new TreeState(root, record, this) as unknown as AnyMachineSnapshot;
    // A new function is hashed by the turn that made it, so the two orders would not meet.
    const isTraced = walk.newFunctions.length === 0 && !definition.outerVariables.readsActorsPrivately;
    const footprint = from && isTraced ? footprintOf(turn, from, record) : undefined;
    return {
      state,
      effects,
      unfollowed: turn.unfollowed.length > 0 ? turn.unfollowed : undefined,
      footprint,
    };
  }

  #stillPending(turn: Turn): Pending[] {
    const timers = this.#system.timers.running;
    const pending = this.#pending.filter(({ kind, timer, owner }) =>
      timer === undefined ? kind === 'link' || isRunning(owner.actor) : timers.includes(timer),
    );
    for (const timer of timers) {
      if (pending.some((one) => one.timer === timer)) continue;
      const one = pendingTimer(timer, this.#family.memberOf(timer.source));
      if (timer.delayMs > LONGEST_DELAY_MS)
        turn.unfollowed.push(unfollowed.delay({ timer: one.choices[0]?.text ?? '' }));
      else pending.push(one);
    }
    return pending;
  }

  #doesDataHoldActors(): boolean {
    const walk = new DataWalk(this.definition.heap, this.#family.has);
    for (const { actor } of this.#family.running) walk.value(actor.getSnapshot()?.context);
    return walk.actors.length > 0;
  }
}
