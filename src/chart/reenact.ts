import { type AnyActorScope, type AnyTransitionDefinition, createEmptyActor } from 'xstate';
import { EFFECTS, type Effect } from '../engine/act.ts';
import { withPostmark } from '../engine/envelope.ts';
import { dueUs } from '../engine/scheduler.ts';
import type { Delivery } from '../engine/simulation.ts';
import { stateOf } from '../engine/world.ts';

/** The inside of a delivery, which the worlds before and after it do not hold. */
export interface Reenactment {
  readonly transitions: readonly AnyTransitionDefinition[];
  readonly effects: readonly Effect[];
}

/** Works the receiver's step out again, purely, so that a run pays nothing for being drawable. */
export function reenact({ envelope, before, after }: Delivery): Reenactment {
  const transitions: AnyTransitionDefinition[] = [];
  const effects: Effect[] = [];
  const state = stateOf(before, envelope.to);
  if (state.status !== 'active') return { transitions, effects };

  const self = createEmptyActor();
  self.system.inspect((inspected) => {
    if (inspected.type === '@xstate.microstep') transitions.push(...inspected._transitions);
  });
  const ignore = (): void => undefined;
  const scope: AnyActorScope = {
    self,
    id: '',
    sessionId: '',
    system: self.system,
    logger: ignore,
    defer: ignore,
    emit: ignore,
    stopChild: ignore,
    actionExecutor: ({ type, params }) => {
      const { event } = (type === 'xstate.emit' ? params : {}) as {
        event?: { type: string; effects: Effect[] };
      };
      if (event?.type === EFFECTS) for (const effect of event.effects) effects.push(effect);
    },
  };
  const eventId = envelope.burst ? envelope.cause : after.events;
  const postmark = { sender: envelope.from, nowUs: dueUs(before, envelope), eventId };
  state.machine.transition(state, withPostmark(envelope.event, postmark), scope);
  return { transitions, effects };
}
