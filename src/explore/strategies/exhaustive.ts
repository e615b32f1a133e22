/** Breadth-first search of every state, so the first way found to a fault is a shortest one. */
import { hasEnded } from '../../run/position.ts';
import { plus } from '../../hash/value-hash.ts';
import { Diamonds } from '../diamonds.ts';
import { Graph } from '../graph.ts';
import { HashIndex } from '../hash-index.ts';
import { type Change, type Hashed, MoveMemo } from '../move-memo.ts';
import type { TimedMove } from '../moves.ts';
import { sumOf } from '../outcomes.ts';
import { endingOf } from '../ending.ts';
import { Reduction } from '../reduction.ts';
import type { Obligation } from '../obligations.ts';
import type { Path } from '../path.ts';
import type { Progress, SearchLog } from '../search-log.ts';
import { isInShard } from '../settings.ts';
import type { Reached, Space } from '../space.ts';
import { type Queued, StateQueue } from '../state-queue.ts';
import { NOT_YET_ASKED, TrapFinder } from '../traps.ts';
import { patched } from '../world-patch.ts';
import { Zone } from '../zone.ts';

/** Every shard searches alike until a level has this many states for each shard, and then takes its own. */
const STATES_TO_SHARE = 32;

const NO_OBLIGATIONS: readonly Obligation[] = [];
/** Where an edge leads when its ordering stops. Nothing is asked of that node. */
const NOWHERE = 1;

interface Made {
  readonly reached: Reached;
  /** Unless the ordering goes no further. */
  readonly to: Hashed | undefined;
}

/** A move that was made, or just the node that it is known to lead to. */
type Successor = Made | number;

class Search {
  readonly #space: Space;
  readonly #log: SearchLog;
  readonly #reduction: Reduction | undefined;
  readonly #memo: MoveMemo;
  readonly #diamonds: Diamonds;
  readonly #graph = new Graph();
  /** The log's own, until the work is shared out. */
  #nodes: HashIndex;
  readonly #obligations: (readonly Obligation[])[] = [];
  readonly #inexact: number[] = [];
  readonly #ends: { readonly node: number; readonly group: { orderings: number } | undefined }[] = [];
  readonly #queue: StateQueue;
  #isSplit: boolean;
  #isShortest = true;

  constructor(space: Space, log: SearchLog) {
    const { reduction, shard } = log.settings;
    this.#space = space;
    this.#log = log;
    this.#nodes = log.hashes;
    this.#reduction = reduction ? new Reduction(space) : undefined;
    this.#queue = new StateQueue(space.stepper.simulation.world);
    this.#memo = new MoveMemo(space);
    this.#diamonds = new Diamonds(space, reduction);
    this.#isSplit = shard.count === 1;
  }

  *run(isDone: () => boolean): Generator<Progress> {
    const log = this.#log;
    const start = this.#space.start();
    log.note(start.faults, () => ({ moves: [], tracked: this.#space.readings.tracked, isShortest: true }));
    if (!start.goesOn) {
      log.orderings = isInShard(0, log.settings.shard) ? 1 : 0;
      return;
    }
    this.#enqueue(-1, 0, this.#memo.hashed(start.state));
    this.#addNode(-1, 0);
    for (let depth = 0; this.#queue.length > 0 && !log.isStopped && !isDone(); depth++) {
      if (depth === log.settings.maxDepth) {
        log.stoppedBy.add('depth');
        break;
      }
      this.#beginLevel();
      for (let left = this.#queue.length; left > 0 && !log.isStopped; left--) {
        this.#expand(this.#queue.shift());
        if (log.isSliceOver()) yield log.progress;
      }
    }
    yield* this.#finish();
  }

  #beginLevel(): void {
    const [queue, { shard }] = [this.#queue, this.#log.settings];
    const isSplitNow = !this.#isSplit && queue.length >= STATES_TO_SHARE * shard.count;
    this.#diamonds.beginLevel(isSplitNow);
    if (!isSplitNow) return;
    this.#dropSharedEnds();
    this.#isSplit = this.#log.hasShared = true;
    // Forgetting the rest makes this part closed: it follows a cycle even through another part's states.
    const level = Array.from({ length: queue.length }, () => queue.shift());
    this.#nodes = new HashIndex();
    for (const mine of level.filter((_, index) => isInShard(index, shard))) {
      this.#nodes.set(mine.hash, mine.node);
      queue.push(mine.node, mine);
    }
  }

  /** Orderings that end before the work is shared out are counted by the first part alone. */
  #dropSharedEnds(): void {
    if (!this.#isSplit && !isInShard(0, this.#log.settings.shard)) this.#ends.length = 0;
  }

  #expand(from: Queued): void {
    const { node, state } = from;
    const space = this.#space;
    const moves = space.moves(state);
    const changes = this.#recalled(from, moves);
    this.#diamonds.beginNode(node, state);
    const successors: Successor[] = [];
    const ample = this.#reduction?.applies ? this.#ampleSet(from, moves, changes, successors) : undefined;
    if (ample !== undefined) this.#isShortest = false;
    for (let move = 0; move < moves.length; move++) {
      if (ample?.includes(move) === false) continue;
      const one = successors[move] ?? this.#successor(from, moves[move]!, changes[move]);
      if (typeof one === 'number') this.#graph.addEdge(node, move, one);
      else {
        const to = this.#follow(node, move, one, hasEnded(state.position));
        if (to !== NOWHERE) this.#diamonds.noteMade(moves[move]!, one.reached, to);
      }
    }
    if (!this.#log.isStopped)
      this.#obligations[node] = space.isOpenEnded ? NOT_YET_ASKED : space.obligations(state);
  }

  #recalled(from: Queued, moves: readonly TimedMove[]): (Change | undefined)[] {
    const changes = moves.map((move) => this.#memo.recall(from, move));
    for (const change of changes)
      if (change !== undefined) this.#nodes.prefetch(plus(from.hash, change.added));
    return changes;
  }

  /** Some moves that may stand for all. Those that were made to find out are left in `successors`. */
  #ampleSet(
    from: Queued,
    moves: readonly TimedMove[],
    changes: readonly (Change | undefined)[],
    successors: Successor[],
  ): number[] | undefined {
    const isSafe = (move: number): boolean => {
      const one = (successors[move] ??= this.#successor(from, moves[move]!, changes[move]));
      if (typeof one === 'number') return one > from.node;
      const { stop, state } = one.reached;
      const node = one.to && this.#nodes.get(one.to.hash);
      return !stop && state.world.seen === from.state.world.seen && (node ?? Infinity) > from.node;
    };
    return this.#reduction?.candidates(from.state, moves).find((set) => set.every(isSafe));
  }

  #successor(from: Queued, move: TimedMove, change: Change | undefined): Successor {
    const known = change ? this.#nodes.get(plus(from.hash, change.added)) : this.#diamonds.close(move);
    if (known !== undefined) return known;
    const world =
      change?.patch && move.kind === 'take'
        ? patched(from.state.world, move.envelope, change.patch)
        : undefined;
    const reached = this.#space.apply(from.state, move, world);
    return { reached, to: reached.goesOn ? this.#memo.after(from, move, reached, change) : undefined };
  }

  /** Gives the node that the move leads to. */
  #follow(from: number, move: number, { reached, to }: Made, isPastEnd: boolean): number {
    const log = this.#log;
    const { faults, stop, state } = reached;
    if (faults.length > 0 || stop !== undefined) {
      const { tracked } = this.#space.readings;
      const pathOf = (): Path => ({ moves: [...this.#graph.movesTo(from), move], tracked });
      log.note(faults, () => ({ ...pathOf(), isShortest: this.#isShortest }));
      const group = stop === 'end' ? log.outcomes.groupOf(endingOf(state.world), pathOf) : undefined;
      if (stop !== undefined && !isPastEnd) this.#ends.push({ node: from, group });
    }
    const known = to === undefined ? NOWHERE : this.#nodes.get(to.hash);
    const node = known ?? (to && log.hasRoom() ? this.#enqueue(from, move, to) : NOWHERE);
    this.#graph.addEdge(from, move, node);
    return node;
  }

  #addNode(parent: number, move: number): number {
    this.#obligations.push(NO_OBLIGATIONS);
    return this.#graph.addNode(parent, move);
  }

  #enqueue(parent: number, move: number, hashed: Hashed): number {
    const { state, hash } = hashed;
    const node = this.#addNode(parent, move);
    if (state.timing.zone !== Zone.EXACT) this.#inexact.push(node);
    this.#nodes.set(hash, node);
    if (this.#nodes !== this.#log.hashes) this.#log.hashes.set(hash);
    this.#queue.push(node, hashed);
    return node;
  }

  *#finish(): Generator<Progress> {
    const [log, graph] = [this.#log, this.#graph];
    this.#queue.clear();
    this.#dropSharedEnds();
    const { counts, hasCycle } = graph.pathCounts();
    for (const { node, group } of this.#ends) {
      log.orderings = sumOf(log.orderings, counts[node] ?? 0);
      if (group !== undefined) group.orderings = sumOf(group.orderings, counts[node] ?? 0);
    }
    if (!hasCycle) return;
    // A search that was cut short has only the graph to spare.
    const isInexact = new Uint8Array(graph.size);
    for (const node of log.isStopped ? [] : this.#inexact) isInexact[node] = 1;
    const slices = new TrapFinder(this.#space, { graph, obligations: this.#obligations, isInexact }).find();
    let slice = slices.next();
    for (; !slice.done; slice = slices.next()) {
      if (log.isSliceOver()) yield log.progress;
      if (log.isStopped) return;
    }
    const { tracked } = this.#space.readings;
    for (const { node, state, trap } of slice.value) {
      const trace = { moves: graph.movesTo(node), tracked, trap, isShortest: true };
      log.note(this.#space.trapFaults(state, trap.obligation), () => trace);
    }
  }
}

/** `isDone` ends the search early, for a caller that is looking for one thing. */
export function searchExhaustively(
  space: Space,
  log: SearchLog,
  isDone: () => boolean = () => false,
): Generator<Progress> {
  return new Search(space, log).run(isDone);
}
