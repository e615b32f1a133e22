import { deepStrictEqual } from 'node:assert';
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { assemble, recordScenario } from 'keyloom';
import { runBare } from './bare-cesar.js';
import { MIXES } from './cesar-mixes.js';
import { bestSeconds, scratch } from './measure.js';

const LOOP_SECONDS = 300;
const INSTRUCTIONS = LOOP_SECONDS * 100_000;
const DEMO_SECONDS = 600;
const ROUNDS = 3;

const NO_CHECKS = {
  allow: [
    'handler-state,starvation,handler-reentry,early-interrupts,word-to-byte,writes-code',
    'runs-data,stack-layout,stack-overflow,unset-register,unset-vector,buffer-overrun,halt',
  ],
};

/** Another interpreter to run an image beside ours: in C if there is a compiler. */
function findPeer() {
  const [program, imageFile] = [join(scratch, 'plain-cesar'), join(scratch, 'image.bin')];
  const source = fileURLToPath(new URL('plain-cesar.c', import.meta.url));
  const { error, status, stderr } = spawnSync('cc', ['-O2', '-o', program, source], { encoding: 'utf8' });
  if (error !== undefined) return { name: 'a bare JavaScript interpreter (no `cc` here)', run: runBare };
  if (status !== 0) throw new Error(`cc could not compile ${source}: ${stderr}`);
  return {
    name: 'a plain C interpreter',
    run(image, instructions) {
      writeFileSync(imageFile, image);
      return JSON.parse(execFileSync(program, [imageFile, String(instructions)], { encoding: 'utf8' }));
    },
  };
}

function recorded(scenario, files) {
  const { result } = recordScenario({ system: 'cesar', ...scenario }, { files });
  deepStrictEqual(result.findings ?? [], []);
  return result;
}

function runLoop(source, options = {}) {
  const steps = [{ wait: `${LOOP_SECONDS}s` }];
  const { registers, accesses } = recorded(
    { load: ['loop.ced'], options, steps },
    { 'loop.ced': source },
  ).cpu;
  return { registers, accesses };
}

function runDemo(options = {}) {
  const steps = [{ wait: '200ms' }, { type: 'abc' }, { wait: `${DEMO_SECONDS * 1000 - 500}ms` }];
  const { screen } = recorded({ options, steps });
  if (!/abc +599\.9 s/.test(screen[0])) throw new Error(`the demo shows "${screen[0]}"`);
}

function mixRow(name, source, peer) {
  const { memory } = assemble(source);
  const ends = {};
  const [ours, theirs] = bestSeconds(
    [() => (ends.ours = runLoop(source)), () => (ends.theirs = peer.run(memory, INSTRUCTIONS))],
    ROUNDS,
  );
  deepStrictEqual(ends.ours, ends.theirs);
  const rate = (seconds) => `${Math.round(INSTRUCTIONS / seconds / 1e6)} million instructions/s`;
  return {
    work: `A CPU-bound CESAR loop, recording and checks on: ${name}`,
    measured: rate(ours),
    baseline: `${rate(theirs)}, ${peer.name}`,
    ratio: theirs / ours,
  };
}

const withAndWithoutChecks = (run) => bestSeconds([() => run(), () => run(NO_CHECKS)], ROUNDS);

function checksRow(work, [checked, unchecked]) {
  return {
    work: `The run-time checks, on ${work}`,
    measured: `${checked.toFixed(2)} s`,
    baseline: `${unchecked.toFixed(2)} s with every check off`,
    ratio: unchecked / checked,
  };
}

export default function measure() {
  const peer = findPeer();
  const mixes = Object.entries(MIXES).map(([name, source]) => mixRow(name, source, peer));
  const loop = withAndWithoutChecks((options) => runLoop(MIXES['a bit of everything'], options));
  const demo = withAndWithoutChecks(runDemo);
  return [
    ...mixes,
    {
      work: 'Our CESAR kernel and demo for ten minutes, with a 10 ms tick, recording and checks on',
      measured: `${demo[0].toFixed(2)} s`,
      baseline: `${DEMO_SECONDS} s, real time`,
      ratio: DEMO_SECONDS / demo[0],
    },
    checksRow('the last of those loops', loop),
    checksRow('our kernel and demo', demo),
  ];
}
