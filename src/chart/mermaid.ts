/** State charts, wiring and sequences in Mermaid's notation. */
import { describeEvent, type LoggedEvent } from '../engine/describe.ts';
import { visible } from '../text/visible.ts';
import {
  type Chart,
  type ChartEdge,
  type ChartState,
  HISTORY_SIGNS,
  type Rule,
  ruleText,
  titleOf,
} from './model.ts';
import { ChartNames, Identifiers, indent } from './notation.ts';
import { isComponent, labelOfLink, type WiringGraph } from './wiring-graph.ts';

/**
 * Mermaid finds markup, Markdown, links and directives inside labels, so all but plain characters are
 * written by number. So is the start of "direction", which it obeys anywhere on a line.
 */
const UNSAFE =
  /[^\p{L}\p{N} ,./=()[\]'?+-]|d(?=irection)|\[(?=\[)|(?<=\])\(|^[ +-]|(?<=^\d+)[.)]|(?<=www)\./giu;

/** It looks for mathematics, icons and line breaks after decoding, so a zero-width space splits those. */
const FOUND_LATE = /\$(?=\$)|:(?=fa-)|\\(?=n|$)/g;

/** Likewise emphasis, which cannot open before a space, however thin. */
const EMPHASIS = /\*(?=.*\*)|(?<![\p{L}\p{N}])_(?=.*_)/gu;

function escaped(text: string): string {
  const split = visible(text).replace(FOUND_LATE, '$&\u200b').replace(EMPHASIS, '$&\u200a');
  return split.replace(UNSAFE, (character) => `#${character.codePointAt(0)};`) || '#32;';
}

const lines = (texts: readonly string[]): string => texts.map(escaped).join('<br>');
const labelOf = (rules: readonly Rule[]): string =>
  rules.length === 0 ? '' : ` : ${lines(rules.map(ruleText))}`;

export function chartMermaid(chart: Chart): string {
  const names = new ChartNames(chart);
  const arrow = (edge: ChartEdge): string => {
    const [from, to] = names.ends(edge);
    return `${edge.kind === 'initial' ? '[*]' : from.id} --> ${to.id}${labelOf(edge.rules)}`;
  };
  // Mermaid moves a state into the last group that mentions it, so only siblings are joined within a group.
  const isLocal = ({ kind, children, id }: ChartState, edge: ChartEdge): boolean =>
    kind === 'compound' &&
    names
      .ends(edge)
      .every(({ state, isStandIn }) => (isStandIn ? state.id === id : children.includes(state)));
  const written = new Set<ChartEdge>();

  const write = (state: ChartState): string[] => {
    const id = names.id(state);
    const rules = state.rules.map(ruleText);
    const title = HISTORY_SIGNS[state.kind] ?? titleOf(state);
    if (state.children.length === 0) return [`state "${lines([title, ...rules])}" as ${id}`];
    const standIn = names.standIn(state);
    const local = chart.edges.filter((edge) => isLocal(state, edge));
    for (const edge of local) written.add(edge);
    const body = [
      ...(standIn === undefined ? [] : [`state "in ${escaped(state.name)}" as ${standIn}`]),
      ...(rules.length === 0
        ? []
        : [`state "${lines(rules)}" as ${names.rulesId(state)}`, `class ${names.rulesId(state)} rules`]),
      ...state.children.flatMap(write),
      ...local.map(arrow),
      ...state.children.filter(({ kind }) => kind === 'final').map((child) => `${names.id(child)} --> [*]`),
    ];
    return [
      `state "${escaped(title + (state.kind === 'parallel' ? ' (parallel)' : ''))}" as ${id} {`,
      ...indent(body),
      '}',
    ];
  };
  const states = write(chart.root);
  const crossing = chart.edges.filter((edge) => !written.has(edge)).map(arrow);
  return [
    'stateDiagram-v2',
    ...indent(['classDef rules fill:none,stroke:none', ...states, ...crossing]),
    '',
  ].join('\n');
}

export function wiringMermaid({ actors, links }: WiringGraph): string {
  const ids = new Identifiers();
  const nodes = actors.map((actor) => {
    const label = `"${escaped(actor)}"`;
    return ids.of(actor) + (isComponent(actor) ? `[${label}]` : `([${label}])`);
  });
  const arrows = links.map((link) => {
    const label = link.events.length === 0 ? '' : `|"${lines(labelOfLink(link))}"|`;
    return `${ids.of(link.from)} -->${label} ${ids.of(link.to)}`;
  });
  return ['flowchart TD', ...indent([...nodes, ...arrows]), ''].join('\n');
}

/** Writes a sequence diagram an event at a time. Messages have their numbers from the event log. */
export class MermaidSequence {
  readonly #ids = new Identifiers();
  readonly #actors: readonly string[];
  #timeMs: number | undefined;
  #nextId: number | undefined;

  constructor(actors: readonly string[]) {
    this.#actors = actors;
  }

  head(): string {
    const columns = this.#actors.map((actor) => {
      const id = this.#ids.of(actor);
      return `  participant ${id}${id === actor ? '' : ` as ${escaped(actor)}`}\n`;
    });
    return `sequenceDiagram\n${columns.join('')}`;
  }

  message({ id, timeMs, from, to, event, entered, ignored, key }: LoggedEvent): string {
    const [sender, receiver] = [this.#ids.of(from), this.#ids.of(to)];
    const time =
      timeMs === this.#timeMs
        ? ''
        : `  Note left of ${this.#ids.of(this.#actors[0] ?? from)}: ${timeMs} ms\n`;
    const numbering = id === this.#nextId ? '' : `  autonumber ${id}\n`;
    [this.#timeMs, this.#nextId] = [timeMs, id + 1];
    const text = escaped(`${describeEvent(event, key)}${ignored ? ' (ignored)' : ''}`);
    const state = entered === undefined ? '' : `  Note over ${receiver}: ${escaped(entered)}\n`;
    return `${numbering}${time}  ${sender}${ignored ? '-->>' : '->>'}${receiver}: ${text}\n${state}`;
  }
}
