/** Reads an assignment into a plan for each requirement, with a submission or without one. Nothing is run. */
import { InputError } from '../../../src/engine/errors.ts';
import type { LoadedFile } from '../../../src/engine/system.ts';
import type { Language } from '../../../src/messages/phrase.ts';
import { isAssignment } from '../../../src/scenario/assignment.ts';
import { BUILTIN } from '../../../src/scenario/load-entry.ts';
import type { Plan } from '../../../src/scenario/plan.ts';
import { documentOf, type PlanOptions, planScenarios } from '../../../src/scenario/planner.ts';
import { cesar } from '../system.ts';
import { refuseIfCannotFail } from './cannot-fail.ts';
import { say } from './phrases.ts';

export interface CheckRequest extends Pick<PlanOptions, 'file' | 'readFile' | 'setOptions'> {
  readonly assignment: string | Uint8Array;
  /** Loaded in place of the assignment's first file. Default: that file, the teacher's own solution. */
  readonly submission?: readonly LoadedFile[];
  readonly language?: Language;
}

export const BUILTIN_ASSIGNMENTS: readonly string[] = Object.keys(cesar.suites ?? {}).map(
  (name) => BUILTIN + name,
);

const BLANK: readonly LoadedFile[] = [{ name: 'blank.ced', bytes: new Uint8Array() }];

function orUndefined<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function holdsAssignment(source: string | Uint8Array): boolean {
  return isAssignment(orUndefined(() => documentOf(source, {}).data));
}

export function plansOf({ assignment, submission, language: _language, ...options }: CheckRequest): Plan[] {
  const builtin = BUILTIN_ASSIGNMENTS.find((name) => name === assignment);
  const source = builtin === undefined ? assignment : cesar.suites![builtin.slice(BUILTIN.length)]!;
  const file = builtin ?? options.file ?? 'assignment';
  const plans = planScenarios(source, { ...options, file, systems: [cesar], replaceFirst: submission });
  if (plans[0]?.requirement === undefined) throw new InputError(say.notAnAssignment({ file }));
  return plans;
}

/** Undefined if the teacher's solution cannot be loaded. */
export function plansWithSolution(request: CheckRequest): Plan[] | undefined {
  return orUndefined(() => plansOf({ ...request, submission: [] }));
}

/** The assignment without a submission. Whoever has only the file lacks the teacher's solution. */
export function barePlansOf(request: CheckRequest): Plan[] {
  const plans = plansWithoutSubmission(request);
  for (const plan of plans) refuseIfCannotFail(plan, plans);
  return plans;
}

function plansWithoutSubmission(request: CheckRequest): Plan[] {
  try {
    return plansOf({ ...request, submission: BLANK });
  } catch (error) {
    // It may name a label that every submission must have.
    const withSolution = plansWithSolution(request);
    if (withSolution === undefined) throw error;
    return withSolution;
  }
}
