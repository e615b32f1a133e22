/** The states that a search has reached and the moves between them, as numbers in flat arrays. */
import { sumOf } from './outcomes.ts';

const BLOCK_BITS = 14;
const IN_BLOCK = (1 << BLOCK_BITS) - 1;

/** A list that grows by blocks, and so is never copied. */
class Numbers {
  readonly #blocks: Int32Array[] = [];
  length = 0;

  push(value: number): void {
    const index = this.length++;
    if ((index & IN_BLOCK) === 0) this.#blocks.push(new Int32Array(IN_BLOCK + 1));
    this.#blocks[index >> BLOCK_BITS]![index & IN_BLOCK] = value;
  }

  at(index: number): number {
    return this.#blocks[index >> BLOCK_BITS]![index & IN_BLOCK]!;
  }
}

/** The target of a move that was not followed. */
const SKIPPED = -1;

export interface Edge {
  readonly move: number;
  readonly to: number;
}

/** Node 0 is the start. Nodes are expanded in the order in which they were added. */
export class Graph {
  readonly #parents = new Numbers();
  readonly #moves = new Numbers();
  readonly #firstEdges = new Numbers();
  /** Of each node's moves, in order. */
  readonly #targets = new Numbers();

  get size(): number {
    return this.#parents.length;
  }

  addNode(parent: number, move: number): number {
    this.#parents.push(parent);
    this.#moves.push(move);
    return this.size - 1;
  }

  /** A node's edges are added in the order of their moves. */
  addEdge(from: number, move: number, to: number): void {
    while (this.#firstEdges.length <= from) this.#firstEdges.push(this.#targets.length);
    const edge = this.#firstEdges.at(from) + move;
    while (this.#targets.length < edge) this.#targets.push(SKIPPED);
    this.#targets.push(to);
  }

  /** The first way by which a node was reached: from the start, or from the nearest node that `isKnown`. */
  wayTo(node: number, isKnown: (node: number) => boolean = () => false): { from: number; edges: Edge[] } {
    const edges: Edge[] = [];
    let from = node;
    for (; from > 0 && !isKnown(from); from = this.#parents.at(from))
      edges.push({ move: this.#moves.at(from), to: from });
    return { from, edges: edges.reverse() };
  }

  movesTo(node: number): number[] {
    return this.wayTo(node).edges.map(({ move }) => move);
  }

  edgesOf(node: number): Edge[] {
    const edges: Edge[] = [];
    this.#forEachTarget(node, (to, move) => edges.push({ move, to }));
    return edges;
  }

  #firstEdge(node: number): number {
    return node < this.#firstEdges.length ? this.#firstEdges.at(node) : this.#targets.length;
  }

  #forEachTarget(node: number, visit: (target: number, move: number) => void): void {
    const [first, end] = [this.#firstEdge(node), this.#firstEdge(node + 1)];
    for (let edge = first; edge < end; edge++) {
      const target = this.#targets.at(edge);
      if (target !== SKIPPED) visit(target, edge - first);
    }
  }

  /** Each node after all that it leads to, but for the edges that close cycles. */
  #postOrder(): Numbers {
    const order = new Numbers();
    const nextEdges = new Int32Array(this.size).fill(-1);
    const stack = [0];
    nextEdges[0] = 0;
    while (stack.length > 0) {
      const node = stack[stack.length - 1]!;
      const end = this.#firstEdge(node + 1);
      let [edge, fresh] = [nextEdges[node]!, SKIPPED];
      while (edge < end && fresh === SKIPPED) {
        const target = this.#targets.at(edge++);
        if (target !== SKIPPED && nextEdges[target] === -1) fresh = target;
      }
      nextEdges[node] = edge;
      if (fresh === SKIPPED) {
        order.push(stack.pop()!);
      } else {
        nextEdges[fresh] = this.#firstEdge(fresh);
        stack.push(fresh);
      }
    }
    return order;
  }

  /** How many paths lead to each node, not counting those that go round a cycle. */
  pathCounts(): { counts: Float64Array; hasCycle: boolean } {
    const order = this.#postOrder();
    const counts = new Float64Array(this.size);
    const isDone = new Uint8Array(this.size);
    let hasCycle = false;
    counts[0] = 1;
    for (let place = order.length - 1; place >= 0; place--) {
      const node = order.at(place);
      isDone[node] = 1;
      this.#forEachTarget(node, (target) => {
        if (isDone[target]) hasCycle = true;
        else counts[target] = sumOf(counts[target]!, counts[node]!);
      });
    }
    return { counts, hasCycle };
  }

  /** Gives a function that marks all the unmarked nodes that lead to some nodes, and lists them. */
  #backwardMarker(isMarked: Uint8Array): (nodes: readonly number[]) => number[] {
    const lastEdgeInto = new Int32Array(this.size).fill(-1);
    const [sources, earlierEdges] = [new Numbers(), new Numbers()];
    for (let node = 0; node < this.size; node++) {
      this.#forEachTarget(node, (target) => {
        earlierEdges.push(lastEdgeInto[target] as number);
        lastEdgeInto[target] = sources.length;
        sources.push(node);
      });
    }
    return (nodes) => {
      const marked: number[] = [];
      const mark = (node: number): void => {
        if (!isMarked[node]) marked.push(node);
        isMarked[node] = 1;
      };
      nodes.forEach(mark);
      for (const node of marked)
        for (let edge = lastEdgeInto[node] as number; edge >= 0; edge = earlierEdges.at(edge))
          mark(sources.at(edge));
      return marked;
    };
  }

  /** The first node from which no goal can be reached. */
  firstTrapped(isGoal: (node: number) => boolean): number | undefined {
    const isFree = new Uint8Array(this.size);
    this.#backwardMarker(isFree)([...isFree.keys()].filter(isGoal));
    const trapped = isFree.indexOf(0);
    return trapped < 0 ? undefined : trapped;
  }

  /** The strongly connected components that hold a cycle, by Kosaraju's method. */
  *loops(): Generator<number[]> {
    const order = this.#postOrder();
    const markBackFrom = this.#backwardMarker(new Uint8Array(this.size));
    for (let place = order.length - 1; place >= 0; place--) {
      const node = order.at(place);
      const members = markBackFrom([node]);
      if (members.length > 1 || (members.length === 1 && this.edgesOf(node).some(({ to }) => to === node)))
        yield members.sort((one, other) => one - other);
    }
  }
}
