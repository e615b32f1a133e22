import type { AnyActorLogic, AnyActorRef } from 'xstate';
import type { LogicKind } from '../xstate/logic.ts';
import type { ActorDeclaration } from './declarations.ts';

/** One actor of a tree, and what never changes about it. */
export interface Member {
  readonly actor: AnyActorRef;
  readonly parent: Member | undefined;
  /** As its author wrote it. */
  readonly logic: AnyActorLogic;
  readonly kind: LogicKind;
  /** Its place in the order of creation. The root is 0. */
  readonly number: number;
  /** Its id, or its `src` where XState made the id up. */
  readonly name: string;
  /** The key of `actors` that declares it, or that would. */
  readonly key: string;
  readonly declaration: ActorDeclaration | undefined;
  /** The `remote` actor that it is or is inside. Events between two places cross a link. */
  readonly place: AnyActorRef | undefined;
  /** Names from below the root down to it. Fixed when its first turn ends, as unique among running actors. */
  path: string;
}

export function pathBelow(parent: Member | undefined, name: string): string {
  return parent?.parent === undefined ? name : `${parent.path}/${name}`;
}
