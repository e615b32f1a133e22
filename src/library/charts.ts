/** What `chart` and `export` do, as functions, with the five systems already known. */
import type { AnyStateMachine } from 'xstate';
import { systems } from '../../machines/index.ts';
import { type ChartOptions, chartText, machineChartText } from '../chart/chart.ts';
import { EXPORT_FORMATS, type ExportFormat, exportPieces } from '../recording/export/export.ts';
import { chosenFormat } from '../chart/formats.ts';
import { isMachine } from '../components/xstate/logic.ts';
import { InputError } from '../engine/errors.ts';
import { findSystem, type System } from '../engine/system.ts';
import { durationOption } from '../engine/time.ts';
import { isStuck, Playback } from '../recording/playback.ts';
import { type LibraryOptions, recordingOf } from './options.ts';

export interface ExportOptions extends LibraryOptions {
  readonly format: ExportFormat;
  /** Simulated times, such as `1.5s`. Default: the whole recording. */
  readonly from?: string;
  readonly to?: string;
  readonly onWarning?: (message: string) => void;
}

/** A component's state chart, or the wiring, of a built-in system by name or of one of your own; or any XState machine's chart. */
export async function chart(
  system: string | System | AnyStateMachine,
  options: ChartOptions = {},
): Promise<string> {
  if (isMachine(system)) return machineChartText(system, undefined, options);
  return chartText(typeof system === 'string' ? findSystem(systems, system) : system, options);
}

/** Exports a recording's text or bytes. It throws if the replay departs from it, and only warns if a correction is why. */
export function exportRecording(recording: string | Uint8Array, options: ExportOptions): string {
  const format = chosenFormat(options.format, EXPORT_FORMATS);
  const request = {
    format,
    fromUs: durationOption('from', options.from),
    toUs: durationOption('to', options.to),
  };
  const playback = new Playback(recordingOf(recording, options), { actors: 'pure' });
  const text = [...exportPieces(playback, request)].join('');
  const { divergence } = playback.progress;
  if (divergence !== undefined) {
    if (isStuck(playback.progress)) throw new InputError(divergence);
    options.onWarning?.(divergence);
  }
  if (playback.isCutShort)
    options.onWarning?.('the recording is cut short; it was exported up to its last whole line');
  return text;
}
