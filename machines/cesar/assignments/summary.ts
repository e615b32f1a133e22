/** Gathers a submission's misses into its report. */
import { type Language, type Text, word } from '../../../src/messages/phrase.ts';
import type { Plan } from '../../../src/scenario/plan.ts';
import { STARVATION } from '../checks/starvation.ts';
import type { CesarSetup } from '../setup.ts';
import { say } from './phrases.ts';
import { countOf, type Finding, type Miss, type Report, scoreOf, type Verdict } from './report.ts';

/** Another term's kernel still passes a few, such as kbhit's, and those that ask for nothing to happen. */
const SHARE_PASSED_BY_ANOTHER_TERM = 1 / 3;
const FEWEST_TO_TELL = 6;

function adviceFor(plans: readonly Plan[], verdicts: readonly Verdict[]): Text | undefined {
  const [{ setup, requirement }] = plans as [Plan];
  const functions = Object.entries((setup as CesarSetup).functions ?? {});
  const { passed, total } = countOf(verdicts.filter(({ index }) => plans[index]?.requirement?.hasRun));
  const isWhole = verdicts.length === plans.length && total >= FEWEST_TO_TELL;
  if (functions.length === 0 || !isWhole || passed > total * SHARE_PASSED_BY_ANOTHER_TERM) return undefined;
  const names = functions.map(([name, { number }]) => (number === undefined ? name : `${number} ${name}`));
  return say.anotherTerm({ title: requirement?.assignment ?? '', functions: names.join(', ') });
}

/** `misses` has an entry for each requirement that was asked about. */
export function reportOf(
  plans: readonly Plan[],
  misses: ReadonlyMap<number, Miss | undefined>,
  language: Language,
  findings: readonly Finding[] = [],
): Report {
  const groups = new Map<string, Verdict[]>();
  for (const [index, miss] of misses) {
    const { name, group, points } = plans[index]!.requirement!;
    const key = word(group, language);
    groups.set(key, [...(groups.get(key) ?? []), { index, name: word(name, language), points, miss }]);
  }
  const verdicts = [...groups.values()].flat();
  const isShown = (finding: Finding): boolean =>
    verdicts.some(
      ({ miss }) =>
        miss?.message === finding.message || miss?.findings.some((one) => one.key === finding.key),
    );
  const distinct = new Map(findings.toReversed().map((finding) => [finding.key, finding]));
  const count = countOf(verdicts);
  const advice = findings.some(({ kind }) => kind === STARVATION) ? undefined : adviceFor(plans, verdicts);
  return {
    title: word(plans[0]?.requirement?.assignment ?? '', language),
    score: scoreOf(count),
    ...count,
    groups: Array.from(groups, ([name, requirements]) => ({ name, ...countOf(requirements), requirements })),
    advice: advice && word(advice, language),
    findings: [...distinct.values()].filter((finding) => !isShown(finding)).reverse(),
    warnings: [...new Set(plans.flatMap(({ warnings }) => warnings))].map((warning) =>
      word(warning, language),
    ),
  };
}
