import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { beep, download, preference } from '../browser.ts';
import { readFiles } from '../files/dropped.ts';
import { extensionsOf } from '../files/kinds.ts';
import { stemOf } from '../files/names.ts';
import { type SavedScenario, saveScenario } from '../files/save-scenario.ts';
import type { Studio } from '../studio.ts';
import { IconButton, type StudioProps, Tabs } from './controls.tsx';
import { HelpDialog, ScenarioDialog } from './dialogs.tsx';
import { LanguageButton } from './language-button.tsx';
import { t } from '../language.ts';
import { say } from './phrases.ts';

function saveRecording({ session, notices }: Studio): void {
  const { branch, branches, origin } = session;
  const { text, digest } = branch.save();
  const name = `${stemOf(branch === branches[0] ? origin.name : `${stemOf(origin.name)} ${t(branch.name).toLowerCase()}`)}.jsonl`;
  download(name, text);
  notices.add('info', say.savedRecording({ name, digest }));
}

function ThemeButton(): JSX.Element {
  const [theme, setTheme] = useState(() => preference('theme') ?? '');
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  const toggle = (): void => {
    const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
    const other = (theme || system) === 'dark' ? 'light' : 'dark';
    // Going back to the system's colours is going back to following it.
    const chosen = other === system ? '' : other;
    preference('theme', chosen);
    setTheme(chosen);
  };
  return <IconButton icon="theme" label={t(say.theme())} onClick={toggle} />;
}

/** Beeps when the run goes forward through a beep, and not when it is scrubbed. */
function SoundButton({ studio: { session } }: StudioProps): JSX.Element {
  const [isMuted, setMuted] = useState(() => preference('muted') === 'yes');
  const { beeps } = session.world.seen;
  const heard = useRef({ session, beeps });
  useLayoutEffect(() => {
    const isNew = heard.current.session === session && beeps > heard.current.beeps;
    heard.current = { session, beeps };
    if (isNew && !isMuted && session.mode !== 'browsing') beep();
  });
  const toggle = (): void => {
    preference('muted', isMuted ? 'no' : 'yes');
    setMuted(!isMuted);
  };
  return (
    <IconButton
      icon={isMuted ? 'muted' : 'sound'}
      label={isMuted ? t(say.unmute()) : t(say.mute())}
      onClick={toggle}
    />
  );
}

function OpenButton({ studio, isForFolder = false }: StudioProps & { isForFolder?: boolean }): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const extensions = extensionsOf(studio.programKinds);
  const open = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const files = [...(currentTarget.files ?? [])];
    // Or else choosing the same file again would be no change.
    currentTarget.value = '';
    if (files.length > 0) studio.act(async () => studio.open(await readFiles(files, extensions)));
  };
  return (
    <>
      <button type="button" onClick={() => picker.current?.click()}>
        {t(isForFolder ? say.openFolder() : say.open())}
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        multiple
        {...(isForFolder ? { webkitdirectory: true } : { accept: extensions.join(',') })}
        onChange={open}
      />
    </>
  );
}

export function Header({ studio }: StudioProps): JSX.Element {
  const [scenario, setScenario] = useState<SavedScenario>();
  const [isHelping, setHelping] = useState(false);
  const saveTest = async (): Promise<void> =>
    setScenario(await studio.tasks.perform(say.checkingScenario(), saveScenario(studio.session)));
  return (
    <header class="header">
      <h1>
        <img src={document.querySelector<HTMLLinkElement>('link[rel=icon]')?.href} alt="" /> Keyloom
      </h1>
      <Tabs
        label={t(say.system())}
        class="segmented"
        tabs={studio.systems.map((system) => [system.name, studio.guideOf(system).label])}
        selected={studio.session.system.name}
        onSelect={(name) => studio.act(() => studio.selectSystem(name))}
      />
      <div class="actions">
        <OpenButton studio={studio} />
        <OpenButton studio={studio} isForFolder />
        <button type="button" onClick={() => studio.act(() => saveRecording(studio))}>
          {t(say.saveRecording())}
        </button>
        <button type="button" onClick={() => studio.act(saveTest)}>
          {t(say.saveAsTest())}
        </button>
        <LanguageButton studio={studio} />
        <SoundButton studio={studio} />
        <ThemeButton />
        <IconButton icon="help" label={t(say.shortcuts())} onClick={() => setHelping(true)} />
      </div>
      {scenario && (
        <ScenarioDialog
          scenario={scenario}
          name={`${stemOf(studio.session.origin.name)}-test.yaml`}
          onClose={() => setScenario(undefined)}
        />
      )}
      {isHelping && <HelpDialog studio={studio} onClose={() => setHelping(false)} />}
    </header>
  );
}
