import type { AnyTransitionDefinition } from 'xstate';
import type { Effect } from '../engine/component.ts';
import { withPostmark } from '../engine/envelope.ts';
import { treeStateOf } from '../components/actor-tree/state.ts';
import { PureActor } from '../components/chart/pure-actor.ts';
import { transitionsIn } from '../components/xstate/resolver.ts';
import { dueUs } from '../engine/scheduler.ts';
import type { Delivery } from '../engine/world.ts';
import { stateOf } from '../engine/world.ts';

/** The inside of a delivery, which the worlds before and after it do not hold. */
export interface Reenactment {
  readonly transitions: readonly AnyTransitionDefinition[];
  readonly effects: readonly Effect[];
}

/** Works the receiver's step out again, purely, so that a run pays nothing for being drawable. */
export function reenact({ envelope, before, after }: Delivery): Reenactment {
  const state = stateOf(before, envelope.to);
  if (state.status !== 'active') return { transitions: [], effects: [] };
  // A tree of actors cannot be stepped from its root's snapshot, and all that it shows is one frame.
  if (treeStateOf(state) !== undefined)
    return { transitions: [], effects: [{ kind: 'frame', frame: after.seen.frame }] };
  const transitions: AnyTransitionDefinition[] = [];
  const actor = new PureActor(envelope.to, (inspected) => {
    transitions.push(...transitionsIn(inspected));
  });
  const eventId = envelope.burst ? envelope.cause : after.events;
  const postmark = { sender: envelope.from, nowUs: dueUs(before, envelope), eventId };
  const { effects } = actor.deliver(state, withPostmark(envelope.event, postmark));
  return { transitions, effects };
}
