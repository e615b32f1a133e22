/**
 * A program that waits for a key is in the same few states at instant after instant. Once it has dealt with the key
 * it waits again, in a cycle of states. Only where it is in that cycle then depends on when the key came, for as
 * long as no tick comes. So the instants between two ticks fall into a few classes, and one of each is played.
 */
import { slotEndUs } from '../../../devices/cpu/clock.ts';
import { cpuOf } from '../../../devices/cpu/processor.ts';
import type { State } from '../../../src/run/stepper.ts';

/** In instructions: how far on a cycle is looked for, at each try, and how long it may be. */
const LEAD_INS = [48, 128, 384];
const LONGEST_CYCLE = 64;
/** A try costs as much as a few orderings, so one is made only each time that a state has come this often. */
const VISITS_PER_TRY = 8;
const MAX_STATES = 20_000;

interface Cycle {
  readonly leadInUs: number;
  readonly periodUs: number;
}

interface Known {
  visits: number;
  tries: number;
  cycle?: Cycle;
}

/** Waits until a time. Undefined if there is a fault on the way. */
export type Wait = (state: State, untilUs: number) => State | undefined;

export class IdleCycles {
  readonly #known = new Map<number, Known>();
  readonly #hashOf: (state: State) => number;
  readonly #wait: Wait;
  /** Of the latest cycle found, in instructions. Most states lead into one like it, which is cheap to check. */
  #latest: { readonly leadIn: number; readonly length: number } | undefined;

  /** `hashOf` leaves out the time, and the envelopes that are pending. */
  constructor(hashOf: (state: State) => number, wait: Wait) {
    this.#hashOf = hashOf;
    this.#wait = wait;
  }

  /** States of one class, with the same envelopes pending, are the same by `untilUs`. None may be due by then. */
  classOf(state: State, untilUs: number): string | undefined {
    const hash = this.#hashOf(state);
    if (this.#known.size >= MAX_STATES) this.#known.clear();
    const known = this.#known.get(hash) ?? { visits: 0, tries: 0 };
    this.#known.set(hash, known);
    known.visits++;
    known.cycle ??= this.#seek(known, state, untilUs);
    const [{ cycle }, leftUs] = [known, untilUs - state.world.nowUs];
    return cycle !== undefined && leftUs >= cycle.leadInUs ? `${hash} ${leftUs % cycle.periodUs}` : undefined;
  }

  #seek(known: Known, state: State, untilUs: number): Cycle | undefined {
    const [latest, leadIn] = [this.#latest, LEAD_INS[known.tries]];
    const hasRoomFor = (instructions: number): boolean => timeAfter(state, instructions) <= untilUs;
    if (known.visits === 2 && latest !== undefined && hasRoomFor(latest.leadIn + latest.length))
      return this.#cycleAfter(state, latest.leadIn, latest.length, 1);
    const isDue = known.visits > VISITS_PER_TRY * (known.tries + 1);
    if (!isDue || leadIn === undefined || !hasRoomFor(leadIn + LONGEST_CYCLE)) return undefined;
    known.tries++;
    return this.#cycleAfter(state, leadIn, 1, LONGEST_CYCLE);
  }

  /** Looks for the state after `leadIn` instructions to come again, at each of `steps` strides from there. */
  #cycleAfter(start: State, leadIn: number, stride: number, steps: number): Cycle | undefined {
    const first = this.#quietly(start, leadIn);
    if (first === undefined) return undefined;
    const hash = this.#hashOf(first);
    let state: State | undefined = first;
    for (let step = 1; step <= steps; step++) {
      state = this.#quietly(state, stride);
      if (state === undefined || state.world.nowUs === first.world.nowUs) return undefined;
      if (this.#hashOf(state) !== hash) continue;
      this.#latest = { leadIn, length: step * stride };
      return {
        leadInUs: first.world.nowUs - start.world.nowUs,
        periodUs: state.world.nowUs - first.world.nowUs,
      };
    }
    return undefined;
  }

  /** Undefined if it leaves other envelopes pending, whose times would depend on when it began. */
  #quietly(from: State, instructions: number): State | undefined {
    const to = this.#wait(from, timeAfter(from, instructions));
    const [before, after] = [from.world.pending, to?.world.pending];
    return after?.length === before.length && after.every((one) => before.includes(one)) ? to : undefined;
  }
}

function timeAfter({ world }: State, instructions: number): number {
  const { slot, model } = cpuOf(world);
  return slotEndUs(slot + instructions, model.instructionsPerMs);
}
