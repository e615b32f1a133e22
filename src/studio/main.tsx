import './no-eval.ts';
import './styles/index.css';
import { render } from 'preact';
import { systems } from '../../machines/index.ts';
import { browserStorage, namedFiles, preference } from './browser.ts';
import { firstSpoken, setLanguage } from './language.ts';
import { Studio, VIEWS } from './studio.ts';
import { App } from './views/app.tsx';
import { Workspace } from './machines/cesar/workspace.ts';

/** Thirty frames a second are enough for text, and halve the cost of a running page. */
const LEAST_FRAME_MS = 28;

/** The address holds the system and the view, as `#opd/wiring`, so that a reload or a link comes back to them. */
function placeInAddress(): { system: string | undefined; view: string | undefined } {
  const [system, view] = location.hash.slice(1).split('/');
  return { system: systems.find(({ name }) => name === system)?.name, view };
}

function followAddress(studio: Studio): void {
  const follow = (): void => {
    const { system, view } = placeInAddress();
    if (system !== undefined) studio.selectSystem(system);
    studio.view = VIEWS.find((known) => known === view) ?? studio.view;
  };
  let written = '';
  follow();
  addEventListener('hashchange', () => studio.act(follow));
  studio.changes.subscribe(() => {
    const hash = `#${studio.session.system.name}/${studio.view}`;
    if (written !== hash) history.replaceState(history.state, '', hash);
    written = hash;
  });
}

function runFrames(studio: Studio): void {
  let lastMs = performance.now();
  const frame = (): void => {
    requestAnimationFrame(frame);
    const nowMs = performance.now();
    if (nowMs - lastMs < LEAST_FRAME_MS) return;
    studio.advance();
    lastMs = nowMs;
  };
  requestAnimationFrame(frame);
}

setLanguage(firstSpoken([preference('language'), ...navigator.languages]));
const studio = new Studio(
  systems,
  new Workspace(browserStorage),
  placeInAddress().system ?? systems[0]?.name ?? '',
);
followAddress(studio);
render(<App studio={studio} />, document.getElementById('studio') ?? document.body);
runFrames(studio);
studio.act(async () => studio.openNamed(await namedFiles()));
