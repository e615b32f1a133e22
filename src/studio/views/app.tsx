import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { readDropped } from '../files/dropped.ts';
import { extensionsOf } from '../files/kinds.ts';
import { t } from '../language.ts';
import { LogSearch } from '../session/log-search.ts';
import { Charts } from './charts.tsx';
import { type StudioProps, Tabs } from './controls.tsx';
import { Dock } from './dock.tsx';
import { Events } from './events.tsx';
import { Explore } from './explore.tsx';
import { Header } from './header.tsx';
import { useRedraw, useShortcuts, useWindowEvent } from './hooks.ts';
import { Machine } from './machine.tsx';
import { Messages } from './messages.tsx';
import { say } from './phrases.ts';
import { isTall } from './screens.tsx';
import { Sequence } from './sequence.tsx';
import { Splitter } from './splitter.tsx';
import { Transport } from './transport.tsx';
import { Wiring } from './wiring.tsx';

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
    const { dataTransfer } = event;
    setOver(false);
    if (!dataTransfer?.files.length) return;
    event.preventDefault();
    studio.act(async () => studio.open(await readDropped(dataTransfer, extensionsOf(studio.programKinds))));
  });
  return isOver;
}

function Splitters({ studio, shape }: StudioProps & { shape: 'strip' | 'monitor' }): JSX.Element | null {
  const isBig = studio.shownView.id === 'screen';
  if (isBig && shape === 'strip') return null;
  const isTallScreen = isTall(studio.session.world.seen.frame);
  const initial = isBig || shape === 'strip' ? 33 : 39;
  return (
    <>
      <Splitter
        studio={studio}
        name={isBig ? 'screen' : shape}
        label={say.resizeColumns()}
        between="columns"
        initial={initial}
      />
      {!isBig && shape === 'monitor' && (
        <Splitter
          studio={studio}
          name={isTallScreen ? 'tall machine' : 'machine'}
          label={say.resizeRows()}
          between="rows"
          initial={isTallScreen ? 72 : 58}
        />
      )}
    </>
  );
}

export function App({ studio }: StudioProps): JSX.Element {
  const redraw = useRedraw();
  useLayoutEffect(() => {
    const subscription = studio.changes.subscribe(redraw);
    return () => subscription.unsubscribe();
  }, [studio]);
  const save = studio.extension?.save;
  useShortcuts(save ? { 'Ctrl+KeyS': () => studio.act(save) } : {});
  const isDropping = useDrop({ studio });
  const { session, shownView } = studio;
  const { id: view, isWide } = shownView;
  const [query, setQuery] = useState({ text: '', hidesTicks: true });
  const search = useMemo(() => new LogSearch(session.branch.log, query), [session.branch, query]);
  const shape = session.world.seen.frame.rows.length === 1 && !studio.guideOf().isModel ? 'strip' : 'monitor';

  return (
    <div class={studio.isRunning ? 'app' : 'app still'}>
      <Header studio={studio} />
      <main class={`desk ${shape} showing-${isWide ? 'wide' : view}`}>
        {studio.extension?.renderMachine?.() ?? <Machine studio={studio} />}
        <div class="views">
          <Tabs
            label={t(say.view())}
            class="underlined"
            tabs={studio.views.map(({ id, title }) => [id, t(title)])}
            selected={view}
            onSelect={(id) => studio.act(() => (studio.view = id))}
          />
        </div>
        {view !== 'screen' && (
          <section class="stage" role="tabpanel" aria-label={t(shownView.title)}>
            {view === 'charts' && <Charts key={session.system.name} studio={studio} />}
            {shownView.render?.()}
            {view === 'explore' && <Explore studio={studio} />}
            {view === 'wiring' && <Wiring key={session.system.name} studio={studio} />}
            {view === 'sequence' && <Sequence studio={studio} search={search} />}
            {!shownView.isDebugger && <Dock studio={studio} />}
          </section>
        )}
        {!isWide && <Events studio={studio} search={search} query={query} onQuery={setQuery} />}
        {!isWide && <Splitters studio={studio} shape={shape} />}
        <Messages studio={studio} />
      </main>
      <Transport studio={studio} />
      {isDropping && <div class="drop">{t(say.drop())}</div>}
    </div>
  );
}
