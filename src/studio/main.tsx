import './no-eval.ts';
import './styles/index.css';
import { render } from 'preact';
import { systems as builtIn } from '../../machines/index.ts';
import { browserStorage, preference } from './browser.ts';
import { firstSpoken, setLanguage } from './language.ts';
import { computers } from './machines/index.ts';
import { loadOwnParts } from './modules/page.tsx';
import { namedFiles } from './files/handed-over.ts';
import { Studio } from './studio.ts';
import { App } from './views/app.tsx';

/** Thirty frames a second are enough for text, and halve the cost of a running page. */
const LEAST_FRAME_MS = 28;

const own = await loadOwnParts();
const isNotReplaced = ({ name }: { name: string }): boolean => !own.systems.some((one) => one.name === name);
const systems = [...own.systems, ...builtIn.filter(isNotReplaced)];

/** The address holds the system and the view, as `#system/wiring`, so that a reload or a link comes back to them. */
function placeInAddress(): { system: string | undefined; view: string | undefined } {
  const [system, view] = location.hash.slice(1).split('/');
  return { system: systems.find(({ name }) => name === system)?.name, view };
}

function followAddress(studio: Studio): void {
  const follow = (): void => {
    const { system, view } = placeInAddress();
    if (system !== undefined) studio.selectSystem(system);
    studio.view = view ?? studio.view;
  };
  let written = '';
  follow();
  addEventListener('hashchange', () => {
    written = '';
    studio.act(follow);
  });
  studio.changes.subscribe(() => {
    const hash = `#${studio.session.system.name}/${studio.shownView.id}`;
    if (written !== hash) history.replaceState(history.state, '', hash);
    written = hash;
  });
}

/** Asks for frames only while time passes, so that a paused page does nothing. */
function runFrames(studio: Studio): void {
  let [lastMs, isAsked] = [performance.now(), false];
  const ask = (): void => {
    if (isAsked || !studio.isRunning) return;
    isAsked = true;
    requestAnimationFrame((nowMs) => {
      isAsked = false;
      ask();
      if (nowMs - lastMs < LEAST_FRAME_MS) return;
      lastMs = nowMs;
      studio.pacer.advance();
    });
  };
  studio.changes.subscribe(ask);
  ask();
}

function guardWork(studio: Studio): void {
  addEventListener('storage', () =>
    studio.act(() => studio.editors.forEach((editor) => editor.storeChanged())),
  );
  addEventListener('beforeunload', (event) => {
    if (studio.editors.some(({ isAtRisk }) => isAtRisk)) event.preventDefault();
  });
}

setLanguage(firstSpoken([preference('language'), ...navigator.languages]));
const firstSystem = placeInAddress().system ?? systems[0]?.name ?? '';
const studio = new Studio({
  systems,
  computers: [...own.computers, ...computers.filter(isNotReplaced)],
  store: browserStorage,
  firstSystem,
  modules: own.script,
});
if (own.failure !== undefined) studio.notices.add('error', own.failure);
const hasPlace = location.hash !== '';
followAddress(studio);
render(<App studio={studio} />, document.getElementById('studio') ?? document.body);
runFrames(studio);
guardWork(studio);
studio.act(async () => {
  const { files, system, ...more } = await namedFiles(browserStorage);
  const { view } = studio;
  if (system !== undefined && !hasPlace) studio.selectSystem(system);
  if (files.length > 0) await studio.open(files, more);
  if (hasPlace && more.isRepeat) studio.view = view;
});
