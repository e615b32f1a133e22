import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { beep, download, preference, readFiles } from '../browser.ts';
import { stemOf } from '../files/origin.ts';
import { type SavedScenario, saveScenario } from '../files/save-scenario.ts';
import type { Studio } from '../studio.ts';
import { IconButton, type StudioProps, Tabs } from './controls.tsx';
import { HelpDialog, ScenarioDialog } from './dialogs.tsx';
import { guideOf } from './guides.ts';
import { LanguageButton } from './language-button.tsx';

function saveRecording({ session, notices }: Studio): void {
  const { branch, branches, origin } = session;
  const { text, digest } = branch.save();
  const name = `${stemOf(branch === branches[0] ? origin.name : `${stemOf(origin.name)} ${branch.name.toLowerCase()}`)}.jsonl`;
  download(name, text);
  notices.add('info', `Saved ${name}. "keyloom replay ${name}" plays it again, to the digest ${digest}.`);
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
  return <IconButton icon="theme" label="Switch between light and dark" onClick={toggle} />;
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
      label={isMuted ? 'Unmute the beep' : 'Mute the beep'}
      onClick={toggle}
    />
  );
}

function OpenButton({ studio }: StudioProps): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const open = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const files = [...(currentTarget.files ?? [])];
    // Or else choosing the same file again would be no change.
    currentTarget.value = '';
    studio.act(async () => studio.open(await readFiles(files)));
  };
  return (
    <>
      <button type="button" onClick={() => picker.current?.click()}>
        Open…
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        multiple
        accept=".jsonl,.yaml,.yml,.json,.ced,.mem,.asm,.txt"
        onChange={open}
      />
    </>
  );
}

export function Header({ studio }: StudioProps): JSX.Element {
  const [scenario, setScenario] = useState<SavedScenario>();
  const [isHelping, setHelping] = useState(false);
  const saveTest = async (): Promise<void> =>
    setScenario(await studio.perform('Checking the scenario', saveScenario(studio.session)));
  return (
    <header class="header">
      <h1>
        <img src="icon.svg" alt="" /> Keyloom
      </h1>
      <Tabs
        label="System"
        class="segmented"
        tabs={studio.systems.map((system) => [system.name, guideOf(system).label])}
        selected={studio.session.system.name}
        onSelect={(name) => studio.act(() => studio.selectSystem(name))}
      />
      <div class="actions">
        <OpenButton studio={studio} />
        <button type="button" onClick={() => studio.act(() => saveRecording(studio))}>
          Save recording
        </button>
        <button type="button" onClick={() => studio.act(saveTest)}>
          Save as test…
        </button>
        <LanguageButton studio={studio} />
        <SoundButton studio={studio} />
        <ThemeButton />
        <IconButton icon="help" label="Keyboard shortcuts" onClick={() => setHelping(true)} />
      </div>
      {scenario && (
        <ScenarioDialog
          scenario={scenario}
          name={`${stemOf(studio.session.origin.name)}-test.yaml`}
          onClose={() => setScenario(undefined)}
        />
      )}
      {isHelping && <HelpDialog onClose={() => setHelping(false)} />}
    </header>
  );
}
