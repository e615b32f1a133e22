/** Asks the worker for drawings, and keeps the latest ones. */
import type { ChartDrawing } from '../../chart/chart-svg.ts';
import type { WiringGraph } from '../../chart/wiring-graph.ts';
import type { WiringDrawing } from '../../chart/wiring-svg.ts';
import { language, t } from '../language.ts';
import { startWorker } from '../resources.ts';
import { say } from '../views/drawings.phrases.ts';
import type { DrawingReply, DrawingRequest, Subject } from './drawing.worker.ts';
// oxlint-disable-next-line import/default -- Vite makes this export
import workerUrl from './drawing.worker.ts?worker&url';

const MAX_KEPT = 100;

const replies = new Map<string, Promise<DrawingReply>>();
let worker: Worker | undefined;
let asked = 0;

function ask(request: DrawingRequest): Promise<DrawingReply> {
  worker ??= startWorker(workerUrl);
  const [answerer, listening] = [worker, new AbortController()];
  const { signal } = listening;
  return new Promise<DrawingReply>((resolve) => {
    answerer.addEventListener(
      'message',
      ({ data }: MessageEvent<DrawingReply>) => data.id === request.id && resolve(data),
      { signal },
    );
    const fail = (): void => {
      worker = undefined;
      resolve({ id: request.id, error: t(say.noLayout()) });
    };
    answerer.addEventListener('error', fail, { signal });
    answerer.postMessage(request);
  }).finally(() => listening.abort());
}

async function drawn(subject: Subject): Promise<DrawingReply['drawing']> {
  const key = JSON.stringify([subject, language()]);
  const reply = replies.get(key) ?? ask({ id: asked++, subject, language: language() });
  replies.set(key, reply);
  if (replies.size > MAX_KEPT) replies.delete(replies.keys().next().value ?? '');
  const { drawing, error } = await reply;
  if (error === undefined) return drawing;
  replies.delete(key);
  throw new Error(t(say.drawingFailed({ cause: error })));
}

export function chartDrawing(subject: Exclude<Subject, { wiring: WiringGraph }>): Promise<ChartDrawing> {
  return drawn(subject) as Promise<ChartDrawing>;
}

export function wiringDrawing(wiring: WiringGraph): Promise<WiringDrawing> {
  return drawn({ wiring }) as Promise<WiringDrawing>;
}
