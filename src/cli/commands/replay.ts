import { formatEvent, loggedEvent } from '../../engine/describe.ts';
import { durationOption, formatTime } from '../../engine/time.ts';
import { withSeverity } from '../../messages/severity.ts';
import { Playback } from '../../recording/playback.ts';
import { openRecording } from '../../recording/reader.ts';
import { jsonLine } from '../../text/visible.ts';
import { outputLanguage } from '../language.ts';
import { isOutputClosed, print, printNote, printWarning, STATUS } from '../output.ts';
import { say } from '../phrases.ts';
import { readLines } from '../read-file.ts';
import { printResult, statusOf } from '../report.ts';
import { loadSystems, type SystemOptions } from '../systems.ts';

interface Options extends SystemOptions {
  readonly at?: string;
  readonly events?: boolean;
  readonly json?: boolean;
}

export async function main(file: string, options: Options): Promise<number> {
  const atUs = durationOption('--at', options.at);
  const playback = new Playback(
    openRecording(readLines(file), { systems: await loadSystems(options), file }),
    { language: outputLanguage(options) },
  );
  const { simulation } = playback;
  const lines: string[] = [];
  if (options.events) {
    simulation.deliveries.subscribe((delivery) => {
      if (delivery.envelope.burst) return;
      const event = loggedEvent(delivery);
      lines.push(options.json ? jsonLine(event) : formatEvent(event));
    });
  }
  const flush = (): void => {
    if (lines.length > 0) print(lines.splice(0).join('\n'));
  };
  try {
    while (playback.step(atUs) && !isOutputClosed()) if (lines.length >= 256) flush();
  } finally {
    flush();
  }
  if (isOutputClosed()) return STATUS.held;

  const now = formatTime(simulation.world.nowUs);
  if (playback.isCutShort) printWarning(say.replayCutShort({ file, time: now }));
  else if (playback.progress.hasEnded && simulation.world.nowUs < (atUs ?? 0))
    printWarning(say.endsEarlier({ file, time: now }));
  for (const { property, message } of playback.progress.marks)
    printNote(withSeverity('note', `${property}: ${message}`));
  if (options.events && !options.json) print('');
  const { result } = playback;
  printResult(result, options.json);
  return statusOf([result]);
}
