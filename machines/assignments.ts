import { type CheckedRequirement, checkRequirements } from './cesar/assignments/results.ts';

export type { CheckedRequirement };

/** What judges an assignment's requirements, by the name of its system. */
export const assignmentCheckers: Readonly<Record<string, typeof checkRequirements>> = {
  cesar: checkRequirements,
};
