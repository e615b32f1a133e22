/**
 * Remembers what moves do to a state's hash. Most moves lead to a state that the search has met, and knowing the
 * hash is then enough: no world is built and no condition is asked again.
 *
 * The hash is a sum with one term for each component, which covers its state and the envelopes that it has pending.
 * A move that takes no time and shows nothing depends only on the terms of its sender and of those who receive
 * something, and changes only those. So it changes the sum by the same amount wherever it meets the same terms.
 */
import type { Envelope, Message } from '../engine/envelope.ts';
import { minus, plus } from '../hash/value-hash.ts';
import type { TakeMove } from '../run/moves.ts';
import { hasEnded } from '../run/position.ts';
import { Clocks } from './clocks.ts';
import { isUsersChart } from './model-text.ts';
import type { TimedMove } from './moves.ts';
import type { Reached, SearchState, Space } from './space.ts';
import { isAddressedAlike } from './world-hash.ts';

const MOST_CHANGES = 200_000;
/** With fewer, a move involves nearly all of a state, and so is seldom made twice. */
const FEWEST_COMPONENTS = 3;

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
  readonly terms: readonly (readonly [index: number, term: Term])[];
}

/** A tree of the terms that a move has met. Which component is involved next depends on the earlier ones. */
interface Branch {
  readonly index: number;
  readonly next: Map<Term, Branch | Change>;
}

interface Root extends Branch {
  readonly envelope: Envelope;
  readonly alternative: number | undefined;
}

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
    !components.some((one) => isUsersChart(one) && one.fingerprint !== undefined)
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
  readonly #names: readonly string[];
  readonly #isOn: boolean;
  readonly #terms = new Map<number, Term>();
  /** By event. Remembered reactions send the same objects again. */
  readonly #roots = new Map<Message, Root[]>();
  #changes = 0;

  constructor(space: Space) {
    this.#space = space;
    this.#names = Object.keys(space.stepper.simulation.wiring.components);
    this.#isOn = canRemember(space);
  }

  /** What a move does to the hash, if it has been made before. */
  recall({ state, terms }: Hashed, move: TimedMove): Change | undefined {
    if (!this.#isOn || !isTakenAtOnce(state, move)) return undefined;
    let found: Branch | Change | undefined = this.#rootOf(move);
    while (found !== undefined && 'next' in found) found = found.next.get(terms[found.index]!);
    return found;
  }

  hashed(state: SearchState): Hashed {
    const hashes: number[] = [];
    const hash = this.#space.hash(state, hashes);
    return { state, hash, terms: this.#isOn ? hashes.map((one) => this.#termOf(one)) : NO_TERMS };
  }

  /** Hashes where a move has led, with `change` if it was recalled. If it was not, it is remembered. */
  after(from: Hashed, move: TimedMove, { state, receivers }: Reached, change: Change | undefined): Hashed {
    const { watches, position, world } = from.state;
    if (change !== undefined && state.watches === watches && state.position === position) {
      const terms = [...from.terms];
      for (const [index, term] of change.terms) terms[index] = term;
      return { state, hash: plus(from.hash, change.added), terms };
    }
    const to = this.hashed(state);
    const isNew = change === undefined && this.#isOn && this.#changes < MOST_CHANGES;
    if (!isNew || !isTakenAtOnce(from.state, move) || state.world.seen !== world.seen) return to;
    const involved = [...new Set([move.envelope.from, ...receivers])];
    if (areAllUrgent(from.state, involved) && areAllUrgent(state, involved))
      this.#remember(
        move,
        involved.map((name) => this.#names.indexOf(name)),
        from.terms,
        to.terms,
      );
    return to;
  }

  #remember(
    move: TakeMove,
    involved: readonly number[],
    before: readonly Term[],
    after: readonly Term[],
  ): void {
    const { envelope, alternative } = move;
    let branch: Branch | undefined = this.#rootOf(move);
    if (branch === undefined) {
      const root: Root = { index: involved[0]!, next: new Map(), envelope, alternative };
      this.#roots.set(envelope.event, [...(this.#roots.get(envelope.event) ?? []), root]);
      branch = root;
    }
    for (const index of involved.slice(1)) {
      const term: Term = before[branch.index]!;
      const next: Branch | Change = branch.next.get(term) ?? { index, next: new Map() };
      // The same terms led elsewhere before: the model is not a function of its state, and an audit will name it.
      if (!('next' in next) || next.index !== index) return;
      branch.next.set(term, next);
      branch = next;
    }
    const added = involved.reduce(
      (sum, index) => plus(sum, minus(after[index]!.hash, before[index]!.hash)),
      0,
    );
    branch.next.set(before[branch.index]!, { added, terms: involved.map((index) => [index, after[index]!]) });
    this.#changes++;
  }

  #rootOf({ envelope, alternative }: TakeMove): Root | undefined {
    for (const root of this.#roots.get(envelope.event) ?? [])
      if (root.alternative === alternative && isAddressedAlike(root.envelope, envelope)) return root;
    return undefined;
  }

  #termOf(hash: number): Term {
    const term = this.#terms.get(hash) ?? { hash };
    if (this.#changes < MOST_CHANGES && this.#terms.size < MOST_CHANGES) this.#terms.set(hash, term);
    return term;
  }
}
