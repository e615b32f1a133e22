import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type SearchOptions, STRATEGIES } from '../../explore/settings.ts';
import { visible, visibleLines } from '../../text/visible.ts';
import { type Race, requireRace, withRace } from '../session/exploring.ts';
import type { Studio } from '../studio.ts';
import { meaningOf } from './meanings.ts';
import { language, t } from '../language.ts';
import { Explorer } from '../worker/explorer.ts';
import type { StudioProps } from './controls.tsx';
import { say } from './explore.phrases.ts';
import { Findings } from './findings.tsx';

interface Desk extends Race {
  readonly strategy: NonNullable<SearchOptions['strategy']>;
  /** For a session that was opened from a scenario. */
  readonly usesScenario: boolean;
  readonly explorer?: Explorer;
}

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
  const { system } = studio.session;
  const signals = Object.keys(system.signals ?? {});
  return (
    <>
      {system.keys && field('before', t(say.typeFirst()), t(say.nothing()))}
      {system.keys && field('keys', t(say.raceKeys()), t(say.keysExample()))}
      {field('within', t(say.within()), t(say.withinExample()))}
      {signals.length > 0 && (
        <div class="signals" role="group" aria-label={t(say.signals())}>
          <span class="quiet">{t(say.against())}</span>
          {signals.map((name) => (
            <label key={name} title={t(meaningOf(studio, name) ?? '')}>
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
  if (studio.guideOf().hasOwnScenario || (isSame && !studio.hasUnbootedEdits)) return null;
  return <p class="caution stale">{t(say.stale())}</p>;
}

function Outcome({ studio, explorer }: StudioProps & { explorer: Explorer | undefined }): JSX.Element {
  if (explorer === undefined) {
    const { isModel } = studio.guideOf();
    return (
      <div class="intro">
        <p>{t(isModel ? say.introModel() : say.introKeys())}</p>
        <p>
          {t(isModel ? say.faultsOfModel() : say.faultsOfKeys())} {t(say.introFindings())}
        </p>
      </div>
    );
  }
  const { exploration, error, progress } = explorer;
  if (error !== undefined)
    return (
      <pre class="caution" role="alert">
        {visibleLines(t(error))}
      </pre>
    );
  if (exploration !== undefined)
    return <Findings studio={studio} explorer={explorer} exploration={exploration} />;
  return (
    <p class="searching">
      <progress aria-label={t(say.exploring())} value={progress.fraction ?? undefined} />{' '}
      {t(say.soFar(progress))}
      {explorer.isCancelling && t(say.cancelling())}
    </p>
  );
}

export function Explore({ studio }: StudioProps): JSX.Element {
  const desk = deskOf(studio);
  const { origin, system } = studio.session;
  const { faultyExample, hasOwnScenario, isModel } = studio.guideOf();
  const hasScenario = !hasOwnScenario && (origin.scenario.steps?.length ?? 0) > 0;
  const change = (part: Partial<Desk>): void =>
    studio.act(() => desks.set(system.name, { ...deskOf(studio), ...part }));
  const start = (): void => {
    if (studio.hasUnbootedEdits) studio.restart();
    const { session } = studio;
    const isWritten =
      hasOwnScenario || (desk.usesScenario && (session.origin.scenario.steps?.length ?? 0) > 0);
    if (!isWritten && !isModel && system.keys) requireRace(desk);
    const request = {
      origin: isWritten ? session.origin : withRace(session.origin, desk, isModel),
      setup: session.branch.simulation.setup,
      options: { strategy: desk.strategy, language: language() },
      modules: studio.modules,
    };
    desk.explorer?.close();
    change({ explorer: new Explorer(session.origin, request, () => studio.changes.next()) });
  };
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    studio.act(() => (desk.explorer?.isBusy ? desk.explorer.cancel() : start()));
  };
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
            {t(say.useScenario({ name: visible(origin.scenario.name ?? origin.name) }))}
          </label>
        )}
        {!hasOwnScenario && !(hasScenario && desk.usesScenario) && (
          <RaceFields studio={studio} desk={desk} change={change} />
        )}
        <select
          aria-label={t(say.strategy())}
          value={desk.strategy}
          onChange={({ currentTarget }) => change({ strategy: currentTarget.value as Desk['strategy'] })}
        >
          {STRATEGIES.map((name) => (
            <option key={name} value={name}>
              {t(say[name]())}
            </option>
          ))}
        </select>
        <button type="submit" class="primary">
          {t(
            desk.explorer?.isBusy
              ? desk.explorer.isCancelling
                ? say.stopNow()
                : say.cancel()
              : say.explore(),
          )}
        </button>
        {faultyExample && (
          <button type="button" disabled={desk.explorer?.isBusy} onClick={() => studio.act(tryRacy)}>
            {t(faultyExample.label)}
          </button>
        )}
      </form>
      <div class="scroll" tabIndex={0}>
        {studio.extension?.editor?.doubts?.map((doubt, index) => (
          <p key={index} class="caution stale">
            {visible(t(doubt))}
          </p>
        ))}
        {desk.explorer?.exploration && <Staleness studio={studio} explorer={desk.explorer} />}
        <Outcome studio={studio} explorer={desk.explorer} />
      </div>
    </div>
  );
}
