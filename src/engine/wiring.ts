import type { AnyMachineSnapshot } from 'xstate';
import type { Component } from './component.ts';
import type { Message } from './envelope.ts';

export interface ProcessorStep {
  readonly atUs: number;
  readonly event: Message;
  readonly cause: number | null;
  /** True for a run of instructions; false for a step that belongs in the event log. */
  readonly burst: boolean;
}

/** A component that works as time passes. The scheduler brings it up to date before each event. */
export interface Processor {
  readonly component: string;
  /** What it does next, if that is due by `untilUs`. */
  next(state: AnyMachineSnapshot, untilUs: number): ProcessorStep | null;
  /** A burst's event, made to end at its first output, or else after one instruction. */
  shortened?(event: Message, end: 'output' | 'instruction'): Message;
  /** The time it has reached. */
  clockUs(state: AnyMachineSnapshot): number;
}

/** What may go wrong between components. A run has no mishap, and a search tries them all. */
export interface Network {
  /** Whether messages from one component to another arrive in the order sent. Default: true. */
  readonly ordered?: boolean;
  /** The most messages that are lost in one ordering. Default 0. */
  readonly losses?: number;
  /** The most that arrive once more, within the original's window, and next if the link is ordered. Default 0. */
  readonly duplicates?: number;
}

export interface Wiring {
  readonly components: Readonly<Record<string, Component>>;
  /**
   * `racing` (the default): any two messages may overtake each other, unless they have the same sender
   * and receiver. `atomic`: only those sent with a delay or a label may. The others are the inside of
   * one instant, like procedure calls, so recordings never name them and outlive their refactoring.
   */
  readonly messages?: 'racing' | 'atomic';
  readonly processor?: Processor;
  readonly network?: Network;
  /** How long a scenario waits for transfers to end before it goes on regardless. Default: a minute. */
  readonly settlingUs?: number;
}
