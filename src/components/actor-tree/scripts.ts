/** What a declared promise, callback or observable does in place of its body. */
import type { AnyEventObject } from 'xstate';
import { type LogicKind, selfEvent } from '../xstate/logic.ts';
import { type Choice, type Pending, SILENCE } from './agenda.ts';
import { type ActorDeclaration, eventOf, isEventLike, type Listed } from './declarations.ts';
import type { Member } from './family.ts';
import { preview, previewEvent } from './preview.ts';
import type { Settled } from './real-bodies.ts';

const SOURCE_FIELDS = ['emits', 'emitsAtStart', 'never', 'rejects', 'completes'] as const;

const FIELDS_OF: Readonly<Record<LogicKind, readonly (keyof ActorDeclaration)[]>> = {
  machine: [],
  reducer: [],
  promise: ['resolves', 'rejects', 'never', 'real'],
  callback: ['emits', 'emitsAtStart', 'never', 'replies', 'repliesAtOnce', 'inOrder'],
  custom: ['emits', 'emitsAtStart', 'never'],
  observable: SOURCE_FIELDS,
  eventObservable: SOURCE_FIELDS,
};

/** Why a declaration does not fit a kind of logic, if it does not. */
export function misfitOf(key: string, declaration: ActorDeclaration, kind: LogicKind): string | undefined {
  const allowed = FIELDS_OF[kind];
  const given = (Object.keys(declaration) as (keyof ActorDeclaration)[]).filter(
    (field) => declaration[field],
  );
  if (allowed.length === 0)
    return `actors.${key}: it is a ${kind}, which runs as it is and takes no declaration`;
  const wrong = given.find((field) => !allowed.includes(field));
  const isEmpty = kind === 'promise' && given.length === 0;
  if (wrong === undefined && !isEmpty) return undefined;
  const logic = kind === 'eventObservable' ? 'observable' : kind;
  return `actors.${key}: ${logic} logic takes ${allowed.join(', ')}${isEmpty ? '; give at least one' : `, and not ${wrong}`}`;
}

function listOf({ declaration }: Member, field: keyof ActorDeclaration, input: unknown): readonly unknown[] {
  const listed = (declaration?.[field] ?? []) as Listed;
  const list = typeof listed === 'function' ? listed(input) : listed;
  if (Array.isArray(list)) return list;
  throw new Error(`the function for ${field} must give a list, and gave ${preview(list)}`);
}

function toItself({ actor }: Member, event: AnyEventObject, text: string): Choice {
  return { source: actor, target: actor, event, text };
}

function emission(member: Member, value: unknown, verb: string): Choice {
  const { actor, kind, parent = member } = member;
  if (kind === 'observable') return toItself(member, selfEvent.next(value), `${verb} ${preview(value)}`);
  if (!isEventLike(value)) throw new Error(`it ${verb} ${preview(value)}, which is not an event`);
  const event = eventOf(value);
  return { source: actor, target: parent.actor, event, text: `${verb} ${previewEvent(event)}` };
}

function pendingOf(owner: Member, kind: Pending['kind'], choices: readonly Choice[]): Pending {
  if (!owner.declaration?.never) return { kind, owner, choices };
  const silence = toItself(owner, SILENCE, kind === 'promise' ? 'never settles' : `sends no further ${kind}`);
  return { kind, owner, choices: [...choices, silence] };
}

function outcomes(member: Member, input: unknown, real: Settled | undefined): Choice[] {
  const valuesOf = (field: 'resolves' | 'rejects'): unknown[] => [
    ...(real?.isRejected === (field === 'rejects') ? [real.value] : []),
    ...listOf(member, field, input),
  ];
  const withValue = (value: unknown): string => (value === undefined ? '' : ` with ${preview(value)}`);
  return [
    ...valuesOf('resolves').map((value) =>
      toItself(member, selfEvent.resolve(value), `resolves${withValue(value)}`),
    ),
    ...valuesOf('rejects').map((value) =>
      toItself(member, selfEvent.reject(value), `rejects${withValue(value)}`),
    ),
  ];
}

/** All that an actor will do once it has started, in order. */
export function scriptOf(member: Member, input: unknown, real: Settled | undefined): Pending[] {
  if (member.kind === 'promise') {
    const choices = outcomes(member, input, real);
    if (choices.length > 0) return [pendingOf(member, 'promise', choices)];
    if (member.declaration?.never || member.declaration?.real) return [];
    throw new Error(`it has no outcome for the input ${preview(input)}; say \`never: true\` if it may hang`);
  }
  const failures = listOf(member, 'rejects', input).map((error) =>
    toItself(member, selfEvent.error(error), `fails with ${preview(error)}`),
  );
  const steps = listOf(member, 'emits', input).map((value) => [emission(member, value, 'emits')]);
  if (member.declaration?.completes) steps.push([toItself(member, selfEvent.complete(), 'completes')]);
  const script = steps.map((choices) => pendingOf(member, 'emission', choices));
  return failures.length === 0 ? script : [...script, pendingOf(member, 'failure', failures)];
}

/** The outcomes of a promise of which nothing is known. */
export function standInFor(member: Member): Pending {
  return pendingOf(member, 'promise', [
    toItself(member, selfEvent.resolve(undefined), 'resolves'),
    toItself(member, selfEvent.reject(new Error('failed')), 'rejects'),
  ]);
}

/** What it sends before its `start` returns. */
export function firstWordsOf(member: Member, input: unknown): Choice[] {
  return listOf(member, 'emitsAtStart', input).map((value) => emission(member, value, 'emits'));
}

function repliesIn(
  field: 'replies' | 'repliesAtOnce',
  member: Member,
  event: AnyEventObject,
  input: unknown,
): Choice[] {
  const replies = member.declaration?.[field] ?? {};
  const reply =
    typeof replies === 'function' ? replies : Object.hasOwn(replies, event.type) ? replies[event.type] : [];
  return [(typeof reply === 'function' ? reply(event, input) : reply) ?? []]
    .flat()
    .map((value) => emission(member, value, 'replies'));
}

/** The replies to one event keep their order, and may overtake those to another. */
export function repliesOf(member: Member, event: AnyEventObject, input: unknown): Pending[] {
  const request = member.declaration?.inOrder ? undefined : {};
  return repliesIn('replies', member, event, input).map((choice) => ({
    ...pendingOf(member, 'reply', [choice]),
    request,
  }));
}

/** What it sends back before its `receive` returns. */
export function immediateRepliesOf(member: Member, event: AnyEventObject, input: unknown): Choice[] {
  return repliesIn('repliesAtOnce', member, event, input);
}

/** Whether its declaration has it send an event of this type, or with none given of any. A function may give any. */
export function mayEmit(member: Member, input: unknown, type: string | undefined): boolean {
  const { replies = {}, repliesAtOnce = {} } = member.declaration ?? {};
  const answers = [replies, repliesAtOnce].flatMap((one) =>
    typeof one === 'function' ? [one] : Object.values(one).flat(),
  );
  return [...listOf(member, 'emits', input), ...listOf(member, 'emitsAtStart', input), ...answers].some(
    (one) => type === undefined || !isEventLike(one) || eventOf(one).type === type,
  );
}
