/** Who is in a tree. XState's ids will not do as names: they may be made up, or be used twice. */
import type { AnyActorLogic, AnyActorRef } from 'xstate';
import { isRunning, parentOf } from '../xstate/actor.ts';
import type { Birth } from '../xstate/hooked-system.ts';
import { kindOfLogic, type LogicKind } from '../xstate/logic.ts';
import type { ActorDeclaration, Declarations } from './declarations.ts';
import { claim } from './preview.ts';

/** One actor of a tree, and what never changes about it. */
export interface Member {
  readonly actor: AnyActorRef;
  readonly parent: Member | undefined;
  /** As its author wrote it. */
  readonly logic: AnyActorLogic;
  readonly kind: LogicKind;
  /** Its place in the order of creation. The root is 0. */
  readonly number: number;
  /** In place of XState's own, which counts all the actors of the process, so that no two runs would be alike. */
  readonly sessionId: string;
  /** Its id, or its `src` where XState made the id up. */
  readonly name: string;
  /** What `actors` and `remote` may call it. */
  readonly names: readonly string[];
  /** The key of `actors` that declares it, or that would. */
  readonly key: string;
  readonly declaration: ActorDeclaration | undefined;
  /** The `remote` actor that it is or is inside. Events between two places cross a link. */
  readonly place: AnyActorRef | undefined;
  /** Names from below the root down to it. Fixed when its first turn ends, as unique among running actors. */
  path: string;
}

/** How many actors have been made: in all, and of those without an id. */
export interface Births {
  readonly all: number;
  readonly unnamed: number;
}

function pathBelow(parent: Member | undefined, name: string): string {
  return parent?.parent === undefined ? name : `${parent.path}/${name}`;
}

export class Family {
  /** In the order of creation. Until `settle`, it holds those that have stopped in this turn too. */
  running: readonly Member[] = [];
  births: Births = { all: 0, unnamed: 0 };
  readonly #members = new WeakMap<AnyActorRef, Member>();
  readonly #declared: Declarations;
  readonly #rootName: string;

  constructor(declared: Declarations, rootName: string) {
    this.#declared = declared;
    this.#rootName = rootName;
  }

  get root(): AnyActorRef {
    return (this.running[0] as Member).actor;
  }

  readonly has = (actor: AnyActorRef): boolean => this.#members.has(actor);

  memberOf(actor: AnyActorRef): Member {
    return this.#members.get(actor) as Member;
  }

  add({ actor, logic, id, src }: Birth): Member {
    const { actors = {}, remote = [] } = this.#declared;
    const above = parentOf(actor);
    const parent = above && this.memberOf(above);
    // XState makes up ids such as `0.form.saving` for an invoke, and `x:7` for a spawn.
    const isMadeUp = id === undefined || /^\d+\./.test(id);
    const name = parent === undefined ? this.#rootName : ((isMadeUp ? src : id) ?? id ?? 'unnamed');
    const names = parent === undefined ? [] : [id ?? name, src ?? name];
    const key = names.find((one) => Object.hasOwn(actors, one));
    const { all, unnamed } = this.births;
    const member: Member = {
      actor,
      parent,
      logic,
      kind: kindOfLogic(logic),
      number: all,
      sessionId: id === undefined ? `x:${unnamed}` : `x:n${all}`,
      name,
      names,
      key: key ?? src ?? name,
      declaration: key === undefined ? undefined : actors[key],
      place: names.some((one) => remote.includes(one)) ? actor : parent?.place,
      path: pathBelow(parent, name),
    };
    this.#members.set(actor, member);
    this.running = [...this.running, member];
    this.births = { all: all + 1, unnamed: unnamed + (id === undefined ? 1 : 0) };
    return member;
  }

  /** Ends a turn. It drops those that have stopped before it names the new, so that a restart keeps its name. */
  settle(firstNew: number): readonly Member[] {
    const running = this.running.filter(({ actor, parent }) => parent === undefined || isRunning(actor));
    if (this.births.all > firstNew) {
      const taken = new Set(running.filter(({ number }) => number < firstNew).map(({ path }) => path));
      for (const member of running)
        if (member.number >= firstNew) member.path = claim(pathBelow(member.parent, member.name), taken);
    }
    return (this.running = running);
  }
}
