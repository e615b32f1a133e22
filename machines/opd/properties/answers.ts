/** The guarantees that suspend, terminate and abandon are answered. */
import { always, type Property } from '../../../src/check/property.ts';
import { hasTransfers } from '../../../src/engine/scheduler.ts';
import type { Delivery } from '../../../src/engine/world.ts';
import { isUserEvent } from '../events.ts';
import { kernelOf } from '../inspect.ts';
import { activityIn } from '../kernel/state.ts';
import { activityOf, DIRECTOR, HOST, isAnswer, KERNEL } from '../protocol.ts';
import { eventOf, without } from './guarantee.ts';

const MUST_ANSWER: readonly string[] = ['suspendForeground', 'terminate', 'abandon'];

/** Who has yet to answer which event. */
type Unanswered = Readonly<Record<string, string>>;

/** An answer waits for transfers only: once they are over, no key or timer may be needed to bring it. */
function promptly(
  name: string,
  verb: string,
  next: (unanswered: Unanswered, delivery: Delivery) => Unanswered,
): Property {
  return always<Unanswered>(name, {
    monitor: { initial: {}, next },
    world: (world, unanswered) => Object.keys(unanswered).length === 0 || hasTransfers(world),
    explain: (_, unanswered) =>
      Object.entries(unanswered)
        .map(([component, event]) => `${component} does not ${verb} ${event}`)
        .join('; '),
  });
}

export const routinesReturn: Property = promptly('routine-returns', 'return on', (unanswered, delivery) => {
  const { from, to } = delivery.envelope;
  const { type, activity, event } = eventOf(delivery);
  if (isAnswer(delivery.envelope.event)) return without(unanswered, from);
  if (MUST_ANSWER.includes(type) && from === KERNEL && to !== activityOf(to))
    return { [to]: type, ...unanswered };
  if (type !== 'notify' || isUserEvent(String(event))) return unanswered;
  const { routine } = activityIn(kernelOf(delivery.before), String(activity));
  return routine === null ? unanswered : { [routine]: String(event), ...unanswered };
});

export const applicationsAnswer: Property = promptly(
  'application-answers',
  'answer',
  (unanswered, delivery) => {
    const { from, to } = delivery.envelope;
    const { type, activity, event } = eventOf(delivery);
    if (to === DIRECTOR) {
      const hasAnswered =
        type === 'endProgram' || (type === 'releaseForeground' && unanswered[activityOf(from)] === 'suspend');
      return hasAnswered ? without(unanswered, activityOf(from)) : unanswered;
    }
    // The idle host leaves answering to the scenario.
    if (type !== 'notify' || isUserEvent(String(event)) || activity === HOST) return unanswered;
    const added = { [String(activity)]: String(event) };
    return event === 'suspend' ? { ...added, ...unanswered } : { ...unanswered, ...added };
  },
);
