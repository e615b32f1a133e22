import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measureCommand, scratch } from './measure.js';

const KEYS = 18_000;
const KEY_INTERVAL_MS = 200;

/** A message with a correction, a look at the directory, and an entry added and removed. */
const ROUND = [
  '2The delivery for the second floor is at recepton<BS><BS>ion.<Return>',
  'Please collect it before five, and sign for it.<Review> <Enter>',
  '<Start>11Workshop<Tab>01 946 0777<Tab>Ask for the foreman<Enter>340',
  '0<Resume>2A reply is not needed.<F2><Esc>',
].join('');

function hourOfTyping() {
  const round = ROUND.match(/<\w+>|./g);
  const keys = Array.from({ length: KEYS }, (_, index) => round[index % round.length]).join('');
  return { system: 'opd', options: { keyIntervalMs: KEY_INTERVAL_MS }, steps: [{ type: keys }] };
}

export default function measure() {
  writeFileSync(join(scratch, 'hour.json'), JSON.stringify(hourOfTyping()));
  const run = measureCommand(['run', 'hour.json', '--record', 'hour.jsonl', '--json']);
  const { seconds, megabytes, stdout } = measureCommand(['replay', 'hour.jsonl', '--json']);
  const { timeMs, events, beeps, digest } = JSON.parse(stdout);
  if (timeMs < 3_600_000 || beeps > 0 || digest !== JSON.parse(run.stdout).digest) {
    throw new Error(`the hour of typing went astray: ${timeMs} ms, ${beeps} beeps`);
  }
  return [
    {
      work: `Replaying an hour of typing on the OPD (18,000 keys, ${events} events)`,
      measured: `${seconds.toFixed(1)} s, ${Math.round(megabytes)} MB`,
      baseline: `${run.seconds.toFixed(1)} s to run and record it`,
      ratio: run.seconds / seconds,
    },
  ];
}
