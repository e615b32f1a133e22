import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import * as keyloom from 'keyloom';
import { assign, createMachine } from 'xstate';
import { getAdjacencyMap } from 'xstate/graph';
import { twoPhaseCommit } from '../support/two-phase-commit.js';
import { bestSeconds, quickest, ROOT, scratch } from './measure.js';
import { commitWith, fourOpdLanes, measureSearch, perSecond } from './searches.js';

const MANAGERS = 5;
const STATES = 8832;
const MILLION = 1_000_000;

/** The same protocol as one chart, which is all that xstate/graph can search. It is quicker to step than ours. */
function searchWithGraph() {
  const indexes = [...Array(MANAGERS).keys()];
  const become = (state) =>
    assign({ managers: ({ context, event }) => context.managers.with(event.index, state) });
  const mark = (field) =>
    assign(({ context, event }) => ({ [field]: context[field].with(event.index, true) }));
  const isWorking = ({ context, event }) => context.managers[event.index] === 'working';
  const machine = createMachine({
    context: {
      managers: indexes.map(() => 'working'),
      voted: indexes.map(() => false),
      heard: indexes.map(() => false),
    },
    on: {
      prepare: { guard: isWorking, actions: [become('prepared'), mark('voted')] },
      giveUp: { guard: isWorking, actions: become('aborted') },
    },
    initial: 'collecting',
    states: {
      collecting: {
        on: {
          hear: { guard: ({ context, event }) => context.voted[event.index], actions: mark('heard') },
          commit: { guard: ({ context }) => context.heard.every(Boolean), target: 'committed' },
          abort: 'aborted',
        },
      },
      committed: { on: { learn: { actions: become('committed') } } },
      aborted: { on: { learn: { actions: become('aborted') } } },
    },
  });
  const all = [
    { type: 'commit' },
    { type: 'abort' },
    ...['prepare', 'giveUp', 'hear', 'learn'].flatMap((type) => indexes.map((index) => ({ type, index }))),
  ];
  const events = (state) => all.filter((event) => state.can(event));
  const serializeState = ({ value, context }) => JSON.stringify([value, context]);
  return Object.keys(getAdjacencyMap(machine, { events, serializeState })).length;
}

const searchWithKeyloom = () => keyloom.explore(twoPhaseCommit(keyloom, MANAGERS)).states;

const counting = (search) => () => {
  const states = search();
  if (states !== STATES) throw new Error(`${search.name} found ${states} states, not ${STATES}`);
};

/** Compiles SPIN's verifier, which is not timed, and gives a function that runs it. */
function spinWith(managers) {
  if (['spin', 'cc'].some((tool) => spawnSync(tool, ['-V']).error)) return undefined;
  const run = (command, ...args) => execFileSync(command, args, { cwd: scratch, encoding: 'utf8' });
  run('spin', `-DN=${managers}`, '-a', join(ROOT, 'test/bench/two-phase-commit.pml'));
  run('cc', '-w', '-O2', '-DSAFETY', '-DNOREDUCE', '-o', 'pan', 'pan.c');
  return () => {
    const startMs = performance.now();
    const states = Number(/(\d+) states, stored/.exec(run('./pan', '-w20'))[1]);
    return { states, seconds: (performance.now() - startMs) / 1000 };
  };
}

function besideSpin() {
  const [ours, spin] = quickest([() => measureSearch(commitWith(7)), spinWith(7)].filter(Boolean));
  if (spin !== undefined && spin.states !== ours.states)
    throw new Error(`SPIN found ${spin.states} states, and we ${ours.states}`);
  return {
    work: `Two-phase commit with 7 managers, ${ours.states.toLocaleString('en-US')} states`,
    measured: `${ours.seconds.toFixed(1)} s, ${perSecond(ours.rate)}`,
    baseline: spin ? `${spin.seconds.toFixed(2)} s, SPIN` : 'SPIN or a C compiler is not installed',
    ratio: spin && spin.seconds / ours.seconds,
  };
}

export default function measure() {
  const [ours, graph] = bestSeconds([searchWithKeyloom, searchWithGraph].map(counting), 3).map(
    (time) => STATES / time,
  );
  const million = measureSearch([...commitWith(8), '--max-states', `${MILLION}`]);
  if (million.states !== MILLION) throw new Error(`the search stopped at ${million.states} states`);
  const [lanes] = quickest([() => measureSearch(fourOpdLanes())]);
  return [
    {
      work: 'Two-phase commit with 5 managers, 8,832 states',
      measured: perSecond(ours),
      baseline: `${perSecond(graph)}, xstate/graph`,
      ratio: ours / graph,
    },
    besideSpin(),
    {
      work: 'A million states of it, with 8 managers',
      measured: `${Math.round(million.seconds)} s, ${Math.round(million.megabytes)} MB`,
    },
    {
      work: `An OPD race of four lanes, ${lanes.states.toLocaleString('en-US')} states`,
      measured: `${lanes.seconds.toFixed(1)} s, ${perSecond(lanes.rate)}`,
    },
  ];
}
