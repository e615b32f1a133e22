import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const scratch = mkdtempSync(join(tmpdir(), 'keyloom-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** The best of several rounds for each piece of work. They take turns, so that noise falls on all alike. */
export function bestSeconds(works, rounds = 5) {
  const best = works.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    works.forEach((work, index) => {
      const startMs = performance.now();
      work();
      best[index] = Math.min(best[index], (performance.now() - startMs) / 1000);
    });
  }
  return best;
}

/** The same for work that measures itself, and gives its `seconds`. */
export function quickest(works, rounds = 3) {
  const runs = Array.from({ length: rounds }, () => works.map((work) => work()));
  return works.map(
    (_, index) => runs.map((round) => round[index]).sort((one, other) => one.seconds - other.seconds)[0],
  );
}

const PEAK_REPORTER = new URL('report-peak.js', import.meta.url).href;

/** Runs Node to its exit, and gives the wall time, the peak resident memory and the output. */
export function measureNode(args) {
  const startMs = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', PEAK_REPORTER, ...args], {
    cwd: scratch,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
  const seconds = (performance.now() - startMs) / 1000;
  if (status !== 0) throw new Error(`node ${args.join(' ')} ended with ${status}: ${stderr}`);
  return { seconds, megabytes: Number(/peak=(\d+)/.exec(stderr)[1]) / 1024, stdout };
}

export const measureCommand = (args, root = ROOT) =>
  measureNode([join(root, 'dist/cli/keyloom.js'), ...args]);
