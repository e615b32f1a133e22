/**
 * A system's wiring as SVG. Actors carry `data-actor`, and arrows carry `data-link`, `data-from` and
 * `data-to`. To light one, give it the class `active` (an actor) or `taken` (an arrow).
 */
import { defaultSetup, type System } from '../engine/system.ts';
import { visible } from '../text/visible.ts';
import { type Box, type Point, place } from './elk.ts';
import { arrow, centredLine, type Drawing, drawing, element, pathThrough, rectangle } from './svg.ts';
import { lineWidth, nameLine } from './text.ts';
import { isComponent, type Link, type WiringGraph, wiringGraph } from './wiring-graph.ts';

export interface PlacedLink extends Link {
  /** Its `data-link`. */
  readonly id: string;
  readonly points: readonly Point[];
  /** SVG path data from sender to receiver, for moving a marker along it. */
  readonly path: string;
}

export interface WiringDrawing extends Drawing {
  readonly boxes: ReadonlyMap<string, Box>;
  /** What an actor sends to itself has no link. */
  readonly links: readonly PlacedLink[];
}

const LAYOUT = {
  'elk.algorithm': 'layered',
  'elk.direction': 'DOWN',
  'elk.padding': '[top=16,left=16,bottom=16,right=16]',
  'elk.spacing.nodeNode': '36',
  'elk.spacing.edgeNode': '20',
  'elk.spacing.edgeEdge': '14',
  'elk.layered.spacing.nodeNodeBetweenLayers': '48',
  'elk.layered.spacing.edgeNodeBetweenLayers': '20',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '12',
  'elk.layered.cycleBreaking.strategy': 'BFS_NODE_ORDER',
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
  'elk.layered.thoroughness': '30',
};

export function linkId({ from, to }: Link): string {
  return visible(`${from}>${to}`);
}

export function drawActor(actor: string, box: Box): string {
  const attributes = { class: isComponent(actor) ? undefined : 'outer', 'data-actor': actor };
  return element('g', attributes, rectangle('box', box, 10), centredLine(nameLine(actor), box));
}

function narrowed(graph: WiringGraph, ids: readonly string[]): WiringGraph {
  const links = graph.links.filter((link) => ids.includes(linkId(link)));
  const isUsed = (actor: string): boolean =>
    ids.some((id) => id.startsWith(`${actor}>`) || id.endsWith(`>${actor}`));
  return { ...graph, links, actors: graph.actors.filter((actor) => isUsed(visible(actor))) };
}

/** With `only`, it draws just the links that have those ids, and the actors at their ends. */
export async function drawWiring(
  system: System,
  setup: unknown = defaultSetup(system),
  only?: readonly string[],
): Promise<WiringDrawing> {
  const whole = wiringGraph(system, setup);
  const graph = only === undefined ? whole : narrowed(whole, only);
  const nodeId = (actor: string): string => `actor ${actor}`;
  const children = graph.actors.map((actor) => {
    const ends = graph.links.filter(({ from, to }) => from === actor || to === actor).length;
    return { id: nodeId(actor), width: Math.max(lineWidth(nameLine(actor)) + 40, ends * 16), height: 48 };
  });
  const edges = graph.links.map(({ from, to }, index) => ({
    id: `link ${index}`,
    sources: [nodeId(from)],
    targets: [nodeId(to)],
  }));
  const placement = await place({ id: 'page', layoutOptions: LAYOUT, children, edges });
  const boxes = new Map(graph.actors.map((actor) => [actor, placement.box(nodeId(actor))]));
  const links = graph.links.map((link, index) => {
    const { points } = placement.route(`link ${index}`);
    return { ...link, id: linkId(link), points, path: pathThrough(points) };
  });
  const parts = [
    ...[...boxes].map(([actor, box]) => drawActor(actor, box)),
    ...links.map(({ id, from, to, points }) =>
      element('g', { 'data-link': id, 'data-from': from, 'data-to': to }, arrow(points)),
    ),
  ];
  return { ...drawing(`Wiring of ${graph.name}`, placement.box('page'), parts), boxes, links };
}
