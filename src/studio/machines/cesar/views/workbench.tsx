import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { cpuView } from '../../../../../machines/cesar/debugger.ts';
import { visible } from '../../../../text/visible.ts';
import type { Studio } from '../../../studio.ts';
import { type StudioProps, Tabs } from '../../../views/controls.tsx';
import { useLoaded, useShortcuts } from '../../../views/hooks.ts';
import { Disassembly } from './disassembly.tsx';
import { FilesDialog } from './files-dialog.tsx';
import { MemoryPane } from './memory.tsx';
import { Interrupts, Registers, Stack } from './processor.tsx';
import { Traps } from './traps.tsx';

/** No file can have this name. */
const DISASSEMBLY = '/';

const STEPS: readonly (readonly [label: string, keys: string, run: (studio: Studio) => unknown])[] = [
  [
    'Run back',
    'Shift+F9',
    (studio) => studio.perform('Looking back for a breakpoint', studio.debugger.runBack()),
  ],
  ['Step back', 'Shift+F8', (studio) => studio.debugger.stepBack()],
  ['Step into', 'F8', (studio) => studio.debugger.stepInto()],
  ['Step over', 'F10', (studio) => studio.debugger.step('over')],
  ['Step out', 'Shift+F10', (studio) => studio.debugger.step('out')],
];

function Banner({ studio }: StudioProps): JSX.Element | null {
  if (!studio.workspace.isStored)
    return <p class="caution">The browser cannot keep this text. Save it from Files before you leave.</p>;
  if (studio.session.origin.isOpened)
    return (
      <p class="caution">
        These sources came with {visible(studio.session.origin.name)}, and cannot be changed here.
      </p>
    );
  return studio.hasUnbootedEdits ? (
    <p class="caution">The machine is not running this text yet. Press Ctrl+Enter.</p>
  ) : null;
}

export function Workbench({ studio }: StudioProps): JSX.Element {
  const { session, debugger: debug } = studio;
  const { world } = session;
  const isRunning = session.mode === 'running';
  const cpu = cpuView(world);
  const { pages } = debug;
  const place = isRunning ? undefined : debug.lineOf(cpu.next);
  const { value: loaded, error } = useLoaded(() => import('./editor.tsx'), [studio]);
  const [isListing, setListing] = useState(false);

  // At each new stop, the page with the next instruction comes forward, and the stop before is remembered.
  const seen = useRef({ world: undefined as unknown, cpu, before: cpu, tab: '' }).current;
  if (seen.world !== world || isRunning) {
    const hasSource = debug.map.lineAt(cpu.next) !== undefined;
    const follows = !isRunning && (seen.tab !== DISASSEMBLY || debug.map.lineAt(seen.cpu.next) === undefined);
    const tab = follows ? (place?.page ?? (hasSource ? seen.tab : DISASSEMBLY)) : seen.tab;
    Object.assign(seen, {
      world: isRunning ? undefined : world,
      cpu,
      before: isRunning ? cpu : seen.cpu,
      tab,
    });
  }
  const show = (tab: string): void => studio.act(() => (seen.tab = tab));
  const page =
    seen.tab === DISASSEMBLY ? undefined : (pages.find(({ name }) => name === seen.tab) ?? pages[0]);

  const assemble = (): void => studio.act(() => studio.runEditor());
  const stepping = (run: (studio: Studio) => unknown) => (): void => {
    studio.task?.cancel();
    studio.act(() => run(studio));
  };
  useShortcuts({
    'Ctrl+Enter': assemble,
    ...Object.fromEntries(STEPS.map(([, keys, run]) => [keys, stepping(run)])),
  });
  const panes = { studio, cpu, before: seen.before };
  return (
    <div class="workbench">
      <div class="toolbar">
        <Tabs
          label="Source"
          class="segmented"
          tabs={[...pages.map(({ name }) => [name, visible(name)] as const), [DISASSEMBLY, 'Disassembly']]}
          selected={page?.name ?? DISASSEMBLY}
          onSelect={show}
        />
        <button type="button" onClick={() => setListing(true)}>
          Files…
        </button>
        <button type="button" class="primary" title="Ctrl+Enter" onClick={assemble}>
          {session.origin.isOpened ? 'Back to the editor' : 'Assemble and run'}
        </button>
        <div class="steps">
          {STEPS.map(([label, keys, run]) => (
            <button key={label} type="button" title={keys} aria-keyshortcuts={keys} onClick={stepping(run)}>
              {label}
            </button>
          ))}
        </div>
      </div>
      <div class="source">
        {page === undefined && <Disassembly studio={studio} cpu={cpu} />}
        {page && loaded && (
          <loaded.Editor
            key={`${page.name} ${page.file?.encoding}`}
            studio={studio}
            page={page}
            current={place?.page === page.name ? place.line : undefined}
          />
        )}
        {error && <p class="empty">The editor could not be loaded: {error}</p>}
        <Banner studio={studio} />
      </div>
      <div class="column">
        <Registers {...panes} />
        <Interrupts {...panes} />
        <Traps studio={studio} />
      </div>
      <div class="column">
        <MemoryPane {...panes} />
        <Stack {...panes} />
      </div>
      {isListing && <FilesDialog studio={studio} onClose={() => setListing(false)} onShow={show} />}
    </div>
  );
}
