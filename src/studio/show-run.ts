/** Opens recordings and scenarios as sessions. A long one comes on view while the rest of it loads. */
import type { Text } from '../messages/phrase.ts';
import { type Opened, openSession, type Unplayed } from './files/open.ts';
import { say } from './phrases.ts';
import type { Session } from './session/session.ts';
import type { Work } from './session/work.ts';
import type { Tasks } from './task.ts';

/** A recording that takes longer than this to play is shown before it has all been played. */
const PATIENCE_MS = 500;

export interface Shell {
  readonly tasks: Tasks;
  replace(opened: Opened, text: Text): void;
}

/** Plays until it is over, or patience runs out. */
function* start(loading: Work<Opened>): Work<Opened | 'unfinished'> {
  for (const startMs = performance.now(); performance.now() - startMs < PATIENCE_MS; ) {
    const slice = loading.next();
    if (slice.done) return slice.value;
    yield slice.value;
  }
  return 'unfinished';
}

/** Gives the session once it is loaded; or undefined if it was cancelled before it came on view. */
export async function showRun(shell: Shell, unplayed: Unplayed, text: Text): Promise<Session | undefined> {
  const name = unplayed.recording.file;
  const { loading, ...early } = openSession(unplayed);
  const quick = await shell.tasks.perform(say.replaying({ name }), start(loading));
  if (quick === undefined) return undefined;
  shell.replace(quick === 'unfinished' ? early : quick, text);
  if (quick !== 'unfinished') return quick.session;
  const [branch] = early.session.branches;
  try {
    const whole = await shell.tasks.perform(say.loadingRest({ name }), loading, { isBackground: true });
    if (whole !== undefined && whole.warnings.length > early.warnings.length) shell.replace(whole, text);
    return (whole ?? early).session;
  } finally {
    if (branch?.isLoading) branch.cutShort();
  }
}
