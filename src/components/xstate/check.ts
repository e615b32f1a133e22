/** Tries the internals that this folder relies on, so that an XState which has changed them cannot mislead. */
import { type AnyActorRef, createEmptyActor, createMachine, emit } from 'xstate';
import { Refusal } from '../../engine/errors.ts';
import { builtInAction, detachedScope } from './resolver.ts';
import { activeNodes, withContext } from './snapshot.ts';
import { XSTATE_RANGE } from './version.ts';

function refusal(what: string): Refusal {
  return new Refusal(
    `this XState has changed or lacks ${what}, which Keyloom relies on. Keyloom works with XState ${XSTATE_RANGE}; if yours is in that range, it is newer than this Keyloom.`,
  );
}

let isResolverChecked = false;

/** For charts: an action of ours can change the context, and what it emits reaches our scope. */
export function checkResolver(): void {
  if (isResolverChecked) return;
  const executed: string[] = [];
  const entry = builtInAction((_scope, snapshot) => [
    withContext(snapshot, { isSet: true }),
    undefined,
    [emit({ type: 'probe' })],
  ]);
  const scope = detachedScope(createEmptyActor(), ({ type }) => void executed.push(type));
  const snapshot = createMachine({ context: { isSet: false }, entry: entry as never }).getInitialSnapshot(
    scope,
    undefined,
  );
  if (!snapshot.context.isSet || !executed.includes('xstate.emit') || activeNodes(snapshot)?.length !== 1)
    throw refusal('the way it runs actions');
  isResolverChecked = true;
}

// biome-ignore format: a list of names
const ACTOR_PARTS = [
  'logic', 'src', 'options', 'observers', 'eventListeners', 'mailbox._current', 'mailbox._last', '_snapshot._nodes',
  '_processingStatus', '_parent', '_syncSnapshot', '_deferred', '_actorScope.actionExecutor', 'system._set',
  'system._unregister', 'system._relay', 'system._sendInspectionEvent', 'system.scheduler.schedule',
  'system.scheduler.cancel', 'system.scheduler.cancelAll', 'mailbox._process', 'mailbox.enqueue',
];

/** For actor trees. `actor` is a machine's actor from the XState in question. */
export function checkActor(actor: AnyActorRef): void {
  for (const path of ACTOR_PARTS) {
    let holder: unknown = actor;
    for (const key of path.split('.')) {
      if (!(key in Object(holder))) throw refusal(`an actor's ${path}`);
      holder = Reflect.get(holder as object, key);
    }
  }
}
