/**
 * What a chart says of itself, a line for each state, guard and event. A state has XState's own `description`.
 * XState has no such place for guards and events, so theirs go in the machine's `meta`:
 *
 *   createMachine({
 *     meta: { guards: { isFull: 'The buffer has no room.' }, events: { press: 'A key goes down.' } },
 *     states: { idle: { description: 'Nobody is reading.' } },
 *   });
 *
 * Each may be a phrase, to be read in any language. A state's phrase goes in its own `meta.description`.
 */
import type { AnyStateMachine, AnyStateNode, AnyTransitionDefinition } from 'xstate';
import type { Text } from '../messages/phrase.ts';

/** `meta` is free for any use, so whatever else a user's machine keeps there is passed over. */
function textAt(holder: unknown, ...path: readonly string[]): Text | null {
  const [key, ...rest] = path;
  if (typeof holder === 'string') return key === undefined ? holder : null;
  if (typeof holder !== 'object' || holder === null) return null;
  if (key === undefined) return 'code' in holder && 'values' in holder ? (holder as Text) : null;
  return Object.hasOwn(holder, key) ? textAt((holder as Record<string, unknown>)[key], ...rest) : null;
}

export function stateDescription(node: AnyStateNode): Text | null {
  return textAt(node.meta, 'description') ?? node.description ?? null;
}

export function eventDescription(machine: AnyStateMachine, type: string): Text | null {
  return textAt(machine.root.meta, 'events', type);
}

function guardDescription(machine: AnyStateMachine, name: string): Text | null {
  return textAt(machine.root.meta, 'guards', name);
}

/** The named guards in a transition's guard, which may join several with `and`, `or` and `not`. */
function namedGuardsIn(guard: unknown): string[] {
  if (typeof guard === 'string') return [guard];
  const { type, guards = [] } = (guard ?? {}) as { type?: string; guards?: readonly unknown[] };
  return type === undefined ? guards.flatMap(namedGuardsIn) : [type];
}

export interface Described {
  readonly kind: 'event' | 'guard';
  readonly name: string;
  readonly description: Text | null;
}

/** A transition's event, unless it is one of XState's own, then each of its named guards. */
export function transitionDescriptions({ source, eventType, guard }: AnyTransitionDefinition): Described[] {
  const { machine } = source;
  const events = eventType === '' || eventType.startsWith('xstate.') ? [] : [eventType];
  return [
    ...events.map(
      (name): Described => ({ kind: 'event', name, description: eventDescription(machine, name) }),
    ),
    ...namedGuardsIn(guard).map(
      (name): Described => ({ kind: 'guard', name, description: guardDescription(machine, name) }),
    ),
  ];
}
