/** What can be read off a machine and the machines that it names, without running them. */
import type { AnyActorLogic, AnyStateMachine } from 'xstate';
import { sourceNameOf } from '../xstate/actor.ts';
import { isMachine, kindOfLogic, type LogicKind } from '../xstate/logic.ts';
import { nodesOf } from '../xstate/nodes.ts';

export interface FoundActor {
  /** The name to declare it under. */
  readonly name: string;
  /** Its ids and its `src`. */
  readonly names: Set<string>;
  readonly kind: LogicKind;
  readonly logic: object;
}

export interface Survey {
  readonly machines: readonly AnyStateMachine[];
  readonly actors: readonly FoundActor[];
  /** Each `src` that is invoked and has no logic. XState goes on without it. */
  readonly missing: readonly string[];
  /** The event types that the root has transitions for, but for XState's own. */
  readonly events: readonly string[];
}

/** Wildcards included. */
export function eventTypesOf(machine: AnyStateMachine): string[] {
  const types = nodesOf(machine).flatMap(({ transitions }) => [...transitions.keys()]);
  return [...new Set(types)].filter((type) => !type.startsWith('xstate.'));
}

/** Whether any state has a transition for a type of event, by name or by a wildcard. */
export function canTake(machine: AnyStateMachine, type: string): boolean {
  const isFor = (key: string): boolean =>
    key === type || key === '*' || (key.endsWith('.*') && `${type}.`.startsWith(key.slice(0, -1)));
  return nodesOf(machine).some(({ transitions }) => [...transitions.keys()].some(isFor));
}

/** The names in `after` that the machine has no length for. XState goes on at once. */
export function missingDelaysOf(machine: AnyStateMachine): string[] {
  const names = nodesOf(machine).flatMap(({ config }) => Object.keys(config.after ?? {}));
  return names.filter(
    (name) => Number.isNaN(Number(name)) && machine.implementations.delays[name] === undefined,
  );
}

/** In its context, or from the event that starts it. */
export function readsInputAtStart(machine: AnyStateMachine): boolean {
  const mappers = nodesOf(machine).flatMap(({ invoke }) =>
    invoke.map(({ input }) => (typeof input === 'function' ? String(input) : '')),
  );
  return /\binput\b/.test(String(machine.config.context)) || /\bevent\.input\b/.test(mappers.join());
}

export function surveyOf(root: AnyStateMachine): Survey {
  const machines = new Set([root]);
  const actors = new Map<string, FoundActor>();
  const missing = new Set<string>();
  const add = (name: string, logic: unknown, id: string = name): void => {
    if (typeof logic !== 'object' || logic === null) return void missing.add(name);
    if (isMachine(logic)) machines.add(logic);
    if (!actors.has(name))
      actors.set(name, { name, names: new Set([name]), kind: kindOfLogic(logic as AnyActorLogic), logic });
    actors.get(name)?.names.add(id);
  };
  for (const machine of machines) {
    const named: Record<string, unknown> = machine.implementations.actors;
    for (const { invoke, config } of nodesOf(machine)) {
      for (const [index, { id, src }] of invoke.entries()) {
        const name = sourceNameOf(src);
        add(name ?? id, name === undefined ? [config.invoke].flat()[index]?.src : named[name], id);
      }
    }
    for (const [name, logic] of Object.entries(named)) add(name, logic);
  }
  const events = eventTypesOf(root).filter((type) => !type.endsWith('*'));
  return { machines: [...machines], actors: [...actors.values()], missing: [...missing], events };
}

/** The machines that a machine uses, at any depth, by each of their names. */
export function childMachinesOf(root: AnyStateMachine): Map<string, AnyStateMachine> {
  const named = surveyOf(root).actors.flatMap(({ names, logic }) =>
    isMachine(logic) ? [...names, logic.id].map((name) => [name, logic] as const) : [],
  );
  // XState makes up the ids that start with a number or a bracket.
  return new Map(named.filter(([name]) => !/^(\d+\.|\()/.test(name)));
}

export function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

/** The declaration to paste for an actor with a body, as one line of `actors`. */
export function declarationFor(name: string, kind: LogicKind): string {
  const key = /^[A-Za-z_$][\w$]*$/.test(name) ? name : quoted(name);
  return `${key}: ${kind === 'promise' ? "{ resolves: [undefined], rejects: [new Error('failed')] }" : '{ emits: [] }'}`;
}
