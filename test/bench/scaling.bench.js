import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measureCommand, measureNode, quickest, scratch } from './measure.js';

function scenarioFile(steps) {
  const file = join(scratch, `steps-${steps}.yaml`);
  const pair = '  - type: "a<BS>"\n  - expect: { contains: "Type>" }\n';
  writeFileSync(
    file,
    `system: cesar\noptions: { keyIntervalMs: 5 }\nsteps:\n  - wait: 200ms\n${pair.repeat(steps / 2)}`,
  );
  return file;
}

function recordingFile(keys) {
  const [scenario, recording] = [`keys-${keys}.json`, `keys-${keys}.jsonl`].map((name) =>
    join(scratch, name),
  );
  writeFileSync(
    scenario,
    JSON.stringify({ system: 'pi', steps: [{ type: 'echo hello<Enter>'.repeat(keys / 11) }] }),
  );
  measureCommand(['run', scenario, '--record', recording]);
  return recording;
}

export default function measure() {
  const small = scenarioFile(2);
  const [bare, start] = quickest([() => measureNode(['-e', '0']), () => measureCommand(['run', small])], 5);
  const seconds = (run) => `${run.seconds.toFixed(2)} s`;
  const tenfold = (work, command, [less, more]) => {
    const [few, many] = quickest(
      [less, more].map((file) => () => measureCommand([command, file])),
      2,
    );
    const ratio = many.seconds / few.seconds;
    return [
      {
        work,
        measured: seconds(many),
        baseline: `${seconds(few)}, a tenth`,
        ratio,
      },
      few,
      many,
    ];
  };
  const [scenarios] = tenfold('A scenario of 50,000 steps', 'run', [5_000, 50_000].map(scenarioFile));
  const [replays, few, many] = tenfold(
    'Replaying 110,000 keys',
    'replay',
    [11_000, 110_000].map(recordingFile),
  );
  const memory = many.megabytes / few.megabytes;
  return [
    {
      work: '`keyloom run` on a small scenario, start to exit',
      measured: seconds(start),
      baseline: `${seconds(bare)}, Node doing nothing`,
      ratio: start.seconds / bare.seconds,
    },
    scenarios,
    replays,
    {
      work: 'Peak memory of that replay',
      measured: `${Math.round(many.megabytes)} MB`,
      baseline: `${Math.round(few.megabytes)} MB, a tenth`,
      ratio: memory,
    },
  ];
}
