/** Asks a user's conditions of the root's snapshot. */
import type { AnyMachineSnapshot, AnyStateMachine, AnyStateNode, StateValue } from 'xstate';
import { describeState } from '../../engine/describe.ts';
import { Refusal } from '../../engine/errors.ts';
import type { Text } from '../../messages/phrase.ts';
import { suggest } from '../../text/suggest.ts';
import { nodesOf } from '../xstate/nodes.ts';
import type { Conditions } from './declarations.ts';
import { fault } from './phrases.ts';
import { preview } from './preview.ts';
import { quietly } from './surroundings.ts';

/** Who is asking, and the machines of the tree, the root's first. */
interface Question {
  readonly name: string;
  readonly machines: ReadonlySet<AnyStateMachine>;
}

let question: Question | undefined;

export function ask(asker: Question, holds: Conditions[string], snapshot: AnyMachineSnapshot): boolean {
  const outer = question;
  question = asker;
  try {
    return holds(snapshot);
  } finally {
    question = outer;
  }
}

/** Such as `a.b` and `a.c`, for `{a: {b: {}, c: {}}}`. */
function pathsIn(value: StateValue | undefined): string[] {
  if (typeof value === 'string') return [value.replaceAll('\\.', '.')];
  return Object.entries(value ?? {}).flatMap(([key, inner]) => {
    const below = pathsIn(inner);
    return below.length === 0 ? [key] : below.map((path) => `${key}.${path}`);
  });
}

const NAMES_OF_A_NODE = {
  state: ({ path }: AnyStateNode): string[] => (path.length === 0 ? [] : [path.join('.')]),
  tag: ({ tags }: AnyStateNode): string[] => tags,
};

type NameKind = keyof typeof NAMES_OF_A_NODE;

const knownNames = new WeakMap<AnyStateMachine, Partial<Record<NameKind, readonly string[]>>>();

function namesIn(machine: AnyStateMachine, kind: NameKind): readonly string[] {
  let known = knownNames.get(machine);
  if (known === undefined) knownNames.set(machine, (known = {}));
  return (known[kind] ??= nodesOf(machine).flatMap(NAMES_OF_A_NODE[kind]));
}

/** `!snapshot.matches('baad')` would be true for ever. One condition may go through children of several kinds. */
function checkName(
  { name: asker, machines }: Question,
  machine: AnyStateMachine,
  kind: NameKind,
  name: string,
): void {
  if (namesIn(machine, kind).includes(name)) return;
  const [root] = machines;
  const known = (machine === root ? [machine] : [machine, ...machines]).flatMap((one) => namesIn(one, kind));
  if (!known.includes(name))
    throw new Refusal(
      `property "${asker}": there is no ${kind} "${name}". ${suggest(name, [...new Set(known)])}`,
    );
}

/** `snapshot.value !== 'baad'` calls nothing that could check it, so the condition's text is read. */
export function checkComparedStates(
  asker: Question,
  machine: AnyStateMachine,
  holds: Conditions[string],
): void {
  const source = String(holds);
  const [, parameter, fields] =
    /^(?:function[^(]*)?\(?\s*(?:(\w+)|\{([^}]*)\})\s*(?:\)|=>)/.exec(source) ?? [];
  const hasValue = fields?.split(',').some((field) => field.trim() === 'value');
  const value = parameter === undefined ? hasValue && 'value' : `${parameter}\\.value`;
  if (!value) return;
  // An inner function may have a parameter of the same name.
  if (/=>|function/.test(source.replace(/=>|function/, ''))) return;
  for (const [, , name = ''] of source.matchAll(
    new RegExp(`(?<![\\w.$])${value}\\s*[!=]==?\\s*(["'])(.*?)\\1`, 'g'),
  ))
    checkName(asker, machine, 'state', name);
}

let plain: Pick<AnyMachineSnapshot, 'matches' | 'hasTag'> | undefined;

function matches(this: AnyMachineSnapshot, value: StateValue): boolean {
  if (question !== undefined)
    for (const path of pathsIn(value)) checkName(question, this.machine, 'state', path);
  return plain?.matches.call(this, value) === true;
}

function hasTag(this: AnyMachineSnapshot, tag: string): boolean {
  if (question !== undefined) checkName(question, this.machine, 'tag', tag);
  return plain?.hasTag.call(this, tag) === true;
}

/** Makes a snapshot refuse a state or a tag that does not exist, when it is a condition that names it. */
export function checkNamesAskedOf(snapshot: AnyMachineSnapshot): void {
  if (snapshot.matches === matches) return;
  plain ??= { matches: snapshot.matches, hasTag: snapshot.hasTag };
  snapshot.matches = matches;
  snapshot.hasTag = hasTag;
}

export function failureIn({ value, context }: AnyMachineSnapshot): Text {
  const data = Object.keys(context).length === 0 ? '' : preview(context, 300);
  return fault.condition({ state: describeState(value), context: data });
}

/** What conditions made of the snapshots that a turn passed through, and did not end in. */
export interface Passing {
  /** Why, by the name of an `always`. */
  readonly broken: Map<string, Text>;
  /** The names of the `sometimes` that were true. */
  readonly witnessed: Set<string>;
}

export function askInPassing(
  { always = {}, sometimes = {} }: { readonly always?: Conditions; readonly sometimes?: Conditions },
  machines: Question['machines'],
  snapshot: AnyMachineSnapshot,
  { broken, witnessed }: Passing,
): void {
  const isTrue = (name: string, holds: Conditions[string]): boolean => {
    try {
      return Boolean(quietly(ask({ name, machines }, holds, snapshot)));
    } catch (error) {
      if (error instanceof Refusal) throw error;
      return false;
    }
  };
  for (const [name, holds] of Object.entries(always))
    if (!broken.has(name) && !isTrue(name, holds))
      broken.set(name, fault.inPassing({ failure: failureIn(snapshot) }));
  for (const [name, holds] of Object.entries(sometimes)) if (isTrue(name, holds)) witnessed.add(name);
}
