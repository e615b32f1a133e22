/**
 * A system's wiring as SVG. Actors carry `data-actor`, and arrows carry `data-link`, `data-from` and
 * `data-to`; a link's label has its id in `data-label`.
 * To light one, give it the class `active` (an actor) or `taken` (an arrow).
 */
import { type Language, word } from '../messages/phrase.ts';
import { visible } from '../text/visible.ts';
import { drawLabel } from './chart-svg.ts';
import { type Box, type Point, place } from './elk.ts';
import { LABEL_INSET } from './layout.ts';
import { say } from './phrases.ts';
import { arrow, centredLine, classes, type Drawing, drawing, element, rectangle, tooltip } from './svg.ts';
import { lineWidth, nameLine, type TextBlock, textBlock } from './text.ts';
import { isComponent, type LabelledLink, type Link, labelOfLink, type WiringGraph } from './wiring-graph.ts';

export interface PlacedLink extends Link {
  /** Its `data-link`. */
  readonly id: string;
  readonly points: readonly Point[];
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
  'elk.spacing.edgeEdge': '22',
  'elk.layered.spacing.nodeNodeBetweenLayers': '26',
  'elk.layered.spacing.edgeNodeBetweenLayers': '20',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '16',
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
  'elk.layered.thoroughness': '12',
};

const LABEL_WRAP_PX = 150;

export function linkId({ from, to }: Link): string {
  return visible(`${from}>${to}`);
}

export function drawActor(actor: string, box: Box): string {
  const attributes = { class: isComponent(actor) ? undefined : 'outer', 'data-actor': actor };
  return element('g', attributes, rectangle('box', box, 10), centredLine(nameLine(actor), box));
}

/** Just the links that have these ids, and the actors at their ends. */
export function narrowed(graph: WiringGraph, ids: readonly string[]): WiringGraph {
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
function wiresOf(graph: WiringGraph): LabelledLink[] {
  const order = byReach(graph);
  const isTwoWay = ({ from, to }: Link): boolean =>
    graph.links.some((other) => other.from === to && other.to === from);
  return graph.links.filter((link) => !isTwoWay(link) || order.indexOf(link.from) < order.indexOf(link.to));
}

/** On a wire that goes both ways, each label starts with the way that its events go. */
function labelText(link: LabelledLink, sign: string): TextBlock {
  const events = labelOfLink(link).map((event, index) => visible(index === 0 ? sign + event : event));
  return textBlock(
    events.length === 0 ? [] : [{ id: '', events, guard: null, actions: [], notes: [] }],
    LABEL_WRAP_PX,
  );
}

export async function drawWiring(graph: WiringGraph, language?: Language): Promise<WiringDrawing> {
  const wires = wiresOf(graph);
  const linksOn = (wire: Link): LabelledLink[] => [
    ...graph.links.filter((link) => link === wire),
    ...graph.links.filter(({ from, to }) => from === wire.to && to === wire.from),
  ];
  const nodeId = (actor: string): string => `actor ${actor}`;
  const children = graph.actors.map((actor) => {
    const ends = wires.filter(({ from, to }) => from === actor || to === actor).length;
    return { id: nodeId(actor), width: Math.max(lineWidth(nameLine(actor)) + 40, ends * 22), height: 48 };
  });
  const edges = wires.map((wire, index) => {
    const texts = linksOn(wire).map((link, _, { length }) => labelText(link, length > 1 ? '↓ ' : ''));
    const label = {
      text: linkId(wire),
      width: Math.max(...texts.map(({ width }) => width)) + 2 * LABEL_INSET.x,
      height: texts.reduce((sum, { height }) => sum + (height && height + 2 * LABEL_INSET.y), 0),
      layoutOptions: { 'elk.edgeLabels.inline': 'true' },
    };
    return {
      id: `wire ${index}`,
      sources: [nodeId(wire.from)],
      targets: [nodeId(wire.to)],
      labels: label.height === 0 ? [] : [label],
    };
  });
  const placement = await place({ id: 'page', layoutOptions: LAYOUT, children, edges });
  const boxes = new Map(graph.actors.map((actor) => [actor, placement.box(nodeId(actor))]));
  const placed = wires.flatMap((wire, index) => {
    const { points: route, label } = placement.route(`wire ${index}`);
    let y = label?.y ?? 0;
    return linksOn(wire).map((link, _, { length }) => {
      const points = link === wire ? route : route.toReversed();
      const isDown = (points[0]?.y ?? 0) < (points.at(-1)?.y ?? 0);
      const text = labelText(link, length === 1 ? '' : isDown ? '↓ ' : '↑ ');
      const box =
        label && text.height > 0 ? { ...label, y, height: text.height + 2 * LABEL_INSET.y } : undefined;
      y += box?.height ?? 0;
      return { link, points, text, box, isReturn: link !== wire };
    });
  });
  // The way back shows only its head until it is lit.
  const arrows = placed.map(({ link, points, isReturn }) =>
    element(
      'g',
      { 'data-link': linkId(link), 'data-from': link.from, 'data-to': link.to },
      arrow(points, classes('route', isReturn && 'return')),
    ),
  );
  const labels = placed.flatMap(({ link, text, box }) =>
    box === undefined
      ? []
      : element(
          'g',
          { 'data-label': linkId(link) },
          tooltip(`${link.from} → ${link.to}: ${link.events.join(', ')}`),
          ...drawLabel(text, box),
        ),
  );
  const actors = [...boxes].map(([actor, box]) => drawActor(actor, box));
  const title = word(say.wiringTitle({ name: graph.name }), language);
  return {
    ...drawing(title, placement.box('page'), [...actors, ...arrows, ...labels]),
    boxes,
    links: placed.map(({ link, points }) => ({ ...link, id: linkId(link), points })),
  };
}
