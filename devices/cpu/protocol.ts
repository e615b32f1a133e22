/** What the processor accepts, says and keeps. */
import type { Address } from '../../src/engine/envelope.ts';
import type { KeyEvent } from '../keyboard.ts';
import type { AlarmEvent } from '../timer.ts';
import type { Core, Model } from './core.ts';
import type { Memory } from './memory.ts';
import type { Trail } from './trail.ts';
import type { Traps } from './traps.ts';

export type CpuRequest =
  /** `poke` is a scenario's call, which is answered. `write` comes from another component. */
  | { readonly type: 'poke' | 'write'; readonly address: number; readonly bytes: readonly number[] }
  | { readonly type: 'peek'; readonly address: number; readonly length: number }
  | { readonly type: 'setCpu'; readonly registers?: readonly (number | null)[]; readonly flags?: string }
  /** The reset button. `reset` is a scenario's call, which is answered. */
  | { readonly type: 'reset' | 'restart' }
  /** With `beforeTick`, it runs until that many instructions before a tick instead. */
  | { readonly type: 'step'; readonly instructions: number; readonly beforeTick?: number };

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
  readonly traps?: Traps;
}

/** Deeper than this, a handler is re-entering itself without end, and the outer ones are forgotten. */
export const MAX_NESTING = 32;

/** A handler that has been entered and has not returned, with the state that it interrupted. */
export interface Interruption {
  readonly registers: readonly number[];
  readonly flags: number;
  readonly previous: number;
  /** The number of its `interrupt` event. */
  readonly event: number | null;
}

/** All that decides what the processor does next, if no key comes. */
export interface CpuState {
  readonly model: Model;
  readonly core: Core;
  /** The last slot used. See clock.ts. */
  readonly slot: number;
  /** Outermost first. */
  readonly handlers: readonly Interruption[];
  /** The slot after which the timer next ticks, if it is running. */
  readonly nextTickSlot: number | null;
}

export interface CpuContext extends CpuState {
  readonly listener: string | undefined;
  readonly traps: Traps | undefined;
  /** The period that the timer has been given, if it is running. */
  readonly periodMs: number | null;
  /** The numbers of the events that last raised each request. */
  readonly tickEvent: number | null;
  readonly keyEvent: number | null;
  readonly trail: Trail;
  /** The instruction count when the program last ran, outside any handler. */
  readonly programRanAt: number;
  /** The instruction counts at which open `step` calls return. */
  readonly stepEnds: readonly number[];
}
