import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { cpuView } from '../../../../../machines/cesar/debugger.ts';
import type { Text } from '../../../../messages/phrase.ts';
import { language, t } from '../../../language.ts';
import { Tabs } from '../../../views/controls.tsx';
import { Dock } from '../../../views/dock.tsx';
import { useShortcuts } from '../../../views/hooks.ts';
import { Splitter } from '../../../views/splitter.tsx';
import type { Extension } from '../../computer.ts';
import type { Bench } from '../bench.ts';
import type { Page } from '../sources.ts';
import { say as checks } from './check.phrases.ts';
import { startCheck } from './check.tsx';
import { Disassembly } from './disassembly.tsx';
import { Editor } from './editor.tsx';
import { FileName, FilesDialog } from './files-dialog.tsx';
import { MemoryPane } from './memory.tsx';
import { say } from './phrases.ts';
import { Interrupts, Registers, Stack } from './processor.tsx';
import type { BenchProps } from './props.ts';
import { saveFile } from './saving.ts';
import { Traps } from './traps.tsx';
import { Variables } from './variables.tsx';

/** No file can have this name. */
const DISASSEMBLY = '/';

const STEPS: readonly (readonly [label: Text, keys: string, run: (bench: Bench) => unknown])[] = [
  [
    say.runBack(),
    'Shift+F9',
    (bench) => bench.studio.tasks.perform(say.lookingBack(), bench.debugger.runBack()),
  ],
  [say.stepBack(), 'Shift+F8', (bench) => bench.debugger.stepBack()],
  [say.stepInto(), 'F8', (bench) => bench.debugger.stepInto()],
  [say.stepOver(), 'F10', (bench) => bench.debugger.step('over')],
  [say.stepOut(), 'Shift+F10', (bench) => bench.debugger.step('out')],
];

export const SHORTCUTS: Extension['shortcuts'] = [
  ['Ctrl+Enter', say.keyAssemble()],
  ['Ctrl+S', say.keySave()],
  ['F9  Shift+F9', say.keyRun()],
  ['F8  Shift+F8', say.keyInto()],
  ['F10  Shift+F10', say.keyOver()],
  ['Ctrl+B', say.keyBreak()],
];

function Banner({ bench, page }: BenchProps & { page: Page | undefined }): JSX.Element | null {
  const { studio, workspace } = bench;
  const { otherTab } = workspace;
  if (!workspace.isStored)
    return (
      <p class="caution" role="alert">
        {t(say.notStored())}
      </p>
    );
  if (otherTab !== undefined)
    return (
      <p class="caution" role="alert">
        {t(say.otherTab())}{' '}
        <button type="button" onClick={() => studio.act(() => bench.arrange(otherTab))}>
          {t(say.takeOtherTab())}
        </button>{' '}
        <button type="button" onClick={() => studio.act(() => workspace.replace(workspace))}>
          {t(say.keepOwn())}
        </button>
      </p>
    );
  if (page !== undefined && page.file === undefined) return <p class="caution">{t(say.readOnly())}</p>;
  return bench.hasUnbootedEdits ? <p class="caution">{t(say.notRunning())}</p> : null;
}

export function Workbench({ bench }: BenchProps): JSX.Element {
  const { studio, sources } = bench;
  const { world, mode } = studio.session;
  const isRunning = mode === 'running';
  const cpu = cpuView(world);
  const { pages, map } = sources;
  const place = isRunning ? undefined : sources.lineOf(cpu.next);
  const [isListing, setListing] = useState(false);

  // At each new stop, the page with the next instruction comes forward, and the stop before is remembered.
  const seen = useRef({ world: undefined as unknown, cpu, before: cpu, tab: '' }).current;
  if (seen.world !== world || isRunning) {
    const hasSource = map.lineAt(cpu.next) !== undefined;
    const follows = !isRunning && (seen.tab !== DISASSEMBLY || map.lineAt(seen.cpu.next) === undefined);
    const tab = follows ? (place?.page ?? (hasSource ? seen.tab : DISASSEMBLY)) : seen.tab;
    Object.assign(seen, {
      world: isRunning ? undefined : world,
      cpu,
      before: isRunning ? cpu : seen.cpu,
      tab,
    });
  }
  seen.tab = bench.wanted?.page ?? seen.tab;
  const show = (tab: string): void => studio.act(() => (seen.tab = tab));
  const page =
    seen.tab === DISASSEMBLY ? undefined : (pages.find(({ name }) => name === seen.tab) ?? pages[0]);

  const assemble = (): void => studio.act(() => bench.run());
  const savable = page?.file ?? pages[0]?.file;
  const save = (): void => studio.act(() => savable && saveFile(bench, savable));
  const stepping = (run: (bench: Bench) => unknown) => (): void => {
    studio.tasks.awaited?.cancel();
    studio.act(() => run(bench));
  };
  useShortcuts({
    'Ctrl+Enter': assemble,
    'Ctrl+KeyS': save,
    ...Object.fromEntries(STEPS.map(([, keys, run]) => [keys, stepping(run)])),
  });
  const panes = { bench, cpu, before: seen.before };
  return (
    <div class="workbench">
      <div class="toolbar">
        <Tabs
          label={t(say.source())}
          class="segmented"
          tabs={[
            ...pages.map(({ name, file }) => [name, <FileName name={name} file={file} />] as const),
            [DISASSEMBLY, t(say.disassembly())],
          ]}
          selected={page?.name ?? DISASSEMBLY}
          onSelect={show}
        />
        <button type="button" onClick={() => setListing(true)}>
          {t(say.files())}
        </button>
        <button type="button" title="Ctrl+S" disabled={savable === undefined} onClick={save}>
          {t(say.save())}
        </button>
        <button type="button" class="primary" title="Ctrl+Enter" onClick={assemble}>
          {t(say.assemble())}
        </button>
        <button type="button" onClick={() => startCheck(bench)}>
          {t(checks.check())}
        </button>
        <div class="steps">
          {STEPS.map(([label, keys, run]) => (
            <button key={keys} type="button" title={keys} aria-keyshortcuts={keys} onClick={stepping(run)}>
              {t(label)}
            </button>
          ))}
        </div>
      </div>
      <div class="source">
        {page === undefined ? (
          <Disassembly bench={bench} cpu={cpu} />
        ) : (
          <Editor
            key={`${page.name} ${page.file?.encoding} ${language()}`}
            bench={bench}
            page={page}
            current={place?.page === page.name ? place.line : undefined}
          />
        )}
        <Banner bench={bench} page={page} />
        <Dock studio={studio} />
      </div>
      <Splitter studio={studio} name="workbench" label={say.resize()} between="columns" initial={52} />
      <div class="column">
        <Registers {...panes} />
        <Interrupts {...panes} />
        <Traps bench={bench} />
      </div>
      <div class="column">
        <MemoryPane {...panes} />
        <Variables {...panes} />
        <Stack {...panes} />
      </div>
      {isListing && <FilesDialog bench={bench} onClose={() => setListing(false)} onShow={show} />}
    </div>
  );
}
