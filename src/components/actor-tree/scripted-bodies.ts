/** Acts out the declarations of a tree's promises, callbacks and observables, as XState starts them and sends to them. */
import type { AnyEventObject } from 'xstate';
import type { HookedSystem } from '../xstate/hooked-system.ts';
import type { Choice, Pending } from './agenda.ts';
import type { TreeDefinition } from './definition.ts';
import type { Member } from './family.ts';
import { mayComeAtOnce } from './overtaking.ts';
import { unfollowed } from './phrases.ts';
import { chanceIn } from './real-bodies.ts';
import { firstWordsOf, immediateRepliesOf, repliesOf, scriptOf, standInFor } from './scripts.ts';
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
    // With no `replies`, one of its `emits` may be the answer.
    const emission = turn.pending.find(({ kind, owner }) => kind === 'emission' && owner === member);
    if (emission !== undefined && member.declaration?.replies === undefined)
      this.#watchForOvertaking(turn, { ...emission, kind: 'reply' });
    this.#actOut(turn, immediateRepliesOf(member, request, input), repliesOf(member, request, input));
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
