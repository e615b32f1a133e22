/** What the processor accepts, says and keeps. */
import type { Address } from '../../src/engine/envelope.ts';
import type { KeyEvent } from '../keyboard.ts';
import type { AlarmEvent } from '../timer.ts';
import type { Core, Model } from './core.ts';
import type { Memory } from './memory.ts';

export type CpuRequest =
  /** `poke` is a scenario's call, which is answered. `write` comes from another component. */
  | { readonly type: 'poke' | 'write'; readonly address: number; readonly bytes: readonly number[] }
  | { readonly type: 'peek'; readonly address: number; readonly length: number }
  | { readonly type: 'setCpu'; readonly registers?: readonly (number | null)[]; readonly flags?: string }
  /** The reset button. `reset` is a scenario's call, which is answered. */
  | { readonly type: 'reset' | 'restart' }
  | { readonly type: 'step'; readonly instructions: number };

/** What the passing of time makes it do. `at` and `handler` are addresses, for the event log. */
export type CpuStep =
  | { readonly type: 'run'; readonly instructions: number; readonly endsAtDisplay?: boolean }
  | { readonly type: 'interrupt'; readonly source: string; readonly at: string; readonly handler: string }
  | { readonly type: 'return' | 'halt' | 'bell'; readonly at: string };

export type CpuEvent = CpuRequest | CpuStep | KeyEvent | AlarmEvent;

export interface BellRung {
  readonly type: 'bell';
  readonly address: number;
  readonly registers: readonly number[];
}

export const CPU: Address<CpuRequest> = 'cpu';

export interface CpuOptions extends Model {
  readonly memory: Memory;
  /** The component that hears the bells. */
  readonly listener?: string;
}

/** Deeper than this, a handler is re-entering itself without end, and the outer ones are forgotten. */
export const MAX_NESTING = 32;

/** A handler that has been entered and has not returned, with the state that it interrupted. */
export interface Interruption {
  readonly registers: readonly number[];
  readonly flags: number;
  /** The number of its `interrupt` event. */
  readonly event: number | null;
}

export interface CpuContext {
  readonly model: Model;
  readonly listener: string | undefined;
  readonly core: Core;
  /** The last slot used. See clock.ts. */
  readonly slot: number;
  /** The period that the timer has been given, if it is running. */
  readonly periodMs: number | null;
  /** The numbers of the events that last raised each request. */
  readonly tickEvent: number | null;
  readonly keyEvent: number | null;
  /** Outermost first. */
  readonly handlers: readonly Interruption[];
  /** The instruction counts at which open `step` calls return. */
  readonly stepEnds: readonly number[];
}
