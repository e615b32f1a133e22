/** What a chart calls a machine's events, guards and actions. */
import { and, not, or, type StateValue } from 'xstate';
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
}

export function eventName(type: string): string {
  if (type === '') return 'always';
  return type.startsWith('xstate.done.state.') ? 'onDone' : visible(type);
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
  const { check } = guard as Checked;
  return (
    OPERATORS.find(([, sample]) => (sample as Checked).check === check)?.[0] ??
    functionName(guard as Implementation)
  );
}

interface Checked {
  readonly check?: unknown;
}

const OPERATORS: readonly (readonly [string, unknown])[] = [
  ['and', and([])],
  ['or', or([])],
  ['not', not(() => true)],
];

function actionName(action: unknown): string {
  if (typeof action === 'string') return visible(action);
  const implementation = action as Implementation;
  const { type, params, event } = implementation;
  if (type === undefined) return functionName(implementation);
  if (type === 'xstate.enqueueActions') return 'inline';
  return withParams(type.replace(/^xstate\./, ''), type === 'xstate.raise' ? event?.type : params);
}

export function actionNames(actions: readonly unknown[]): string[] {
  return actions.map(actionName);
}
