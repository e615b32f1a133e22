/**
 * A trap is a state from which an obligation can never be met: a livelock, or a deadlock that timers keep company.
 * The graph shows most. But a state stands for many times at once, and a loop may have a way out for only some of
 * them. So for each loop, the times that can get out are worked out backwards, and any that are left are a trap.
 */
import type { Moment } from '../run/moment.ts';
import type { Graph } from './graph.ts';
import type { Obligation } from './obligations.ts';
import type { Path } from './path.ts';
import type { SearchState, Space } from './space.ts';
import type { Zone } from './zone.ts';

export interface Trap {
  readonly node: number;
  readonly state: SearchState;
  readonly trap: NonNullable<Path['trap']>;
}

/** An open-ended system's obligations are its `atEnd` conditions, which are asked only of states in a loop. */
export const NOT_YET_ASKED: readonly Obligation[] = [];

/** What the search knows of each node. One whose moves were not all followed has no obligations. */
export interface Nodes {
  readonly graph: Graph;
  readonly obligations: (readonly Obligation[])[];
  /** Whether its zone has an unknown. */
  readonly isInexact: Uint8Array;
}

interface Edge {
  readonly from: LoopNode;
  readonly zone: Zone;
  /** Of the state that it reaches. */
  readonly moments: readonly Moment[];
}

interface LoopNode {
  readonly node: number;
  readonly state: SearchState;
  readonly moments: readonly Moment[];
  readonly edgesIn: Edge[];
  /** The times in which one of its moves leaves the loop. */
  readonly exits: Zone[];
}

export class TrapFinder {
  readonly #space: Space;
  readonly #nodes: Nodes;
  readonly #states = new Map<number, SearchState>();

  constructor(space: Space, nodes: Nodes) {
    this.#space = space;
    this.#nodes = nodes;
  }

  /** One trap for each obligation that has any. It yields often, for a caller that keeps budgets. */
  *find(): Generator<void, Trap[]> {
    const { graph, obligations, isInexact } = this.#nodes;
    for (const members of this.#space.isOpenEnded ? graph.loops() : []) {
      for (const node of members) {
        if (obligations[node] === NOT_YET_ASKED)
          obligations[node] = this.#space.obligations(this.#stateAt(node));
        yield;
      }
    }
    const traps: Trap[] = [];
    const open: Obligation[] = [];
    for (const obligation of new Set(obligations.flat())) {
      const node = graph.firstTrapped((one) => !obligations[one]?.includes(obligation));
      if (node === undefined) open.push(obligation);
      else traps.push({ node, state: this.#stateAt(node), trap: { obligation } });
    }
    if (open.length === 0 || !isInexact.includes(1)) return traps;
    for (const members of graph.loops()) {
      const owed = open.filter((one) => members.some((node) => obligations[node]?.includes(one)));
      if (owed.length === 0 || !members.some((node) => isInexact[node])) continue;
      const loop = yield* this.#loopOf(members);
      for (const obligation of owed) {
        const trap = yield* this.#trapIn(loop, obligation);
        if (trap === undefined) continue;
        traps.push(trap);
        open.splice(open.indexOf(obligation), 1);
      }
    }
    return traps;
  }

  #stateAt(node: number): SearchState {
    const space = this.#space;
    const way = this.#nodes.graph.wayTo(node, (one) => this.#states.has(one));
    let state = this.#states.get(way.from) ?? space.start().state;
    for (const { move, to } of way.edges)
      this.#states.set(to, (state = space.apply(state, space.moves(state)[move]!).state));
    return state;
  }

  *#loopOf(members: readonly number[]): Generator<void, LoopNode[]> {
    const space = this.#space;
    const loop = new Map<number, LoopNode>();
    for (const node of members) {
      const state = this.#stateAt(node);
      loop.set(node, { node, state, moments: space.momentsIn(state), edgesIn: [], exits: [] });
      yield;
    }
    for (const from of loop.values()) {
      const moves = space.moves(from.state);
      const edges = this.#nodes.graph.edgesOf(from.node);
      for (const { move: index, to } of edges) {
        const move = moves[index]!;
        const target = loop.get(to);
        if (target === undefined) from.exits.push(move.zone);
        else
          target.edgesIn.push({
            from,
            zone: move.zone,
            moments: space.momentsIn(space.apply(from.state, move).state),
          });
      }
      yield;
    }
    return [...loop.values()];
  }

  *#trapIn(loop: readonly LoopNode[], obligation: Obligation): Generator<void, Trap | undefined> {
    const wholeOf = ({ state, moments }: LoopNode): Zone => state.timing.zone.over(moments);
    const free = new Map(loop.map((one) => [one, [] as Zone[]]));
    const fresh: (readonly [LoopNode, Zone])[] = [];
    const addFree = (one: LoopNode, zone: Zone): void => {
      const known = free.get(one) ?? [];
      if (known.some((other) => other.includes(zone))) return;
      free.set(one, [...known.filter((other) => !zone.includes(other)), zone]);
      fresh.push([one, zone]);
    };
    for (const one of loop) {
      if (!this.#nodes.obligations[one.node]?.includes(obligation)) addFree(one, wholeOf(one));
      for (const zone of one.exits) addFree(one, zone.over(one.moments));
    }
    for (const [target, layout] of fresh) {
      if (!free.get(target)?.includes(layout)) continue;
      for (const { from, zone, moments } of target.edgesIn) {
        const part = zone.whereOver(moments, layout);
        if (part !== undefined) addFree(from, part.over(from.moments));
      }
      yield;
    }
    for (const [one, zones] of free) {
      const [left] = zones.reduce<Zone[]>(
        (parts, zone) => parts.flatMap((part) => part.without(zone)),
        [wholeOf(one)],
      );
      if (left !== undefined)
        return { node: one.node, state: one.state, trap: { obligation, bounds: left.bounds } };
      yield;
    }
    return undefined;
  }
}
