/** The bits of an activity's event registers, by name. */

/** A local event by its number, such as `event.9`. A chart takes them all with `event.*`. */
export type NumberedEvent = `event.${number}`;

/** An event that an activity arranges for itself. */
export type UserEventName = 'timeout' | NumberedEvent;

/** The events that end a routine early. */
export type UnexpectedName = 'abandon' | 'terminate' | 'suspend' | UserEventName;

/** `keyboard` and `screen` are Waiter's local events. */
export type EventName = UnexpectedName | 'keyboard' | 'foreground' | 'screen';

/** The types of the messages that tell of unexpected events. */
export type UnexpectedType = Exclude<UnexpectedName, 'suspend'> | 'suspendForeground';

/** The events below these are the system's. */
export const LOCAL_EVENTS = { first: 7, last: 31 } as const;

const WAITER_EVENTS: Readonly<Record<number, EventName>> = { 14: 'keyboard', 15: 'screen' };
const NUMBERED = 'event.';
const BY_URGENCY: readonly string[] = ['abandon', 'terminate', 'suspend', 'timeout'];

export function isUserEvent(name: string): name is UserEventName {
  return name === 'timeout' || name.startsWith(NUMBERED);
}

function isUnexpected(name: string): name is UnexpectedName {
  return BY_URGENCY.includes(name) || isUserEvent(name);
}

/** Undefined for a number that is no local event. */
export function localEventOf(number: number): EventName | undefined {
  const isLocal = Number.isInteger(number) && number >= LOCAL_EVENTS.first && number <= LOCAL_EVENTS.last;
  return isLocal ? (WAITER_EVENTS[number] ?? `${NUMBERED}${number}`) : undefined;
}

/** With no number, `timeout`. Undefined for a number that an activity cannot take for itself. */
export function userEventOf(number: number | undefined): UserEventName | undefined {
  const name = number === undefined ? 'timeout' : localEventOf(number);
  return name !== undefined && isUserEvent(name) ? name : undefined;
}

/** In order of urgency. */
export const UNEXPECTED_NAMES = [
  ...BY_URGENCY,
  ...Array.from({ length: LOCAL_EVENTS.last + 1 }, (_, number) => userEventOf(number) ?? []).flat(),
] as readonly UnexpectedName[];

export function typeOfEvent(name: UnexpectedName): UnexpectedType {
  return name === 'suspend' ? 'suspendForeground' : name;
}

/** The unexpected event that a message tells of, if it tells of one. */
export function eventOfType(type: string): UnexpectedName | undefined {
  if (type === 'suspendForeground') return 'suspend';
  return type !== 'suspend' && isUnexpected(type) ? type : undefined;
}

/** The lower, the more urgent. Numbered events come last, in order of number. */
export function urgencyOf(name: UnexpectedName): number {
  return name.startsWith(NUMBERED) ? Number(name.slice(NUMBERED.length)) : BY_URGENCY.indexOf(name);
}

export function byUrgency<Name extends UnexpectedName>(names: readonly Name[]): Name[] {
  return [...new Set(names)].sort((one, other) => urgencyOf(one) - urgencyOf(other));
}

/** Adds the event that a message tells of. */
export function withEvent(names: readonly UnexpectedName[], type: string): UnexpectedName[] {
  const name = eventOfType(type);
  return byUrgency(name === undefined ? names : [...names, name]);
}

/** One transition for every user event. */
export function onUserEvent<const Transition>(
  transition: Transition,
): Record<'timeout' | 'event.*', Transition> {
  return { timeout: transition, 'event.*': transition };
}

/** One transition for every unexpected event. */
export function onUnexpected<const Transition>(
  transition: Transition,
): Record<Exclude<UnexpectedType, NumberedEvent> | 'event.*', Transition> {
  return {
    abandon: transition,
    terminate: transition,
    suspendForeground: transition,
    ...onUserEvent(transition),
  };
}
