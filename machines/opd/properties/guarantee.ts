/** What the OPD's guarantees are made of. They are asked of every delivery, so each turns most away at once. */
import { always, type Property } from '../../../src/check/property.ts';
import type { LooseMessage } from '../../../src/engine/envelope.ts';
import type { Delivery } from '../../../src/engine/world.ts';
import { activityOf, type RoutineName, routineOf } from '../protocol.ts';

export function isRoutine(component: string, routine: RoutineName): boolean {
  return component.endsWith(routine) && component === routineOf(activityOf(component), routine);
}

export function eventOf({ envelope }: Delivery): LooseMessage {
  return envelope.event as LooseMessage;
}

/** A guarantee that each delivery keeps. `breach` says how one does not. */
export function guarantee(name: string, breach: (delivery: Delivery) => string | undefined): Property {
  return always(name, {
    delivery: (delivery) => breach(delivery) === undefined,
    explain: (_world, _memory, delivery) => (delivery && breach(delivery)) ?? '',
  });
}

export function without<Value>(
  table: Readonly<Record<string, Value>>,
  name: string,
): Readonly<Record<string, Value>> {
  const { [name]: dropped, ...others } = table;
  return dropped === undefined ? table : others;
}
