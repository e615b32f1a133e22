/** For each property that some ordering of a lane breaks: the first such ordering, explained. */
import { slotEndUs } from '../../../devices/cpu/clock.ts';
import type { Delivery } from '../../../src/engine/world.ts';
import { formatTime } from '../../../src/engine/time.ts';
import { counted } from '../../../src/text/counted.ts';
import type { Counterexample, NumberedTrial } from '../../../src/explore/sweep.ts';
import type { ProgramMap } from '../program-map.ts';
import {
  explainDisturbance,
  HANDLER_STATE,
  isDisturbing,
  RegisterTrace,
  strayReturn,
} from '../checks/handler-state.ts';
import type { Detail, Lane } from './lane.ts';
import { reportLoss } from '../checks/loss-report.ts';
import { LossFinder } from '../checks/lost-key.ts';
import { explainStarvation, STARVATION, starvationOf } from '../checks/starvation.ts';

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
  const focusUs = strayReturn(found)?.atUs ?? found.after.nowUs;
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

function missedExpectation(lane: Lane, trials: Trials, number: number): Counterexample[] {
  const failing = trials.filter(({ detail }) => detail.missed[number]);
  if (failing[0] === undefined) return [];
  const { index } = failing[0];
  const all = lane.stepsOf(index);
  const step = all.filter((one) => one.kind === 'expect')[number]!;
  const steps = all.slice(0, all.indexOf(step));
  const player = lane.watch(steps);
  const misses = player.misses(step).join('\n');
  const { nowUs } = player.simulation.world;
  const share = `It fails at ${failing.length.toLocaleString('en-US')} of ${counted(trials.length, 'instant')}.`;
  const message = `${step.place()}: at ${formatTime(nowUs)}, ${misses}\n${share}`;
  return [
    { property: 'expect', message, focusUs: Math.min(nowUs, lane.timeOf(index)), play: lane.replay(steps) },
  ];
}

export function missedExpectations(lane: Lane, trials: Trials): Counterexample[] {
  const expectations = lane.stepsOf(0).filter(({ kind }) => kind === 'expect');
  return expectations.flatMap((_, number) => missedExpectation(lane, trials, number));
}

/** What the system itself reports when a run ends. */
export function systemFailure(lane: Lane, trials: Trials): Counterexample[] {
  const trial = trials.find(({ detail }) => detail.failures.length > 0);
  if (trial === undefined) return [];
  const [message, focusUs] = [trial.detail.failures.join('\n'), lane.timeOf(trial.index)];
  return [{ property: 'failure', message, focusUs, play: lane.replay(lane.stepsOf(trial.index)) }];
}
