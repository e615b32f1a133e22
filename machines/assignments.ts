import type { Plan } from '../src/scenario/plan.ts';
import { type CheckedRequirement, checkRequirements } from './cesar/assignments/results.ts';

export type { CheckedRequirement };

/** What judges an assignment's requirements, by the name of its system. */
export const assignmentCheckers: Readonly<Record<string, (plans: readonly Plan[]) => CheckedRequirement[]>> =
  {
    cesar: checkRequirements,
  };
