import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type SearchOptions, STRATEGIES } from '../../explore/settings.ts';
import { visible, visibleLines } from '../../text/visible.ts';
import { type Race, withRace } from '../session/exploring.ts';
import type { Studio } from '../studio.ts';
import { t } from '../language.ts';
import { Explorer } from '../worker/explorer.ts';
import { countText, type StudioProps } from './controls.tsx';
import { Findings } from './findings.tsx';
import { counted } from '../../text/counted.ts';

interface Desk extends Race {
  readonly strategy: NonNullable<SearchOptions['strategy']>;
  /** For a session that was opened from a scenario. */
  readonly usesScenario: boolean;
  readonly explorer?: Explorer;
}

const STRATEGY_NAMES = {
  exhaustive: 'Every ordering',
  random: '1,000 at random',
  pct: '1,000 by priority',
} as const;

/** By system. An exploration goes on, and its findings stay, while other views are looked at. */
const desks = new Map<string, Desk>();

function deskOf(studio: Studio): Desk {
  const { system } = studio.session;
  const { keys, before = '', signals = [] } = studio.guideOf();
  return (
    desks.get(system.name) ?? {
      before,
      keys,
      signals,
      within: '',
      strategy: 'exhaustive',
      usesScenario: true,
    }
  );
}

function RaceFields({
  studio,
  desk,
  change,
}: StudioProps & { desk: Desk; change: (part: Partial<Desk>) => void }): JSX.Element {
  const field = (name: 'before' | 'keys' | 'within', label: string, placeholder: string): JSX.Element => (
    <label class="field">
      {label}
      <input
        value={desk[name]}
        placeholder={placeholder}
        spellcheck={false}
        onInput={({ currentTarget }) => change({ [name]: currentTarget.value })}
      />
    </label>
  );
  const toggle = (name: string): void =>
    change({
      signals: desk.signals.includes(name)
        ? desk.signals.filter((other) => other !== name)
        : [...desk.signals, name],
    });
  const signals = Object.keys(studio.session.system.signals ?? {});
  return (
    <>
      {field('before', 'Type first', 'nothing')}
      {field('keys', 'Then race these keys', 'ab<Enter>')}
      {field('within', 'Within', 'such as 120ms')}
      {signals.length > 0 && (
        <div class="signals" role="group" aria-label="Outside events to race">
          <span class="quiet">Against</span>
          {signals.map((name) => (
            <label key={name}>
              <input type="checkbox" checked={desk.signals.includes(name)} onChange={() => toggle(name)} />{' '}
              {name}
            </label>
          ))}
        </div>
      )}
    </>
  );
}

/** Findings outlive the program that they are about, and must not be taken for those of its successor. */
function Staleness({ studio, explorer }: StudioProps & { explorer: Explorer }): JSX.Element | null {
  const { origin, branch } = studio.session;
  const { setup } = branch.simulation;
  const isSame = useMemo(
    () => origin === explorer.origin || JSON.stringify(setup) === JSON.stringify(explorer.setup),
    [origin, setup, explorer],
  );
  if (isSame && !studio.hasUnbootedEdits) return null;
  return (
    <p class="caution stale">The program has changed since this was found. Explore again to check it.</p>
  );
}

function Outcome({ studio, explorer }: StudioProps & { explorer: Explorer | undefined }): JSX.Element {
  if (explorer === undefined) {
    return (
      <div class="intro">
        <p>
          A run shows one order of events. Exploring boots this program afresh and tries the others: each key
          before or after each tick and transfer.
        </p>
        <p>
          It looks for lost keys, deadlocks and failed expectations. Each one that it finds opens as a
          recording, at the moment that matters.
        </p>
      </div>
    );
  }
  const { exploration, error, progress } = explorer;
  if (error !== undefined)
    return (
      <pre class="caution" role="alert">
        {visibleLines(error)}
      </pre>
    );
  if (exploration !== undefined)
    return <Findings studio={studio} exploration={exploration} origin={explorer.origin} />;
  return (
    <p class="searching">
      <progress aria-label="Exploring" value={progress.fraction ?? undefined} /> {countText(progress.states)}{' '}
      states, {counted(progress.violations, 'violation')} so far
      {explorer.isCancelling && '. Cancelled; gathering what was found.'}
    </p>
  );
}

export function Explore({ studio }: StudioProps): JSX.Element {
  const desk = deskOf(studio);
  const { origin, system } = studio.session;
  const hasScenario = (origin.scenario.steps?.length ?? 0) > 0;
  const change = (part: Partial<Desk>): void =>
    studio.act(() => desks.set(system.name, { ...deskOf(studio), ...part }));
  const start = (): void => {
    if (studio.hasUnbootedEdits) studio.restart();
    const { session } = studio;
    const isWritten = desk.usesScenario && (session.origin.scenario.steps?.length ?? 0) > 0;
    const request = {
      origin: isWritten ? session.origin : withRace(session.origin, desk),
      setup: session.branch.simulation.setup,
      options: { strategy: desk.strategy },
    };
    change({ explorer: new Explorer(session.origin, request, () => studio.changes.next()) });
  };
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    studio.act(() => (desk.explorer?.isBusy ? desk.explorer.cancel() : start()));
  };
  const { faultyExample } = studio.guideOf();
  const tryRacy = async (): Promise<void> => {
    await studio.open(faultyExample?.files ?? []);
    studio.view = 'explore';
    start();
  };
  return (
    <div class="explore">
      <form onSubmit={submit}>
        {hasScenario && (
          <label class="signals">
            <input
              type="checkbox"
              checked={desk.usesScenario}
              onChange={() => change({ usesScenario: !desk.usesScenario })}
            />{' '}
            Explore the scenario “{visible(origin.scenario.name ?? origin.name)}”
          </label>
        )}
        {!(hasScenario && desk.usesScenario) && <RaceFields studio={studio} desk={desk} change={change} />}
        <select
          aria-label="Orderings to try"
          value={desk.strategy}
          onChange={({ currentTarget }) => change({ strategy: currentTarget.value as Desk['strategy'] })}
        >
          {STRATEGIES.map((name) => (
            <option key={name} value={name}>
              {STRATEGY_NAMES[name]}
            </option>
          ))}
        </select>
        <button type="submit" class="primary">
          {desk.explorer?.isBusy ? (desk.explorer.isCancelling ? 'Stop now' : 'Cancel') : 'Explore'}
        </button>
        {faultyExample && (
          <button type="button" disabled={desk.explorer?.isBusy} onClick={() => studio.act(tryRacy)}>
            {t(faultyExample.label)}
          </button>
        )}
      </form>
      <div class="scroll">
        {desk.explorer?.exploration && <Staleness studio={studio} explorer={desk.explorer} />}
        <Outcome studio={studio} explorer={desk.explorer} />
      </div>
    </div>
  );
}
