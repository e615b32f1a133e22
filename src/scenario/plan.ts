import type { Input } from '../engine/input.ts';
import type { System } from '../engine/system.ts';
import type { Text } from '../messages/phrase.ts';
import type { Expectation } from './expectation.ts';
import type { Scenario } from './schema.ts';

/** A scenario's steps, reduced to what the runner and the explorer act on. */
export type Operation =
  /** `leadsKey` marks the part of a key interval before the key goes down, which a raced key does without. */
  | { readonly kind: 'wait'; readonly durationUs: number; readonly leadsKey?: true }
  | { readonly kind: 'input'; readonly input: Input }
  /** Waits for the call just made. See `waits.ts`. */
  | { readonly kind: 'await'; readonly call: string; readonly patienceUs: number | undefined }
  /** `place` is found on demand, as that can cost a parse of the file. */
  | { readonly kind: 'expect'; readonly expectation: Expectation; readonly place: () => string }
  | {
      readonly kind: 'race';
      readonly lanes: readonly (readonly Operation[])[];
      readonly withinUs: number | undefined;
    };

/** A scenario that has been checked and has had its files read. Running it needs nothing else. */
export interface Plan {
  readonly name: string;
  /** As it was written. */
  readonly scenario: Scenario;
  readonly system: System;
  readonly setup: unknown;
  readonly operations: readonly Operation[];
  readonly warnings: readonly Text[];
}
