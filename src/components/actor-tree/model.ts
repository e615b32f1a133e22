/** Turns `{machine, ...options}` into a system, and the steps in which its outside events race. */
import { z } from 'zod';
import { always, type Property, sometimes } from '../../check/property.ts';
import { InputError } from '../../engine/errors.ts';
import type { Call, System } from '../../engine/system.ts';
import type { World } from '../../engine/world.ts';
import { word } from '../../messages/phrase.ts';
import { encode, type Json } from '../../record/codec.ts';
import { type Step as RecordedStep, systemNameOf, TURN } from '../../record/steps.ts';
import type { Scenario, Step } from '../../scenario/schema.ts';
import { ask, checkComparedStates, failureIn } from './conditions.ts';
import { checkDeclarations, type Conditions, type Declarations } from './declarations.ts';
import { TreeDefinition } from './definition.ts';
import { type LiveStart, liveStartSchema, stepsSchema, turnEvent } from './follower.ts';
import { treeComponent } from './kind.ts';
import { type HelperFinder, OuterVariables } from '../outer/outer-variables.ts';
import type { StoredOutcomes } from './real-bodies.ts';
import { misfitOf } from './scripts.ts';
import { FAULT_KINDS, type TreeState } from './state.ts';

export type MachineSpec = Declarations;

export interface MachineModel {
  /** It has one component. Both are named by the machine's id. */
  readonly system: System;
  /** Sends each declared event once, at any time. */
  readonly scenario: Scenario;
  readonly definition: TreeDefinition;
}

interface Setup {
  readonly real?: StoredOutcomes;
  readonly live?: LiveStart;
  readonly standIns?: true;
}

const setupSchema: z.ZodType<Setup> = z.strictObject({
  real: z.record(z.string(), z.strictObject({ isRejected: z.boolean(), value: z.custom<Json>() })).optional(),
  live: liveStartSchema.optional(),
  standIns: z.literal(true).optional(),
});

function propertiesOf(
  { declared, machines }: TreeDefinition,
  stateIn: (world: World) => TreeState,
): Property[] {
  const builtIn = FAULT_KINDS.map((kind) =>
    always(kind, {
      world: (world) => stateIn(world).record.faults[kind] === undefined,
      explain: (world, _memory, _delivery, language) =>
        word(stateIn(world).record.faults[kind] ?? '', language),
    }),
  );
  const explainer =
    (name?: string): Property['explain'] =>
    (world, _memory, _delivery, language) => {
      const { record, snapshot } = stateIn(world);
      return word((name !== undefined && record.passing?.broken.get(name)) || failureIn(snapshot), language);
    };
  // A crash is reported as itself, and not again by each condition.
  const hasCrashed = ({ status, record }: TreeState): boolean =>
    status === 'error' || 'endless-loop' in record.faults;
  const each = (conditions: Conditions = {}): [string, (state: TreeState) => boolean][] =>
    Object.entries(conditions).map(([name, holds]) => {
      const question = { name, machines };
      checkComparedStates(question, declared.machine, holds);
      return [name, ({ snapshot }) => ask(question, holds, snapshot)];
    });
  return [
    ...builtIn,
    ...each(declared.always).map(([name, holds]) => {
      const world = (one: World): boolean => {
        const state = stateIn(one);
        return hasCrashed(state) || (state.record.passing?.broken.has(name) !== true && holds(state));
      };
      return always(name, { world, explain: explainer(name) });
    }),
    ...each(declared.atEnd).map(([name, holds]) => {
      const atEnd = (world: World): boolean => {
        const state = stateIn(world);
        return hasCrashed(state) || state.record.isWaitingOnUnknown || holds(state);
      };
      return always(name, { atEnd, explain: explainer() });
    }),
    ...each(declared.sometimes).map(([name, holds]) =>
      sometimes(name, (world) => {
        const state = stateIn(world);
        return !hasCrashed(state) && (state.record.passing?.witnessed.has(name) === true || holds(state));
      }),
    ),
  ];
}

function checkAgainstMachine({ declared, survey }: TreeDefinition): void {
  for (const [key, declaration] of Object.entries(declared.actors ?? {})) {
    const misfits = survey.actors
      .filter(({ names }) => names.has(key))
      .map(({ kind }) => misfitOf(key, declaration, kind));
    if (misfits.length > 0 && !misfits.includes(undefined)) throw new InputError(misfits[0]);
  }
}

/** A lane's later inputs have due times, so each is a race of its own. */
function stepsOf({ lanes }: TreeDefinition): Step[] {
  const sent = lanes
    .filter((lane) => lane.length > 0)
    .map((lane) => lane.map((send) => ({ race: { lanes: [[{ send }]] } })));
  return sent.length === 0 ? [] : [{ race: { lanes: sent } }];
}

/** `otherOptions` are those that the caller reads from `spec` itself. Any further one is refused. */
export function machineModel(
  spec: MachineSpec,
  otherOptions: readonly string[] = [],
  findHelpers?: HelperFinder,
): MachineModel {
  checkDeclarations(spec, otherOptions);
  const name = systemNameOf(spec.machine.id);
  const readers = [spec.always, spec.atEnd, spec.sometimes, spec.actors];
  const definition = new TreeDefinition(spec, name, new OuterVariables(readers, findHelpers));
  checkAgainstMachine(definition);
  const stateIn = (world: World): TreeState => world.states[name] as unknown as TreeState;
  const turn: Call<Setup, { steps: readonly RecordedStep[] }> = {
    to: name,
    args: z.strictObject({ steps: stepsSchema }),
    event: ({ steps }) => turnEvent(steps),
    refusal: ({ live }) =>
      live === undefined ? `"${TURN}" belongs to the recordings of keyloom/record` : undefined,
  };
  const system: System<Setup> = {
    name,
    title: name,
    programs: ['default'],
    options: { standIns: z.boolean().optional() },
    prepare: ({ options }) => {
      const real = definition.real.stored;
      return {
        ...(Object.keys(real).length > 0 && { real }),
        ...(options.standIns === true && { standIns: true }),
      };
    },
    setup: setupSchema,
    wire: ({ real = {}, live, standIns }) => {
      definition.real.learn(real);
      return { components: { [name]: treeComponent(definition, live, standIns) } };
    },
    signals: Object.fromEntries(Array.from(definition.events.keys(), (send) => [send, { to: name }])),
    calls: { [TURN]: turn },
    results: {
      state: { read: (world) => stateIn(world).value },
      status: { read: (world) => stateIn(world).status, shape: 'text' },
      context: { read: (world) => encode(stateIn(world).context) },
    },
    properties: propertiesOf(definition, stateIn),
    isOpenEnded: true,
    divergence: (world) => stateIn(world).record.divergence,
  };
  return { system, scenario: { name, system: name, steps: stepsOf(definition) }, definition };
}
