/** The states that a search has reached and the moves between them, as numbers in flat arrays. */
import { sumOf } from './outcomes.ts';

class Numbers {
  items = new Int32Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  at(index: number): number {
    return this.items[index] as number;
  }
}

/** Node 0 is the start. Nodes are expanded in the order in which they were added. */
export class Graph {
  readonly #parents = new Numbers();
  readonly #moves = new Numbers();
  readonly #firstEdges = new Numbers();
  readonly #targets = new Numbers();

  get size(): number {
    return this.#parents.length;
  }

  addNode(parent: number, move: number): number {
    this.#parents.push(parent);
    this.#moves.push(move);
    return this.size - 1;
  }

  addEdge(from: number, to: number): void {
    while (this.#firstEdges.length <= from) this.#firstEdges.push(this.#targets.length);
    this.#targets.push(to);
  }

  pathTo(node: number): number[] {
    const path: number[] = [];
    for (let at = node; at > 0; at = this.#parents.at(at)) path.push(this.#moves.at(at));
    return path.reverse();
  }

  #firstEdge(node: number): number {
    return node < this.#firstEdges.length ? this.#firstEdges.at(node) : this.#targets.length;
  }

  #forEachTarget(node: number, visit: (target: number) => void): void {
    const end = this.#firstEdge(node + 1);
    for (let edge = this.#firstEdge(node); edge < end; edge++) visit(this.#targets.at(edge));
  }

  /** Each node after all that it leads to, but for the edges that close cycles. */
  #postOrder(): Numbers {
    const order = new Numbers();
    const edgesDone = new Int32Array(this.size).fill(-1);
    const stack = [0];
    edgesDone[0] = 0;
    for (let node = stack.at(-1); node !== undefined; node = stack.at(-1)) {
      const edge = this.#firstEdge(node) + (edgesDone[node] as number)++;
      if (edge >= this.#firstEdge(node + 1)) {
        order.push(node);
        stack.pop();
      } else if (edgesDone[this.#targets.at(edge)] === -1) {
        edgesDone[this.#targets.at(edge)] = 0;
        stack.push(this.#targets.at(edge));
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
        else counts[target] = sumOf(counts[target] as number, counts[node] as number);
      });
    }
    return { counts, hasCycle };
  }

  /** The first node from which no goal can be reached. */
  firstTrapped(isGoal: (node: number) => boolean): number | undefined {
    const lastEdgeInto = new Int32Array(this.size).fill(-1);
    const [sources, earlierEdges, freed] = [new Numbers(), new Numbers(), new Numbers()];
    const isFree = new Uint8Array(this.size);
    const free = (node: number): void => {
      if (!isFree[node]) freed.push(node);
      isFree[node] = 1;
    };
    for (let node = 0; node < this.size; node++) {
      if (isGoal(node)) free(node);
      this.#forEachTarget(node, (target) => {
        earlierEdges.push(lastEdgeInto[target] as number);
        lastEdgeInto[target] = sources.length;
        sources.push(node);
      });
    }
    for (let place = 0; place < freed.length; place++) {
      for (let edge = lastEdgeInto[freed.at(place)] as number; edge >= 0; edge = earlierEdges.at(edge)) {
        free(sources.at(edge));
      }
    }
    const trapped = isFree.indexOf(0);
    return trapped < 0 ? undefined : trapped;
  }
}
