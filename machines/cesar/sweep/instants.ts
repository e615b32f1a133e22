/** The instants of a span at which an input gives different runs. */
import { slotEndUs, slotsBy } from '../../../devices/cpu/clock.ts';
import type { Operation } from '../../../src/scenario/plan.ts';

/** Instruction boundaries fall alike in every millisecond. */
const CYCLE_US = 1000;

/** How long after the first of these operations each later one can come, within a cycle. */
function delaysOf(operations: readonly Operation[]): { ofInputs: Set<number>; ofAll: Set<number> } {
  const [ofInputs, ofAll] = [new Set<number>(), new Set<number>()];
  let delayUs = 0;
  for (const operation of operations) {
    // A call that returns does so on a boundary, wherever it began. One that does not has used all its patience.
    if (operation.kind === 'await') delayUs += operation.patienceUs ?? 0;
    if (operation.kind === 'wait') delayUs += operation.durationUs;
    else ofAll.add(delayUs % CYCLE_US);
    if (operation.kind === 'input') ofInputs.add(delayUs % CYCLE_US);
  }
  return { ofInputs, ofAll: ofAll.add(delayUs % CYCLE_US) };
}

/** The times in the cycle after `startUs`, counted from it, that are one of these delays before a boundary. */
function offsetsOf(startUs: number, delays: Iterable<number>, instructionsPerMs: number): number[] {
  const offsets = new Set<number>();
  for (const delayUs of delays) {
    const first = slotsBy(startUs + delayUs, instructionsPerMs) + 1;
    for (let slot = first; slot < first + instructionsPerMs; slot++)
      offsets.add(slotEndUs(slot, instructionsPerMs) - delayUs - startUs);
  }
  return [...offsets].sort((one, other) => one - other);
}

/**
 * The start of the span, and each instant at which the input, or a later one, first falls after another
 * instruction. If the inputs are a whole number of instructions apart, those are just the instruction boundaries.
 */
export class Instants {
  readonly count: number;
  /** Some are between boundaries. */
  readonly isFiner: boolean;
  readonly #startUs: number;
  readonly #spanUs: number;
  readonly #offsetsUs: readonly number[];
  /** With those at which only an expectation, or the end, falls after another instruction. */
  readonly #allOffsetsUs: readonly number[];

  /** `operations` start with the input. */
  constructor(startUs: number, spanUs: number, operations: readonly Operation[], instructionsPerMs: number) {
    const { ofInputs, ofAll } = delaysOf(operations);
    const offsets = offsetsOf(startUs, ofInputs, instructionsPerMs);
    const inLastCycle = offsets.filter((offsetUs) => offsetUs <= spanUs % CYCLE_US).length;
    this.#startUs = startUs;
    this.#spanUs = spanUs;
    this.#offsetsUs = offsets;
    this.#allOffsetsUs = offsetsOf(startUs, ofAll, instructionsPerMs);
    this.count = 1 + Math.floor(spanUs / CYCLE_US) * offsets.length + inLastCycle;
    this.isFiner = offsets.length > instructionsPerMs;
  }

  /** They go on in the same way past the end of the span. */
  timeOf(index: number): number {
    const { length } = this.#offsetsUs;
    if (index === 0) return this.#startUs;
    const cycleUs = Math.floor((index - 1) / length) * CYCLE_US;
    return this.#startUs + cycleUs + this.#offsetsUs[(index - 1) % length]!;
  }

  /** Every microsecond of the span from just after an instant until the next. */
  allAfter(index: number): number[] {
    const fromUs = this.timeOf(index);
    const lastUs = Math.min(this.timeOf(index + 1) - 1, this.#startUs + this.#spanUs);
    return Array.from({ length: lastUs - fromUs }, (_, offset) => fromUs + 1 + offset);
  }

  /** The times before the next instant at which the run is the same, but an expectation is one instruction later. */
  between(index: number): number[] {
    const [fromUs, toUs] = [this.timeOf(index), this.timeOf(index + 1)];
    const cycleUs = fromUs - ((fromUs - this.#startUs) % CYCLE_US);
    return this.#allOffsetsUs
      .map((offsetUs) => cycleUs + offsetUs)
      .filter((atUs) => atUs > fromUs && atUs < toUs && atUs <= this.#startUs + this.#spanUs);
  }
}
