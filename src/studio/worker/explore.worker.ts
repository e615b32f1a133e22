/** Explores one request. If it is cancelled, what was found until then is reported. */
import '../no-eval.ts';
import { systems as builtIn } from '../../../machines/index.ts';
import { textOf } from '../../engine/errors.ts';
import { type Exploration, withTellings } from '../../explore/exploration.ts';
import { explorePlan } from '../../explore/explore.ts';
import { type Settings, settingsOf } from '../../explore/settings.ts';
import { exploreModel, searchOptionsOf } from '../../library/machine.ts';
import type { Text } from '../../messages/phrase.ts';
import type { Plan } from '../../scenario/plan.ts';
import { planOrigin } from '../files/origin.ts';
import { ownSystemsIn } from '../modules/own-systems.ts';
import { breathe } from '../task.ts';
import type { ExploreOrder, ExploreReply, ExploreRequest } from './explore-messages.ts';

declare function importScripts(url: string): void;

const REPORT_INTERVAL_MS = 100;
/** A page cannot measure its memory, so its budget of states is a quarter of the command's. */
const MAX_STATES = 500_000;
/** How many endings are told at a time, since each costs a live run. */
const ENDINGS_TOLD = 12;

let isCancelled = false;

function reply(message: ExploreReply): void {
  postMessage(message);
}

function onOrder(order: ExploreOrder, obey: () => void): void {
  addEventListener('message', ({ data }: MessageEvent<unknown>) => data === order && obey());
}

async function search(plan: Plan, settings: Settings, unseen: readonly Text[]): Promise<Exploration> {
  const startMs = performance.now();
  const environment = {
    elapsedMs: () => performance.now() - startMs,
    isCancelled: () => isCancelled,
    unseen,
  };
  const slices = explorePlan(plan, settings, environment);
  for (let reportedMs = 0; ; ) {
    const slice = slices.next();
    if (slice.done) return slice.value;
    if (environment.elapsedMs() - reportedMs < REPORT_INTERVAL_MS) continue;
    reply({ progress: slice.value });
    await breathe();
    reportedMs = environment.elapsedMs();
  }
}

async function explore({ origin, setup, options, modules }: ExploreRequest): Promise<Exploration> {
  const own = modules === undefined ? [] : await ownSystemsIn(modules, importScripts);
  const systems = [...own.map(({ system }) => system), ...builtIn];
  const { machine, unseen = [] } = own.find(({ system }) => system.name === origin.scenario.system) ?? {};
  if (machine === undefined)
    return search(
      { ...planOrigin(origin, systems), setup },
      settingsOf({ maxStates: MAX_STATES, ...options }),
      unseen,
    );
  // A machine is explored as its module declares it, whatever was done with it in the page.
  const settings = settingsOf(searchOptionsOf({ maxStates: MAX_STATES, ...machine.spec, ...options }));
  const declared = { ...origin, scenario: machine.model.scenario };
  return exploreModel(machine.model, settings, () => search(planOrigin(declared, systems), settings, unseen));
}

async function answer(request: ExploreRequest): Promise<void> {
  onOrder('cancel', () => (isCancelled = true));
  const exploration = await explore(request);
  let endingsTold = 0;
  const tell = (): void => {
    endingsTold += ENDINGS_TOLD;
    reply({ exploration: withTellings(exploration, endingsTold), endingsTold });
  };
  onOrder('tell more', tell);
  tell();
}

addEventListener(
  'message',
  ({ data }: MessageEvent<ExploreRequest>) =>
    void answer(data).catch((error: unknown) => reply({ error: textOf(error) })),
  { once: true },
);
