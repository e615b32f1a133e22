/** What a user says about the world round a machine, and the checks on it. src/library/machine-types.ts types it. */
import type { AnyEventObject, AnyMachineSnapshot, AnyStateMachine } from 'xstate';
import { z } from 'zod';
import { InputError } from '../../engine/errors.ts';
import { suggest } from '../../text/suggest.ts';
import { isMachine } from '../xstate/logic.ts';

export type EventLike = AnyEventObject | string;

/** A list, or a function of the actor's input that gives one. */
export type Listed = readonly unknown[] | ((input: unknown) => readonly unknown[]);

export type Reply = EventLike | readonly EventLike[] | undefined;
type Replier = (event: AnyEventObject, input: unknown) => Reply;

type Replies = Replier | Readonly<Record<string, Reply | Replier>>;

export type Conditions = Readonly<Record<string, (snapshot: AnyMachineSnapshot) => boolean>>;

export interface ActorDeclaration {
  readonly resolves?: Listed;
  readonly rejects?: Listed;
  readonly never?: boolean;
  readonly real?: boolean;
  readonly emits?: Listed;
  readonly emitsAtStart?: Listed;
  readonly replies?: Replies;
  readonly repliesAtOnce?: Replies;
  readonly inOrder?: boolean;
  readonly completes?: boolean;
}

export interface Declarations {
  readonly machine: AnyStateMachine;
  readonly input?: unknown;
  readonly events?: readonly (EventLike | readonly EventLike[])[];
  readonly actors?: Readonly<Record<string, ActorDeclaration>>;
  readonly remote?: readonly string[];
  readonly mustHandle?: readonly string[];
  readonly always?: Conditions;
  readonly atEnd?: Conditions;
  readonly sometimes?: Conditions;
}

const isFunction = (value: unknown): boolean => typeof value === 'function';

export function isEventLike(value: unknown): value is EventLike {
  return typeof value === 'string' || typeof (value as AnyEventObject | null | undefined)?.type === 'string';
}

export function eventOf(event: EventLike): AnyEventObject {
  return typeof event === 'string' ? { type: event } : event;
}

const listed = z.custom(
  (value) => Array.isArray(value) || isFunction(value),
  'expected a list, or a function of the input that gives one',
);
const replies = z.custom(
  (value) => isFunction(value) || (typeof value === 'object' && value !== null && !Array.isArray(value)),
  'expected replies by event type, or a function of the event',
);
const flag = z.boolean('expected true or false');
const names = z.array(z.string('expected a name'), 'expected a list of names');
const conditions = z.record(
  z.string(),
  z.custom(isFunction, 'expected a function of the snapshot'),
  'expected conditions by name',
);

const ACTOR_FIELDS = {
  resolves: listed,
  rejects: listed,
  never: flag,
  real: flag,
  emits: listed,
  emitsAtStart: listed,
  replies,
  repliesAtOnce: replies,
  inOrder: flag,
  completes: flag,
};

const FIELDS = {
  machine: z.custom(isMachine, 'expected a machine made by createMachine of XState 5'),
  input: z.unknown(),
  events: z.array(
    z.custom((lane) => [lane].flat().every(isEventLike), 'expected an event, its type, or a list of those'),
    'expected a list of events',
  ),
  actors: z.record(
    z.string(),
    z.object(ACTOR_FIELDS, 'expected an object such as { resolves: [1] }').partial(),
    'expected declarations by id or src',
  ),
  remote: names,
  mustHandle: names,
  always: conditions,
  atEnd: conditions,
  sometimes: conditions,
};

/** A misspelt option would otherwise pass by checking nothing. */
function refuseUnknown(given: object, known: readonly string[], place: string): void {
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InputError(`${place}there is no option "${unknown}". ${suggest(unknown, known)}`);
}

export function checkDeclarations(given: Declarations, otherOptions: readonly string[]): void {
  refuseUnknown(given, [...Object.keys(FIELDS), ...otherOptions], '');
  const [issue] =
    z.object(FIELDS).partial().extend({ machine: FIELDS.machine }).safeParse(given).error?.issues ?? [];
  if (issue !== undefined) throw new InputError(`${issue.path.join('.')}: ${issue.message}`);
  for (const [name, declaration] of Object.entries(given.actors ?? {}))
    refuseUnknown(declaration, Object.keys(ACTOR_FIELDS), `actors.${name}: `);
}
