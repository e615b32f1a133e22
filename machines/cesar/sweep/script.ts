/** Cuts a plan at each place where a lane's first input may come at any instant. */
import type { Operation } from '../../../src/scenario/plan.ts';

type Race = Extract<Operation, { kind: 'race' }>;
export type Step = Exclude<Operation, Race>;

/** A plan without races, in which one lane's first input is left open. */
export interface Script {
  readonly race: Race;
  /** Up to the earliest instant for the input. */
  readonly before: readonly Step[];
  /** How much of the race's span has gone by then. */
  readonly spentUs: number;
  /** From the input on. */
  readonly after: readonly Step[];
}

/** Further lanes are left to the ordinary search alone. */
const MAX_SCRIPTS = 16;

function flattened(operations: readonly Operation[]): Step[] {
  return operations.flatMap((one) => (one.kind === 'race' ? one.lanes.flatMap(flattened) : one));
}

/** Fewer and longer waits can be skipped over more quickly. */
function withWaitsJoined(steps: readonly Step[]): Step[] {
  const joined: Step[] = [];
  for (const step of steps) {
    const last = joined.at(-1);
    if (step.kind !== 'wait' || last?.kind !== 'wait') joined.push(step);
    else joined[joined.length - 1] = { kind: 'wait', durationUs: last.durationUs + step.durationUs };
  }
  return joined;
}

/** A lane as what leads up to its first input, and the rest. A raced key has no wait before it. */
function split(lane: readonly Operation[]): { lead: Step[]; rest: Step[] } {
  const steps = flattened(lane);
  const input = steps.findIndex(({ kind }) => kind === 'input');
  if (input < 0) return { lead: [], rest: steps };
  const lead = steps.slice(0, input).filter((step) => step.kind !== 'wait' || !step.leadsKey);
  return { lead, rest: steps.slice(input) };
}

/** The lanes before the open one make their first input at once, so that it is swept across their effects. */
function scriptOf(operations: readonly Operation[], position: number, race: Race, open: number): Script {
  const lanes = race.lanes.map(split);
  const [earlier, later] = [lanes.slice(0, open), lanes.slice(open)];
  const begun = earlier.flatMap(({ lead, rest }) => [...lead, ...rest.slice(0, 1)]);
  const lead = [...begun, ...(later[0]?.lead ?? [])];
  return {
    race,
    before: withWaitsJoined([...flattened(operations.slice(0, position)), ...lead]),
    spentUs: lead.reduce((sum, step) => sum + (step.kind === 'wait' ? step.durationUs : 0), 0),
    after: withWaitsJoined([
      ...later.flatMap((lane, index) => (index === 0 ? lane.rest : [...lane.lead, ...lane.rest])),
      ...earlier.flatMap(({ rest }) => rest.slice(1)),
      ...flattened(operations.slice(position + 1)),
    ]),
  };
}

export function scriptsOf(operations: readonly Operation[]): Script[] {
  const openings = operations.flatMap((race, position) =>
    race.kind !== 'race'
      ? []
      : race.lanes.flatMap((lane, open) =>
          split(lane).rest[0]?.kind === 'input' ? { position, race, open } : [],
        ),
  );
  return openings
    .slice(0, MAX_SCRIPTS)
    .map(({ position, race, open }) => scriptOf(operations, position, race, open));
}

/** Whether the plan has just one race with just one lane, so that one script holds all its orderings. */
export function hasOneLane(operations: readonly Operation[]): boolean {
  const lanes = operations.flatMap((one) => (one.kind === 'race' ? one.lanes : []));
  return lanes.length === 1 && lanes.flat().every(({ kind }) => kind !== 'race');
}
