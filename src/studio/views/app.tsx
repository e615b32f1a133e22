import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { readFiles } from '../browser.ts';
import { LogSearch } from '../session/log-search.ts';
import type { View } from '../studio.ts';
import { Charts } from './charts.tsx';
import { type StudioProps, Tabs } from './controls.tsx';
import { Events } from './events.tsx';
import { Explore } from './explore.tsx';
import { Header } from './header.tsx';
import { useWindowEvent } from './hooks.ts';
import { Machine } from './machine.tsx';
import { Messages } from './messages.tsx';
import { Sequence } from './sequence.tsx';
import { Transport } from './transport.tsx';
import { Wiring } from './wiring.tsx';
import { Workbench } from '../machines/cesar/views/workbench.tsx';

const TITLES: Readonly<Record<View, string>> = {
  charts: 'State charts',
  wiring: 'Wiring',
  sequence: 'Sequence',
  explore: 'Explore',
  workbench: 'Workbench',
  screen: 'Big screen',
};

/** Opens files that are dropped anywhere, and says whether some are being held over the page. */
function useDrop({ studio }: StudioProps): boolean {
  const [isOver, setOver] = useState(false);
  useWindowEvent('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setOver(true);
  });
  useWindowEvent('dragleave', (event) => event.relatedTarget === null && setOver(false));
  useWindowEvent('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    setOver(false);
    if (files.length === 0) return;
    event.preventDefault();
    studio.act(async () => studio.open(await readFiles(files)));
  });
  return isOver;
}

export function App({ studio }: StudioProps): JSX.Element {
  const [, setVersion] = useState(0);
  useLayoutEffect(() => {
    const subscription = studio.changes.subscribe(() => setVersion((version) => version + 1));
    return () => subscription.unsubscribe();
  }, [studio]);
  const isDropping = useDrop({ studio });
  const { session, view } = studio;
  const [query, setQuery] = useState({ text: '', hidesTicks: true });
  const search = useMemo(() => new LogSearch(session.branch.log, query), [session.branch, query]);
  const shape = session.world.seen.frame.rows.length === 1 ? 'strip' : 'monitor';

  return (
    <div class="app">
      <Header studio={studio} />
      <main class={`desk ${shape} showing-${view}`}>
        <Machine studio={studio} />
        <div class="views">
          <Tabs
            label="View"
            class="underlined"
            tabs={studio.views.map((id) => [id, TITLES[id]])}
            selected={view}
            onSelect={(id) => studio.act(() => (studio.view = id))}
          />
        </div>
        {view !== 'screen' && (
          <section class="stage" role="tabpanel" aria-label={TITLES[view]}>
            {view === 'charts' && <Charts key={session.system.name} studio={studio} />}
            {view === 'workbench' && <Workbench studio={studio} />}
            {view === 'explore' && <Explore studio={studio} />}
            {view === 'wiring' && <Wiring key={session.system.name} studio={studio} />}
            {view === 'sequence' && <Sequence studio={studio} search={search} />}
          </section>
        )}
        {view !== 'workbench' && <Events studio={studio} search={search} query={query} onQuery={setQuery} />}
      </main>
      <Transport studio={studio} />
      <Messages studio={studio} />
      {isDropping && <div class="drop">Drop a recording, a scenario, or a kernel and an application</div>}
    </div>
  );
}
