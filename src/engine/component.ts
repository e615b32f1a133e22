/**
 * The component interface. The engine knows a component only as something that boots to a state, and that
 * turns a state and an event into a new state and effects. Its kind says how; see src/components.
 */
import type { AnyMachineSnapshot, AnyStateMachine, ContextFrom, InputFrom } from 'xstate';
import type { Output } from '../display/seen.ts';
import type { Text } from '../messages/phrase.ts';
import type { Message, SendOptions } from './envelope.ts';

/** Parts of a context that a fingerprint leaves out, such as `alarms.*.cause`, which together decide their future. */
export interface Omission {
  readonly parts: readonly string[];
  readonly hasEventNumbers?: boolean;
}

/** Marks a fingerprint as ours, and says how the contexts that it calls alike may differ. */
export function omitting<Fingerprint extends object>(
  omissions: readonly Omission[],
  fingerprint: Fingerprint,
): Fingerprint {
  return Object.assign(fingerprint, { omissions });
}

/** A user's fingerprint has no such list. */
export function omissionsOf({
  fingerprint,
}: {
  readonly fingerprint?: object;
}): readonly Omission[] | undefined {
  return (fingerprint as { omissions?: readonly Omission[] } | undefined)?.omissions;
}

export interface Component {
  readonly machine: AnyStateMachine;
  readonly input?: unknown;
  /** The components it sends to, for the wiring diagram. If given, the engine holds it to them. */
  readonly talksTo?: readonly string[];
  /**
   * The part of the context that can affect the future, with times taken relative to now. The explorer
   * hashes it. Needed only by a context that holds times, event numbers or counters.
   */
  fingerprint?(context: never, nowUs: number): unknown;
  /** Hardware: a network's faults do not reach it, and stories leave out its context. */
  readonly isDevice?: boolean;
  /** For a device: the fields of each event that it takes, to which a search holds senders. */
  readonly requests?: Readonly<Record<string, readonly string[]>>;
  /** Default: a chart that talks through `act`. */
  readonly kind?: ComponentKind;
}

export type Effect =
  | {
      readonly kind: 'send';
      readonly to: string;
      readonly event: Message;
      readonly options?: SendOptions;
      /** Other events, any one of which may be delivered in its place. */
      readonly alternatives?: readonly Message[];
    }
  | { readonly kind: 'withdraw'; readonly tag: string }
  | Output;

export interface Reaction {
  /** It never changes afterwards. Conditions read it with `stateOf`. */
  readonly state: AnyMachineSnapshot;
  readonly effects: readonly Effect[];
  /** What it did that a search cannot follow, each as the rest of a sentence about the component. */
  readonly unfollowed?: readonly Text[];
  /**
   * The parts of the component that it read or changed, where its kind can vouch that time plays no part.
   * Two reactions with no part in common come to the same in either order.
   */
  readonly footprint?: readonly string[];
}

/** One component at work. It must go on from whichever of its earlier states it is given. */
export interface Actor {
  /** Throws whatever the component throws. */
  deliver(state: AnyMachineSnapshot, event: Message): Reaction;
  stop(): void;
}

/**
 * `live` runs on XState's own actors. `pure` gives the same reactions, and is quick to change state.
 * `watched` is `pure` for a search: it also looks out for what is `unfollowed`.
 */
export type ActorMode = 'live' | 'pure' | 'watched';

export interface ComponentKind {
  /** Throws a `ModelError` for a definition that cannot work. */
  check(name: string, component: Component): void;
  boot(name: string, component: Component, mode: ActorMode): Reaction;
  actor(name: string, component: Component, mode: ActorMode): Actor;
  /** A hash of all in a state that the component or a condition can read, with `data` for its context. */
  hash(state: AnyMachineSnapshot, data: unknown): number;
}

interface ComponentOptions<Machine extends AnyStateMachine> {
  readonly input?: InputFrom<Machine>;
  readonly talksTo?: readonly string[];
  readonly isDevice?: boolean;
  readonly requests?: Component['requests'];
  fingerprint?(context: ContextFrom<Machine>, nowUs: number): unknown;
}

/** Pairs a chart with its input, with both type-checked. */
export function component<Machine extends AnyStateMachine>(
  machine: Machine,
  options: ComponentOptions<Machine> = {},
): Component {
  return { machine, ...options };
}
