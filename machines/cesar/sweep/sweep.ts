/**
 * The key sweep: how the explorer treats a race on the CESAR. A lane's first key is tried at every
 * instruction boundary of the span, and the orderings are compared with each other. That covers a plan with
 * one such lane. With more, each is swept after those before it have begun, which finds lost keys, and
 * the ordinary search goes through their combinations for everything else.
 */
import { always, type Property } from '../../../src/check/property.ts';
import { formatTime } from '../../../src/engine/time.ts';
import { counted } from '../../../src/text/counted.ts';
import type { Judgement, NumberedTrial, Sweep } from '../../../src/explore/sweep.ts';
import type { Operation } from '../../../src/scenario/plan.ts';
import { ProgramMap } from '../program-map.ts';
import type { CesarSetup } from '../setup.ts';
import { disturbance, lostKey, missedExpectations, starvation, systemFailure } from './counterexamples.ts';
import { explainDisturbance, HANDLER_STATE, isDisturbing } from '../checks/handler-state.ts';
import { type CesarPlan, type Detail, Lane } from './lane.ts';
import { hasOneLane, scriptsOf } from './script.ts';
import { explainStarvation, STARVATION, starvationOf } from '../checks/starvation.ts';

/** What the ordinary search can judge from one ordering alone. */
export function cesarProperties(setup: CesarSetup): Property[] {
  return [
    always(HANDLER_STATE, {
      delivery: (delivery) => !isDisturbing(delivery),
      explain: (_world, _memory, delivery) =>
        delivery ? explainDisturbance(delivery, new ProgramMap(setup)) : '',
    }),
    always(STARVATION, {
      atEnd: (world) => starvationOf(world) === undefined,
      explain: (world) => explainStarvation(starvationOf(world)!, world, new ProgramMap(setup)),
    }),
  ];
}

/** Gives each race the span that its lanes were swept over. */
function withSpans(operations: readonly Operation[], lanes: readonly Lane[]): Operation[] {
  return operations.map((operation) => {
    if (operation.kind !== 'race') return operation;
    const withinUs = operation.withinUs ?? lanes.find(({ script }) => script.race === operation)?.spanUs;
    return { ...operation, withinUs };
  });
}

function noteOn(lane: Lane, trials: readonly NumberedTrial<Detail>[]): string {
  const [fromUs, toUs] = [lane.timeOf(0), lane.timeOf(lane.count - 1)].map(formatTime);
  const span = `The span has ${counted(lane.count, 'instant')}, one for each instruction, from ${fromUs} to ${toUs}.`;
  const fates = trials.flatMap(({ detail }) => (detail.starvedUs === undefined ? detail.fates : []));
  const isIgnored = fates.length > 0 && !fates.includes('read');
  return isIgnored ? `${span} The program never reads TECDT in any of them, so none can lose a key.` : span;
}

export function keySweep(plan: CesarPlan): Sweep<Detail> | undefined {
  const lanes = scriptsOf(plan.operations).map((script) => new Lane(plan, script));
  if (lanes.length === 0) return undefined;
  const isWhole = hasOneLane(plan.operations);
  let count = 0;
  const parts = lanes.map((lane) => ({ lane, start: (count += lane.count) - lane.count }));

  const judge = (all: readonly NumberedTrial<Detail>[]): Judgement => {
    const map = new ProgramMap(plan.setup);
    const judged = parts.map(({ lane, start }) => {
      const trials = all
        .filter(({ index }) => index >= start && index < start + lane.count)
        .map((trial) => ({ ...trial, index: trial.index - start }));
      const checks = [
        lostKey,
        disturbance,
        starvation,
        ...(isWhole ? [missedExpectations, systemFailure] : []),
      ];
      return { found: checks.flatMap((check) => check(lane, trials, map)), note: noteOn(lane, trials) };
    });
    const found = judged.flatMap((part) => part.found);
    return {
      counterexamples: isWhole
        ? found
        : found.filter((one) => one === found.find(({ property }) => property === one.property)),
      notes: [...new Set(judged.map(({ note }) => note))],
    };
  };

  return {
    count,
    run: (index) => {
      const { lane, start } = parts.findLast((part) => part.start <= index)!;
      return lane.run(index - start);
    },
    judge,
    search: isWhole ? undefined : { ...plan, operations: withSpans(plan.operations, lanes) },
  };
}
