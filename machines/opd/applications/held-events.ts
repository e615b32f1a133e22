/**
 * User events that come while an application is suspended. It cannot act on one then, so it holds it. When it
 * next enters a state with a transition for that event, the event goes back into Kernel's register, and
 * arrives in the usual way. A screen with no such transition would only be drawn again, and has just been.
 */
import type { AnyStateNodeConfig } from 'xstate';
import { isUserEvent } from '../events.ts';

type Screens = Readonly<Record<string, AnyStateNodeConfig>>;

/** The keys of a state's `on` that take user events. One that takes `interrupted` sees them all there. */
function awaitedBy({ on = {} }: AnyStateNodeConfig): string[] {
  const keys = Object.keys(on).map((key) => (key === 'interrupted' ? '*' : key));
  return keys.filter((key) => key === '*' || isUserEvent(key));
}

export function awaitedWithin(states: Screens = {}): string[] {
  const keys = Object.values(states).flatMap((state) => [
    ...awaitedBy(state),
    ...awaitedWithin(state.states),
  ]);
  return [...new Set(keys)];
}

function withFirstAction(
  state: AnyStateNodeConfig,
  type: string,
  params: readonly string[],
): AnyStateNodeConfig {
  return { ...state, entry: [{ type, params }, ...[state.entry ?? []].flat()] };
}

function mapStates(states: Screens, change: (state: AnyStateNodeConfig) => AnyStateNodeConfig): Screens {
  return Object.fromEntries(Object.entries(states).map(([name, state]) => [name, change(state)]));
}

function releasing(state: AnyStateNodeConfig): AnyStateNodeConfig {
  const nested =
    state.states === undefined ? state : { ...state, states: mapStates(state.states, releasing) };
  const awaited = awaitedBy(state);
  return awaited.length === 0 ? nested : withFirstAction(nested, 'opd.releaseHeld', awaited);
}

/** The screens, each of which keeps the held events that it awaits, and releases them where it does. */
export function withHeldEvents(screens: Screens): Screens {
  if (awaitedWithin(screens).length === 0) return screens;
  return mapStates(screens, (screen) =>
    withFirstAction(releasing(screen), 'opd.keepHeld', awaitedWithin({ screen })),
  );
}
