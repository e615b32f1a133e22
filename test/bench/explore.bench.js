import * as keyloom from 'keyloom';
import { assign, createMachine } from 'xstate';
import { getAdjacencyMap } from 'xstate/graph';
import { twoPhaseCommit } from '../support/two-phase-commit.js';
import { bestSeconds, measureNode } from './measure.js';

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

function millionStates() {
  const program = `
    import * as keyloom from ${JSON.stringify(import.meta.resolve('keyloom'))};
    import { twoPhaseCommit } from ${JSON.stringify(import.meta.resolve('../support/two-phase-commit.js'))};
    console.log(keyloom.explore(twoPhaseCommit(keyloom, 8), { maxStates: ${MILLION}, maxTime: '1h' }).states);`;
  const { seconds, megabytes, stdout } = measureNode(['--input-type=module', '--eval', program]);
  if (Number(stdout) !== MILLION) throw new Error(`the search stopped at ${stdout} states`);
  return { seconds, megabytes };
}

export default function measure() {
  const [ours, graph] = bestSeconds([searchWithKeyloom, searchWithGraph].map(counting), 3).map(
    (time) => STATES / time,
  );
  const { seconds, megabytes } = millionStates();
  const rate = (perSecond) => `${Math.round(perSecond).toLocaleString('en-US')} states/s`;
  return [
    {
      work: 'Exploring two-phase commit, 8,832 states',
      measured: rate(ours),
      baseline: `${rate(graph)}, xstate/graph`,
      ratio: ours / graph,
      target: '10,000 states/s, or 3 or more',
      met: ours >= 10_000 || ours / graph >= 3,
    },
    {
      work: 'Exploring a million states of it, with 8 managers',
      measured: `${Math.round(megabytes)} MB at the peak, ${Math.round(seconds)} s`,
      target: 'under 2 GB',
      met: megabytes < 2048,
    },
  ];
}
