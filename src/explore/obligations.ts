/** What must stay possible from a state. One that no ordering can meet any more is a fault, though none ends. */
import type { Checker } from '../check/checker.ts';
import { componentsWithWorkLeft, deadlockOf } from '../check/deadlock.ts';
import { type Fault, faultOf } from '../check/fault.ts';
import type { System } from '../engine/system.ts';
import { hasEnded } from '../run/position.ts';
import type { State } from '../run/stepper.ts';
import { say } from './phrases.ts';

/**
 * That the scenario ends; that the `eventually` with this index comes true; that this component finishes. In an
 * open-ended system: that the fault with this key, which ending here would be, goes away.
 */
export type Obligation = typeof TO_END | number | string;

const TO_END = null;
const ONLY_TO_END: readonly Obligation[] = [TO_END];

function faultsOfEndingAt({ world, watches }: State, checker: Checker): Fault[] {
  const faults: Fault[] = [];
  checker.onEnd(watches, world, faults);
  return faults;
}

export function obligationsOf(state: State, system: System, checker: Checker): readonly Obligation[] {
  const { world, position, watches } = state;
  if (hasEnded(position)) return componentsWithWorkLeft(world, system);
  if (system.isOpenEnded) return faultsOfEndingAt(state, checker).map(({ key }) => key);
  if (watches.every(({ pendingSinceUs }) => pendingSinceUs === null)) return ONLY_TO_END;
  return [...watches.flatMap(({ pendingSinceUs }, index) => (pendingSinceUs === null ? [] : index)), TO_END];
}

export function unmet(obligation: Obligation, state: State, system: System, checker: Checker): Fault[] {
  const { world, watches } = state;
  if (system.isOpenEnded) {
    return faultsOfEndingAt(state, checker)
      .filter(({ key }) => key === obligation)
      .map((fault) => ({ ...fault, lines: (language) => [...fault.lines(language), say.neverComesTrue()] }));
  }
  if (obligation === TO_END) return [faultOf('livelock', world.nowUs, () => [say.livelock()])];
  if (typeof obligation === 'string') return [deadlockOf(world, [obligation])];
  return checker.unfulfilled(obligation, watches, world, say.neverComesTrue());
}
