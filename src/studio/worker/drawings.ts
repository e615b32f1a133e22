/** Asks the worker for drawings, each of which is laid out once. */
import type { ChartDrawing } from '../../chart/chart-svg.ts';
import type { WiringDrawing } from '../../chart/wiring-svg.ts';
import type { Simulation } from '../../engine/simulation.ts';
import type { DrawingReply, DrawingRequest } from './drawing.worker.ts';
// oxlint-disable-next-line import/default -- Vite makes this export
import workerUrl from './drawing.worker.ts?worker&url';
import { startWorker } from '../resources.ts';

const drawings = new Map<string, Promise<DrawingReply>>();
let worker: Worker | undefined;

function ask(request: DrawingRequest): Promise<DrawingReply> {
  worker ??= startWorker(workerUrl);
  const asked = worker;
  return new Promise((resolve) => {
    asked.addEventListener(
      'message',
      ({ data }: MessageEvent<DrawingReply>) => data.id === request.id && resolve(data),
    );
    asked.addEventListener('error', () =>
      resolve({ id: request.id, error: 'the layout could not be loaded; is the server still running?' }),
    );
    asked.postMessage(request);
  });
}

async function drawn(
  { system, setup, wiring }: Simulation,
  part: Pick<DrawingRequest, 'component' | 'links'>,
): Promise<DrawingReply['drawing']> {
  const key = JSON.stringify([
    system.name,
    part,
    Object.entries(wiring.components).map(([name, { machine }]) => [name, machine.id]),
  ]);
  const reply = drawings.get(key) ?? ask({ id: drawings.size, system: system.name, setup, ...part });
  drawings.set(key, reply);
  const { drawing, error } = await reply;
  if (error !== undefined) throw new Error(`The drawing failed: ${error}`);
  return drawing;
}

export function chartDrawing(simulation: Simulation, component: string): Promise<ChartDrawing> {
  return drawn(simulation, { component }) as Promise<ChartDrawing>;
}

export function wiringDrawing(simulation: Simulation, links?: readonly string[]): Promise<WiringDrawing> {
  return drawn(simulation, { links }) as Promise<WiringDrawing>;
}
