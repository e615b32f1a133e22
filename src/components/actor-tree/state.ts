/** A tree between two turns, as a world holds it. It reads as the root's snapshot. */
import type { AnyActorLogic, AnyActorRef, AnyMachineSnapshot, AnyTransitionDefinition } from 'xstate';
import type { Message } from '../../engine/envelope.ts';
import type { World } from '../../engine/world.ts';
import type { Text } from '../../messages/phrase.ts';
import type { AnySnapshot, SavedActor } from '../xstate/actor.ts';
import type { LogicKind } from '../xstate/logic.ts';
import { SnapshotView } from '../xstate/snapshot.ts';
import type { SavedTimers } from '../xstate/timers.ts';
import type { Offer, Pending } from './agenda.ts';
import type { Passing } from './conditions.ts';
import type { Change, Tracked } from './heap.ts';
import type { Births, Member } from './family.ts';

/** The faults that need no condition. Each is the name of a property. */
export const FAULT_KINDS = ['crash', 'stopped-actor', 'endless-loop', 'mustHandle'] as const;

export type FaultKind = (typeof FAULT_KINDS)[number];

/** The events that led to a state, the latest first. */
export interface History {
  readonly event: Message;
  readonly earlier: History | undefined;
}

export type Microstep = readonly [actor: AnyActorRef, taken: readonly AnyTransitionDefinition[]];

export interface TreeRecord {
  /** Those that run, in the order of creation, and so the root first. */
  readonly running: readonly Member[];
  /** Those, and the stopped actors that something still refers to. */
  readonly actors: readonly SavedActor[];
  readonly births: Births;
  readonly timers: SavedTimers;
  readonly pending: readonly Pending[];
  readonly offers: readonly Offer[];
  readonly tracked: readonly Tracked[];
  /** Whether some of those may or may not be constants. */
  readonly hasUnknowns: boolean;
  readonly changes: readonly Change[];
  readonly history: History | undefined;
  /** A line for each running machine. */
  readonly screen: string;
  /** Of the turn that led here. */
  readonly faults: Readonly<Partial<Record<FaultKind, Text>>>;
  readonly passing: Passing | undefined;
  readonly microsteps: readonly Microstep[];
  readonly wasIgnored: boolean;
  /** Where the replay of a live recording first differed from it. */
  readonly divergence: Text | undefined;
  /** Whether an actor runs of which nobody has said what it does. */
  readonly isWaitingOnUnknown: boolean;
  /** How many timers of 0 ms have fired in a row while a longer one waits. */
  readonly instantTimers: number;
  /** For its random numbers: its hash, less what a replay does not know. */
  readonly seed: number;
  readonly hash: number;
}

export interface Loader {
  /** Makes the actors and their data as they were in a record. */
  load(record: TreeRecord): void;
}

export class TreeState extends SnapshotView {
  readonly #record: TreeRecord;
  readonly #tree: Loader;

  constructor(root: AnyMachineSnapshot, record: TreeRecord, tree: Loader) {
    super(root, () => tree.load(record));
    this.#record = record;
    this.#tree = tree;
  }

  get record(): TreeRecord {
    return this.#record;
  }

  get tree(): Loader {
    return this.#tree;
  }

  /** For the event log, which cannot tell from the root alone. */
  get wasIgnored(): boolean {
    return this.#record.wasIgnored;
  }
}

/** By shape, since a user's module and the command may each have a copy of this class. */
export function treeStateOf(state: object | undefined): TreeState | undefined {
  return state !== undefined && 'record' in state && 'tree' in state ? (state as TreeState) : undefined;
}

/** Such as `worker in idle`, for each machine below the root. None if it is no tree's state. */
export function childStatesOf(state: object): string[] {
  const [, ...lines] = treeStateOf(state)?.record.screen.split('\n') ?? [];
  return lines;
}

export interface LiveActor {
  /** The component's name, then the actors' names down to it: `checkout/worker/save`. */
  readonly path: string;
  readonly component: string;
  /** The last part of its path. */
  readonly name: string;
  /** 0 for the root. */
  readonly depth: number;
  readonly kind: LogicKind;
  readonly logic: AnyActorLogic;
  /** Read it before asking about another world: data that is changed in place is shared among them. */
  readonly snapshot: AnySnapshot;
  /** The transitions that it took in the latest turn. */
  readonly taken: readonly AnyTransitionDefinition[];
  /** What may happen to it next. Each `tag` is that of an envelope in the world's `pending`. */
  readonly waitsFor: readonly { readonly kind: Pending['kind']; readonly tag: string }[];
}

/** The root of each tree in a world and the actors that run below it, each after its parent. */
export function liveActorsOf({ states }: World): LiveActor[] {
  return Object.entries(states).flatMap(([component, one]) => {
    const state = treeStateOf(one);
    if (state === undefined) return [];
    const { running, actors, offers, microsteps } = state.record;
    state.tree.load(state.record);
    const runningAbove = ({ parent }: Member): Member | undefined =>
      parent === undefined || running.includes(parent) ? parent : runningAbove(parent);
    const listed = (member: Member, depth: number): LiveActor[] => [
      {
        path: depth === 0 ? component : `${component}/${member.path}`,
        component,
        name: depth === 0 ? component : member.path.slice(member.path.lastIndexOf(member.name)),
        depth,
        taken: microsteps.flatMap(([actor, taken]) => (actor === member.actor ? taken : [])),
        kind: member.kind,
        logic: member.logic,
        snapshot: (actors.find(({ actor }) => actor === member.actor) as SavedActor).snapshot,
        waitsFor: offers
          .filter(({ pending }) => pending.owner === member)
          .map(({ pending, types }) => ({ kind: pending.kind, tag: types[0] ?? '' })),
      },
      ...running
        .filter((other) => runningAbove(other) === member)
        .flatMap((child) => listed(child, depth + 1)),
    ];
    return listed(running[0] as Member, 0);
  });
}
