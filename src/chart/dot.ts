/** State charts and wiring in Graphviz's DOT. */
import { visible } from '../text/visible.ts';
import { type Chart, type ChartEdge, type ChartState, HISTORY_SIGNS, ruleText, titleOf } from './model.ts';
import { ChartNames, type End, Identifiers, indent } from './notation.ts';
import { isComponent, labelOfLink, type WiringGraph } from './wiring-graph.ts';

const DEFAULTS = [
  'graph [fontname=Helvetica, compound=true, labeljust=l];',
  'node [fontname=Helvetica, shape=box, style="rounded,filled", fillcolor="#e8eefb"];',
  'edge [fontname=Helvetica, fontsize=12];',
];

/** Graphviz expands both backslash escapes and HTML entities in a quoted label. */
function escaped(text: string): string {
  return visible(text)
    .replace(/[\ufffe\uffff\p{Surrogate}]/gu, '\ufffd')
    .replace(/["\\]/g, '\\$&')
    .replaceAll('&', '&amp;');
}

const leftAligned = (lines: readonly string[]): string => lines.map((line) => `${escaped(line)}\\l`).join('');

function digraph(name: string, body: readonly string[]): string {
  return [`digraph "${escaped(name)}" {`, ...indent([...DEFAULTS, ...body]), '}', ''].join('\n');
}

/** A group is a cluster. Its own identifier names a point in it, which is the initial dot if it has one. */
function stateLines(state: ChartState, names: ChartNames, isRegion: boolean): string[] {
  const id = names.id(state);
  const rules = leftAligned(state.rules.map(ruleText));
  const sign = HISTORY_SIGNS[state.kind];
  if (sign !== undefined) return [`"${id}" [label="${sign}", shape=circle];`];
  if (state.children.length === 0) {
    const label = escaped(titleOf(state)) + (rules === '' ? '' : `\\n${rules}`);
    return [`"${id}" [label="${label}"${state.kind === 'final' ? ', peripheries=2' : ''}];`];
  }
  const standIn = names.standIn(state);
  const body = [
    `label="${leftAligned([state.name])}${rules}"; style="${isRegion ? 'rounded,dashed' : 'rounded'}";`,
    `"${id}" [shape=point, ${state.kind === 'compound' ? 'width=0.15, fillcolor=black' : 'style=invis'}];`,
    ...(standIn === undefined
      ? []
      : [`"${standIn}" [label="in ${escaped(state.name)}", style="rounded,dotted"];`]),
    ...state.children.flatMap((child) => stateLines(child, names, state.kind === 'parallel')),
  ];
  return [`subgraph "cluster_${id}" {`, ...indent(body), '}'];
}

function edgeLine(edge: ChartEdge, names: ChartNames): string {
  const [from, to] = names.ends(edge);
  const border = (attribute: string, { state, id, isStandIn }: End): string[] =>
    state.children.length > 0 && !isStandIn ? [`${attribute}="cluster_${id}"`] : [];
  const attributes = [
    ...(edge.rules.length === 0
      ? []
      : [`label="${leftAligned(edge.rules.map((rule) => ` ${ruleText(rule)} `))}"`]),
    ...(edge.isEventless ? ['style=dashed'] : []),
    ...border('ltail', from),
    ...border('lhead', to),
  ];
  const source = edge.kind === 'initial' ? names.id(from.state) : from.id;
  return `"${source}" -> "${to.id}"${attributes.length === 0 ? '' : ` [${attributes.join(', ')}]`};`;
}

export function chartDot(chart: Chart): string {
  const names = new ChartNames(chart);
  return digraph(chart.root.name, [
    ...stateLines(chart.root, names, false),
    ...chart.edges.map((edge) => edgeLine(edge, names)),
  ]);
}

export function wiringDot({ name, actors, links }: WiringGraph): string {
  const ids = new Identifiers();
  return digraph(name, [
    ...actors.map(
      (actor) =>
        `"${ids.of(actor)}" [label="${escaped(actor)}"${isComponent(actor) ? '' : ', style="rounded,dashed"'}];`,
    ),
    ...links.map((link) => {
      const label = link.events.length === 0 ? '' : ` [label="${leftAligned(labelOfLink(link))}"]`;
      return `"${ids.of(link.from)}" -> "${ids.of(link.to)}"${label};`;
    }),
  ]);
}
