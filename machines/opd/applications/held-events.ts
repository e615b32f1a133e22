/**
 * User events that come while an application is suspended, or is drawing its way to the state that takes them.
 * It cannot act on one then, so it holds it. When it next enters a state with a transition for that event, the
 * event goes back into Kernel's register, and arrives in the usual way. A screen with no such transition would
 * only be drawn again, and has just been.
 */
import type { AnyStateNodeConfig } from 'xstate';
import type { Turn } from '../../../src/components/chart/act.ts';
import { accepts } from '../../../src/engine/describe.ts';
import { byUrgency, isUserEvent, type UnexpectedName } from '../events.ts';
import { KERNEL } from '../protocol.ts';
import type { ApplicationContext, OpdEvent } from './application.ts';

type ApplicationTurn = Turn<ApplicationContext, OpdEvent>;

/** An action of an application's life. `awaited` lists keys of a state's `on`. */
export type Recipe = (turn: ApplicationTurn, awaited: readonly string[]) => void;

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
  if (awaited.length === 0) return nested;
  const exit = [{ type: 'opd.noteLeaving', params: awaited }, ...[state.exit ?? []].flat()];
  return { ...withFirstAction(nested, 'opd.releaseHeld', awaited), exit };
}

/** The screens, each of which keeps the held events that it awaits, and releases them where it does. */
export function withHeldEvents(screens: Screens): Screens {
  if (awaitedWithin(screens).length === 0) return screens;
  return mapStates(screens, (screen) =>
    withFirstAction(releasing(screen), 'opd.keepHeld', awaitedWithin({ screen })),
  );
}

export function heldEventActions(activity: string): Record<string, Recipe> {
  const putBack = ({ send }: ApplicationTurn, events: readonly UnexpectedName[]): void => {
    for (const event of events) send(KERNEL, { type: 'notify', activity, event }, { tag: event });
  };
  return {
    'opd.hold': ({ context, before, event }) => {
      const names: readonly string[] = event.events ?? [event.type];
      context.held = byUrgency([...before.held, ...names.filter(isUserEvent)]);
    },
    'opd.noteLeaving': ({ context, before, event }, awaited) => {
      // Several may have come together, and the first has not left the others without a state to go to.
      if (isUserEvent(event.type) || event.type === 'interrupted')
        context.awaitedAhead = [...new Set([...before.awaitedAhead, ...awaited])];
    },
    'opd.keepHeld': ({ context, before }, awaited) => {
      context.held = before.held.filter((event) => accepts(awaited, event));
      context.awaitedAhead = [...awaited];
    },
    'opd.releaseHeld': (turn, awaited) => {
      const { context, before } = turn;
      context.held = before.held.filter((event) => !accepts(awaited, event));
      // A key that overlaps one of these goes too, or an event that a guard turns down would go round for ever.
      context.awaitedAhead = before.awaitedAhead.filter(
        (key) => !accepts(awaited, key) && !awaited.some((own) => accepts([key], own)),
      );
      putBack(
        turn,
        before.held.filter((event) => accepts(awaited, event)),
      );
    },
    'opd.putBack': (turn) => putBack(turn, turn.event.events ?? []),
  };
}
