/** Points and boxes, and the one call to ELK, the engine that lays graphs out. */
import type { ELK, ElkExtendedEdge, ElkNode } from 'elkjs/lib/elk-api.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Point, Size {}

export interface Route {
  readonly points: readonly Point[];
  readonly label: Box | undefined;
}

/** Where ELK put everything, by id, in the drawing's own coordinates. */
export interface Placement {
  box(id: string): Box;
  route(id: string): Route;
}

let engine: Promise<ELK> | undefined;

function boxOf({ x = 0, y = 0, width = 0, height = 0 }: Partial<Box>, origin: Point): Box {
  return { x: origin.x + x, y: origin.y + y, width, height };
}

function found<Value>(values: ReadonlyMap<string, Value>, id: string): Value {
  const value = values.get(id);
  if (value === undefined) throw new Error(`the layout has nothing called "${id}"`);
  return value;
}

/**
 * ELK is 1.5 MB, so it is loaded only when something is laid out. It uses a fixed seed.
 * @internal ELK's own types do not compile with `skipLibCheck` off, so they are kept out of ours.
 */
export async function place(graph: ElkNode): Promise<Placement> {
  engine ??= import('elkjs/lib/elk.bundled.js').then(({ default: Elk }) => new Elk());
  const boxes = new Map<string, Box>();
  const edges = new Map<string, ElkExtendedEdge>();
  const visit = (node: ElkNode, origin: Point): void => {
    const box = boxOf(node, origin);
    boxes.set(node.id, box);
    for (const edge of node.edges ?? []) edges.set(edge.id, edge);
    for (const child of node.children ?? []) visit(child, box);
  };
  visit(await (await engine).layout(graph), { x: 0, y: 0 });
  return {
    box: (id) => found(boxes, id),
    route: (id) => {
      const { container = graph.id, sections = [], labels: [label] = [] } = found(edges, id);
      const origin = found(boxes, container);
      const points = sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [
        startPoint,
        ...bendPoints,
        endPoint,
      ]);
      return {
        points: points.map(({ x, y }) => ({ x: origin.x + x, y: origin.y + y })),
        label: label && boxOf(label, origin),
      };
    },
  };
}
