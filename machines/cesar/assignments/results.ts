/** An assignment's verdicts as the results of scenarios, for the library. */
import type { Result } from '../../../src/engine/result.ts';
import { finished } from '../../../src/explore/explore.ts';
import type { Environment } from '../../../src/explore/search-log.ts';
import { runPlan } from '../../../src/run/run.ts';
import type { Plan } from '../../../src/scenario/plan.ts';
import { checkPlans, recordMiss } from './check.ts';
import { missText } from './report-text.ts';
import { verdictsOf } from './report.ts';

export interface CheckedRequirement {
  readonly result: Result;
  /** Gives the text of a recording of its miss, if it has one. */
  readonly recordMiss: () => string | undefined;
}

export function checkRequirements(plans: readonly Plan[], environment: Environment): CheckedRequirement[] {
  const runs = new Map<number, Result>();
  const slices = checkPlans(plans, environment, { onResult: (index, run) => void runs.set(index, run) });
  const report = finished(slices);
  return verdictsOf(report).map((verdict) => {
    const { index, miss } = verdict;
    const failures = miss === undefined ? [] : [missText(miss, report, 'en')];
    return {
      result: { ...(runs.get(index) ?? runPlan(plans[index]!)), ok: miss === undefined, failures },
      recordMiss: () => recordMiss(plans, verdict),
    };
  });
}
