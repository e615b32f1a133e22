/** Explores one request. Any later message cancels it, and what was found until then is reported. */
import '../no-eval.ts';
import { systems } from '../../../machines/index.ts';
import { messageOf } from '../../engine/errors.ts';
import { withTellings } from '../../explore/exploration.ts';
import { explorePlan } from '../../explore/explore.ts';
import { settingsOf } from '../../explore/settings.ts';
import { planOrigin } from '../files/origin.ts';
import type { ExploreReply, ExploreRequest } from '../session/exploring.ts';
import { breathe } from '../task.ts';

const REPORT_INTERVAL_MS = 100;
/** A page cannot measure its memory, so its budget of states is a quarter of the command's. */
const MAX_STATES = 500_000;
/** Each costs a live run. */
const ENDINGS_TOLD = 24;

let isCancelled = false;

function reply(message: ExploreReply): void {
  postMessage(message);
}

async function explore({ origin, setup, options }: ExploreRequest): Promise<void> {
  addEventListener('message', () => (isCancelled = true));
  const startMs = performance.now();
  const host = { elapsedMs: () => performance.now() - startMs, isCancelled: () => isCancelled };
  const slices = explorePlan(
    { ...planOrigin(origin, systems), setup },
    settingsOf({ maxStates: MAX_STATES, ...options }),
    host,
  );
  for (let reportedMs = 0; ; ) {
    const slice = slices.next();
    if (slice.done) return reply({ exploration: withTellings(slice.value, ENDINGS_TOLD) });
    if (host.elapsedMs() - reportedMs < REPORT_INTERVAL_MS) continue;
    reply({ progress: slice.value });
    await breathe();
    reportedMs = host.elapsedMs();
  }
}

addEventListener(
  'message',
  ({ data }: MessageEvent<ExploreRequest>) =>
    void explore(data).catch((error: unknown) => reply({ error: messageOf(error) })),
  { once: true },
);
