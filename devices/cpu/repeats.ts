/**
 * A program that waits goes round a loop which changes nothing. Once a turn has brought the whole machine back
 * to where it was, so will every later turn until the burst ends, and they need only be counted. Each would show
 * the traps what that turn showed them, and nothing comes between the instructions of a burst.
 */
import { isPlainObject } from '../../src/hash/value-hash.ts';
import { ACCESSES, AT, cells, FLAGS, PC, SIGNALS } from './bus.ts';

/** A burst under way on the scratch machine. */
export interface Burst {
  /** How many instructions it may still run: 0 once anything has ended it. */
  readonly left: number;
  run(instructions: number): void;
  /** Counts instructions as run. */
  skip(instructions: number): void;
  /** All but the cells that an instruction can change: plain data, and objects that are compared by identity. */
  state(): unknown;
}

/** A loop takes a turn or so to settle after an interrupt. */
const FIRST_LOOK_AFTER = 48;
/** Looking is slow, so a program that is at work is looked at ever more seldom. */
const PATIENCE_GROWTH = 256;
const LONGEST_TURN = 128;
/** A turn may pass one place several times, in a subroutine. */
const MOST_PASSES = 3;
/** With fewer instructions left, it is quicker to run them. */
const WORTH_LOOKING = 256;
/** The first turn with the same registers may still be putting memory in order. */
const TURNS_COMPARED = 2;

/** R0 to R7, and the flags. */
const noted = new Int32Array(FLAGS + 1);

function noteRegisters(): void {
  for (let index = 0; index <= FLAGS; index++) noted[index] = cells[index]!;
}

function areRegistersAsNoted(): boolean {
  for (let index = FLAGS; index >= 0; index--) if (noted[index] !== cells[index]) return false;
  return true;
}

function isSame(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || one === null || other === null) return false;
  if (Array.isArray(one))
    return (
      Array.isArray(other) &&
      one.length === other.length &&
      one.every((item, index) => isSame(item, other[index]))
    );
  if (!isPlainObject(one) || !isPlainObject(other)) return false;
  for (const name in one) if (!(name in other) || !isSame(one[name], other[name])) return false;
  for (const name in other) if (!(name in one)) return false;
  return true;
}

/** Runs until the registers are again what they are now, and says how many instructions that took. */
function findTurn(burst: Burst): number | undefined {
  noteRegisters();
  for (
    let length = 1, passes = 0;
    length <= LONGEST_TURN && passes < MOST_PASSES && burst.left > 0;
    length++
  ) {
    burst.run(1);
    if (cells[PC] !== noted[PC]) continue;
    passes++;
    if (areRegistersAsNoted()) return length;
  }
  return undefined;
}

/** False if the machine does not repeat with turns of that length. */
function skipTurns(burst: Burst, length: number): boolean {
  const stateNow = (): unknown => [cells[SIGNALS], cells[AT], burst.state()];
  let before = stateNow();
  noteRegisters();
  for (let turn = 0; turn < TURNS_COMPARED; turn++) {
    const accesses = cells[ACCESSES]!;
    burst.run(length);
    if (burst.left === 0 || !areRegistersAsNoted()) return false;
    const after = stateNow();
    if (isSame(before, after)) {
      const turns = Math.floor(burst.left / length);
      cells[ACCESSES]! += turns * (cells[ACCESSES]! - accesses);
      burst.skip(turns * length);
      return true;
    }
    before = after;
  }
  return false;
}

/** The length of the turn that was last skipped. It is only a guess at the next, and is tried like any other. */
let latestLength: number | undefined;

function skipRepeats(burst: Burst): void {
  if (latestLength !== undefined && skipTurns(burst, latestLength)) return;
  const length = findTurn(burst);
  latestLength = length !== undefined && skipTurns(burst, length) ? length : undefined;
}

/** Takes a burst to its end. */
export function runSkippingRepeats(burst: Burst): void {
  for (let patience = FIRST_LOOK_AFTER; burst.left >= patience + WORTH_LOOKING; patience *= PATIENCE_GROWTH) {
    burst.run(patience);
    skipRepeats(burst);
  }
  burst.run(burst.left);
}
