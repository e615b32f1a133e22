import type { AnyMachineSnapshot } from 'xstate';
import type { Effect } from '../components/chart/act.ts';
import { USE_A_COMPONENT } from '../components/chart/chart-rules.ts';
import type { Message } from './envelope.ts';

export type States = Readonly<Record<string, AnyMachineSnapshot>>;

export interface Reaction {
  readonly state: AnyMachineSnapshot;
  readonly effects: readonly Effect[];
}

/** The only difference between a live run and the explorer's pure one. */
export interface Actors {
  /** Gives one event to one component, and throws whatever that component throws. */
  deliver(to: string, state: AnyMachineSnapshot, event: Message): Reaction;
  stop(): void;
}

/** XState reports some faults only through the snapshot. */
export function checkedState(state: AnyMachineSnapshot): AnyMachineSnapshot {
  if (state.status === 'error') throw state.error;
  for (const child in state.children) throw new Error(`it spawned "${child}"; ${USE_A_COMPONENT}`);
  return state;
}
