import type { Input } from '../engine/input.ts';
import type { System } from '../engine/system.ts';
import type { Text } from '../messages/phrase.ts';
import type { Expectation } from './expectation.ts';
import type { Scenario } from './schema.ts';

/** An expectation that must hold at some time in the next while, or at all times. */
export interface Span {
  readonly kind: 'within' | 'throughout';
  readonly durationUs: number;
}

/** A scenario's steps, reduced to what the runner and the explorer act on. */
export type Operation =
  /** `leadsKey` marks the part of a key interval before the key goes down, which a raced key does without. */
  | { readonly kind: 'wait'; readonly durationUs: number; readonly leadsKey?: true }
  /** `unraced` is what a run, which races nothing, does in its place. */
  | { readonly kind: 'input'; readonly input: Input; readonly unraced?: Input }
  /** Waits for the call just made or, with no `call`, through the `span` of the `expect` before it. */
  | { readonly kind: 'await'; readonly call?: string; readonly patienceUs: number | undefined }
  /** `place` is found on demand, as that can cost a parse of the file. */
  | {
      readonly kind: 'expect';
      readonly expectation: Expectation;
      readonly place: () => string;
      readonly span?: Span;
    }
  | {
      readonly kind: 'race';
      readonly lanes: readonly (readonly Operation[])[];
      readonly withinUs: number | undefined;
    };

/** What a scenario is to the assignment that it belongs to. */
export interface Requirement {
  /** Its place in the assignment, from 0. */
  readonly index: number;
  /** The assignment's title. */
  readonly assignment: Text;
  readonly name: Text;
  readonly group: Text;
  readonly points: number;
  readonly hint: Text | undefined;
  /** The program under test: the first file that is loaded. */
  readonly file: string | undefined;
  /** The kinds of finding that fail it. */
  readonly forbids: readonly string[];
  /** False if it has no steps, and so is about the findings of all the other runs. */
  readonly hasRun: boolean;
  /** How many of the plan's first operations are the assignment's `start`. */
  readonly startOperations: number;
}

/** A scenario that has been checked and has had its files read. Running it needs nothing else. */
export interface Plan {
  readonly name: string;
  /** As it was written. */
  readonly scenario: Scenario;
  readonly system: System;
  readonly setup: unknown;
  readonly operations: readonly Operation[];
  readonly requirement?: Requirement;
  readonly warnings: readonly Text[];
}
