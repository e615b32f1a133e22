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

/** Waits until a time. Undefined if there is a fault on the way. */
export type Wait = (state: State, untilUs: number) => State | undefined;

export class IdleCycles {
  readonly #known = new Map<number, { visits: number; tries: number; cycle?: Cycle }>();
  readonly #hashOf: (state: State) => number;
  readonly #wait: Wait;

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
    const leadIn = LEAD_INS[known.tries];
    const isWorthATry = known.cycle === undefined && ++known.visits > VISITS_PER_TRY * (known.tries + 1);
    if (isWorthATry && leadIn !== undefined && timeAfter(state, leadIn + LONGEST_CYCLE) <= untilUs) {
      known.tries++;
      known.cycle = this.#cycleAfter(state, leadIn);
    }
    const [{ cycle }, leftUs] = [known, untilUs - state.world.nowUs];
    return cycle !== undefined && leftUs >= cycle.leadInUs ? `${hash} ${leftUs % cycle.periodUs}` : undefined;
  }

  #cycleAfter(start: State, leadIn: number): Cycle | undefined {
    const first = this.#quietly(start, leadIn);
    if (first === undefined) return undefined;
    const hash = this.#hashOf(first);
    let state: State | undefined = first;
    for (let length = 1; length <= LONGEST_CYCLE; length++) {
      state = this.#quietly(state, 1);
      if (state === undefined || state.world.nowUs === first.world.nowUs) return undefined;
      if (this.#hashOf(state) === hash)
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
