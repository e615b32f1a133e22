/** What a search learns from the text of a user's functions, because running them need never show it. */
import type { AnyStateMachine } from 'xstate';
import type { Property } from '../check/property.ts';
import { type HelperFinder, OuterVariables } from '../components/outer/outer-variables.ts';
import { nodesOf, transitionsOf } from '../components/xstate/nodes.ts';
import type { Component } from '../engine/component.ts';
import { Refusal } from '../engine/errors.ts';
import type { System } from '../engine/system.ts';
import type { Wiring } from '../engine/wiring.ts';
import { stateOf, type World } from '../engine/world.ts';
import type { Text } from '../messages/phrase.ts';
import { suggest } from '../text/suggest.ts';

/** A chart that is not one of our devices. Other kinds read their own text. */
export function isUsersChart({ kind, isDevice }: Component): boolean {
  return kind === undefined && !isDevice;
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
): readonly Text[] {
  const charts = Object.entries(wiring.components).filter(([, one]) => !isBuiltIn && isUsersChart(one));
  if (charts.length === 0 && usersCode === undefined) return [];
  const variables = new OuterVariables(properties.flatMap(conditionsOf), findHelpers);
  variables.add(
    [usersCode, charts.map(([name, { machine }]) => [machine, stateOf(boot, name).context as unknown])],
    charts.flatMap(([, { machine }]) => loggersOf(machine)),
  );
  return variables.unfollowed;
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

function guardTextOf(machine: AnyStateMachine): string {
  const textOf = (guard: unknown): string =>
    typeof guard === 'function'
      ? [String(guard), ...((guard as { guards?: unknown[] }).guards ?? []).map(textOf)].join()
      : '';
  const transitions = nodesOf(machine).flatMap(transitionsOf);
  return [...transitions.map(({ guard }) => guard), ...Object.values(machine.implementations.guards)]
    .map(textOf)
    .join();
}

function withFieldsKept(component: Component, mentioned: ReadonlySet<string>): Component {
  const fingerprint = (context: Record<string, unknown>, nowUs: number): unknown => {
    const read = new Set<PropertyKey>();
    const watched = new Proxy(context, { get: (_, field) => (read.add(field), context[field as string]) });
    const kept = component.fingerprint?.(watched as never, nowUs);
    if (kept === undefined) throw new Error('its `fingerprint` returns nothing');
    const missed = Object.keys(context).filter((field) => mentioned.has(field) && !read.has(field));
    return [kept, missed.map((field) => context[field])];
  };
  return { ...component, fingerprint };
}

/** A fingerprint that never looks at a field, though a guard or a condition names it, gets that field added. */
export function withSafeFingerprints(wiring: Wiring, properties: readonly Property[]): Wiring {
  const conditions = properties.flatMap(conditionsOf).map(String).join();
  const components = Object.entries(wiring.components).map(([name, component]) => {
    if (!isUsersChart(component) || component.fingerprint === undefined) return [name, component];
    const mentioned = new Set(`${conditions},${guardTextOf(component.machine)}`.match(/[\p{L}\d_$]+/gu));
    return [name, withFieldsKept(component, mentioned)];
  });
  return { ...wiring, components: Object.fromEntries(components) as Wiring['components'] };
}
