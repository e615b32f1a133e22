/** What the Mermaid and DOT writers share. */
import { type Chart, type ChartEdge, type ChartState, contains, statesIn } from './model.ts';

/** Words that Mermaid reads as its own, in any letter case, in one diagram or another. */
const RESERVED =
  /^(?:acc.*|activate|actor|alt|and|as|autonumber|box|break|call|class.*|click|create|critical|deactivate|default|destroy|details|direction|else|end|flowchart|graph|hide|href|interpolate|left|link.*|loop|note|off|opt|option|over|par|par_over|participant|properties|rect|right|root|scale|sequence.*|state.*|style|subgraph|title|[ox])$/i;

/** Gives out identifiers that are safe unquoted: the name itself where that will do. */
export class Identifiers {
  readonly #byKey = new Map<string, string>();
  readonly #used = new Set<string>();

  of(key: string, name: string = key): string {
    let id = this.#byKey.get(key);
    if (id !== undefined) return id;
    const word = name.replace(/\W/g, '_');
    // Mermaid keeps identifiers as keys of plain objects, which already have `constructor` and its like.
    const base = /^[a-z]/i.test(word) && !RESERVED.test(word) && !(word in {}) ? word : `n_${word}`;
    id = base;
    for (let count = 2; this.#used.has(id); count++) id = `${base}_${count}`;
    this.#byKey.set(key, id);
    this.#used.add(id);
    return id;
  }
}

export const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/**
 * Neither Mermaid nor Graphviz can join a group of states to itself or to a state within it. Such an
 * arrow ends on a stand-in inside the group, labelled "in NAME".
 */
export class ChartNames {
  readonly #ids = new Identifiers();
  readonly #states: ReadonlyMap<string, ChartState>;
  readonly #edges: readonly ChartEdge[];

  constructor({ root, edges }: Chart) {
    this.#states = new Map(statesIn(root).map((state) => [state.id, state]));
    this.#edges = edges.filter(({ kind }) => kind !== 'initial');
  }

  id({ id, name }: ChartState): string {
    return this.#ids.of(`state ${id}`, name);
  }

  /** For a box that lists a group's own rules. */
  rulesId({ id, name }: ChartState): string {
    return this.#ids.of(`rules ${id}`, `rules_${name}`);
  }

  /** The identifier of the group's stand-in, if any arrow needs one. */
  standIn(state: ChartState): string | undefined {
    const isNeeded = this.#edges.some((edge) =>
      this.ends(edge).some((end) => end.isStandIn && end.state === state),
    );
    return isNeeded ? this.#standInId(state) : undefined;
  }

  ends({ source, target }: ChartEdge): [End, End] {
    return [this.#end(source, target), this.#end(target, source)];
  }

  #standInId({ id, name }: ChartState): string {
    return this.#ids.of(`in ${id}`, `in_${name}`);
  }

  #end(ownId: string, otherId: string): End {
    const state = this.#states.get(ownId);
    if (state === undefined) throw new Error(`the chart has no state "${ownId}"`);
    const isStandIn = state.children.length > 0 && contains(state, otherId);
    return { state, isStandIn, id: isStandIn ? this.#standInId(state) : this.id(state) };
  }
}

/** One end of an arrow. */
export interface End {
  readonly state: ChartState;
  readonly id: string;
  readonly isStandIn: boolean;
}
