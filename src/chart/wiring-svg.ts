/**
 * A system's wiring as SVG. Actors carry `data-actor`, and arrows carry `data-link`, `data-from` and
 * `data-to`. To light one, give it the class `active` (an actor) or `taken` (an arrow).
 */
import { defaultSetup, type System } from '../engine/system.ts';
import { visible } from '../text/visible.ts';
import { type Box, type Point, place } from './elk.ts';
import {
  arrow,
  centredLine,
  classes,
  type Drawing,
  drawing,
  element,
  pathThrough,
  rectangle,
} from './svg.ts';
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
  'elk.spacing.nodeNode': '56',
  'elk.spacing.edgeNode': '30',
  'elk.spacing.edgeEdge': '22',
  'elk.layered.spacing.nodeNodeBetweenLayers': '48',
  'elk.layered.spacing.edgeNodeBetweenLayers': '20',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '16',
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
  'elk.layered.thoroughness': '12',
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

/** The actors in the order in which an event from outside could reach them. */
function byReach({ actors, links }: WiringGraph): string[] {
  const reached = new Set(actors.filter((actor) => !isComponent(actor)));
  for (const actor of reached) {
    for (const next of actors)
      if (links.some(({ from, to }) => from === actor && to === next)) reached.add(next);
  }
  return [...new Set([...reached, ...actors])];
}

/** Two actors that talk to each other share one wire, which runs down from the one reached first. */
function wiresOf(graph: WiringGraph): Link[] {
  const order = byReach(graph);
  const isTwoWay = ({ from, to }: Link): boolean =>
    graph.links.some((other) => other.from === to && other.to === from);
  return graph.links.filter((link) => !isTwoWay(link) || order.indexOf(link.from) < order.indexOf(link.to));
}

/** With `only`, it draws just the links that have those ids, and the actors at their ends. */
export async function drawWiring(
  system: System,
  setup: unknown = defaultSetup(system),
  only?: readonly string[],
): Promise<WiringDrawing> {
  const whole = wiringGraph(system, setup);
  const graph = only === undefined ? whole : narrowed(whole, only);
  const wires = wiresOf(graph);
  const nodeId = (actor: string): string => `actor ${actor}`;
  const children = graph.actors.map((actor) => {
    const ends = wires.filter(({ from, to }) => from === actor || to === actor).length;
    return { id: nodeId(actor), width: Math.max(lineWidth(nameLine(actor)) + 40, ends * 22), height: 48 };
  });
  const edges = wires.map(({ from, to }, index) => ({
    id: `wire ${index}`,
    sources: [nodeId(from)],
    targets: [nodeId(to)],
  }));
  const placement = await place({ id: 'page', layoutOptions: LAYOUT, children, edges });
  const boxes = new Map(graph.actors.map((actor) => [actor, placement.box(nodeId(actor))]));
  const links = graph.links.map((link) => {
    const index = wires.findIndex(({ from, to }) =>
      [from, to].every((end) => end === link.from || end === link.to),
    );
    const route = placement.route(`wire ${index}`).points;
    const [isReturn, id] = [wires[index] !== link, linkId(link)];
    const points = isReturn ? route.toReversed() : route;
    return { ...link, id, points, path: pathThrough(points), isReturn };
  });
  // The way back is drawn last, and shows only its head until it is lit.
  const arrows = links
    .toSorted((one, other) => Number(one.isReturn) - Number(other.isReturn))
    .map(({ id, from, to, points, isReturn }) =>
      element(
        'g',
        { 'data-link': id, 'data-from': from, 'data-to': to },
        arrow(points, classes('route', isReturn && 'return')),
      ),
    );
  const actors = [...boxes].map(([actor, box]) => drawActor(actor, box));
  return {
    ...drawing(`Wiring of ${graph.name}`, placement.box('page'), [...actors, ...arrows]),
    boxes,
    links,
  };
}
