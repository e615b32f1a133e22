/** For each fault that the checker found in some ordering of a lane: the first such ordering, explained. */
import { slotEndUs } from '../../../devices/cpu/clock.ts';
import { cpuOf } from '../../../devices/cpu/processor.ts';
import { type Fault, wordFault } from '../../../src/check/fault.ts';
import type { Simulation } from '../../../src/engine/simulation.ts';
import type { World } from '../../../src/engine/world.ts';
import { unconfirmed } from '../../../src/explore/report/confirm.ts';
import type { Counterexample, NumberedTrial } from '../../../src/explore/sweep.ts';
import { type Language, word } from '../../../src/messages/phrase.ts';
import { STARVATION, waitOf } from '../checks/starvation.ts';
import { boot, type Detail, type Lane, type Ordering } from './lane.ts';
import { say } from './phrases.ts';

/** Each costs a live run. The verdict does not depend on the rest. */
const MAX_OF_A_PROPERTY = 10;

interface Found {
  readonly fault: Fault;
  readonly ordering: Ordering;
  /** As the fault left it. */
  readonly world: World;
}

function counterexampleOf(
  lane: Lane,
  { fault, ordering, world }: Found,
  share: string,
  language: Language,
): Counterexample {
  const { property, key, focusUs } = fault;
  const message = wordFault(fault, language);
  const common = {
    property,
    message,
    focusUs,
    play: (simulation: Simulation) => void lane.play(ordering, simulation, key),
  };
  if (property === STARVATION) {
    const { slot, model } = cpuOf(world);
    const atUs = slotEndUs(slot - waitOf(world), model.instructionsPerMs);
    return { ...common, focusUs: atUs, story: [{ atUs, text: word(say.lastInstruction(), language) }] };
  }
  const causeUs = Math.min(focusUs, ordering.atUs);
  if (property === 'expect') return { ...common, focusUs: causeUs, message: `${message}\n${share}` };
  if (property === 'failure') return { ...common, focusUs: causeUs };
  return { ...common, story: [{ atUs: focusUs, text: message.split('\n')[0] ?? '' }] };
}

/** `isWanted` is asked of a property's name. What an advisory property saw is a note. */
export function faultsIn(
  lane: Lane,
  trials: readonly NumberedTrial<Detail>[],
  isWanted: (property: string) => boolean,
  language: Language,
): { counterexamples: Counterexample[]; notes: string[] } {
  const failing = new Map<string, Ordering[]>();
  for (const { detail } of trials) {
    for (const { key, ...ordering } of detail.faults)
      (failing.get(key) ?? failing.set(key, []).get(key)!).push(ordering);
  }
  const result = { counterexamples: [] as Counterexample[], notes: [] as string[] };
  const told = new Map<string, number>();
  for (const [key, [ordering = { atUs: 0 }, ...others]] of failing) {
    const [property = ''] = key.split('\n');
    told.set(property, (told.get(property) ?? 0) + 1);
    if (!isWanted(property) || told.get(property)! > MAX_OF_A_PROPERTY) continue;
    const simulation = boot(lane.plan);
    const fault = lane.play(ordering, simulation, key);
    // An earlier fault can hide a later one from a run that took no shortcut.
    if (fault === undefined && result.counterexamples.length > 0) continue;
    if (fault === undefined) throw unconfirmed(property);
    const share = word(say.failsAt({ count: others.length + 1, all: trials.length }), language);
    if (fault.isAdvisory) result.notes.push(`${property}: ${wordFault(fault, language)}`);
    else
      result.counterexamples.push(
        counterexampleOf(lane, { fault, ordering, world: simulation.world }, share, language),
      );
  }
  return result;
}
