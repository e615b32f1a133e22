import { checkPlans } from '../../../../machines/cesar/assignments/check.ts';
import { plansOf } from '../../../../machines/cesar/assignments/plans.ts';
import { missText } from '../../../../machines/cesar/assignments/report-text.ts';
import { verdictsOf } from '../../../../machines/cesar/assignments/report.ts';
import { finished } from '../../../../src/explore/explore.ts';

export const NO_CLOCK = { elapsedMs: () => 0 };

export const submissionOf = (source) => [{ name: 'mine.ced', bytes: new TextEncoder().encode(source) }];

/** The report on a source, for the requirements whose names begin with `start`. */
export function checked(
  assignment,
  source,
  { start = '', only = ({ name }) => name.startsWith(start), options = {}, language, readFile } = {},
) {
  const setOptions = { values: options, nameField: () => 'options' };
  const plans = plansOf({ assignment, submission: submissionOf(source), setOptions, readFile });
  if (!plans.some(only)) throw new Error(`no requirement starts with "${start}"`);
  return finished(checkPlans(plans, NO_CLOCK, { language, only }));
}

export const missesIn = (report) =>
  verdictsOf(report).flatMap(({ name, miss }) => (miss ? `${name}\n${missText(miss, report, 'en')}` : []));
