/**
 * The guarantee that an application goes back to its routine. An event ends Waiter or Field Editor, so a
 * transition that stays where it is and calls nothing leaves a screen that looks alive and reads no key.
 */
import { always, type Property } from '../../../src/check/property.ts';
import { describeState } from '../../../src/engine/describe.ts';
import { hasTransfers } from '../../../src/engine/scheduler.ts';
import { type Delivery, stateOf, type World } from '../../../src/engine/world.ts';
import { kernelOf } from '../inspect.ts';
import { activityIn } from '../kernel/state.ts';
import { HOST } from '../protocol.ts';
import { isRoutine, without } from './guarantee.ts';

/** The state of each application whose routine was interrupted, until it calls one again. */
type Interrupted = Readonly<Record<string, string>>;

function stateIn(world: World, application: string): string {
  return describeState(stateOf(world, application).value);
}

function next(interrupted: Interrupted, { envelope: { from, to, event }, before }: Delivery): Interrupted {
  if (event.type === 'interrupted' && to !== HOST) return { ...interrupted, [to]: stateIn(before, to) };
  const isCall =
    Object.hasOwn(interrupted, from) && (isRoutine(to, 'waiter') || isRoutine(to, 'fieldEditor'));
  return isCall ? without(interrupted, from) : interrupted;
}

/** One with a timer running may mean to wait for that. */
function stalled(world: World, interrupted: Interrupted): string[] {
  return Object.entries(interrupted)
    .filter(
      ([name, state]) =>
        stateIn(world, name) === state &&
        activityIn(kernelOf(world), name).timers.length === 0 &&
        !hasTransfers(world),
    )
    .map(
      ([name, state]) =>
        `an event ended the routine of ${name}, which stays in ${state} and calls none again`,
    );
}

export const applicationListens: Property = always<Interrupted>('application-listens', {
  monitor: { initial: {}, next },
  world: (world, interrupted) => stalled(world, interrupted).length === 0,
  explain: (world, interrupted) => stalled(world, interrupted).join('; '),
});
