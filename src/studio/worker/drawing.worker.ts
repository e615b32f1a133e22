/** Lays out charts off the page's thread, since one can take a second. It is handed them as plain data. */
import '../no-eval.ts';
import { type ChartDrawing, drawChart } from '../../chart/chart-svg.ts';
import type { Size } from '../../chart/elk.ts';
import type { Chart } from '../../chart/model.ts';
import { drawToFit } from '../../chart/views.ts';
import type { WiringGraph } from '../../chart/wiring-graph.ts';
import { drawWiring, type WiringDrawing } from '../../chart/wiring-svg.ts';
import { messageOf } from '../../engine/errors.ts';
import type { Language } from '../../messages/phrase.ts';

export type Subject =
  | { readonly chart: Chart }
  | { readonly overviews: readonly Chart[]; readonly room: Size }
  | { readonly wiring: WiringGraph };

export interface DrawingRequest {
  readonly id: number;
  readonly subject: Subject;
  readonly language: Language;
}

export interface DrawingReply {
  readonly id: number;
  readonly drawing?: ChartDrawing | WiringDrawing;
  readonly error?: string;
}

// Where it finds no document, ELK takes over the worker's messages in place of exporting itself.
Object.assign(globalThis, { document: {} });

function draw({ subject, language }: DrawingRequest): Promise<ChartDrawing | WiringDrawing> {
  if ('wiring' in subject) return drawWiring(subject.wiring, language);
  return 'chart' in subject
    ? drawChart(subject.chart, language)
    : drawToFit(subject.overviews, subject.room, language);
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
