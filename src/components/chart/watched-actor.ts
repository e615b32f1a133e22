/** A pure actor for a search. It refuses a change made in place, and names what else the search cannot follow. */
import type { AnyMachineSnapshot } from 'xstate';
import type { Component, Reaction } from '../../engine/component.ts';
import type { Message } from '../../engine/envelope.ts';
import { Refusal } from '../../engine/errors.ts';
import { type Place, Tripwire } from '../../hash/tripwire.ts';
import { hashValue } from '../../hash/value-hash.ts';
import type { Text } from '../../messages/phrase.ts';
import { listening, noteAmbientUse } from '../ambient.ts';
import { withOwnBuffers } from './buffers.ts';
import { say } from './phrases.ts';
import { type PlainAction, type PlainArgs, PureActor } from './pure-actor.ts';

export function changedInPlace(name: string, { path, kind }: Place): Refusal {
  return new Refusal(
    `component "${name}" changed \`${path}\`, ${kind}, in place, and other orderings share it. In \`act\`, ` +
      'change `context` where it holds plain data, maps, sets or typed arrays; replace anything else with a new value',
  );
}

/** Read from its source, since what an action does after it has returned cannot be watched. */
const MAY_GO_ON_LATER = /\b(await|async)\b/;
const THROWS = /\b(throw|reject)\b/;

export class WatchedActor extends PureActor {
  readonly #name: string;
  readonly #component: Component;
  #unfollowed: Text[] = [];

  constructor(name: string, component: Component) {
    super(name);
    this.#name = name;
    this.#component = component;
  }

  override boot(component: Component): Reaction {
    this.#unfollowed = [];
    return { ...super.boot(component), unfollowed: this.#unfollowed };
  }

  override deliver(state: AnyMachineSnapshot, sent: Message): Reaction {
    const event = withOwnBuffers(sent);
    const tripwire = new Tripwire({ context: state.context, event: event === sent ? event : undefined });
    this.#unfollowed = [];
    // A fingerprint is its author's word on what matters, so that is checked in place of what is hidden.
    const vouch = (): number => hashValue(this.#component.fingerprint?.(state.context as never, 0));
    const vouched = tripwire.sealed && vouch();
    if (tripwire.sealed && !this.#component.fingerprint)
      this.#unfollowed.push(say.holdsSealed(tripwire.sealed));
    try {
      return { ...super.deliver(state, event), unfollowed: this.#unfollowed };
    } finally {
      this.#refuse(tripwire.change ?? (tripwire.sealed && vouch() !== vouched ? tripwire.sealed : undefined));
    }
  }

  #refuse(change: Place | undefined): void {
    if (change !== undefined) throw changedInPlace(this.#name, change);
  }

  protected override sendToItself(event: Message): void {
    this.#unfollowed.push(say.sendsToItself({ type: event.type }));
    super.sendToItself(event);
  }

  /** One that only logs, with or without the time, is harmless. One that could act later is not. */
  protected override runPlain(
    action: PlainAction,
    { context, event, self, system }: PlainArgs,
    params: unknown,
  ): void {
    const source = action.toString();
    let [holdsActor, isLater] = [false, MAY_GO_ON_LATER.test(source)];
    const args = {
      context,
      event,
      get self(): PlainArgs['self'] {
        holdsActor = true;
        return self;
      },
      get system(): PlainArgs['system'] {
        holdsActor = true;
        return system;
      },
    };
    const tripwire = new Tripwire({ context });
    let random: string | undefined;
    const result = listening(
      (use, name) => (use === 'random' ? (random = name) : (isLater ||= use === 'later')),
      () => action(args, params),
    );
    this.#refuse(tripwire.change);
    if (typeof result === 'function' && 'resolve' in result) {
      throw new Refusal(
        `component "${this.#name}" has a function that returns an action, which never runs; use the \`act\` or \`assign\` itself as the action`,
      );
    }
    if (random !== undefined) noteAmbientUse('random', random);
    if (result instanceof Promise)
      listening(
        () => undefined,
        () => void result.catch(() => undefined),
      );
    isLater ||= result instanceof Promise;
    const keepsSend = holdsActor && /\bsend\b/.test(source) && this.#unfollowed.length === 0;
    if (keepsSend || (isLater && (holdsActor || THROWS.test(source)))) this.#unfollowed.push(say.actsLater());
  }
}
