import { durationOption, formatTime } from '../../engine/time.ts';
import { withSeverity } from '../../messages/severity.ts';
import { Playback } from '../../recording/playback.ts';
import { openRecording } from '../../recording/reader.ts';
import { outputLanguage } from '../language.ts';
import { isOutputClosed, print, printNote, printWarning, STATUS } from '../output.ts';
import { say } from '../phrases.ts';
import { readLines } from '../read-file.ts';
import { EventFilter, type FilterOptions } from '../replay/event-filter.ts';
import { foldedList, fullList } from '../replay/event-list.ts';
import { printResult, type ReportOptions, statusOf, withStrictness } from '../report.ts';
import { loadSystems, type SystemOptions } from '../systems.ts';

interface Options extends SystemOptions, FilterOptions, ReportOptions {
  readonly at?: string;
  readonly events?: boolean;
  readonly fold?: boolean;
}

const LINES_A_WRITE = 256;

function isFiltered({ component, event, from, to }: Options): boolean {
  return (component ?? event ?? from ?? to) !== undefined;
}

function playListing(playback: Playback, atUs: number | undefined, options: Options): void {
  const { wiring, deliveries } = playback.simulation;
  const filter = new EventFilter(options, Object.keys(wiring.components));
  const list = (options.fold ? foldedList : fullList)(playback.simulation, options.json === true);
  const lines: string[] = [];
  deliveries.subscribe((delivery) => {
    if (!delivery.envelope.burst && filter.passes(delivery)) lines.push(...list.add(delivery));
  });
  const flush = (): void => {
    if (lines.length > 0) print(lines.splice(0).join('\n'));
  };
  try {
    while (playback.step(atUs) && !isOutputClosed()) if (lines.length >= LINES_A_WRITE) flush();
  } finally {
    lines.push(...list.finish());
    flush();
  }
  if (isOutputClosed()) return;
  for (const warning of filter.warnings) printWarning(warning);
  if (!options.json) print('');
}

export async function main(file: string, options: Options): Promise<number> {
  const atUs = durationOption('--at', options.at);
  const playback = new Playback(
    openRecording(readLines(file), { systems: await loadSystems(options), file }),
    { language: outputLanguage(options) },
  );
  if (options.events || options.fold || isFiltered(options)) playListing(playback, atUs, options);
  else playback.play(atUs);
  if (isOutputClosed()) return STATUS.held;

  const { simulation } = playback;
  const now = formatTime(simulation.world.nowUs);
  if (playback.isCutShort) printWarning(say.replayCutShort({ file, time: now }));
  else if (playback.progress.hasEnded && simulation.world.nowUs < (atUs ?? 0))
    printWarning(say.endsEarlier({ file, time: now }));
  for (const { property, message } of playback.progress.marks)
    printNote(withSeverity('note', `${property}: ${message}`));
  const result = withStrictness(playback.result, options);
  printResult(result, options.json);
  return statusOf([result]);
}
