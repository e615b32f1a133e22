/** Which parts of a chart's context can make a difference, by the text of its functions and of the conditions. */
import type { AnyStateMachine } from 'xstate';
import { stateOf } from '../../engine/world.ts';
import { BUILT_IN_PARTS } from '../xstate/logic.ts';
import { nodesOf, transitionsOf } from '../xstate/nodes.ts';
import type { Flows } from './flows.ts';
import { type Part, STEP } from './parts.ts';
import { callable, fieldOf, placeAt, recordOf, type Traced, truthOf, UNTRACED } from './traced.ts';
import { Tracer, type TracerOptions } from './tracer.ts';

const CONTEXT = placeAt([]);
const SNAPSHOT: Traced = recordOf({ context: CONTEXT, toJSON: callable(() => SNAPSHOT) });

const isBuiltIn = (code: unknown): boolean =>
  typeof code === 'function' && ('resolve' in code || 'check' in code);

class ChartReader {
  readonly #tracer: Tracer;
  readonly #args = recordOf({
    context: CONTEXT,
    before: CONTEXT,
    self: recordOf({ getSnapshot: callable(() => SNAPSHOT) }),
    enqueue: recordOf({ assign: callable(([given = UNTRACED]) => (this.#assignment(given), UNTRACED)) }),
  });

  constructor(options: TracerOptions) {
    // An action or a guard that is handed to `enqueue` or `check`.
    const standIn: TracerOptions['standIn'] = ({ known }) =>
      isBuiltIn(known?.value) ? (this.#part(known?.value, 'guard'), UNTRACED) : undefined;
    this.#tracer = new Tracer({ ...options, standIn });
  }

  read(machine: AnyStateMachine): Flows {
    const { actions, guards } = machine.implementations;
    const nodes = nodesOf(machine);
    const transitions = nodes.flatMap((node) => [...transitionsOf(node), node.initial]);
    const inline = [
      ...nodes.flatMap(({ entry, exit }) => [entry, exit]),
      ...transitions.map((one) => one.actions),
    ];
    for (const one of [...inline.flat(), ...Object.values<unknown>(actions)]) this.#part(one, 'action');
    for (const one of [...transitions.map(({ guard }) => guard), ...Object.values<unknown>(guards)])
      this.#part(one, 'guard');
    for (const { output } of nodes) this.#part(output, 'value');
    return this.#tracer.flows;
  }

  #part(part: unknown, role: 'action' | 'guard' | 'value'): void {
    const { flows } = this.#tracer;
    if (Object(part) !== part) return;
    const fields = part as Record<string, unknown>;
    if (typeof part !== 'function') return role === 'value' ? undefined : this.#part(fields.params, 'value');
    if (!isBuiltIn(part)) {
      const result = this.#tracer.read(part, [this.#args]);
      if (role === 'guard') flows.decide(truthOf(result));
      if (role === 'value') flows.escape(result);
    } else if (fields.type === 'xstate.assign') {
      this.#assignment(this.#traced(fields.assignment));
    } else if (fields.type !== 'xstate.log') {
      const roles: Record<string, typeof role> = { recipe: 'action', collect: 'action', guards: 'guard' };
      for (const [name, one] of Object.entries(fields))
        if (!BUILT_IN_PARTS.includes(name))
          for (const item of [one].flat()) this.#part(item, roles[name] ?? 'value');
    }
  }

  #traced(value: unknown, isNested: boolean = false): Traced {
    if (typeof value === 'function') return callable((args) => this.#tracer.read(value, args));
    const fields = isNested ? [] : Object.entries(value ?? {});
    return { ...UNTRACED, fields: fields.map(([key, one]) => [key, this.#traced(one, true)]) };
  }

  /** A value, or a function that XState calls for one. */
  #resolved(value: Traced): Traced {
    return value.functions.length > 0 ? this.#tracer.invoke(value, [this.#args]) : value;
  }

  #assignment(given: Traced): void {
    const outer = given.known?.value;
    if (typeof outer === 'object') return this.#assignment(this.#traced(outer));
    const fields = given.fields.map(([key, one]) => [key, this.#resolved(one)] as const);
    this.#tracer.flows.store([], this.#resolved({ ...given, fields }));
  }
}

/** A function of a world or a delivery, and the place of that among its arguments. */
export type Judge = readonly [code: object, place: number];

function judgedBy(judges: readonly Judge[], name: string, options: TracerOptions): Part[] {
  const states = recordOf({ [name]: SNAPSHOT });
  const world = recordOf({ states });
  const shown = recordOf({ states, before: world, after: world });
  const standIn: TracerOptions['standIn'] = ({ known }, [, which], site) => {
    const code = known?.value as object | undefined;
    // The user's copy of Keyloom may be another than this one.
    const isOurs = site?.name === 'stateOf' && (code === undefined || !options.findHelpers?.(code).isUsers);
    const key = which?.known?.value;
    return code === stateOf || isOurs ? fieldOf(states, typeof key === 'string' ? key : STEP.any) : undefined;
  };
  const tracer = new Tracer({ ...options, standIn });
  for (const [code, place] of judges)
    tracer.flows.escape(tracer.read(code, place === 0 ? [shown] : [UNTRACED, shown]));
  return tracer.flows.mattering();
}

export interface ContextUses {
  /** All that can change what the chart does or what a condition says, now or later. */
  readonly mattering: readonly Part[];
  /** Those of them that a condition reads itself. */
  readonly judged: readonly Part[];
}

export function contextUsesOf(
  name: string,
  machine: AnyStateMachine,
  judges: readonly Judge[],
  options: TracerOptions,
): ContextUses {
  const [flows, judged] = [new ChartReader(options).read(machine), judgedBy(judges, name, options)];
  return { mattering: flows.mattering([...flows.mattering(), ...judged]), judged };
}
