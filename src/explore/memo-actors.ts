/**
 * The actors of a search. They remember each reaction, since a search gives one state the same event many times,
 * and they watch what a component reads while a reaction is first worked out.
 */
import type { AnyMachineSnapshot } from 'xstate';
import { checkRequest, checkSendOptions } from '../check/slips.ts';
import { listening } from '../components/ambient.ts';
import { kindOf } from '../components/kinds.ts';
import type { OuterVariables } from '../components/outer/outer-variables.ts';
import { type Actors, DirectActors } from '../engine/actors.ts';
import type { Component, Reaction } from '../engine/component.ts';
import {
  type LooseMessage,
  type Message,
  type Postmark,
  postmarkOf,
  withPostmark,
} from '../engine/envelope.ts';
import { messageOf, Refusal } from '../engine/errors.ts';
import type { System } from '../engine/system.ts';
import type { Wiring } from '../engine/wiring.ts';
import { Hasher } from '../hash/hasher.ts';
import { noteConstants, objectsIn } from '../hash/identities.ts';
import { feed, HASHED_AS, ignoringIdentity } from '../hash/value-hash.ts';
import { type AuditVerdict, FingerprintAudit, unlessItThrows } from './fingerprint-audit.ts';
import { hasUsersFingerprint, isUsersChart } from './model-text.ts';
import { say } from './phrases.ts';
import type { Readings } from './readings.ts';
import { hashEvent, hashWholeState, naming, noteIdentities } from './world-hash.ts';

/** When it is full it starts again, so memory stays bounded whatever the model. */
const MAX_REACTIONS = 100_000;
/** It also starts again after so many in a row that were new, since keeping them then only burdens the collector. */
const MAX_MISSES = 500;
const MAX_REACTIONS_OF_A_STATE = 32;
/** How many reactions to each type of event, in each state of a chart, are worked out again at the end. */
const AUDITS_OF_A_KIND = 2;
/** Stand-ins for an event's number, given to a component whose fingerprint leaves such numbers out. */
const [SOME_EVENT, ANOTHER_EVENT] = [1, 1_000_000_006];

interface Remembered {
  readonly sender: string;
  readonly event: Message;
  readonly eventHash: number;
  readonly reaction: Reaction;
}

interface Worked {
  readonly reaction: Reaction;
  readonly hasRead: { nowUs: boolean; eventId: boolean };
}

/** By identity, which is nearly always enough, as remembered reactions send the same fields again. */
function isSameEvent(one: LooseMessage, other: LooseMessage): boolean {
  for (const name in one) if (!Object.is(one[name], other[name]) || !(name in other)) return false;
  for (const name in other) if (!(name in one)) return false;
  return true;
}

export class MemoActors implements Actors {
  readonly #wiring: Wiring;
  readonly #readings: Readings;
  readonly #hasUsersCode: boolean;
  readonly #watched: Actors;
  readonly #pure: Actors;
  readonly #reactions = new Map<AnyMachineSnapshot, Remembered[]>();
  /** One object for each distinct state, so that equal ones share their reactions and their memory. */
  readonly #states = new Map<number, AnyMachineSnapshot>();
  readonly #audits = new Map<string, { readonly to: string; readonly isStillTrue: () => boolean }[]>();
  readonly #fingerprintAudits = new Map<string, FingerprintAudit>();
  #size = 0;
  #misses = 0;
  /** Of the latest reaction. */
  footprint: Reaction['footprint'];
  outerVariables: OuterVariables | undefined;

  constructor(wiring: Wiring, readings: Readings, { isBuiltIn, usersCode }: System) {
    this.#hasUsersCode = !isBuiltIn || usersCode !== undefined;
    for (const [name, component] of Object.entries(wiring.components))
      if (hasUsersFingerprint(component)) this.#fingerprintAudits.set(name, new FingerprintAudit(component));
    this.#wiring = wiring;
    this.#readings = readings;
    this.#watched = new DirectActors(wiring, 'watched');
    this.#pure = new DirectActors(wiring, 'pure');
  }

  /** Boots each component once more, only to see what it does meanwhile. */
  watchBoot(): void {
    for (const [name, component] of Object.entries(this.#wiring.components)) {
      if (name === this.#wiring.processor?.component) continue;
      try {
        this.#watch(name, () => kindOf(component).boot(name, component, 'watched'));
      } catch (error) {
        if (error instanceof Refusal) throw error;
        this.#readings.cannotFollow(say.component({ name }), say.throwsAtStart({ error: messageOf(error) }));
      }
    }
  }

  deliver(to: string, state: AnyMachineSnapshot, event: Message): Reaction {
    const reaction = this.#recalled(to, state, event);
    this.footprint = reaction.footprint;
    return reaction;
  }

  #recalled(to: string, state: AnyMachineSnapshot, event: Message): Reaction {
    // A processor keeps concrete time, and is seldom in one state twice.
    if (to === this.#wiring.processor?.component) return this.#pure.deliver(to, state, event);
    const { sender } = postmarkOf(event);
    const known = this.#reactions.get(state) ?? [];
    for (const one of known) {
      if (one.sender === sender && isSameEvent(one.event as LooseMessage, event as LooseMessage))
        return this.#hit(one);
    }
    if (this.#hasUsersCode) noteIdentities(event, event);
    const eventHash = naming(sender, () => hashEvent(event));
    const equal = known.find((one) => one.sender === sender && one.eventHash === eventHash);
    if (equal !== undefined) return this.#hit(equal);

    if (++this.#size > MAX_REACTIONS || ++this.#misses > MAX_MISSES) this.stop();
    const { reaction: fresh, isRepeatable } = this.#react(to, state, event);
    const reaction = {
      state: this.#shared(to, fresh.state),
      effects: fresh.effects,
      footprint: fresh.footprint,
    };
    if (isRepeatable)
      this.#reactions.set(state, [
        ...known.slice(1 - MAX_REACTIONS_OF_A_STATE),
        { sender, event, eventHash, reaction },
      ]);
    return reaction;
  }

  #hit({ reaction }: Remembered): Reaction {
    this.#misses = 0;
    return reaction;
  }

  /** Names each component that now reacts otherwise than it did, which takes state outside its context. */
  audit(): void {
    for (const { to, isStillTrue } of [...this.#audits.values()].flat().reverse()) {
      if (!unlessItThrows(isStillTrue))
        this.#readings.cannotFollow(say.component({ name: to }), say.hasOuterState());
    }
  }

  auditFingerprint(name: string): AuditVerdict | undefined {
    return this.#fingerprintAudits.get(name)?.verdict();
  }

  #react(
    to: string,
    state: AnyMachineSnapshot,
    event: Message,
  ): { reaction: Reaction; isRepeatable: boolean } {
    const component = this.#wiring.components[to]!;
    const { tracked } = this.#readings;
    const real = postmarkOf(event);
    const hidesNumbers = component.fingerprint !== undefined && tracked.events === undefined;
    const postmark = hidesNumbers ? { ...real, eventId: SOME_EVENT } : real;
    const { reaction, hasRead } = this.#work(to, state, event, postmark);
    this.outerVariables?.glance();
    const hashOf = (one: Reaction): number =>
      naming(to, () => ignoringIdentity(() => hashReaction(component, one, real.nowUs)));
    const again = (other: Postmark): number => hashOf(this.#work(to, state, event, other).reaction);
    if (hasRead.eventId && hidesNumbers && again({ ...real, eventId: ANOTHER_EVENT }) !== hashOf(reaction))
      this.#readings.note('events', say.component({ name: to }));

    if (this.#hasUsersCode && isUsersChart(component))
      noteSharing(reaction, [state.context, event], () => this.#work(to, state, event, postmark).reaction);

    this.#fingerprintAudits.get(to)?.noteReaction(state, reaction.state, () => {
      const hash = hashOf(reaction);
      return (twin) => {
        const other = this.#work(to, twin, event, postmark).reaction;
        return hashOf(other) === hash ? other.state : undefined;
      };
    });

    const key = `${to}\n${JSON.stringify(state.value)}\n${event.type}`;
    const audits = this.#audits.get(key) ?? [];
    if (audits.length < AUDITS_OF_A_KIND) {
      const hash = hashOf(reaction);
      // A condition could have changed the state in place, so that is hashed again too.
      const isStillTrue = (): boolean => hashOf(reaction) === hash && again(postmark) === hash;
      this.#audits.set(key, [...audits, { to, isStillTrue }]);
    }
    return {
      reaction,
      isRepeatable: !hasRead.nowUs && tracked.history === undefined && tracked.events === undefined,
    };
  }

  #work(to: string, state: AnyMachineSnapshot, event: Message, { sender, nowUs, eventId }: Postmark): Worked {
    const readings = this.#readings;
    const who = say.component({ name: to });
    const isVouchedFor = this.#wiring.components[to]?.fingerprint !== undefined;
    const hasRead = { nowUs: false, eventId: false };
    let isStored = false;
    // Frozen, so that immer does not read it when an event is kept in a context.
    const postmark = Object.freeze({
      sender,
      get nowUs(): number {
        hasRead.nowUs = true;
        readings.note(isStored ? 'history' : 'clock', who);
        return nowUs;
      },
      get eventId(): number | null {
        hasRead.eventId = true;
        if (!isVouchedFor) readings.note('events', who);
        return eventId;
      },
      [HASHED_AS]: [sender, readings.tracked.history && nowUs, readings.tracked.events && eventId],
    });
    try {
      return {
        reaction: this.#watch(to, () => this.#watched.deliver(to, state, withPostmark(event, postmark))),
        hasRead,
      };
    } finally {
      isStored = true;
    }
  }

  #watch(name: string, react: () => Reaction): Reaction {
    const who = say.component({ name });
    const reaction = listening(this.#readings.listenerFor(who), react);
    for (const what of reaction.unfollowed ?? []) this.#readings.cannotFollow(who, what);
    for (const effect of reaction.effects) {
      if (effect.kind !== 'send') continue;
      checkRequest(name, effect, this.#wiring);
      if (effect.options === undefined) continue;
      checkSendOptions(name, effect.event.type, effect.options);
      const { delayUs = 0, maxDelayUs = delayUs } = effect.options;
      if (maxDelayUs > delayUs && this.#wiring.processor !== undefined)
        this.#readings.cannotFollow(who, say.windowBesideProcessor());
    }
    return reaction;
  }

  #shared(name: string, state: AnyMachineSnapshot): AnyMachineSnapshot {
    const component = this.#wiring.components[name]!;
    const key = new Hasher().text(name).integer(naming(name, () => hashWholeState(component, state))).value;
    if (!this.#states.has(key)) this.#states.set(key, state);
    return this.#states.get(key) ?? state;
  }

  stop(): void {
    this.#reactions.clear();
    this.#states.clear();
    this.#size = this.#misses = 0;
  }
}

function dataOf({ state, effects }: Reaction): unknown[] {
  const events = effects.flatMap((effect) =>
    effect.kind === 'send' ? [effect.event, ...(effect.alternatives ?? [])] : [],
  );
  return [state.context, ...events].flatMap((one: object) => Object.values(one) as unknown[]);
}

/** An object that a second run gives again, and that it was not given, is a constant of the program. */
function noteSharing(reaction: Reaction, given: unknown, again: () => Reaction): void {
  const [data, old] = [dataOf(reaction), objectsIn(given)];
  const fresh = [...objectsIn(data)].filter((one) => one !== data && !old.has(one));
  const repeated = fresh.length > 0 ? objectsIn(dataOf(again())) : undefined;
  noteConstants(fresh.filter((one) => repeated?.has(one)));
  noteIdentities(reaction.state, reaction.state.context);
  for (const effect of reaction.effects)
    if (effect.kind === 'send') noteIdentities(effect.event, effect.event);
}

/** All of a reaction that can affect the future, which the causes of its envelopes cannot. */
function hashReaction(component: Component, { state, effects }: Reaction, nowUs: number): number {
  const data = component.fingerprint ? component.fingerprint(state.context as never, nowUs) : state.context;
  const hasher = new Hasher().integer(kindOf(component).hash(state, data));
  for (const effect of effects)
    feed(
      hasher,
      effect.kind === 'send' ? { ...effect, options: { ...effect.options, cause: null } } : effect,
    );
  return hasher.value;
}
