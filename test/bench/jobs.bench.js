import { quickest } from './measure.js';
import { commitWith, fourOpdLanes, measureSearch } from './searches.js';

const sweepWithin = (span) => ['cesar', '--keys', 'a', '--within', span, '--for', '30ms'];
const randomRuns = (runs) => [...fourOpdLanes(), '--strategy', 'random', '--runs', runs];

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
    withTwoJobs('a sweep of 400,001 instants', sweepWithin('4s')),
    withTwoJobs('a sweep of 40,001 instants', sweepWithin('400ms')),
    withTwoJobs('40,000 random runs of four OPD lanes', randomRuns('40000')),
    withTwoJobs('4,000 random runs of four OPD lanes', randomRuns('4000')),
    withTwoJobs('an exhaustive search, which starts no worker', commitWith(6)),
  ];
}
