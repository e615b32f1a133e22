/**
 * A deadlock is a component that has work left when the scenario ends, and that no event can ever move.
 * Waiting for a key is not having work left: a chart says which of its states are.
 */
import type { AnyMachineSnapshot, AnyStateNode } from 'xstate';
import { describeState } from '../engine/describe.ts';
import type { System } from '../engine/system.ts';
import { stateOf, type World } from '../engine/world.ts';
import { type Fault, faultOf } from './checker.ts';
import type { Lookahead } from '../explore/lookahead.ts';
import type { WorldHasher } from '../explore/world-hash.ts';

/** The tag of a state that must be left. */
const BLOCKED = 'blocked';
/** The tag of a state in which a chart may rest short of its final state. */
const IDLE = 'idle';

/** How far timers are followed past the end, to see whether one of them sets the component free. */
const MAX_EVENTS_FOLLOWED = 1000;

function hasWorkLeft(state: AnyMachineSnapshot, system: System): boolean {
  if (state.status !== 'active') return false;
  if (state.hasTag(BLOCKED)) return true;
  if (system.keys !== undefined || state.hasTag(IDLE)) return false;
  return Object.values<AnyStateNode>(state.machine.root.states).some(({ type }) => type === 'final');
}

export function deadlockOf(end: World, system: System, ahead: Lookahead, hasher: WorldHasher): Fault[] {
  let stuck = Object.keys(end.states).filter((name) => hasWorkLeft(stateOf(end, name), system));
  if (stuck.length === 0) return [];
  const visited = new Set<number>();
  for (const world of ahead.future(end)) {
    stuck = stuck.filter((name) => hasWorkLeft(stateOf(world, name), system));
    if (stuck.length === 0 || visited.size > MAX_EVENTS_FOLLOWED) break;
    const hash = hasher.hash(world).value;
    if (world.pending.length === 0 || visited.has(hash)) {
      const places = stuck.map((name) => `${name} waits in ${describeState(stateOf(world, name).value)}`);
      return [faultOf('deadlock', end.nowUs, () => `${places.join(', ')}, and no event can change that`)];
    }
    visited.add(hash);
  }
  return [];
}
