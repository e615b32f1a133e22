/** This build beside another, such as an earlier release. `KEYLOOM_BASELINE` names a clone in which that is built. */
import { deepStrictEqual } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { MIXES } from './cesar-mixes.js';
import { measureCommand, quickest, ROOT, scratch } from './measure.js';
import { commitWith, fourOpdLanes, measureSearch, perSecond } from './searches.js';

const LOOP_MILLIONS = 500;

function runRow(roots, work, args) {
  const run = (root) => () =>
    measureCommand(['run', 'cesar', ...args, '--record', 'run.jsonl', '--json'], root);
  const [ours, theirs] = quickest(roots.map(run));
  const [one, other] = [ours, theirs].map(({ stdout }) => JSON.parse(stdout));
  deepStrictEqual([one.digest, one.cpu], [other.digest, other.cpu]);
  return {
    work,
    measured: `${ours.seconds.toFixed(1)} s`,
    baseline: `${theirs.seconds.toFixed(1)} s`,
    ratio: theirs.seconds / ours.seconds,
  };
}

function searchRow(roots, work, argsFor) {
  const [ours, theirs] = quickest(roots.map((root) => () => measureSearch(argsFor(root), root)));
  deepStrictEqual(
    [ours.ok, ours.complete, ours.outcomes.length],
    [theirs.ok, theirs.complete, theirs.outcomes.length],
  );
  const cell = ({ states, seconds, rate }) =>
    `${states.toLocaleString('en-US')} states in ${seconds.toFixed(1)} s, ${perSecond(rate)}`;
  return { work, measured: cell(ours), baseline: cell(theirs), ratio: ours.rate / theirs.rate };
}

export default function measure() {
  if (process.env.KEYLOOM_BASELINE === undefined) return [];
  const roots = [ROOT, resolve(process.env.KEYLOOM_BASELINE)];
  return [
    searchRow(roots, 'Exploring two-phase commit with 7 managers', (root) => commitWith(7, root)),
    searchRow(roots, 'Exploring an OPD race of four lanes', fourOpdLanes),
    runRow(roots, 'Our CESAR kernel and demo for ten minutes', ['--for', '10min']),
    ...Object.entries(MIXES).map(([name, source]) => {
      writeFileSync(join(scratch, 'loop.ced'), source);
      const args = ['--load', 'loop.ced', '--for', `${LOOP_MILLIONS * 10}s`];
      return runRow(roots, `${LOOP_MILLIONS} million CESAR instructions: ${name}`, args);
    }),
  ];
}
