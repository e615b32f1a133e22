/** Breadth-first search of every state, so the first way found to a fault is a shortest one. */
import { Graph } from '../graph.ts';
import { HashIndex } from '../hash-index.ts';
import { endingOf, sumOf } from '../outcomes.ts';
import { Reduction } from '../reduction.ts';
import { isMine } from '../settings.ts';
import type { Arrival, Space, State } from '../space.ts';
import type { Progress, Tally } from '../search-log.ts';

/** Every shard and job searches alike until a level has this many states for each shard, and then takes its own. */
const STATES_TO_SHARE = 32;

interface Queued {
  readonly node: number;
  readonly state: State;
}

interface Reached {
  readonly move: number;
  readonly arrival: Arrival;
  readonly hash: number;
}

class Search {
  readonly #space: Space;
  readonly #tally: Tally;
  readonly #reduction: Reduction | undefined;
  readonly #graph = new Graph();
  #nodes = new HashIndex();
  /** By node: whether it owes something and has had all its moves followed. */
  readonly #isOwing: boolean[] = [];
  readonly #ends: { readonly node: number; readonly group: { orderings: number } | undefined }[] = [];
  #next: Queued[] = [];
  #isSplit: boolean;
  #isShortest = true;

  constructor(space: Space, tally: Tally) {
    const { reduction, shard, job } = tally.settings;
    this.#space = space;
    this.#tally = tally;
    this.#reduction = reduction ? new Reduction(space) : undefined;
    this.#isSplit = shard.count * job.count === 1;
  }

  *run(isDone: () => boolean): Generator<Progress> {
    const tally = this.#tally;
    const start = this.#space.start();
    tally.note(start.faults, () => ({ path: [], isEndless: false, isShortest: true }));
    if (start.stop !== undefined) {
      tally.orderings = isMine(0, tally.settings) ? 1 : 0;
      return;
    }
    this.#enqueue(-1, { move: 0, arrival: start, hash: this.#space.hash(start.state) });
    for (let depth = 0; this.#next.length > 0 && !tally.isStopped && !isDone(); depth++) {
      if (depth === tally.settings.maxDepth) {
        tally.stoppedBy.add('depth');
        break;
      }
      // Popped, so that each world is let go once it has been expanded.
      const level = this.#takeLevel().reverse();
      while (level.length > 0 && !tally.isStopped) {
        this.#expand(level.pop() as Queued);
        if (tally.isSliceOver()) yield tally.progress;
      }
    }
    this.#finish();
  }

  #takeLevel(): Queued[] {
    const { settings } = this.#tally;
    const level = this.#next;
    this.#next = [];
    if (this.#isSplit || level.length < STATES_TO_SHARE * settings.shard.count) return level;
    this.#dropSharedEnds();
    this.#isSplit = true;
    // Forgetting the rest makes this part closed: it follows a cycle even through another part's states.
    const mine = level.filter((_, index) => isMine(index, settings));
    this.#nodes = new HashIndex();
    for (const { node, state } of mine) this.#nodes.set(this.#space.hash(state), node);
    return mine;
  }

  /** Orderings that end before the work is shared out are counted by the first part alone. */
  #dropSharedEnds(): void {
    if (!this.#isSplit && !isMine(0, this.#tally.settings)) this.#ends.length = 0;
  }

  #expand({ node, state }: Queued): void {
    const space = this.#space;
    const moves = space.moves(state);
    const reached: Reached[] = [];
    const reach = (move: number): Reached => {
      if (reached[move] !== undefined) return reached[move];
      const arrival = space.apply(state, moves[move]);
      return (reached[move] = { move, arrival, hash: arrival.stop ? 0 : space.hash(arrival.state) });
    };
    const isSafe = ({ arrival, hash }: Reached): boolean =>
      !arrival.stop &&
      arrival.state.world.seen === state.world.seen &&
      (this.#nodes.get(hash) ?? Infinity) > node;
    const ample = this.#reduction?.candidates(state, moves).find((set) => set.map(reach).every(isSafe));
    if (ample !== undefined) this.#isShortest = false;
    this.#isOwing[node] = space.owes(state);
    for (const move of ample ?? moves.keys()) this.#follow(node, reach(move));
    if (this.#tally.isStopped) this.#isOwing[node] = false;
  }

  #follow(from: number, reached: Reached): void {
    const tally = this.#tally;
    const { faults, stop, state } = reached.arrival;
    if (faults.length > 0) {
      const isShortest = this.#isShortest;
      tally.note(faults, () => ({
        path: [...this.#graph.pathTo(from), reached.move],
        isEndless: false,
        isShortest,
      }));
    }
    if (stop !== undefined) {
      this.#isOwing[from] = false;
      this.#ends.push({
        node: from,
        group: stop === 'end' ? tally.outcomes.groupOf(endingOf(state.world)) : undefined,
      });
      return;
    }
    const to = this.#nodes.get(reached.hash) ?? (tally.hasRoom() ? this.#enqueue(from, reached) : undefined);
    if (to !== undefined) this.#graph.addEdge(from, to);
  }

  #enqueue(parent: number, { move, arrival, hash }: Reached): number {
    const node = this.#graph.addNode(parent, move);
    this.#nodes.set(hash, node);
    this.#tally.hashes.set(hash);
    this.#isOwing.push(false);
    this.#next.push({ node, state: arrival.state });
    return node;
  }

  #finish(): void {
    const tally = this.#tally;
    this.#next = [];
    this.#dropSharedEnds();
    const { counts, hasCycle } = this.#graph.pathCounts();
    for (const { node, group } of this.#ends) {
      tally.orderings = sumOf(tally.orderings, counts[node] ?? 0);
      if (group !== undefined) group.orderings = sumOf(group.orderings, counts[node] ?? 0);
    }
    const trapped = hasCycle ? this.#graph.firstTrapped((node) => !this.#isOwing[node]) : undefined;
    if (trapped !== undefined) this.#noteTrap(this.#graph.pathTo(trapped));
  }

  /** Goes on from the point of no return until a state comes again, so that the story shows the loop. */
  #noteTrap(way: readonly number[]): void {
    const space = this.#space;
    const path = [...way];
    let { state } = space.start();
    for (const move of path) ({ state } = space.apply(state, space.moves(state)[move]));
    for (
      const visited = new Set<number>();
      !visited.has(space.hash(state)) && visited.size <= this.#graph.size;
    ) {
      visited.add(space.hash(state));
      ({ state } = space.apply(state, space.moves(state)[0]));
      path.push(0);
    }
    this.#tally.note(space.endlessFaults(state), () => ({ path, isEndless: true, isShortest: true }));
  }
}

/** `isDone` ends the search early, for a caller that is looking for one thing. */
export function searchExhaustively(
  space: Space,
  tally: Tally,
  isDone: () => boolean = () => false,
): Generator<Progress> {
  return new Search(space, tally).run(isDone);
}
