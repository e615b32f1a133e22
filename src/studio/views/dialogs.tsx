import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { visible, visibleLines } from '../../text/visible.ts';
import { download } from '../browser.ts';
import type { SavedScenario } from '../files/save-scenario.ts';
import { t } from '../language.ts';
import type { Extension } from '../machines/computer.ts';
import { resource } from '../resources.ts';
import type { StudioProps } from './controls.tsx';
import { useLoaded } from './hooks.ts';
import { say } from './phrases.ts';

export interface Closable {
  readonly onClose: () => void;
}

/** It would press the dialogue's first button, whatever that does. */
function ignoreEnterInFields(event: KeyboardEvent): void {
  if (event.key === 'Enter' && event.target instanceof HTMLInputElement) event.preventDefault();
}

export function Dialog({
  title,
  onClose,
  children,
}: Closable & { title: string; children: ComponentChildren }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <form method="dialog" onKeyDown={ignoreEnterInFields}>
        <h2>{title}</h2>
        {children}
      </form>
    </dialog>
  );
}

const MAX_PREVIEW_LENGTH = 20_000;

export function ScenarioDialog({
  scenario,
  name,
  onClose,
}: Closable & { scenario: SavedScenario; name: string }): JSX.Element {
  const { text, files, isFaithful } = scenario;
  const save = (): void => {
    download(name, text);
    for (const file of files) download(file.name, file.bytes);
  };
  return (
    <Dialog title={t(say.scenarioTitle())} onClose={onClose}>
      <p>
        {t(say.scenarioPasses())} <code>keyloom test {name}</code>.
      </p>
      {!isFaithful && <p class="caution">{t(say.scenarioUnfaithful())}</p>}
      <pre tabIndex={0} role="region" aria-label={t(say.theScenario())}>
        {visibleLines(text.slice(0, MAX_PREVIEW_LENGTH))}
      </pre>
      {files.length > 0 && <p>{visible(t(say.scenarioLoads({ names: files.map((file) => file.name) })))}</p>}
      <div class="buttons">
        <button type="submit">{t(say.cancel())}</button>
        <button type="submit" class="primary" autofocus onClick={save}>
          {files.length > 0 ? t(say.saveFiles({ count: files.length + 1 })) : t(say.save())}
        </button>
      </div>
    </Dialog>
  );
}

const SHORTCUTS: NonNullable<Extension['shortcuts']> = [
  ['Alt+K', say.keyType()],
  ['Tab', say.keyLeave()],
  ['Alt+P', say.keyRun()],
  ['Alt+,  Alt+.', say.keyEvent()],
  ['←  →', say.keyTimeline()],
  ['↑  ↓', say.keyLog()],
  ['+  −  0', say.keyChart()],
];

/** Those of the libraries that the page is built from. */
function Licences(): JSX.Element {
  const { value, error } = useLoaded(async () => new TextDecoder().decode(await resource('licences.md')), []);
  return (
    <pre tabIndex={0} role="region" aria-label={t(say.licences())}>
      {value ?? error}
    </pre>
  );
}

export function HelpDialog({ studio, onClose }: StudioProps & Closable): JSX.Element {
  return (
    <Dialog title={t(say.shortcuts())} onClose={onClose}>
      <dl class="shortcuts">
        {[...SHORTCUTS, ...(studio.extension?.shortcuts ?? [])].map(([keys, meaning]) => (
          <div key={keys}>
            <dt>
              {keys.split('  ').map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dt>
            <dd>{t(meaning)}</dd>
          </div>
        ))}
      </dl>
      <details>
        <summary>{t(say.licences())}</summary>
        <Licences />
      </details>
      <div class="buttons">
        <button type="submit" class="primary">
          {t(say.close())}
        </button>
      </div>
    </Dialog>
  );
}
