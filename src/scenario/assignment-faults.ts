/** What a schema cannot say of an assignment: that each requirement can fail, and that the points add up. */
import { join } from '../messages/phrase.ts';
import { isFields } from '../text/difference.ts';
import type { Explanation } from '../text/explain-issue.ts';
import { suggestion } from '../text/suggest.ts';
import { type Assignment, englishOf, groupOf, pointsIn, say, type WrittenRequirement } from './assignment.ts';

function expects(steps: unknown): boolean {
  if (Array.isArray(steps)) return steps.some(expects);
  return (
    isFields(steps) && (steps.expect !== undefined || (isFields(steps.race) && expects(steps.race.lanes)))
  );
}

function requirementFault(
  written: WrittenRequirement,
  index: number,
  all: readonly WrittenRequirement[],
): Explanation | undefined {
  const { name, steps = [], forbids, explore } = written;
  const path = ['requirements', index];
  if (all.findIndex((other) => englishOf(other.name) === englishOf(name)) < index)
    return { path: [...path, 'name'], message: say.sameName() };
  const field = (['explore', 'load', 'options', 'program'] as const).find((one) => written[one]);
  if (steps.length === 0 && field !== undefined) return { path, message: say.needsSteps({ field }) };
  return forbids !== undefined || explore || expects(steps)
    ? undefined
    : { path, message: say.checksNothing() };
}

function pointsFault(assignment: Assignment): Explanation | undefined {
  const { groups, requirements } = assignment;
  const known = [...new Set(requirements.map((one) => englishOf(groupOf(one))))].filter(
    (one) => pointsIn(assignment, one) > 0,
  );
  const stray = Object.keys(groups ?? {}).find((group) => !known.includes(group));
  if (stray !== undefined)
    return {
      path: ['groups', stray],
      message: join([say.emptyGroup({ group: stray }), suggestion(stray, known)], ' '),
    };
  const group = groups && known.find((one) => !Object.hasOwn(groups, one));
  if (group !== undefined) return { path: ['groups'], message: say.unweighted({ group }) };
  return known.some((one) => groups?.[one] !== 0)
    ? undefined
    : { path: ['requirements'], message: say.noPoints() };
}

export function assignmentFault(assignment: Assignment): Explanation | undefined {
  const { requirements } = assignment;
  const hasRun = requirements.some(({ steps = [] }) => steps.length > 0);
  return (
    requirements.map(requirementFault).find((fault) => fault !== undefined) ??
    (hasRun ? pointsFault(assignment) : { path: ['requirements'], message: say.noRuns() })
  );
}
