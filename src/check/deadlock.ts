/**
 * A deadlock is a component that has work left after the scenario's end, and that no event can ever move.
 * Waiting for a key is not having work left: a chart says which of its states are.
 */
import type { AnyMachineSnapshot, AnyStateNode } from 'xstate';
import { describeState } from '../engine/describe.ts';
import type { System } from '../engine/system.ts';
import { stateOf, type World } from '../engine/world.ts';
import { type Fault, faultOf } from './fault.ts';
import { say } from './phrases.ts';

/** The tag of a state that must be left. */
const BLOCKED = 'blocked';
/** The tag of a state in which a chart may rest short of its final state. */
const IDLE = 'idle';

function hasWorkLeft(state: AnyMachineSnapshot, system: System): boolean {
  if (state.status !== 'active' || system.isOpenEnded) return false;
  if (state.hasTag(BLOCKED)) return true;
  if (system.keys !== undefined || state.hasTag(IDLE)) return false;
  return Object.values<AnyStateNode>(state.machine.root.states).some(({ type }) => type === 'final');
}

export function componentsWithWorkLeft(world: World, system: System): string[] {
  return Object.keys(world.states).filter((name) => hasWorkLeft(stateOf(world, name), system));
}

export function deadlockOf(world: World, stuck: readonly string[]): Fault {
  return faultOf('deadlock', world.nowUs, () => [
    say.deadlock({ waits: stuck.map((name) => [name, describeState(stateOf(world, name).value)]) }),
  ]);
}

/** A fault, if a component has work left and no event is sure to come. */
export function deadlockIn(world: World, system: System): Fault[] {
  const stuck = world.pending.every(({ optional }) => optional) ? componentsWithWorkLeft(world, system) : [];
  return stuck.length === 0 ? [] : [deadlockOf(world, stuck)];
}
