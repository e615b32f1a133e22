import { extname } from 'node:path';
import { EXPORT_FORMATS, exportPieces } from '../../recording/export/export.ts';
import { chosenFormat } from '../../chart/formats.ts';
import { durationOption } from '../../engine/time.ts';
import { withSeverity } from '../../messages/severity.ts';
import { Playback } from '../../recording/playback.ts';
import { openRecording } from '../../recording/reader.ts';
import { outputLanguage } from '../language.ts';
import { isOutputClosed, printNote, printWarning, STATUS } from '../output.ts';
import { say } from '../phrases.ts';
import { readLines } from '../read-file.ts';
import { loadSystems, type SystemOptions } from '../systems.ts';
import { refuseToOverwrite } from '../protected-files.ts';
import { writePieces } from '../write-pieces.ts';

interface Options extends SystemOptions {
  readonly format?: string;
  readonly from?: string;
  readonly to?: string;
  readonly output?: string;
}

const FORMAT_OF_EXTENSION: Readonly<Record<string, string>> = {
  '.cast': 'asciicast',
  '.mmd': 'sequence',
  '.mermaid': 'sequence',
  '.json': 'trace',
};

/** Mermaid's default `maxTextSize`. */
const MAX_MERMAID_LENGTH = 50_000;

function* warningIfLong(pieces: Iterable<string>): Generator<string> {
  let length = 0;
  for (const piece of pieces) {
    yield piece;
    length += piece.length;
  }
  if (length <= MAX_MERMAID_LENGTH) return;
  printWarning(say.longForMermaid({ limit: MAX_MERMAID_LENGTH, length }));
}

export async function main(file: string, options: Options): Promise<number> {
  const { from, to, output, module = [] } = options;
  const implied = FORMAT_OF_EXTENSION[extname(output ?? '').toLowerCase()];
  const format = chosenFormat(options.format ?? implied, EXPORT_FORMATS);
  const fromUs = durationOption('--from', from);
  const toUs = durationOption('--to', to);
  if (output !== undefined) refuseToOverwrite(output, [file, ...module]);
  const recording = openRecording(readLines(file), { systems: await loadSystems(options), file });
  const playback = new Playback(recording, { actors: 'pure', language: outputLanguage() });
  const pieces = exportPieces(playback, { format, fromUs, toUs });
  writePieces(format === 'sequence' ? warningIfLong(pieces) : pieces, output);
  if (isOutputClosed()) return STATUS.held;

  if (playback.isCutShort) printWarning(say.exportCutShort({ file }));
  // A recording of a failing run is what people most want to look at, so only a divergence is a failure here.
  const { divergence } = playback.progress;
  if (divergence === undefined) return STATUS.held;
  printNote(withSeverity('failed', divergence));
  return STATUS.failed;
}
