/** Acts out the declarations of a tree's promises, callbacks and observables, as XState starts them and sends to them. */
import type { AnyEventObject } from 'xstate';
import { describePath } from '../outer/parts.ts';
import type { HookedSystem } from '../xstate/hooked-system.ts';
import type { Choice, Pending } from './agenda.ts';
import { noteOtherSend } from './body-text.ts';
import type { TreeDefinition } from './definition.ts';
import type { Member } from './family.ts';
import { mayComeAtOnce } from './overtaking.ts';
import { unfollowed } from './phrases.ts';
import { chanceIn } from './real-bodies.ts';
import { firstWordsOf, immediateRepliesOf, mayEmit, repliesOf, scriptOf, standInFor } from './scripts.ts';
import { targetsOf } from './side-sends.ts';
import { declarationFor } from './survey.ts';
import type { Turn } from './turn.ts';

export class ScriptedBodies {
  /** Those of which nobody has said what they do. */
  readonly unknown = new WeakSet<Member>();
  readonly #definition: TreeDefinition;
  readonly #system: HookedSystem;
  /** A promise with no known outcome may resolve or reject all the same, for a person who steps through it. */
  readonly #hasStandIns: boolean;

  constructor(definition: TreeDefinition, system: HookedSystem, hasStandIns: boolean) {
    this.#definition = definition;
    this.#system = system;
    this.#hasStandIns = hasStandIns;
  }

  start(turn: Turn, member: Member, input: unknown): void {
    const { declaration, key, kind } = member;
    const real = declaration?.real ? this.#definition.real.outcomeOf(member, input) : undefined;
    if (declaration === undefined || (declaration.real && real === undefined)) {
      this.unknown.add(member);
      turn.unfollowed.push(
        declaration === undefined
          ? unfollowed.undeclared({ actor: key, declaration: declarationFor(key, kind) })
          : unfollowed.notAwaited({ actor: key }),
      );
    }
    this.#watchSideSends(turn, member, { input });
    const chance = declaration?.real ? chanceIn(member.logic) : undefined;
    if (chance !== undefined) turn.unfollowed.push(unfollowed.chancyBody({ actor: key, how: chance }));
    const script = declaration === undefined ? [] : scriptOf(member, input, real);
    const needsStandIn =
      this.#hasStandIns && kind === 'promise' && script.length === 0 && this.unknown.has(member);
    this.#actOut(turn, firstWordsOf(member, input), needsStandIn ? [standInFor(member)] : script);
  }

  reply(turn: Turn, member: Member, request: AnyEventObject, input: unknown): void {
    const { received } = this.#definition.met;
    received.set(member.key, (received.get(member.key) ?? new Set<string>()).add(request.type));
    this.#watchSideSends(turn, member, { input, event: request });
    // With no `replies`, one of its `emits` may be the answer.
    const emission = turn.pending.find(({ kind, owner }) => kind === 'emission' && owner === member);
    if (emission !== undefined && member.declaration?.replies === undefined)
      this.#watchForOvertaking(turn, { ...emission, kind: 'reply' });
    this.#actOut(turn, immediateRepliesOf(member, request, input), repliesOf(member, request, input));
  }

  /** One to its parent is as good as `sendBack`, if it is declared. No declaration stands for any other. */
  #watchSideSends(turn: Turn, member: Member, given: { input: unknown; event?: AnyEventObject }): void {
    const { actor, parent, kind, key, declaration } = member;
    for (const send of declaration === undefined ? [] : this.#definition.sideSendsOf(member)) {
      if ((send.path[0] === 'event') !== 'event' in given) continue;
      const [via, { type }] = [describePath(send.path), send];
      for (const target of targetsOf(send, actor, given)) {
        // What it sends to itself, it may answer.
        if (target === actor || target === parent?.actor) noteOtherSend(member, send.end);
        if (target === actor) continue;
        if (target !== parent?.actor || kind === 'promise' || kind === 'observable')
          turn.unfollowed.push(unfollowed.sideSend({ actor: key, via }));
        else if (kind !== 'custom' && !mayEmit(member, given.input, type))
          turn.unfollowed.push(unfollowed.undeclaredSend({ actor: key, via, type: type ?? '' }));
      }
    }
  }

  #actOut(turn: Turn, atOnce: readonly Choice[], later: readonly Pending[]): void {
    turn.pending.push(...later);
    if (later[0] !== undefined) this.#watchForOvertaking(turn, later[0]);
    for (const { source, target, event } of atOnce) this.#system.send(source, target, event);
  }

  #watchForOvertaking(turn: Turn, pending: Pending): void {
    const { parent } = pending.owner;
    if (parent !== undefined && mayComeAtOnce(pending))
      this.#system.inTurnOf(parent.actor, () => turn.overtaking.wouldComeNow(pending));
  }
}
