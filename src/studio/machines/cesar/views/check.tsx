/** The assignment's requirements, by function, as the editor's kernel meets them. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { adviceText, missText } from '../../../../../machines/cesar/assignments/report-text.ts';
import type { Group, Verdict } from '../../../../../machines/cesar/assignments/report.ts';
import type { Finding } from '../../../../engine/result.ts';
import type { Text } from '../../../../messages/phrase.ts';
import { visible, visibleLines } from '../../../../text/visible.ts';
import { language, t } from '../../../language.ts';
import { classNames } from '../../../views/controls.tsx';
import { countText } from '../../../views/texts.ts';
import type { Checked } from '../assignment.ts';
import type { Bench } from '../bench.ts';
import { doubtsOf } from '../doubts.ts';
import { isBuiltIn } from '../program-files.ts';
import { say } from './check.phrases.ts';
import type { BenchProps } from './props.ts';

interface ReportProps extends BenchProps {
  readonly checked: Checked;
}

export function startCheck({ studio, assignment }: Bench): void {
  studio.act(() => {
    studio.view = 'check';
    return assignment.check();
  });
}

function OpenButton({
  bench,
  name,
  open,
}: BenchProps & { name: string; open: () => Promise<void> }): JSX.Element {
  return (
    <button
      type="button"
      aria-label={`${t(say.debug())}: ${visible(name)}`}
      onClick={() => bench.studio.act(open)}
    >
      {t(say.debug())}
    </button>
  );
}

function Requirement({ bench, checked, verdict }: ReportProps & { verdict: Verdict }): JSX.Element {
  const { name, miss } = verdict;
  return (
    <li class={miss ? 'missed' : 'held'}>
      <span class="sign" role="img" aria-label={t(miss ? say.missed() : say.held())}>
        {miss ? '✗' : '✓'}
      </span>
      <span>{visible(name)}</span>
      {miss?.shownBy && (
        <OpenButton bench={bench} name={name} open={() => bench.assignment.openMiss(verdict)} />
      )}
      {miss && <pre>{visibleLines(missText(miss, checked.report, checked.language))}</pre>}
    </li>
  );
}

function Requirements({ group, ...props }: ReportProps & { group: Group }): JSX.Element {
  const { name, passed, total, requirements } = group;
  // A group whose misses all follow from another's is not where to begin.
  const hasCause = requirements.some(({ miss }) => miss !== undefined && miss.followsFrom === undefined);
  return (
    <details class={passed === total ? 'held' : 'missed'} open={hasCause}>
      <summary>
        <b>{visible(name) || t(say.general())}</b> <span class="sign">{t(say.count({ passed, total }))}</span>
      </summary>
      <ul>
        {requirements.map((verdict) => (
          <Requirement key={verdict.index} {...props} verdict={verdict} />
        ))}
      </ul>
    </details>
  );
}

function Warnings({ bench, findings }: BenchProps & { findings: readonly Finding[] }): JSX.Element {
  return (
    <details class="missed" open>
      <summary>
        <b>{t(say.findings())}</b>
      </summary>
      <ul>
        {findings.map((finding, index) => (
          <li key={index}>
            <span class="sign">!</span>
            <span>{visible(finding.kind)}</span>
            <OpenButton
              bench={bench}
              name={finding.kind}
              open={() => bench.assignment.openFinding(finding)}
            />
            <pre>{visibleLines(finding.message)}</pre>
          </li>
        ))}
      </ul>
    </details>
  );
}

function Outcome(props: ReportProps): JSX.Element {
  const { bench, checked } = props;
  const { title, passed, total, score, reason, groups, findings } = checked.report;
  const { isStale } = bench.assignment;
  const isOfBuiltIn = isBuiltIn(checked.file);
  const name = isOfBuiltIn ? t(say.builtInName()) : visible(checked.file.name);
  const advice = adviceText(checked.report, checked.language);
  return (
    <div
      class={classNames({ report: true, aside: isStale || isOfBuiltIn })}
      tabIndex={0}
      role="region"
      aria-label={visible(title)}
    >
      {isStale && <p class="caution">{t(say.stale())}</p>}
      <p role="status" aria-label={t(say.result())} class={passed === total ? 'held' : 'missed'}>
        <b class="sign">{t(say.summary({ name, passed, total, score: countText(score) }))}</b>{' '}
        <span class="quiet">{visible(title)}</span>
      </p>
      {reason !== undefined && <pre class="caution">{visibleLines(reason)}</pre>}
      {advice !== undefined && <p class="cited">{visibleLines(advice)}</p>}
      {(reason === undefined ||
        passed > 0 ||
        groups.some((group) => group.requirements.some(({ miss }) => miss?.shownBy))) &&
        groups.map((group) => <Requirements key={group.name} {...props} group={group} />)}
      {findings.length > 0 && <Warnings bench={bench} findings={findings} />}
    </div>
  );
}

interface ChoiceProps extends BenchProps {
  readonly label: Text;
  readonly names: readonly string[];
  readonly chosen: string | undefined;
  readonly onChoose: (name: string) => void;
}

function Choice({ bench, label, names, chosen, onChoose }: ChoiceProps): JSX.Element {
  return (
    <label>
      {t(label)}{' '}
      <select
        value={chosen}
        onChange={({ currentTarget }) => bench.studio.act(() => onChoose(currentTarget.value))}
      >
        {names.map((name) => (
          <option key={name} value={name}>
            {visible(name)}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Check({ bench }: BenchProps): JSX.Element {
  const { assignment, sources } = bench;
  const { checked, submitted, isStale } = assignment;
  // The page is drawn with every frame of a running machine, and a report is long.
  const outcome = useMemo(
    () => checked && <Outcome bench={bench} checked={checked} />,
    [checked, isStale, language()],
  );
  return (
    <div class="check">
      <div class="toolbar">
        <button type="button" class="primary" onClick={() => startCheck(bench)}>
          {t(say.check())}
        </button>
        <Choice
          bench={bench}
          label={say.file()}
          names={sources.files.map(({ name }) => name)}
          chosen={submitted?.name}
          onChoose={(name) => (assignment.submittedName = name)}
        />
        <Choice
          bench={bench}
          label={say.assignment()}
          names={assignment.choice.names}
          chosen={assignment.choice.name}
          onChoose={(name) => assignment.choice.choose(name)}
        />
        {doubtsOf(bench).map((doubt, index) => (
          <span key={index} class="caution">
            {visible(t(doubt))}
          </span>
        ))}
      </div>
      {outcome ?? <p class="empty">{t(say.intro())}</p>}
    </div>
  );
}
