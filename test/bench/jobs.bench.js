import { quickest } from './measure.js';
import { commitWith, fourOpdLanes, measureSearch } from './searches.js';

const SWEEP = ['cesar', '--keys', 'a', '--within'];

const verdictOf = ({ states, orderings, violations, outcomes }) =>
  JSON.stringify([states, orderings, violations, outcomes]);

function withTwoJobs(work, args) {
  const [two, one] = quickest(
    ['2', '1'].map((jobs) => () => measureSearch([...args, '--jobs', jobs])),
    2,
  );
  if (verdictOf(two) !== verdictOf(one)) throw new Error(`${work}: two jobs gave another report`);
  return {
    work: `\`--jobs 2\` on ${work}`,
    measured: `${two.seconds.toFixed(1)} s`,
    baseline: `${one.seconds.toFixed(1)} s with one job`,
    ratio: one.seconds / two.seconds,
  };
}

export default function measure() {
  return [
    withTwoJobs('a sweep of 150,001 instants, with 30 ms after the key', [
      ...SWEEP,
      '1500ms',
      '--for',
      '30ms',
    ]),
    withTwoJobs('a sweep of 40,001 instants, with a second after the key', [...SWEEP, '400ms']),
    withTwoJobs('10,000 random runs of four OPD lanes', [
      ...fourOpdLanes(),
      '--strategy',
      'random',
      '--runs',
      '10000',
    ]),
    withTwoJobs('an exhaustive search, which starts no worker', commitWith(6)),
  ];
}
