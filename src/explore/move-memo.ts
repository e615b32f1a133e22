/**
 * Remembers what moves do to a state's hash. Most moves lead to a state that the search has met, and knowing the
 * hash is then enough: no world is built and no condition is asked again. Where the state is new, its world is
 * patched together from what the move did before.
 *
 * The hash is a sum with one term for each component, which covers its state and the envelopes that it has pending.
 * A move that takes no time and shows nothing depends only on the terms of its sender and of those who receive
 * something, and changes only those. So it changes the sum by the same amount wherever it meets the same terms.
 */
import type { Envelope, Message } from '../engine/envelope.ts';
import type { Wiring } from '../engine/wiring.ts';
import { minus, plus } from '../hash/value-hash.ts';
import type { TakeMove } from '../run/moves.ts';
import { hasEnded } from '../run/position.ts';
import { Clocks } from './clocks.ts';
import { hasUsersFingerprint } from './model-text.ts';
import type { TimedMove } from './moves.ts';
import type { Reached, SearchState, Space } from './space.ts';
import { isAddressedAlike } from './world-hash.ts';
import { patchBetween, type WorldPatch } from './world-patch.ts';

const MOST_CHANGES = 200_000;
/** With fewer, a move involves nearly all of a state, and so is seldom made twice. */
const FEWEST_COMPONENTS = 3;
/** The same goes for a broadcast. */
const MOST_INVOLVED = 5;

/** One object for each value that a term has had, so that looking one up hashes nothing. */
interface Term {
  readonly hash: number;
}

export interface Hashed {
  readonly state: SearchState;
  readonly hash: number;
  /** Only where there is a memo. */
  readonly terms: readonly Term[];
}

export interface Change {
  readonly added: number;
  readonly terms: readonly { readonly index: number; readonly term: Term }[];
  readonly patch: WorldPatch | undefined;
}

/** A tree of the terms that a move has met. Which component is involved next depends on the earlier ones. */
interface Branch {
  /** The component whose term picks the next branch. */
  index: number;
  next: Map<Term, Branch> | undefined;
  /** At a leaf. */
  change: Change | undefined;
}

interface Root {
  readonly envelope: Envelope;
  readonly alternative: number | undefined;
  readonly tree: Branch;
}

const bud = (): Branch => ({ index: 0, next: undefined, change: undefined });

const NO_TERMS: readonly Term[] = [];

/** It is of no use where something looks at how a state was reached, or at more of it than is hashed. */
function canRemember({ stepper: { simulation, checker }, readings, expectedFields }: Space): boolean {
  const components = Object.values(simulation.wiring.components);
  return (
    components.length >= FEWEST_COMPONENTS &&
    simulation.wiring.processor === undefined &&
    !checker.watchesDeliveries &&
    expectedFields.length === 0 &&
    Object.keys(readings.tracked).length === 0 &&
    !components.some(hasUsersFingerprint)
  );
}

function isTakenAtOnce(
  { world, timing, position }: SearchState,
  move: TimedMove,
): move is TimedMove & TakeMove {
  const isAtOnce = move.atUs === world.nowUs && move.unknown === timing.now && move.zone === timing.zone;
  return move.kind === 'take' && move.mishap === undefined && isAtOnce && !hasEnded(position);
}

/** An envelope that can wait has its times in the rest of the hash, outside the terms. */
function areAllUrgent({ world, timing }: SearchState, senders: readonly string[]): boolean {
  const clocks = new Clocks(world, timing);
  return world.pending.every((envelope) => clocks.isUrgent(envelope) || !senders.includes(envelope.from));
}

export class MoveMemo {
  readonly #space: Space;
  readonly #components: Wiring['components'];
  readonly #names: readonly string[];
  readonly #isOn: boolean;
  readonly #terms = new Map<number, Term>();
  /** By event. Remembered reactions send the same objects again. */
  readonly #roots = new Map<Message, Root[]>();
  #changes = 0;

  constructor(space: Space) {
    this.#space = space;
    this.#components = space.stepper.simulation.wiring.components;
    this.#names = Object.keys(this.#components);
    this.#isOn = canRemember(space);
  }

  /** What a move does to the hash, if it has been made before. */
  recall({ state, terms }: Hashed, move: TimedMove): Change | undefined {
    if (!this.#isOn || !isTakenAtOnce(state, move)) return undefined;
    let branch = this.#treeOf(move);
    while (branch?.next !== undefined) branch = branch.next.get(terms[branch.index]!);
    return branch?.change;
  }

  hashed(state: SearchState): Hashed {
    const hashes: number[] = [];
    const hash = this.#space.hash(state, hashes);
    return { state, hash, terms: this.#isOn ? hashes.map((one) => this.#termOf(one)) : NO_TERMS };
  }

  /** Hashes where a move has led, with `change` if it was recalled. If it was not, it is remembered. */
  after(from: Hashed, move: TimedMove, { state, deliveries }: Reached, change: Change | undefined): Hashed {
    const { watches, position, world } = from.state;
    if (change !== undefined && state.watches === watches && state.position === position) {
      const terms = from.terms.slice();
      for (const { index, term } of change.terms) terms[index] = term;
      return { state, hash: plus(from.hash, change.added), terms };
    }
    const to = this.hashed(state);
    const isNew = change === undefined && this.#isOn && this.#changes < MOST_CHANGES;
    if (!isNew || !isTakenAtOnce(from.state, move) || state.world.seen !== world.seen) return to;
    const involved = [...new Set([move.envelope.from, ...deliveries.map(({ envelope }) => envelope.to)])];
    if (
      involved.length <= MOST_INVOLVED &&
      areAllUrgent(from.state, involved) &&
      areAllUrgent(state, involved)
    )
      this.#remember(move, involved, from, to);
    return to;
  }

  #remember(move: TakeMove, involved: readonly string[], from: Hashed, to: Hashed): void {
    const { envelope, alternative } = move;
    const indexes = involved.map((name) => this.#names.indexOf(name));
    let branch = this.#treeOf(move);
    if (branch === undefined) {
      const root = { envelope, alternative, tree: (branch = bud()) };
      this.#roots.set(envelope.event, [...(this.#roots.get(envelope.event) ?? []), root]);
    }
    for (const index of indexes) {
      // The same terms led elsewhere before: the model is not a function of its state, and an audit will name it.
      if (branch.change !== undefined || (branch.next !== undefined && branch.index !== index)) return;
      const next: Branch = branch.next?.get(from.terms[index]!) ?? bud();
      branch.index = index;
      (branch.next ??= new Map()).set(from.terms[index]!, next);
      branch = next;
    }
    // A fingerprint leaves out a part of a state, which would then be another world's.
    const isWhole = involved.every((name) => this.#components[name]?.fingerprint === undefined);
    branch.change = {
      added: indexes.reduce(
        (sum, index) => plus(sum, minus(to.terms[index]!.hash, from.terms[index]!.hash)),
        0,
      ),
      terms: indexes.map((index) => ({ index, term: to.terms[index]! })),
      patch: isWhole ? patchBetween(from.state.world, to.state.world, envelope, involved) : undefined,
    };
    this.#changes++;
  }

  #treeOf({ envelope, alternative }: TakeMove): Branch | undefined {
    const roots = this.#roots.get(envelope.event);
    if (roots === undefined) return undefined;
    for (const root of roots)
      if (root.alternative === alternative && isAddressedAlike(root.envelope, envelope)) return root.tree;
    return undefined;
  }

  #termOf(hash: number): Term {
    const term = this.#terms.get(hash) ?? { hash };
    if (this.#changes < MOST_CHANGES && this.#terms.size < MOST_CHANGES) this.#terms.set(hash, term);
    return term;
  }
}
