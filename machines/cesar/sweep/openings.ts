/** Turns a plan with races into plans without, in each of which one lane's first input may come at any instant. */
import { withoutRaces } from '../../../src/run/position.ts';
import type { Operation } from '../../../src/scenario/plan.ts';

type Race = Extract<Operation, { kind: 'race' }>;

export type KeyStep = Extract<Operation, { kind: 'input' }> & { readonly input: { readonly key: string } };

export function isKeyStep(step: Operation): step is KeyStep {
  return step.kind === 'input' && 'key' in step.input;
}

export interface Opening {
  readonly race: Race;
  /** Without races. */
  readonly operations: readonly Operation[];
  /** Of the input that is left open. */
  readonly index: number;
  /** How much of the race's span has gone by the time that input can come. */
  readonly spentUs: number;
}

/** A lane as what leads up to its first input, and the rest. A raced key has no wait before it. */
function split(lane: readonly Operation[]): { lead: Operation[]; rest: Operation[] } {
  const steps = withoutRaces(lane);
  const input = steps.findIndex(({ kind }) => kind === 'input');
  if (input < 0) return { lead: [], rest: steps };
  const lead = steps.slice(0, input).filter((step) => step.kind !== 'wait' || !step.leadsKey);
  return { lead, rest: steps.slice(input) };
}

/** The lanes before the open one make their first input at once, so that it is swept across their effects. */
function openingOf(all: readonly Operation[], position: number, race: Race, open: number): Opening {
  const lanes = race.lanes.map(split);
  const [earlier, later] = [lanes.slice(0, open), lanes.slice(open)];
  const begun = earlier.flatMap(({ lead, rest }) => [...lead, ...rest.slice(0, 1)]);
  const lead = [...begun, ...(later[0]?.lead ?? [])];
  const before = [...withoutRaces(all.slice(0, position)), ...lead];
  return {
    race,
    operations: [
      ...before,
      ...later.flatMap((lane, index) => (index === 0 ? lane.rest : [...lane.lead, ...lane.rest])),
      ...earlier.flatMap(({ rest }) => rest.slice(1)),
      ...withoutRaces(all.slice(position + 1)),
    ],
    index: before.length,
    spentUs: lead.reduce((sum, step) => sum + (step.kind === 'wait' ? step.durationUs : 0), 0),
  };
}

export function openingsOf(operations: readonly Operation[]): Opening[] {
  return operations.flatMap((race, position) =>
    race.kind !== 'race'
      ? []
      : race.lanes.flatMap((lane, open) =>
          split(lane).rest[0]?.kind === 'input' ? openingOf(operations, position, race, open) : [],
        ),
  );
}

export function withLanesReversed(operations: readonly Operation[]): Operation[] {
  return operations.map((one) => (one.kind === 'race' ? { ...one, lanes: one.lanes.toReversed() } : one));
}

/** Whether the plan has just one race with just one lane, so that one opening holds all its orderings. */
export function hasOneLane(operations: readonly Operation[]): boolean {
  const lanes = operations.flatMap((one) => (one.kind === 'race' ? one.lanes : []));
  return lanes.length === 1 && lanes.flat().every(({ kind }) => kind !== 'race');
}
