import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { STRATEGIES } from '../../explore/settings.ts';
import type { Text } from '../../messages/phrase.ts';
import { visible, visibleLines } from '../../text/visible.ts';
import {
  type ExploreForm,
  firstForm,
  isSameSearch,
  offersScenario,
  prepareSearch,
  usesRace,
} from '../explore-form.ts';
import { t } from '../language.ts';
import { Explorer } from '../worker/explorer.ts';
import type { StudioProps } from './controls.tsx';
import { say } from './explore.phrases.ts';
import { Findings } from './findings.tsx';
import { meaningOf } from './meanings.ts';

/** By system. An exploration goes on, and its findings stay, while other views are looked at. */
const forms = new Map<string, ExploreForm>();
const explorers = new Map<string, Explorer>();

interface FormProps extends StudioProps {
  readonly form: ExploreForm;
}

function RaceFields({
  studio,
  form,
  change,
}: FormProps & { change: (part: Partial<ExploreForm>) => void }): JSX.Element {
  const field = (name: 'before' | 'keys' | 'within', label: string, placeholder: string): JSX.Element => (
    <label class="field">
      {label}
      <input
        value={form[name]}
        placeholder={placeholder}
        spellcheck={false}
        onInput={({ currentTarget }) => change({ [name]: currentTarget.value })}
      />
    </label>
  );
  const toggle = (name: string): void =>
    change({
      signals: form.signals.includes(name)
        ? form.signals.filter((other) => other !== name)
        : [...form.signals, name],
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
              <input type="checkbox" checked={form.signals.includes(name)} onChange={() => toggle(name)} />{' '}
              {name}
            </label>
          ))}
        </div>
      )}
    </>
  );
}

/** Findings outlive the program and the race that they are about, and must not be taken for those of the next. */
function Staleness({ studio, form, explorer }: FormProps & { explorer: Explorer }): JSX.Element | null {
  const { origin, branch } = studio.session;
  const { setup } = branch.simulation;
  const isSameProgram = useMemo(
    () => origin === explorer.origin || JSON.stringify(setup) === JSON.stringify(explorer.request.setup),
    [origin, setup, explorer],
  );
  if (studio.guideOf().hasOwnScenario) return null;
  if (!isSameProgram || studio.hasUnbootedEdits) return <p class="caution stale">{t(say.stale())}</p>;
  return isSameSearch(studio, form, explorer.request) ? null : (
    <p class="caution stale">{t(say.otherSearch())}</p>
  );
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

function submitLabel(explorer: Explorer | undefined): Text {
  if (!explorer?.isBusy) return say.explore();
  return explorer.isCancelling ? say.stopNow() : say.cancel();
}

export function Explore({ studio }: StudioProps): JSX.Element {
  const { origin, system } = studio.session;
  const { faultyExample } = studio.guideOf();
  const form = forms.get(system.name) ?? firstForm(studio.guideOf());
  const explorer = explorers.get(system.name);
  const change = (part: Partial<ExploreForm>): void =>
    studio.act(() => forms.set(system.name, { ...(forms.get(system.name) ?? form), ...part }));
  const start = (): void => {
    const request = prepareSearch(studio, form);
    explorers.get(system.name)?.close();
    explorers.set(system.name, new Explorer(studio.session.origin, request, () => studio.changes.next()));
  };
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    studio.act(() => (explorer?.isBusy ? explorer.cancel() : start()));
  };
  const tryExample = async (): Promise<void> => {
    await studio.open(faultyExample?.files ?? []);
    studio.view = 'explore';
    start();
  };
  return (
    <div class="explore">
      <form onSubmit={submit}>
        {offersScenario(studio) && (
          <label class="signals">
            <input
              type="checkbox"
              checked={form.usesScenario}
              onChange={() => change({ usesScenario: !form.usesScenario })}
            />{' '}
            {t(say.useScenario({ name: visible(origin.scenario.name ?? origin.name) }))}
          </label>
        )}
        {usesRace(studio, form) && <RaceFields studio={studio} form={form} change={change} />}
        <select
          aria-label={t(say.strategy())}
          value={form.strategy}
          onChange={({ currentTarget }) =>
            change({ strategy: currentTarget.value as ExploreForm['strategy'] })
          }
        >
          {STRATEGIES.map((name) => (
            <option key={name} value={name}>
              {t(say[name]())}
            </option>
          ))}
        </select>
        <button type="submit" class="primary">
          {t(submitLabel(explorer))}
        </button>
        {faultyExample && (
          <button type="button" disabled={explorer?.isBusy} onClick={() => studio.act(tryExample)}>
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
        {explorer?.exploration && <Staleness studio={studio} form={form} explorer={explorer} />}
        <Outcome studio={studio} explorer={explorer} />
      </div>
    </div>
  );
}
