/** Searches that the benchmarks time through the command, of this build or of another. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'yaml';
import { measureCommand, ROOT, scratch } from './measure.js';

const urlOf = (...parts) => JSON.stringify(pathToFileURL(join(...parts)).href);

/** Gives the command's measurements, and its report. */
export function measureSearch(args, root = ROOT) {
  const run = measureCommand(['explore', ...args, '--json'], root);
  const report = JSON.parse(run.stdout);
  return { ...run, ...report, rate: report.states / run.seconds };
}

export function commitWith(managers, root = ROOT) {
  writeFileSync(
    join(scratch, 'commit.mjs'),
    `import * as keyloom from ${urlOf(root, 'dist/lib/index.js')};
    import { twoPhaseCommit } from ${urlOf(root, 'test/support/two-phase-commit.js')};
    export default twoPhaseCommit(keyloom, ${managers});`,
  );
  return [`commit-${managers}-${managers}`, '--module', 'commit.mjs'];
}

export function fourOpdLanes() {
  const [scenario] = parse(readFileSync(join(ROOT, 'examples/opd/explore-applications.yaml'), 'utf8'));
  writeFileSync(join(scratch, 'lanes.json'), JSON.stringify(scenario));
  return ['lanes.json'];
}

export const perSecond = (rate) => `${Math.round(rate).toLocaleString('en-US')} states/s`;
