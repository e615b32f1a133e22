/** Lays out charts off the page's thread, since one can take a second. */
import '../no-eval.ts';
import { systems } from '../../../machines/index.ts';
import { type ChartDrawing, drawChart } from '../../chart/chart-svg.ts';
import { drawWiring, type WiringDrawing } from '../../chart/wiring-svg.ts';
import { messageOf } from '../../engine/errors.ts';
import { findSystem } from '../../engine/system.ts';

export interface DrawingRequest {
  readonly id: number;
  readonly system: string;
  readonly setup: unknown;
  /** Without one, the wiring is drawn. */
  readonly component?: string;
  /** The links of the wiring to draw. Default: all. */
  readonly links?: readonly string[];
}

export interface DrawingReply {
  readonly id: number;
  readonly drawing?: ChartDrawing | WiringDrawing;
  readonly error?: string;
}

// Where it finds no document, ELK takes over the worker's messages in place of exporting itself.
Object.assign(globalThis, { document: {} });

function draw({
  system: name,
  setup,
  component,
  links,
}: DrawingRequest): Promise<ChartDrawing | WiringDrawing> {
  const system = findSystem(systems, name);
  const machine = system.wire(setup).components[component ?? '']?.machine;
  return machine === undefined ? drawWiring(system, setup, links) : drawChart(machine, component);
}

async function answer(request: DrawingRequest): Promise<DrawingReply> {
  try {
    return { id: request.id, drawing: await draw(request) };
  } catch (error) {
    return { id: request.id, error: messageOf(error) };
  }
}

addEventListener(
  'message',
  ({ data }: MessageEvent<DrawingRequest>) => void answer(data).then((reply) => postMessage(reply)),
);
