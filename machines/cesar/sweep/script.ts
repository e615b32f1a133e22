/** Cuts a plan at each place where a lane's first input may come at any instant. */
import type { Operation } from '../../../src/scenario/plan.ts';

type Race = Extract<Operation, { kind: 'race' }>;

/** An operation of a plan without races. An `expect` has a number, which is the same in every script. */
export type Step =
  | Exclude<Operation, { kind: 'race' | 'expect' }>
  | (Extract<Operation, { kind: 'expect' }> & { readonly number: number });

/** A plan with its lanes one after another, and one lane's first input left open. */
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

interface Opening {
  readonly race: Race;
  readonly laneStart: number;
  readonly input: number;
}

class Flattener {
  readonly steps: Step[] = [];
  readonly openings: Opening[] = [];

  add(operations: readonly Operation[], race?: Race): void {
    const laneStart = this.steps.length;
    let open = race;
    for (const operation of operations) {
      if (operation.kind === 'race') {
        for (const lane of operation.lanes) this.add(lane, operation);
        open = undefined;
        continue;
      }
      if (open !== undefined && operation.kind === 'input') {
        this.openings.push({ race: open, laneStart, input: this.steps.length });
        open = undefined;
      }
      this.steps.push(operation.kind === 'expect' ? { ...operation, number: this.steps.length } : operation);
    }
  }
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

export function scriptsOf(operations: readonly Operation[]): Script[] {
  const flattener = new Flattener();
  flattener.add(operations);
  const { steps, openings } = flattener;
  return openings.slice(0, MAX_SCRIPTS).map(({ race, laneStart, input }) => {
    const lead = steps.slice(laneStart, input).filter((step) => step.kind !== 'wait' || !step.leadsKey);
    return {
      race,
      before: withWaitsJoined([...steps.slice(0, laneStart), ...lead]),
      spentUs: lead.reduce((sum, step) => sum + (step.kind === 'wait' ? step.durationUs : 0), 0),
      after: withWaitsJoined(steps.slice(input)),
    };
  });
}
