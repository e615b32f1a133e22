/** One stimulus and all that it causes at once: what went wrong in it, and what a search cannot follow. */
import type { AnyActorRef, AnyEventObject } from 'xstate';
import { type Message, postmarkOf } from '../../engine/envelope.ts';
import { Hasher } from '../../hash/hasher.ts';
import type { Text } from '../../messages/phrase.ts';
import type { ExecutedAction } from '../xstate/actor.ts';
import type { Pending } from './agenda.ts';
import type { Passing } from './conditions.ts';
import { quietly, type Surroundings } from './surroundings.ts';
import type { Member } from './family.ts';
import { Overtaking } from './overtaking.ts';
import { fault, unfollowed } from './phrases.ts';
import { preview } from './preview.ts';
import type { FaultKind, Microstep, TreeRecord } from './state.ts';

const MAX_STEPS = 10_000;

type Exec = NonNullable<ExecutedAction['exec']>;

/** Work that a plain action left for later. */
interface Deferral {
  readonly place: string;
  readonly how: string;
  readonly canSend: boolean;
}

export class Turn implements Surroundings {
  /** A boot has neither. */
  readonly from: TreeRecord | undefined;
  readonly event: Message | undefined;
  /** Whether it has just been done, and is done again to find the constants. */
  readonly isRepeated: boolean;
  readonly faults: Partial<Record<FaultKind, Text>> = {};
  readonly unfollowed: Text[] = [];
  readonly microsteps: Microstep[] = [];
  /** The machines and reducers that have shown their subscribers a snapshot. */
  readonly published: AnyActorRef[] = [];
  readonly overtaking = new Overtaking();
  /** Those that it has read or changed. */
  readonly touched: Member[] = [];
  /** What the tree waits for. It holds what has lapsed in this turn too, and no timer that was set in it. */
  pending: Pending[];
  passing: Passing | undefined;
  hasFiredInstantTimer = false;
  wasHandled = false;
  /** The latest child whose failure no transition took. */
  unhandled: string | undefined;
  /** A fault in the declarations. It is kept from XState, which would take it for the machine's. */
  misuse: string | undefined;
  readonly #deferrals: Deferral[] = [];
  #steps = 0;
  #isInAction = false;
  #how: string | undefined;
  readonly #used: string[] = [];
  #draws = 0;

  constructor(from: TreeRecord | undefined, event: Message | undefined, isRepeated: boolean) {
    this.isRepeated = isRepeated;
    this.event = event;
    this.from = from;
    this.pending = from === undefined ? [] : [...from.pending];
  }

  nowMs(how: string): number {
    if (this.#isFirstUse(how)) this.unfollowed.push(unfollowed.clock({ how }));
    return this.event === undefined ? 0 : postmarkOf(this.event).nowUs / 1000;
  }

  random(how: string): number {
    if (this.#isFirstUse(how)) this.unfollowed.push(unfollowed.random({ how }));
    return (
      new Hasher()
        .integer(this.from?.seed ?? 0)
        .text(this.event?.type ?? '')
        .word(this.#draws++).value /
      2 ** 53
    );
  }

  #isFirstUse(how: string): boolean {
    return !this.#used.includes(how) && this.#used.push(how) > 0;
  }

  get isOverrun(): boolean {
    return this.#steps > MAX_STEPS;
  }

  step(actor: string, { type }: AnyEventObject): void {
    if (this.#steps++ === MAX_STEPS)
      this.faults['endless-loop'] = fault.endless({ actor, event: type, steps: MAX_STEPS });
  }

  touch(member: Member | undefined): void {
    if (member !== undefined && !this.touched.includes(member)) this.touched.push(member);
  }

  deferred(how: string): void {
    if (this.#isInAction) this.#how = how;
    else this.#deferrals.push({ place: 'an `assign`, a guard or the like', how, canSend: true });
  }

  uncaught(error: unknown): void {
    this.faults.crash ??= fault.uncaught({ error: preview(error) });
  }

  runAction(name: string, exec: Exec, info: object, params: unknown): void {
    const [wasInAction, outerHow] = [this.#isInAction, this.#how];
    let hasReadAnActor = false;
    const get = (target: object, key: string | symbol): unknown => {
      hasReadAnActor ||= key === 'self' || key === 'system';
      return Reflect.get(target, key);
    };
    this.#isInAction = true;
    this.#how = undefined;
    try {
      const how = quietly(exec(new Proxy(info, { get }), params)) instanceof Promise ? 'async' : this.#how;
      if (how === undefined) return;
      const place = /^(\(anonymous\)|actions|entry|exit)$/.test(name)
        ? 'an inline action'
        : `the action "${name}"`;
      this.#deferrals.push({ place, how, canSend: hasReadAnActor || /send/i.test(String(exec)) });
    } finally {
      this.#isInAction = wasInAction;
      this.#how = outerHow;
    }
  }

  /** Work that can reach no actor, such as logging, changes nothing. */
  noteDeferrals(doesDataHoldActors: () => boolean): void {
    for (const { place, how, canSend } of this.#deferrals)
      if (canSend || doesDataHoldActors()) this.unfollowed.push(unfollowed.deferred({ place, how }));
  }
}
