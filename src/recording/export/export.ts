/** What `keyloom export` prints. A recording is replayed and written a piece at a time, in bounded memory. */
import { loggedWithKey } from '../../engine/describe.ts';
import { InputError } from '../../engine/errors.ts';
import { MAX_SPAN_US } from '../../engine/limits.ts';
import type { Delivery } from '../../engine/world.ts';
import { formatTime } from '../../engine/time.ts';
import { say } from '../phrases.ts';
import type { Playback } from '../playback.ts';
import { Asciicast } from './asciicast.ts';
import type { Exporter, Opening } from './exporter.ts';
import { MermaidSequence } from '../../chart/mermaid.ts';
import { Trace } from './trace.ts';
import { actorsOf } from '../../chart/wiring-graph.ts';

export const EXPORT_FORMATS = ['asciicast', 'sequence', 'trace'] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportRequest {
  readonly format: ExportFormat;
  /** Both ends are included. */
  readonly fromUs?: number;
  readonly toUs?: number;
}

const PIECE_LENGTH = 64 * 1024;

function sequence({ wiring, keys }: Opening): Exporter {
  const diagram = new MermaidSequence(actorsOf(wiring));
  return {
    head: () => diagram.head(),
    delivery: (delivery) => (delivery.envelope.burst ? '' : diagram.message(loggedWithKey(delivery, keys))),
    tail: () => '',
  };
}

const EXPORTERS: Readonly<Record<ExportFormat, (opening: Opening) => Exporter>> = {
  asciicast: (opening) => new Asciicast(opening),
  sequence,
  trace: (opening) => new Trace(opening),
};

/**
 * The file in pieces, each of which ends a line. If the replay departs from the recording, the file ends
 * properly at that point, and `playback.progress` says why.
 */
export function* exportPieces(
  playback: Playback,
  { format, fromUs = 0, toUs = MAX_SPAN_US }: ExportRequest,
): Generator<string> {
  if (fromUs > toUs)
    throw new InputError(say.startAfterEnd({ start: formatTime(fromUs), end: formatTime(toUs) }));
  const { simulation } = playback;
  if (fromUs > 0) playback.play(Math.min(fromUs, MAX_SPAN_US) - 1);
  const { world, wiring, system } = simulation;
  const isShort = world.nowUs < fromUs - 1;
  if (isShort && playback.progress.divergence === undefined) {
    throw new InputError(say.endsBeforeStart({ end: formatTime(world.nowUs) }));
  }
  const title = playback.result.name || system.title;
  const exporter = EXPORTERS[format]({
    title,
    wiring,
    keys: system.keys,
    world: isShort ? world : { ...world, nowUs: fromUs },
  });
  let text = exporter.head();
  const deliveries: Delivery[] = [];
  const subscription = simulation.deliveries.subscribe((delivery) => deliveries.push(delivery));
  try {
    // The exporter runs outside the subscriber, where RxJS would turn an error into a crash.
    for (let isPlaying = true; isPlaying; ) {
      isPlaying = playback.step(Math.min(toUs, MAX_SPAN_US));
      for (const delivery of deliveries.splice(0)) text += exporter.delivery(delivery);
      if (text.length < PIECE_LENGTH) continue;
      const cut = text.lastIndexOf('\n') + 1;
      yield text.slice(0, cut);
      text = text.slice(cut);
    }
  } finally {
    subscription.unsubscribe();
  }
  yield text + exporter.tail(simulation.world);
}
