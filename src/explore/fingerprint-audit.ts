/**
 * A fingerprint is its author's word that two contexts are alike, and a search goes on from only one of them. This
 * tests the word afterwards: each context that was passed over must react as the one that stood for it did.
 */
import type { AnyMachineSnapshot } from 'xstate';
import type { Component } from '../engine/component.ts';
import { Refusal } from '../engine/errors.ts';
import { hashState, hashWholeState } from './world-hash.ts';

/** What is left out may grow for ever, as a counter does. */
const MOST_REACTIONS = 1000;
const MOST_OF_A_KIND = 64;

/** Gives an event again to another state. It returns the next state, or nothing if the reaction differs. */
export type Retrial = (state: AnyMachineSnapshot) => AnyMachineSnapshot | undefined;

/** It is `right` only if every context that was passed over, and all that those lead to, got every event. */
export type AuditVerdict = 'right' | 'wrong' | 'open';

interface Alike {
  readonly wholeHashes: Set<number>;
  readonly retrials: { readonly from: AnyMachineSnapshot; readonly retry: Retrial }[];
}

export class FingerprintAudit {
  readonly #component: Component;
  readonly #byFingerprint = new Map<number, Alike>();
  readonly #states: (readonly [AnyMachineSnapshot, Alike])[] = [];
  #isWhole: boolean;

  constructor(component: Component) {
    this.#component = component;
    // One that reads the time may call contexts alike that are told apart here.
    this.#isWhole = component.fingerprint?.length === 1;
  }

  noteReaction(from: AnyMachineSnapshot, to: AnyMachineSnapshot, retrialOf: () => Retrial): void {
    if (this.#states.length >= MOST_REACTIONS) return void (this.#isWhole = false);
    const { retrials } = this.#add(from);
    if (retrials.length < MOST_OF_A_KIND) retrials.push({ from, retry: retrialOf() });
    else this.#isWhole = false;
    this.#add(to);
  }

  verdict(): AuditVerdict {
    let reactions = 0;
    // The list grows as it is walked, since a difference may show only after several events.
    for (const [state, { retrials }] of this.#states) {
      for (const { from, retry } of retrials) {
        if (from === state) continue;
        if (++reactions > MOST_REACTIONS) return 'open';
        const next = unlessItThrows(() => retry(state));
        if (next === undefined) return 'wrong';
        this.#add(next);
      }
    }
    return this.#isWhole ? 'right' : 'open';
  }

  #add(state: AnyMachineSnapshot): Alike {
    const [key, wholeHash] = [hashState(this.#component, state, 0), hashWholeState(this.#component, state)];
    const alike: Alike = this.#byFingerprint.get(key) ?? { wholeHashes: new Set(), retrials: [] };
    this.#byFingerprint.set(key, alike);
    if (!alike.wholeHashes.has(wholeHash)) this.#states.push([state, alike]);
    alike.wholeHashes.add(wholeHash);
    return alike;
  }
}

/** A reaction that now throws is a different one. */
export function unlessItThrows<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) throw error;
    return undefined;
  }
}
