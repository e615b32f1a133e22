/**
 * An unmodified XState machine and all the actors below it, at work. XState's own actors run, so events within
 * the process keep XState's order. A turn is one stimulus from outside with all that it causes at once. After
 * each, the actors' few changing fields are saved, and going to another state writes them back.
 */
import type { AnyActorRef, AnyEventObject, AnyMachineSnapshot } from 'xstate';
import type { Effect, Reaction } from '../../engine/component.ts';
import { describeState } from '../../engine/describe.ts';
import { type Message, OUTSIDE, postmarkOf } from '../../engine/envelope.ts';
import { messageOf } from '../../engine/errors.ts';
import { word } from '../../messages/phrase.ts';
import { type AnySnapshot, type ExecutedAction, isRunning, isStopped, parentOf } from '../xstate/actor.ts';
import { type Birth, HookedSystem, type Hooks } from '../xstate/hooked-system.ts';
import { hasBody, isMachine, kindOfLogic, withBody } from '../xstate/logic.ts';
import { type Choice, LONGEST_DELAY_MS, offersFor, type Pending, pendingTimer } from './agenda.ts';
import { capture } from './capture.ts';
import { DataWalk } from './data-walk.ts';
import { watchingDeferrals } from './deferred-work.ts';
import type { TreeDefinition } from './definition.ts';
import { Follower, type LiveStart, optionsOf, recordedTurnOf } from './follower.ts';
import { type Member, pathBelow } from './member.ts';
import { fault, unfollowed } from './phrases.ts';
import { claim, preview, previewEvent } from './preview.ts';
import { frameOf, screenOf } from './screen.ts';
import { firstWordsOf, misfitOf, repliesOf, scriptOf } from './scripts.ts';
import { type Births, type Loader, type TreeRecord, TreeState } from './state.ts';
import { declarationFor } from './survey.ts';
import { Turn } from './turn.ts';

const isXStates = ({ type }: AnyEventObject): boolean => type.startsWith('xstate.');

export class Tree implements Hooks, Loader {
  readonly definition: TreeDefinition;
  readonly canRewind: boolean;
  /** The record that the actors are as. */
  current: TreeRecord | undefined;
  readonly #system: HookedSystem;
  readonly #members = new WeakMap<AnyActorRef, Member>();
  /** Set for the replay of a live recording, which answers in place of the declarations. */
  readonly #live: LiveStart | undefined;
  #follower: Follower | undefined;
  #turn: Turn | undefined;
  #running: Member[] = [];
  #pending: Pending[] = [];
  #births: Births = { all: 0, unnamed: 0 };
  /** Those of which nobody has said what they do. */
  readonly #unknown = new WeakSet<Member>();

  constructor(definition: TreeDefinition, canRewind: boolean, live: LiveStart | undefined) {
    this.definition = definition;
    this.canRewind = canRewind;
    this.#live = live;
    this.#system = new HookedSystem(this, canRewind);
  }

  boot(): Reaction {
    const { machine, input } = this.definition.declared;
    this.definition.heap.rewind([]);
    this.#follower = this.#live && new Follower(this.#live.turn, this.#system, []);
    return this.#take(undefined, undefined, () => {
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
  deliver(from: TreeRecord, message: Message): Reaction {
    this.load(from);
    this.#running = [...from.running];
    this.#pending = [...from.pending];
    this.#births = from.births;
    const recorded = recordedTurnOf(message);
    const known = from.actors.map(({ actor }) => this.#memberOf(actor));
    this.#follower = recorded && new Follower(recorded, this.#system, known);
    return this.#take(from, message, () => {
      if (this.#follower !== undefined) return this.#follower.finish();
      if (postmarkOf(message).sender !== OUTSIDE) return this.#perform(from, message.type);
      const event = this.definition.events.get(message.type) ?? message;
      this.#system.send(undefined, (from.running[0] as Member).actor, event);
    });
  }

  #perform({ offers }: TreeRecord, type: string): void {
    const offer = offers.find(({ types }) => types.includes(type));
    if (offer === undefined) throw new Error('it is waiting for no such thing');
    const { kind, timer, choices } = offer.pending;
    const { source, target, event } = choices[offer.types.indexOf(type)] as Choice;
    this.#pending = this.#pending.filter((one) => one !== offer.pending);
    if (timer !== undefined) return this.#system.fire(timer);
    if (kind !== 'link') return this.#system.send(source, target, event);
    // XState tells a parent nothing of a child that it has stopped, so no such news outlasts the stop.
    const isStale = isXStates(event) && target.getSnapshot().children?.[source.id] !== source;
    if (!isStale && !isStopped(target)) this.#system.deliver(source, target, event);
  }

  #memberOf(actor: AnyActorRef): Member {
    return this.#members.get(actor) as Member;
  }

  created({ actor, logic, id, src }: Birth): ReturnType<Hooks['created']> {
    const { declared, met, name: rootName } = this.definition;
    const above = parentOf(actor);
    const parent = above && this.#memberOf(above);
    const kind = kindOfLogic(logic);
    // XState makes up ids such as `0.form.saving` for an invoke, and `x:7` for a spawn.
    const isMadeUp = id === undefined || /^\d+\./.test(id);
    const name = parent === undefined ? rootName : ((isMadeUp ? src : id) ?? id ?? 'unnamed');
    const names = parent === undefined ? [] : [id ?? name, src ?? name];
    const key = names.find((one) => Object.hasOwn(declared.actors ?? {}, one));
    const { all, unnamed } = this.#births;
    const member: Member = {
      actor,
      parent,
      logic,
      kind,
      number: all,
      name,
      key: key ?? src ?? name,
      declaration: key === undefined ? undefined : declared.actors?.[key],
      place: names.some((one) => declared.remote?.includes(one)) ? actor : parent?.place,
      path: pathBelow(parent, name),
    };
    this.#members.set(actor, member);
    this.#running.push(member);
    this.#births = { all: all + 1, unnamed: unnamed + (id === undefined ? 1 : 0) };
    for (const one of names) met.actorNames.add(one);
    if (isMachine(logic)) {
      met.machines.add(logic);
      this.definition.addConstant(logic.config.context);
    }
    if (member.declaration && this.#turn)
      this.#turn.misuse ??= misfitOf(member.key, member.declaration, kind);
    const body = {
      started: (input: unknown) => this.#scripted(member, () => this.#start(member, input)),
      received: (event: AnyEventObject, input: unknown) =>
        this.#scripted(member, () => this.#pending.push(...repliesOf(member, event, input))),
    };
    return {
      logic: hasBody(kind) ? withBody(logic, kind, body) : logic,
      // XState's own count all the actors of the process, so no two runs would be alike.
      sessionId: this.#follower?.created(member) ?? (id === undefined ? `x:${unnamed}` : `x:n${all}`),
    };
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
    if (declaration === undefined) return;
    this.#pending.push(...scriptOf(member, input, real));
    for (const { source, target, event } of firstWordsOf(member, input))
      this.#system.send(source, target, event);
  }

  sending(source: AnyActorRef | undefined, target: AnyActorRef, event: AnyEventObject): boolean {
    const [turn, receiver] = [this.#turn, this.#members.get(target)];
    const actor = receiver?.path ?? target.id;
    if (turn === undefined) {
      this.definition.met.lateSends.set(
        `${actor} ${event.type}`,
        unfollowed.lateSend({ actor, event: event.type }),
      );
      return false;
    }
    if (receiver === undefined) {
      turn.unfollowed.push(unfollowed.foreignActor());
      return false;
    }
    turn.step(actor, event);
    this.#follower?.sending(source, target, event);
    const from = source ?? this.#system.acting;
    const sender = from && this.#members.get(from);
    if (isStopped(target)) {
      // The sender cannot know of an end whose news is still on its way.
      const isNews = this.#pending.some(
        ({ kind, choices: [one] }) => kind === 'link' && one?.source === target && isXStates(one.event),
      );
      if (!isXStates(event) && !isNews)
        turn.faults['stopped-actor'] ??= fault.stopped({ actor, event: event.type });
      return false;
    }
    if (sender === undefined || sender.place === receiver.place || this.#live) return !turn.isOverrun;
    const what = event.type.startsWith('xstate.')
      ? `the ${event.type.split('.')[1]} event`
      : previewEvent(event);
    const choice = {
      source: sender.actor,
      target,
      event,
      text: `${what} from ${sender.name} reaches ${receiver.name}`,
    };
    const ends = [sender.place, receiver.place] as const;
    this.#pending.push({ kind: 'link', owner: receiver, choices: [choice], isOptional: false, ends });
    return false;
  }

  microstep(ref: AnyActorRef, event: AnyEventObject, isHandled: boolean): void {
    const [turn, { path: actor, parent }] = [this.#turn, this.#memberOf(ref)];
    if (turn === undefined) return;
    turn.wasHandled ||= isHandled;
    if (parent === undefined) this.definition.met.eventTypes.add(event.type);
    if (!isHandled && event.type.startsWith('xstate.error.actor.')) {
      const child = this.#running.find((one) => one.actor.id === event.actorId && one.parent?.actor === ref);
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

  starting(actor: AnyActorRef): void {
    this.#follower?.starting(actor);
  }

  updated(actor: AnyActorRef, snapshot: AnySnapshot): void {
    if (this.#turn && this.#memberOf(actor).kind !== 'machine') this.#turn.wasHandled = true;
    this.#follower?.updated(actor, snapshot);
  }

  #take(from: TreeRecord | undefined, event: Message | undefined, work: () => void): Reaction {
    const turn = (this.#turn = new Turn());
    this.current = undefined;
    try {
      watchingDeferrals(turn, work);
    } finally {
      this.#turn = undefined;
    }
    if (turn.misuse !== undefined) throw new Error(turn.misuse);
    return this.#close(turn, from, event);
  }

  #close(turn: Turn, from: TreeRecord | undefined, event: Message | undefined): Reaction {
    const { definition } = this;
    const root = (this.#running[0] as Member).actor.getSnapshot() as AnyMachineSnapshot;
    if (root.status === 'error' && !turn.isOverrun) {
      const [actor, error] = [turn.unhandled, preview(root.error)];
      turn.faults.crash = actor === undefined ? fault.crash({ error }) : fault.unhandled({ actor, error });
    }
    const running = this.#named(from?.births.all ?? 1);
    const isOver = root.status !== 'active' || turn.isOverrun;
    const pending = isOver || this.#live ? [] : this.#stillPending(turn);
    const effects: Effect[] = [];
    const offers = offersFor(pending, from?.offers ?? [], definition.name, effects);
    const screen = screenOf(running);
    if (screen !== from?.screen) effects.push({ kind: 'frame', frame: frameOf(screen) });

    const { timers } = this.#system;
    const { walk, actors, changes } = capture(
      definition,
      this.#members,
      { running, timers, pending, offers },
      from?.tracked ?? [],
    );
    for (const type of walk.opaque)
      turn.unfollowed.push(type === 'Actor' ? unfollowed.foreignActor() : unfollowed.opaque({ type }));
    turn.noteDeferrals(() => this.#doesDataHoldActors());
    for (const [kind, text] of Object.entries(turn.faults)) walk.content.text(kind).text(word(text));
    const contentHash = walk.content.value;
    const record: TreeRecord = {
      running,
      actors,
      births: this.#births,
      timers,
      pending,
      offers,
      tracked: walk.tracked,
      changes,
      history: event && { event, earlier: from?.history },
      screen,
      faults: turn.faults,
      wasIgnored: !turn.wasHandled,
      divergence: from?.divergence ?? this.#follower?.divergence,
      isWaitingOnUnknown: !isOver && running.some((member) => this.#unknown.has(member)),
      hash: walk.identities.integer(contentHash).value,
      contentHash,
    };
    this.current = record;
    const state = new TreeState(root, record, this) as unknown as AnyMachineSnapshot;
    return { state, effects, unfollowed: turn.unfollowed.length > 0 ? turn.unfollowed : undefined };
  }

  /** Drops the actors that have stopped, and only then names the new ones, so that a restart keeps its name. */
  #named(firstNew: number): Member[] {
    const running = this.#running.filter(({ actor, parent }) => parent === undefined || isRunning(actor));
    if (this.#births.all === firstNew) return running;
    const taken = new Set(running.filter(({ number }) => number < firstNew).map(({ path }) => path));
    for (const member of running)
      if (member.number >= firstNew) member.path = claim(pathBelow(member.parent, member.name), taken);
    return running;
  }

  #stillPending(turn: Turn): Pending[] {
    const timers = this.#system.timers.running;
    const pending = this.#pending.filter(({ kind, timer, owner }) =>
      timer === undefined ? kind === 'link' || isRunning(owner.actor) : timers.includes(timer),
    );
    for (const timer of timers) {
      if (pending.some((one) => one.timer === timer)) continue;
      const one = pendingTimer(timer, this.#memberOf(timer.source));
      if (timer.delayMs > LONGEST_DELAY_MS)
        turn.unfollowed.push(unfollowed.delay({ timer: one.choices[0]?.text ?? '' }));
      else pending.push(one);
    }
    return pending;
  }

  #doesDataHoldActors(): boolean {
    const walk = new DataWalk(this.definition.heap, (actor) => this.#members.has(actor));
    for (const { actor } of this.#running) walk.value(actor.getSnapshot()?.context);
    return walk.actors.length > 0;
  }
}
