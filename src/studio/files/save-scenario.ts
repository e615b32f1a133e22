/**
 * Writes what was done in a session as a scenario. It tries a tidy form first, with words typed whole and
 * round waits, and falls back on the exact times. Whichever it gives, it has run it and seen it pass.
 */
import { stringify } from 'yaml';
import { screenText } from '../../display/frame.ts';
import type { Result } from '../../engine/result.ts';
import { hasTransfers } from '../../engine/scheduler.ts';
import type { System } from '../../engine/system.ts';
import { type InputEntry, inputOf } from '../../recording/format.ts';
import { formatKeys } from '../../scenario/key-notation.ts';
import { Run } from '../../run/run.ts';
import type { Scenario, Step } from '../../scenario/schema.ts';
import type { Session } from '../session/session.ts';
import { portion, type Work } from '../session/work.ts';
import { slicesOf } from './open.ts';
import type { NamedFile } from './kinds.ts';
import { type Origin, planOrigin, withPlainNames } from './origin.ts';

const KEY_INTERVAL_US = 100_000;
/** After this long without an input, the user was looking at the screen. */
const PAUSE_US = 700_000;
const MAX_EXPECTATIONS = 20;

export interface SavedScenario {
  readonly text: string;
  /** The files that must lie beside it. */
  readonly files: readonly NamedFile[];
  /** False if it expects another screen than the session's, because events were taken out of turn. */
  readonly isFaithful: boolean;
}

type Moment = InputEntry | { readonly atUs: number; readonly screen: readonly string[] };

function stepOf(moment: Moment): Step {
  if ('screen' in moment) return { expect: { screen: moment.screen } };
  const input = inputOf(moment);
  if ('key' in input) return { type: formatKeys([input.key]) };
  return 'call' in input ? { ...input, await: false } : input;
}

function waitStep(durationUs: number): Step[] {
  return durationUs > 0 ? [{ wait: `${durationUs / 1000}ms` }] : [];
}

function exactSteps(moments: readonly Moment[]): Step[] {
  return moments.flatMap((moment, index) => [
    ...waitStep(moment.atUs - (moments[index - 1]?.atUs ?? 0)),
    stepOf(moment),
  ]);
}

function tidySteps(moments: readonly Moment[]): Step[] {
  const steps: Step[] = [];
  let nowUs = 0;
  moments.forEach((moment, index) => {
    const step = stepOf(moment);
    const typed = steps.at(-1)?.type;
    const followsOn = moment.atUs - (moments[index - 1]?.atUs ?? 0) < PAUSE_US;
    if (step.type !== undefined && typed !== undefined && followsOn) {
      steps[steps.length - 1] = { type: typed + step.type };
    } else {
      const waitUs = Math.max(0, Math.round((moment.atUs - nowUs) / 10_000) * 10_000);
      steps.push(...waitStep(waitUs), step);
      nowUs += waitUs;
    }
    if (step.type !== undefined) nowUs += KEY_INTERVAL_US;
  });
  return steps;
}

/** The inputs up to the moment being looked at, with the screens that the user stopped to look at. */
function momentsOf({ branch, world }: Session): Moment[] {
  const inputs = branch.inputsSoFar();
  const moments: Moment[] = [];
  let looks = 0;
  inputs.forEach((input, index) => {
    const isPause = index > 0 && input.atUs - (inputs[index - 1]?.atUs ?? 0) >= PAUSE_US;
    const seen = isPause && looks++ < MAX_EXPECTATIONS ? branch.lookout.worldAt(input.atUs - 1) : undefined;
    // An expectation waits for transfers, which would move all that follows it.
    if (seen && !hasTransfers(seen)) moments.push({ atUs: seen.nowUs, screen: screenText(seen.seen.frame) });
    moments.push(input);
  });
  return [...moments, { atUs: world.nowUs, screen: screenText(branch.lookout.settled().seen.frame) }];
}

function* resultOf(origin: Origin, scenario: Scenario, system: System): Work<Result> {
  const plan = planOrigin({ ...origin, scenario }, [system]);
  const run = new Run(plan, { actors: 'pure' });
  yield* slicesOf(run, plan);
  return run.finish();
}

export function* saveScenario(session: Session): Work<SavedScenario> {
  const origin = withPlainNames(session.origin);
  const { system, program, load, options: { keyIntervalMs: _, ...options } = {} } = origin.scenario;
  const scenarioOf = (steps: Step[], more?: Scenario['options']): Scenario => {
    const all = { ...options, ...more };
    const given = Object.keys(all).length > 0 ? all : undefined;
    return {
      name: `${system} shows what it showed in the studio`,
      system,
      program,
      load,
      options: given,
      steps,
    };
  };
  const saved = (scenario: Scenario, isFaithful: boolean): SavedScenario => ({
    text: stringify(scenario, { lineWidth: 0, aliasDuplicateObjects: false }),
    files: origin.files,
    isFaithful,
  });

  const moments = momentsOf(session);
  const exactly = { keyIntervalMs: 0 };
  const forms = [scenarioOf(tidySteps(moments)), scenarioOf(exactSteps(moments), exactly)];
  for (const [index, form] of forms.entries()) {
    const { ok } = yield* portion(resultOf(origin, form, session.system), index / 3, (index + 1) / 3);
    if (ok) return saved(form, true);
  }
  const steps = exactSteps(moments).filter(({ expect }) => expect === undefined);
  const { screen } = yield* portion(resultOf(origin, scenarioOf(steps, exactly), session.system), 2 / 3, 1);
  return saved(scenarioOf([...steps, { expect: { screen } }], exactly), false);
}
