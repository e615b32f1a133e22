/** What a search learns from the text of a user's functions, because running them need never show it. */
import type { AnyStateMachine } from 'xstate';
import type { Property } from '../check/property.ts';
import type { Judge } from '../components/outer/context-uses.ts';
import { type HelperFinder, OuterVariables } from '../components/outer/outer-variables.ts';
import { nodesOf, transitionsOf } from '../components/xstate/nodes.ts';
import { type Component, omissionsOf } from '../engine/component.ts';
import { Refusal } from '../engine/errors.ts';
import type { System } from '../engine/system.ts';
import type { Wiring } from '../engine/wiring.ts';
import { stateOf, type World } from '../engine/world.ts';
import { suggest } from '../text/suggest.ts';

/** A chart that is not one of our devices. Other kinds read their own text. */
export function isUsersChart({ kind, isDevice }: Component): boolean {
  return kind === undefined && !isDevice;
}

/** Even if it calls its component a device. */
export function hasUsersFingerprint(component: Component): boolean {
  return component.kind === undefined && component.fingerprint !== undefined && !omissionsOf(component);
}

function conditionsOf(property: Partial<Record<keyof Property, unknown>>): unknown[] {
  const { world, delivery, atEnd, after, monitor } = property;
  const next = (monitor as { readonly next?: unknown } | undefined)?.next;
  return [world, delivery, atEnd, after, next].filter((one) => one !== undefined);
}

export function outerVariablesOf(
  { isBuiltIn, usersCode }: System,
  wiring: Wiring,
  properties: readonly Property[],
  boot: World,
  findHelpers?: HelperFinder,
): OuterVariables | undefined {
  const charts = Object.entries(wiring.components).filter(([, one]) => !isBuiltIn && isUsersChart(one));
  if (charts.length === 0 && usersCode === undefined) return undefined;
  const variables = new OuterVariables(properties.flatMap(conditionsOf), findHelpers);
  variables.add(
    [usersCode, charts.map(([name, { machine }]) => [machine, stateOf(boot, name).context as unknown])],
    charts.flatMap(([, { machine }]) => loggersOf(machine)),
  );
  return variables;
}

/** The plain actions that neither send nor throw, and so can reach the model only through what they change. */
function loggersOf(machine: AnyStateMachine): object[] {
  const inline = nodesOf(machine).flatMap((node) => [
    ...node.entry,
    ...node.exit,
    ...transitionsOf(node).flatMap(({ actions }) => actions),
  ]);
  return [...inline, ...Object.values<unknown>(machine.implementations.actions)].flatMap((action) =>
    typeof action === 'function' &&
    !('resolve' in action) &&
    !/\b(send|throw|self|system)\b/.test(String(action))
      ? [action]
      : [],
  );
}

/** `!state.matches('baad')` would be true for ever. */
export function checkStateNames({ components }: Wiring, properties: readonly Property[]): void {
  if (Object.values(components).some(({ kind }) => kind !== undefined)) return;
  const known = Object.values(components).flatMap(({ machine }) =>
    nodesOf(machine)
      .slice(1)
      .map(({ path }) => path.join('.')),
  );
  for (const property of properties) {
    const named = conditionsOf(property).flatMap((one) => [
      ...String(one).matchAll(/\.matches\((["'])([\w.-]+)\1\)/g),
    ]);
    const unknown = named.map(([, , name = '']) => name).find((name) => !known.includes(name));
    if (unknown !== undefined)
      throw new Refusal(
        `property "${property.name}": no component has a state "${unknown}". ${suggest(unknown, [...new Set(known)])}`,
      );
  }
}

/** All the functions that look at worlds to give a verdict. `expected` are the fields of the result that count. */
export function judgesOf(
  system: System,
  properties: readonly Property[],
  expected: readonly string[],
): Judge[] {
  const { failures } = system as { failures?: unknown };
  const nexts = properties.map(({ monitor }) => (monitor as { next?: unknown } | undefined)?.next);
  return [
    ...properties.flatMap(conditionsOf),
    failures,
    ...expected.map((field) => Reflect.get(system.results?.[field] ?? {}, 'read') as unknown),
  ].flatMap((code) => (typeof code === 'function' ? [[code, nexts.includes(code) ? 1 : 0] as const] : []));
}
