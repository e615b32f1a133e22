/** Gives every state and arrow of a chart its place. Charts run from top to bottom, or across. */
import type { ElkExtendedEdge, ElkNode, LayoutOptions } from 'elkjs/lib/elk-api.js';
import { type Box, type Placement, type Point, place, type Route } from './elk.ts';
import { upwardEdges } from './flow.ts';
import { type Chart, type ChartEdge, type ChartState, contains, HISTORY_SIGNS, statesIn } from './model.ts';
import { lineWidth, type TextBlock, textBlock, titleLine } from './text.ts';

export const TITLE_PX = 32;
export const INSET_PX = 12;
export const LABEL_INSET: Point = { x: 6, y: 3 };
const PADDING_PX = 18;
const DOT_PX = 14;
const HISTORY_PX = 34;
const WRAP_PX = { label: 260, state: 340, root: 620 } as const;
/** Regions wider than a screen together are broken into rows of a more comfortable width. */
const SCREEN_PX = 1600;
const MAX_ROW_PX = 1300;
const MAX_PASSES = 5;

export type Direction = 'DOWN' | 'RIGHT';

export interface PlacedState {
  readonly state: ChartState;
  readonly box: Box;
  /** Where its name and rules go: a part of its top that no arrow crosses. */
  readonly heading: Box;
  readonly text: TextBlock;
  /** One of the regions of a parallel state. */
  readonly isRegion: boolean;
}

export interface PlacedEdge extends Route {
  readonly edge: ChartEdge;
  readonly text: TextBlock;
}

export interface ChartLayout {
  readonly width: number;
  readonly height: number;
  /** Outermost first. */
  readonly states: readonly PlacedState[];
  readonly edges: readonly PlacedEdge[];
}

/** ELK wants these on every node that has children. */
const SPACING: LayoutOptions = {
  'elk.spacing.nodeNode': '28',
  'elk.spacing.edgeNode': '16',
  'elk.spacing.edgeEdge': '16',
  'elk.spacing.portPort': '18',
  'elk.spacing.nodeSelfLoop': '20',
  'elk.spacing.edgeLabel': '4',
  'elk.layered.spacing.nodeNodeBetweenLayers': '20',
  'elk.layered.spacing.edgeNodeBetweenLayers': '16',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '10',
  'elk.layered.mergeHierarchyEdges': 'false',
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
};

/** Room added inside a state, to the left and right of its children, so that its heading fits. */
type Margins = Map<ChartState, { left: number; right: number }>;

const nodeId = (id: string): string => `state ${id}`;
const dotId = (id: string): string => `dot ${id}`;

class ChartPlanner {
  readonly #chart: Chart;
  readonly #direction: Direction;
  readonly #margins: Margins = new Map();
  readonly #upward: ReadonlySet<ChartEdge>;
  /** Edges that are never drawn, which put regions one under another. */
  readonly #struts: ElkExtendedEdge[] = [];

  constructor(chart: Chart, direction: Direction) {
    this.#direction = direction;
    this.#chart = chart;
    this.#upward = upwardEdges(chart);
  }

  /** Lays out again while any heading lacks room: only a layout can tell where arrows enter a state. */
  async layOut(): Promise<ChartLayout> {
    for (let pass = 1; ; pass++) {
      const placement = await place(this.#graph());
      const edges = this.#chart.edges.map((edge) => this.#placedEdge(edge, placement));
      const all = statesIn(this.#chart.root);
      if (pass === 1 && this.#direction === 'DOWN')
        this.#struts.push(...all.flatMap((state) => strutsFor(state, placement)));
      if (pass === 1 && this.#struts.length > 0) continue;
      const regions = new Set(all.flatMap(({ kind, children }) => (kind === 'parallel' ? children : [])));
      let isCramped = false;
      const states = all.map((state) => {
        const box = placement.box(nodeId(state.id));
        const { heading, fits } = this.#placedHeading(state, box, edges);
        isCramped ||= !fits;
        return { state, box, heading, text: this.#text(state), isRegion: regions.has(state) };
      });
      const { width, height } = placement.box('page');
      if (!isCramped || pass === MAX_PASSES) return { width, height, states, edges };
    }
  }

  #text(state: ChartState): TextBlock {
    return textBlock(state.rules, state === this.#chart.root ? WRAP_PX.root : WRAP_PX.state);
  }

  #headingSize(state: ChartState): { width: number; height: number } {
    const text = this.#text(state);
    const width = Math.max(lineWidth(titleLine(state)), text.width) + 2 * INSET_PX;
    return { width, height: TITLE_PX + (text.height === 0 ? 4 : text.height + INSET_PX) };
  }

  #graph(): ElkNode {
    const layoutOptions = {
      ...SPACING,
      'elk.algorithm': 'layered',
      'elk.direction': this.#direction,
      'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
      'elk.padding': '[top=12,left=12,bottom=12,right=12]',
    };
    return {
      id: 'page',
      layoutOptions,
      children: [this.#node(this.#chart.root)],
      edges: [
        ...this.#chart.edges.map((edge) => elkEdge(edge, this.#upward.has(edge))),
        ...this.#struts.map((strut) => ({ ...strut })),
      ],
    };
  }

  #node(state: ChartState): ElkNode {
    const id = nodeId(state.id);
    if (state.kind in HISTORY_SIGNS) return { id, width: HISTORY_PX, height: HISTORY_PX };
    const { width, height } = this.#headingSize(state);
    if (state.children.length === 0) {
      // Wide enough for its arrowheads to stay apart.
      const ends = this.#chart.edges.filter(
        ({ source, target }) => source === state.id || target === state.id,
      );
      return { id, width: Math.max(width, 72, ends.length * 14), height };
    }
    const { left = 0, right = 0 } = this.#margins.get(state) ?? {};
    const padding = `[top=${height + PADDING_PX},left=${PADDING_PX + left},bottom=${PADDING_PX},right=${PADDING_PX + right}]`;
    const dot = state.kind === 'compound' ? [{ id: dotId(state.id), width: DOT_PX, height: DOT_PX }] : [];
    const children: ElkNode[] = [...dot, ...state.children.map((child) => this.#node(child))];
    for (const region of state.kind === 'parallel' ? children : [])
      region.layoutOptions = { ...region.layoutOptions, 'elk.alignment': 'TOP' };
    return { id, layoutOptions: { ...SPACING, 'elk.padding': padding }, children };
  }

  /** An arrow between a state and one inside it ends under the heading, not through it. */
  #placedEdge(edge: ChartEdge, placement: Placement): PlacedEdge {
    const { points: placed, label } = placement.route(edge.id);
    const points = this.#upward.has(edge) ? placed.toReversed() : placed;
    const trimmed = (point: Point, outerId: string, innerId: string): Point => {
      const outer = statesIn(this.#chart.root).find(({ id }) => id === outerId);
      if (outer === undefined || outerId === innerId || !contains(outer, innerId)) return point;
      const top = placement.box(nodeId(outerId)).y;
      return Math.abs(point.y - top) < 1 ? { x: point.x, y: top + this.#headingSize(outer).height } : point;
    };
    const route = points.map((point, index) => {
      if (index === 0) return trimmed(point, edge.source, edge.target);
      return index === points.length - 1 ? trimmed(point, edge.target, edge.source) : point;
    });
    return { edge, points: route, label, text: textBlock(edge.rules, WRAP_PX.label) };
  }

  /** Takes the first gap between arrows that is wide enough, or else asks for room in the next pass. */
  #placedHeading(state: ChartState, box: Box, edges: readonly Route[]): { heading: Box; fits: boolean } {
    const size = this.#headingSize(state);
    if (state.children.length === 0) return { heading: box, fits: true };
    const stops = [box.x, ...crossings(box, size.height, edges), box.x + box.width];
    const gaps = stops
      .slice(1)
      .map((end, index) => ({ x: stops[index] ?? end, width: end - (stops[index] ?? end) }));
    const gap = gaps.find(({ width }) => width >= size.width);
    if (gap === undefined) {
      const margins = this.#margins.get(state) ?? { left: 0, right: 0 };
      const [left = 0, right = 0] = [gaps[0]?.width, gaps.at(-1)?.width];
      const lack = Math.ceil(size.width - Math.max(left, right));
      const leftShare = gaps.length === 1 ? Math.ceil(lack / 2) : left >= right ? lack : 0;
      this.#margins.set(state, { left: margins.left + leftShare, right: margins.right + lack - leftShare });
    }
    return { heading: { x: gap?.x ?? box.x, y: box.y, ...size }, fits: gap !== undefined };
  }
}

/** Where arrows pass through the heading of a box, from left to right. */
function crossings(box: Box, headingHeight: number, routes: readonly Route[]): number[] {
  const y = box.y + headingHeight / 2;
  const crosses = (point: Point, next: Point = point): boolean =>
    point.y < y !== next.y < y && point.x > box.x && point.x < box.x + box.width;
  return routes
    .flatMap(({ points }) => points.filter((point, index) => crosses(point, points[index + 1])))
    .map(({ x }) => x)
    .sort((one, other) => one - other);
}

/** Joins each row of a wide parallel state's regions to the next. */
function strutsFor(state: ChartState, placement: Placement): ElkExtendedEdge[] {
  if (state.kind !== 'parallel' || placement.box(nodeId(state.id)).width <= SCREEN_PX) return [];
  const struts: ElkExtendedEdge[] = [];
  let [above, row, rowWidth] = [[] as string[], [] as string[], 0];
  for (const id of state.children.map((region) => nodeId(region.id))) {
    const { width } = placement.box(id);
    if (row.length > 0 && rowWidth + width > MAX_ROW_PX) [above, row, rowWidth] = [row, [], 0];
    row.push(id);
    rowWidth += width;
    struts.push(...above.map((upper) => ({ id: `strut ${upper} ${id}`, sources: [upper], targets: [id] })));
  }
  return struts;
}

function elkEdge({ id, kind, source, target, rules }: ChartEdge, isUpward: boolean): ElkExtendedEdge {
  const text = textBlock(rules, WRAP_PX.label);
  const label = {
    text: id,
    width: text.width + 2 * LABEL_INSET.x,
    height: text.height + 2 * LABEL_INSET.y,
    // A label that sits on its arrow cannot be mistaken for a neighbour's.
    layoutOptions: { 'elk.edgeLabels.inline': String(source !== target) },
  };
  const from = kind === 'initial' ? dotId(source) : nodeId(source);
  const [upper, lower] = isUpward ? [nodeId(target), from] : [from, nodeId(target)];
  return { id, sources: [upper], targets: [lower], labels: rules.length === 0 ? [] : [label] };
}

export function layOutChart(chart: Chart, direction: Direction = 'DOWN'): Promise<ChartLayout> {
  return new ChartPlanner(chart, direction).layOut();
}
