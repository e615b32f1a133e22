/**
 * An unmodified XState machine and all the actors below it, at work. XState's own actors run, so events within
 * the process keep XState's order. A turn is one stimulus from outside with all that it causes at once. After
 * each, the actors' few changing fields are saved, and going to another state writes them back.
 */
import type { AnyActorRef, AnyEventObject, AnyMachineSnapshot, AnyTransitionDefinition } from 'xstate';
import type { Reaction } from '../../engine/component.ts';
import { describeState } from '../../engine/describe.ts';
import { type Message, OUTSIDE, postmarkOf } from '../../engine/envelope.ts';
import { messageOf, Refusal } from '../../engine/errors.ts';
import { type AnySnapshot, type ExecutedAction, isStopped } from '../xstate/actor.ts';
import { type Birth, HookedSystem, type Hooks } from '../xstate/hooked-system.ts';
import { type Body, hasBody, withBody } from '../xstate/logic.ts';
import { isMachineSnapshot } from '../xstate/snapshot.ts';
import { type Choice, isInSameQueue, type Pending, SILENCE } from './agenda.ts';
import { askInPassing, checkNamesAskedOf } from './conditions.ts';
import type { TreeDefinition } from './definition.ts';
import { Family, type Member } from './family.ts';
import { Follower, type LiveStart, optionsOf, recordedTurnOf } from './follower.ts';
import { crossing, isNews, isNewsOnItsWay, isTooLate } from './links.ts';
import { fault, unfollowed } from './phrases.ts';
import { ScriptedBodies } from './scripted-bodies.ts';
import { misfitOf } from './scripts.ts';
import { type Loader, type TreeRecord, TreeState } from './state.ts';
import { within } from './surroundings.ts';
import { Turn } from './turn.ts';
import { endTurn } from './turn-end.ts';

export class Tree implements Hooks, Loader {
  readonly definition: TreeDefinition;
  readonly canRewind: boolean;
  /** The record that the actors are as. */
  current: TreeRecord | undefined;
  readonly #system: HookedSystem;
  readonly #family: Family;
  readonly #bodies: ScriptedBodies;
  /** Set for the replay of a live recording, which answers in place of the declarations. */
  readonly #live: LiveStart | undefined;
  #follower: Follower | undefined;
  #turn: Turn | undefined;

  constructor(
    definition: TreeDefinition,
    canRewind: boolean,
    live: LiveStart | undefined,
    hasStandIns: boolean = false,
  ) {
    this.definition = definition;
    this.canRewind = canRewind;
    this.#live = live;
    this.#family = new Family(definition.declared, definition.name);
    this.#system = new HookedSystem(this, canRewind);
    this.#bodies = new ScriptedBodies(definition, this.#system, hasStandIns);
  }

  boot(isRepeated: boolean = false): Reaction {
    const { machine, input } = this.definition.declared;
    this.definition.heap.rewind([]);
    this.#follower = this.#live && new Follower(this.#live.turn, this.#system, []);
    return this.#take(new Turn(undefined, undefined, isRepeated), () => {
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
    this.#family.births = from.births;
    const recorded = recordedTurnOf(message);
    this.#follower =
      recorded &&
      new Follower(
        recorded,
        this.#system,
        from.actors.map(({ actor }) => this.#family.memberOf(actor)),
      );
    const turn = new Turn(from, message, isRepeated);
    return this.#take(turn, () => {
      if (this.#follower !== undefined) return this.#follower.finish();
      if (postmarkOf(message).sender !== OUTSIDE) return this.#perform(turn, from, message.type);
      const event = this.definition.events.get(message.type) ?? message;
      this.#system.send(undefined, this.#family.root, event);
    });
  }

  #perform(turn: Turn, { offers }: TreeRecord, type: string): void {
    const offer = offers.find(({ types }) => types.includes(type));
    if (offer === undefined) throw new Error('it is waiting for no such thing');
    const { kind, timer, choices } = offer.pending;
    const choice = choices[offer.types.indexOf(type)] as Choice;
    const { source, target, event } = choice;
    turn.touch(offer.pending.owner);
    const isGone = (one: Pending): boolean =>
      one === offer.pending || (event === SILENCE && isInSameQueue(one, offer.pending));
    turn.pending = turn.pending.filter((one) => !isGone(one));
    turn.overtaking.delivering(offer.pending, turn.pending);
    if (timer) turn.hasFiredInstantTimer = !(timer.delayMs > 0);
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
      started: (input) => this.#scripted(member, (turn) => this.#bodies.start(turn, member, input)),
      received: (event, input) =>
        this.#scripted(member, (turn) => this.#bodies.reply(turn, member, event, input)),
    };
    const sessionId = this.#follower?.created(member) ?? member.sessionId;
    return { logic: hasBody(kind) ? withBody(logic, kind, body) : logic, sessionId };
  }

  #scripted({ key }: Member, work: (turn: Turn) => void): void {
    const turn = this.#turn;
    if (turn === undefined || this.#live !== undefined) return;
    try {
      work(turn);
    } catch (error) {
      turn.misuse ??= `actors.${key}: ${messageOf(error)}`;
    }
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
      if (!isNews(event) && !isNewsOnItsWay(turn.pending, target))
        turn.faults['stopped-actor'] ??= fault.stopped(sending);
      return false;
    }
    const sender = family.memberOf(source ?? this.#system.acting ?? target) ?? receiver;
    if (sender.declaration !== undefined && source !== target)
      this.definition.met.emittedTypes.add(event.type);
    if (sender.place === receiver.place || this.#live) return !turn.isOverrun;
    turn.pending.push(crossing(sender, receiver, event));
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

  action(name: string, exec: NonNullable<ExecutedAction['exec']>): ExecutedAction['exec'] {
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

  #take(turn: Turn, work: () => void): Reaction {
    this.#turn = turn;
    this.current = undefined;
    try {
      within(turn, work);
    } finally {
      this.#turn = undefined;
    }
    if (turn.misuse !== undefined) throw new Refusal(turn.misuse);
    const { record, effects, footprint } = endTurn(turn, {
      definition: this.definition,
      family: this.#family,
      timers: this.#system.timers,
      bodies: this.#bodies,
      isReplay: this.#live !== undefined,
      divergence: this.#follower?.divergence,
    });
    this.current = record;
    const state = new TreeState(
      this.#family.root.getSnapshot(),
      record,
      this,
    ) as unknown as AnyMachineSnapshot;
    return {
      state,
      effects,
      unfollowed: turn.unfollowed.length > 0 ? turn.unfollowed : undefined,
      footprint,
    };
  }
}
