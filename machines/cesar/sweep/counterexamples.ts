/** For each property that some ordering of a lane breaks: the first such ordering, explained. */
import { slotEndUs } from '../../../devices/cpu/clock.ts';
import type { Delivery } from '../../../src/engine/simulation.ts';
import { formatTime } from '../../../src/engine/time.ts';
import { counted } from '../../../src/explore/exploration.ts';
import type { Counterexample, NumberedTrial } from '../../../src/explore/sweep.ts';
import type { ProgramMap } from '../program-map.ts';
import { explainDisturbance, HANDLER_STATE, isDisturbing, RegisterTrace } from './handler-state.ts';
import type { Detail, Lane } from './lane.ts';
import { reportLoss } from './loss-report.ts';
import { LossFinder } from './lost-key.ts';
import { explainStarvation, STARVATION, starvationOf } from './starvation.ts';

type Trials = readonly NumberedTrial<Detail>[];

/** How much of a handler's endless work a recording shows. */
const STARVED_INSTRUCTIONS_SHOWN = 100;

export function lostKey(lane: Lane, trials: Trials, map: ProgramMap): Counterexample[] {
  const finder = new LossFinder(lane, trials);
  const loss = finder.find();
  return loss === undefined ? [] : [reportLoss(lane, finder, loss, map)];
}

export function disturbance(lane: Lane, trials: Trials, map: ProgramMap): Counterexample[] {
  const trial = trials.find(({ detail }) => detail.isDisturbed);
  if (trial === undefined) return [];
  const trace = new RegisterTrace();
  let found: Delivery | undefined;
  const steps = lane.stepsOf(trial.index);
  const watcher = (delivery: Delivery): void => {
    if (found !== undefined) return;
    if (isDisturbing(delivery)) found = delivery;
    else trace.watch(delivery);
  };
  lane.watch(steps, watcher).finish();
  if (found === undefined) return [];
  const focusUs = found.after.nowUs;
  const message = explainDisturbance(found, map, trace);
  const story = [{ atUs: focusUs, text: message.split('\n')[0] ?? '' }];
  return [{ property: HANDLER_STATE, message, focusUs, story, play: lane.replay(steps, focusUs) }];
}

export function starvation(lane: Lane, trials: Trials, map: ProgramMap): Counterexample[] {
  const trial = trials.find(({ detail }) => detail.starvedUs !== undefined);
  if (trial === undefined) return [];
  const steps = lane.stepsOf(trial.index);
  const player = lane.watch(steps);
  player.finish();
  const { world } = player.simulation;
  const [focusUs, cause] = [player.notes.starvedUs, starvationOf(world)];
  if (focusUs === undefined || cause === undefined) return [];
  const shownUs = focusUs + slotEndUs(STARVED_INSTRUCTIONS_SHOWN, lane.plan.setup.instructionsPerMs);
  const story = [{ atUs: focusUs, text: 'the program runs its last instruction' }];
  const message = explainStarvation(cause, world, map);
  return [
    {
      property: STARVATION,
      message,
      focusUs,
      story,
      play: lane.replay(steps, Math.max(shownUs, world.nowUs)),
    },
  ];
}

/** The scenario's own `expect` steps, and the system's `failures`. */
export function missedExpectations(lane: Lane, trials: Trials): Counterexample[] {
  const numbers = [...new Set(trials.flatMap(({ detail }) => detail.missed))].sort(
    (one, other) => one - other,
  );
  const missed = numbers.flatMap((number): Counterexample[] => {
    const failing = trials.filter(({ detail }) => detail.missed.includes(number));
    const { index } = failing[0]!;
    const all = lane.stepsOf(index);
    const position = all.findIndex((step) => step.kind === 'expect' && step.number === number);
    const [steps, step] = [all.slice(0, position), all[position]];
    if (step?.kind !== 'expect') return [];
    const player = lane.watch(steps);
    const misses = player.misses(step).join('\n');
    const { nowUs } = player.simulation.world;
    const share = `It fails at ${failing.length.toLocaleString('en-US')} of ${counted(trials.length, 'instant')}.`;
    const message = `${step.place()}: at ${formatTime(nowUs)}, ${misses}\n${share}`;
    return [
      { property: 'expect', message, focusUs: Math.min(nowUs, lane.timeOf(index)), play: lane.replay(steps) },
    ];
  });
  const failed = trials.find(({ detail }) => detail.failures.length > 0);
  if (failed === undefined) return missed;
  const [message, focusUs] = [failed.detail.failures.join('\n'), lane.timeOf(failed.index)];
  return [
    ...missed,
    { property: 'failure', message, focusUs, play: lane.replay(lane.stepsOf(failed.index)) },
  ];
}
