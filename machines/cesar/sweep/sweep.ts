/**
 * How the explorer treats the CESAR. A lane's first input is tried at every instruction boundary of the span, and
 * the orderings are compared with each other. That covers a plan with one such lane. With more, each is swept
 * after those before it have begun, and then the ordinary search goes through their combinations. With
 * or without a race, each kernel call is tried against the tick and the key.
 */
import { CPU } from '../../../devices/cpu/protocol.ts';
import { voucherOf } from '../../../src/check/property.ts';
import { propertiesOf } from '../../../src/check/slips.ts';
import { envelopeFor } from '../../../src/engine/input.ts';
import type { Simulation } from '../../../src/engine/simulation.ts';
import { formatTime } from '../../../src/engine/time.ts';
import type { StopReason } from '../../../src/explore/exploration.ts';
import type { Counterexample, Judgement, NumberedTrial, Sweep } from '../../../src/explore/sweep.ts';
import { join, type Language, type Text, word } from '../../../src/messages/phrase.ts';
import { withoutRaces } from '../../../src/run/position.ts';
import type { Operation, Plan } from '../../../src/scenario/plan.ts';
import { LOST_KEY, SWEEP_KINDS } from '../checks/checks.ts';
import { programOf } from '../checks/program.ts';
import { CombinedLanes } from './combined-lanes.ts';
import { faultsIn } from './counterexamples.ts';
import { coverageOf } from './coverage.ts';
import { functionRaces } from './function-races.ts';
import { KeyMonitor } from './key-monitor.ts';
import { type CesarPlan, type Detail, Lane } from './lane.ts';
import { reportLoss } from './loss-report.ts';
import { type Kind, kindsFor, lossIn, orderingsOf } from './lost-key.ts';
import { hasOneLane, isKeyStep, openingsOf } from './openings.ts';
import { say } from './phrases.ts';

type Trials = readonly NumberedTrial<Detail>[];

function spanOf({ instants }: Lane): Text {
  const { count, isFiner } = instants;
  const [from, to] = [formatTime(instants.timeOf(0)), formatTime(instants.timeOf(count - 1))];
  return say.span({ count, from, to, isFiner });
}

/** Whether the instants of one lane are all the orderings that can differ, and all that is asked is asked of each. */
function isCoveredByOneLane({ system, setup, operations }: Plan): boolean {
  const raced = withoutRaces(operations.filter(({ kind }) => kind === 'race'));
  // A key and a tick of one instant give the same state in either order. A poke and a tick may not.
  const racesTheProcessor = raced.some(
    (step) => step.kind === 'input' && envelopeFor(system, setup, step.input, 0)?.to === CPU,
  );
  const needsWitness = propertiesOf(system, setup).some(({ kind }) => kind === 'sometimes');
  return hasOneLane(operations) && !racesTheProcessor && !needsWitness;
}

class CesarSweep implements Sweep<Detail> {
  readonly asksProperties = true;
  readonly checks = SWEEP_KINDS;
  readonly count: number;
  readonly search: Plan | undefined;
  readonly #plan: CesarPlan;
  readonly #parts: readonly { readonly lane: Lane; readonly start: number }[];
  readonly #combined: CombinedLanes | undefined;
  /** Those faults of a key that the scenario does not allow. */
  readonly #kinds: readonly Kind[];

  constructor(plan: CesarPlan) {
    const { system, setup, operations } = plan;
    const keys = new KeyMonitor();
    const lanes = openingsOf(operations).map((opening) => new Lane(plan, opening, keys));
    let count = 0;
    this.#plan = plan;
    this.#parts = lanes.map((lane) => ({ lane, start: (count += lane.count) - lane.count }));
    this.count = count;
    this.#kinds = kindsFor(programOf(setup));
    if (lanes.length > 0 && isCoveredByOneLane(plan) && !lanes[0]!.leavesSomeOut) return;
    const hasKeys = withoutRaces(operations).some(isKeyStep);
    if (lanes.length > 0 && !hasOneLane(operations) && hasKeys && this.#kinds.length > 0)
      this.#combined = new CombinedLanes(plan);
    const properties = [...propertiesOf(system, setup), ...(this.#combined?.properties ?? [])];
    this.search = {
      ...plan,
      system: { ...system, properties },
      operations: operations.map((one) => this.#withSpan(one)),
    };
  }

  run(index: number): ReturnType<Lane['run']> {
    const { lane, start } = this.#parts.findLast((part) => part.start <= index)!;
    return lane.run(index - start);
  }

  play(index: number, simulation: Simulation): void {
    const { lane, start } = this.#parts.findLast((part) => part.start <= index)!;
    lane.play({ atUs: lane.instants.timeOf(index - start) }, simulation);
  }

  judge(all: Trials, language: Language = 'en'): Judgement {
    const compared = this.#parts.map(({ lane, start }) => {
      const own = all.filter(({ index }) => index >= start && index < start + lane.count);
      return this.#compare(
        lane,
        own.map((trial) => ({ ...trial, index: trial.index - start })),
        language,
      );
    });
    const found = compared.flatMap(({ counterexamples }) => counterexamples);
    const firstOfEach = found.filter(
      (one) => one === found.find(({ property }) => property === one.property),
    );
    const races = functionRaces(this.#plan, language);
    const doubt = found.length > 0 ? undefined : this.#combined?.doubt;
    const undecided =
      doubt === undefined ? [] : [{ notes: [word(doubt, language)], stoppedBy: ['undecided'] as const }];
    const parts = [...compared, ...undecided, races];
    return {
      counterexamples: [...(this.search === undefined ? found : firstOfEach), ...races.counterexamples],
      notes: parts.flatMap(({ notes }) => notes),
      stoppedBy: parts.flatMap(({ stoppedBy }) => stoppedBy),
    };
  }

  #compare(lane: Lane, trials: Trials, language: Language): Required<Judgement> {
    const { system, setup } = this.#plan;
    // With a search beside it, an opening only roughly follows the plan, so it speaks only of the program.
    const sure = propertiesOf(system, setup).flatMap((property) =>
      voucherOf(property) && !property.isAdvisory ? property.name : [],
    );
    const faults = faultsIn(
      lane,
      trials,
      (property) => this.search === undefined || sure.includes(property),
      language,
    );
    const orderings = this.#kinds.length > 0 ? orderingsOf(lane, trials) : [];
    const loss = lossIn(this.#kinds, lane, orderings);
    const tried = orderings.map(({ index }) => index);
    const lost: Counterexample[] = loss ? [reportLoss(lane, loss.key, loss.lost, tried, language)] : [];
    const counterexamples = [...lost, ...faults.counterexamples];
    const seeksLoss = this.#kinds.includes(LOST_KEY);
    const coverage = seeksLoss && counterexamples.length === 0 ? coverageOf(lane, orderings) : undefined;
    const isGuessing = seeksLoss && this.#combined?.knowsOf(orderings) === false && loss === undefined;
    const remarks = [spanOf(lane), ...(coverage?.notes ?? []), ...(isGuessing ? [say.rarelyTaken()] : [])];
    const stoppedBy: StopReason[] = [
      ...(coverage?.isUntested ? (['untested'] as const) : []),
      ...(coverage?.isUndecided || isGuessing ? (['undecided'] as const) : []),
    ];
    return { counterexamples, notes: [word(join(remarks, ' '), language), ...faults.notes], stoppedBy };
  }

  /** Gives a race the span that its lanes were swept over. */
  #withSpan(operation: Operation): Operation {
    if (operation.kind !== 'race') return operation;
    const swept = this.#parts.find(({ lane }) => lane.opening.race === operation);
    return { ...operation, withinUs: operation.withinUs ?? swept?.lane.spanUs };
  }
}

export function cesarSweep(plan: CesarPlan): Sweep<Detail> {
  return new CesarSweep(plan);
}
