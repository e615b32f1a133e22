/**
 * The guarantee that a notified event is never lost. From its notification until its activity deals with it,
 * an event must be somewhere: in Kernel's register, among those that Waiter is about to report, or held by a
 * suspended application.
 */
import { activeNodes } from '../../../src/components/xstate/snapshot.ts';
import type { AnyStateNode } from 'xstate';
import { always, type Property } from '../../../src/check/property.ts';
import { accepts } from '../../../src/engine/describe.ts';
import { type Delivery, stateOf, type World } from '../../../src/engine/world.ts';
import { byUrgency, eventOfType, isUserEvent, type UnexpectedName } from '../events.ts';
import { applicationIn, kernelOf, waiterOf } from '../inspect.ts';
import { tellsOfUnexpected } from '../kernel/activity.ts';
import { timerOf } from '../kernel/calls.ts';
import { activityIn, type KernelEvent } from '../kernel/state.ts';
import { type Answer, activityOf, HOST, KERNEL, routineOf } from '../protocol.ts';
import { without } from './guarantee.ts';

/** The events that each activity has yet to deal with. */
type Owed = Readonly<Record<string, readonly UnexpectedName[]>>;

function isKept(world: World, activity: string, event: UnexpectedName): boolean {
  return (
    tellsOfUnexpected(activityIn(kernelOf(world), activity), event) ||
    waiterOf(world, routineOf(activity, 'waiter')).context.events.includes(event) ||
    (activity !== HOST && applicationIn(world, activity).held.some((held) => held === event))
  );
}

/** An event that has come again meanwhile is still owed. */
function settled(owed: Owed, world: World, activity: string, events: readonly UnexpectedName[]): Owed {
  const left = owed[activity]?.filter((event) => !events.includes(event) || isKept(world, activity, event));
  return left?.length ? { ...owed, [activity]: left } : without(owed, activity);
}

function afterKernel(owed: Owed, { envelope, before, after }: Delivery): Owed {
  const call = envelope.event as KernelEvent;
  switch (call.type) {
    case 'notify':
    case 'alarm': {
      const { activity, event } = call.type === 'alarm' ? timerOf(call.name) : call;
      const isRequested = activityIn(kernelOf(before), activity).requested.includes(event);
      return isRequested ? { ...owed, [activity]: byUrgency([...(owed[activity] ?? []), event]) } : owed;
    }
    case 'startTimer':
    case 'stopTimer':
      return settled(owed, after, activityOf(envelope.from), [call.event ?? 'timeout']);
    case 'takeScreen':
      return settled(owed, after, call.activity, ['suspend']);
    case 'endActivity':
      return without(owed, call.activity);
    default:
      return owed;
  }
}

/** The active states of a running application's screen. */
function screenStates(world: World, application: string): AnyStateNode[] {
  return activeNodes(stateOf(world, application)).filter(
    ({ path }: AnyStateNode) => path[0] === 'running' && path.length > 1,
  );
}

function hasTransition(node: AnyStateNode, type: string): boolean {
  const isOwn = [type, 'interrupted'].some((one) => accepts([...node.transitions.keys()], one));
  return isOwn || Object.values(node.states).some((child) => hasTransition(child, type));
}

function dealtWith({ envelope: { from, to, event }, before, after }: Delivery): readonly UnexpectedName[] {
  const told = from === KERNEL ? eventOfType(event.type) : undefined;
  const reported = from === routineOf(to, 'waiter') ? ((event as Answer).events ?? []) : [];
  // The idle host passes all that it is told on to the scenario.
  if (to === HOST) return told === undefined ? reported : [told];
  const [was, is] = [screenStates(before, to), screenStates(after, to)];
  // Drawing a screen again is no answer to an event that it was on its way to take.
  const isAnswered = (one: UnexpectedName): boolean =>
    !isUserEvent(one) ||
    was.some((node) => accepts([...node.transitions.keys()], one)) ||
    !accepts(applicationIn(before, to).awaitedAhead, one);
  if (told !== undefined && was.length > 0) return [told].filter(isAnswered);
  if (reported.length > 0) {
    if (was.some((node) => accepts([...node.transitions.keys()], 'interrupted'))) return reported;
    const hasActed =
      stateOf(before, to) !== stateOf(after, to) || after.pending.some((sent) => sent.from === to);
    return hasActed ? reported.slice(0, 1).filter(isAnswered) : [];
  }
  // A screen with no transition for a held event answers it by being drawn again.
  const isAwaited = (held: string): boolean => is.some((node) => hasTransition(node, held));
  return is.length === 0 ? [] : applicationIn(before, to).held.filter((held) => !isAwaited(held));
}

function next(owed: Owed, delivery: Delivery): Owed {
  const { to } = delivery.envelope;
  if (to === KERNEL) return afterKernel(owed, delivery);
  return Object.hasOwn(owed, to) ? settled(owed, delivery.after, to, dealtWith(delivery)) : owed;
}

function losses(world: World, owed: Owed): string[] {
  return Object.entries(owed).flatMap(([activity, events]) =>
    events
      .filter((event) => !isKept(world, activity, event))
      .map((event) => `${event} was notified to ${activity}, and is gone with nothing done about it`),
  );
}

export const noLostEvent: Property = always<Owed>('no-lost-event', {
  monitor: { initial: {}, next },
  world: (world, owed) => losses(world, owed).length === 0,
  explain: (world, owed) => losses(world, owed).join('; '),
});
