/** What a chart calls a machine's events, guards, actions and invoked actors: what their author called them. */
import { type AnyStateMachine, type AnyStateNode, and, not, or, type StateValue } from 'xstate';
import { nodesOf } from '../components/xstate/nodes.ts';
import { describeState } from '../engine/describe.ts';
import { visible } from '../text/visible.ts';

const MAX_PARAMS_LENGTH = 28;

/** The shapes that XState gives to named, inline and built-in guards and actions. */
interface Implementation {
  readonly type?: string;
  readonly name?: string;
  readonly params?: unknown;
  readonly guards?: readonly unknown[];
  readonly stateValue?: StateValue;
  readonly event?: { readonly type?: string };
  readonly id?: unknown;
  readonly sendId?: unknown;
  readonly delay?: unknown;
  readonly to?: unknown;
  readonly src?: unknown;
  readonly actorRef?: unknown;
}

/** XState's id for a machine that was given none. */
export const UNNAMED_MACHINE = '(machine)';

/** An actor that is written in place has at most its machine's id, or the name of its function. */
function logicName(src: unknown): string {
  if (typeof src === 'string') return visible(src);
  const { id, config } = src as { id?: unknown; config?: unknown };
  if (typeof id === 'string' && id !== UNNAMED_MACHINE) return visible(id);
  return typeof config === 'function' ? functionName(config) : 'inline';
}

/** The names of the actors that a state invokes, by their ids. Namesakes are numbered. */
export function invokedNames(node: AnyStateNode): Map<string, string> {
  const written: { id?: string; src: unknown }[] = [node.config.invoke ?? []].flat();
  const names = written.map(({ id, src }) => (id === undefined ? logicName(src) : visible(id)));
  const numbered = (name: string, index: number): string =>
    names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} ${index + 1}`;
  return new Map(node.invoke.map(({ id }, index) => [id, numbered(names[index] ?? id, index)]));
}

/** What the author calls the child that has this id, which XState makes up for an `invoke` that has none. */
function childName(machine: AnyStateMachine, id: string): string {
  const invoker = nodesOf(machine).find(({ invoke }) => invoke.some((child) => child.id === id));
  return (invoker && invokedNames(invoker).get(id)) ?? visible(id);
}

function delayName(delay: unknown): string {
  if (typeof delay === 'function') return 'a delay';
  return Number.isNaN(Number(delay)) ? visible(String(delay)) : `${Number(delay)} ms`;
}

export function eventName(machine: AnyStateMachine, type: string): string {
  if (type === '') return 'always';
  if (!type.startsWith('xstate.')) return visible(type);
  if (type.startsWith('xstate.done.state.')) return 'onDone';
  const [, outcome, id] = /^xstate\.(done(?=\.actor)|error|snapshot)\.(?:actor\.)?(.+)$/s.exec(type) ?? [];
  if (id !== undefined) return `${childName(machine, id)} ${outcome}`;
  const timer = nodesOf(machine)
    .flatMap(({ after }) => after)
    .find(({ eventType }) => eventType === type);
  return timer === undefined ? visible(type) : `after ${delayName(timer.delay)}`;
}

/** Fixed parameters are shown when they are short, since they often are all that tells two arrows apart. */
function withParams(name: string, params: unknown): string {
  const values: unknown[] = typeof params === 'object' && params !== null ? Object.values(params) : [params];
  const isPlain = values.every((value) => ['string', 'number', 'boolean'].includes(typeof value));
  const text = isPlain ? values.join(', ') : '';
  return visible(text === '' || text.length > MAX_PARAMS_LENGTH ? name : `${name}(${text})`);
}

/** An inline function takes the name of the property that holds it, which says nothing. */
function functionName({ name = '' }: Implementation): string {
  return ['', 'guard', 'actions', 'entry', 'exit'].includes(name) ? 'inline' : visible(name);
}

export function guardName(guard: unknown, isNested: boolean = false): string {
  if (typeof guard === 'string') return visible(guard);
  const implementation = guard as Implementation;
  const { type, params, guards, stateValue } = implementation;
  if (type !== undefined) return withParams(type, params);
  if (stateValue !== undefined) return visible(`in ${describeState(stateValue)}`);
  if (guards === undefined) return functionName(implementation);
  const parts = guards.map((part) => guardName(part, true));
  if (operatorOf(guard) === 'not') return `not ${parts.join('')}`;
  const text = parts.join(` ${operatorOf(guard)} `);
  return isNested ? `(${text})` : text;
}

/** Told apart by their `check` functions, because a minifier takes their names away. */
function operatorOf(guard: unknown): string {
  const { check } = guard as JoinedGuard;
  return (
    OPERATORS.find(([, sample]) => (sample as JoinedGuard).check === check)?.[0] ??
    functionName(guard as Implementation)
  );
}

interface JoinedGuard {
  readonly check?: unknown;
}

const OPERATORS: readonly (readonly [string, unknown])[] = [
  ['and', and([])],
  ['or', or([])],
  ['not', not(() => true)],
];

/** What tells one use of a built-in action from another, where it is fixed. */
function builtInName({ type = '', event, to, src, id, sendId, actorRef, delay }: Implementation): string {
  const isToParent = to === '#_parent';
  const spawned = src === undefined ? undefined : (id ?? logicName(src));
  const parts = [isToParent ? undefined : to, spawned, sendId, actorRef, event?.type];
  const fixed = parts.filter((part) => typeof part === 'string').join(', ');
  const name = isToParent ? 'sendParent' : type.slice('xstate.'.length);
  const call = visible(fixed === '' ? name : `${name}(${fixed})`);
  return delay === undefined ? call : `${call} after ${delayName(delay)}`;
}

function actionName(action: unknown): string {
  if (typeof action === 'string') return visible(action);
  const implementation = action as Implementation;
  const { type, params } = implementation;
  if (type === undefined) return functionName(implementation);
  if (type === 'xstate.enqueueActions') return 'inline';
  return type.startsWith('xstate.') ? builtInName(implementation) : withParams(type, params);
}

/** XState adds actions of its own, to start and cancel the timer of each `after`. */
function isForAfter(action: unknown): boolean {
  const { event, sendId = event?.type } = action as Implementation;
  return typeof sendId === 'string' && sendId.startsWith('xstate.after.');
}

export function actionNames(actions: readonly unknown[]): string[] {
  return actions.filter((action) => action !== undefined && !isForAfter(action)).map(actionName);
}
