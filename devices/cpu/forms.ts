/** What sprint.ts must know of an instruction, worked out from its first two bytes and packed into one number. */
import { PC, SP } from './bus.ts';
import { BRANCH, CCC, JSR, NOP, RTS, SCC, SOB } from './opcodes.ts';
import {
  isRegister,
  isTest,
  isWriteOnly,
  registersNamed,
  sourceOf,
  targetOf,
  worksOnData,
} from './operands.ts';

/** Bits 0 to 3: the shape. It is the way to find the source, or else one of those that follow the ways. */
export const UNUSUAL = 0;
export const IN_REGISTER = 1;
export const IMMEDIATE = 2;
export const ABSOLUTE = 3;
export const POINTED_AT = 4;
export const POST_INCREMENT = 5;
export const PRE_DECREMENT = 6;
export const INDEXED = 7;
export const NO_SOURCE = 8;
export const BRANCHES = 9;
export const COUNTS_DOWN = 10;
export const RETURNS = 11;
export const CHANGES_FLAGS = 12;
export const IDLES = 13;

/** Bits 4 to 6: the way to find the target. */
export const TARGET_SHIFT = 4;
export const TARGET_IN_MEMORY = 0x80;
export const SOURCE_IS_INDIRECT = 0x100;
export const TARGET_IS_INDIRECT = 0x200;
export const USES_TARGET_TWICE = 0x400;
export const WRITES_REGISTER = 0x800;
export const WRITES_MEMORY = 0x1000;
export const JUMPS = 0x2000;
/** In every form, so that none is 0. */
const KNOWN = 0x4000;
/** Eight bits: `registersNamed`. */
export const NAMED_SHIFT = 16;
/** The rest: the accesses that it makes, if every operand is a word. */
export const ACCESSES_SHIFT = 24;

const WAYS_BY_MODE = [POINTED_AT, POST_INCREMENT, PRE_DECREMENT, INDEXED];

function wayOf(field: number): number {
  if (field === 0o17) return IMMEDIATE;
  if (field === 0o57) return ABSOLUTE;
  if ((field & 7) === PC) return UNUSUAL;
  return isRegister(field) ? IN_REGISTER : WAYS_BY_MODE[(field >> 3) & 3]!;
}

/** To `ABSOLUTE`, the pointer is just a word of the instruction. */
function isIndirect(field: number): boolean {
  return field >= 0o50 && wayOf(field) !== ABSOLUTE;
}

/** What finding an operand adds to its register. */
export function strideOf(field: number): number {
  const way = wayOf(field);
  return way === POST_INCREMENT ? 2 : way === PRE_DECREMENT ? -2 : 0;
}

function accessesOf(field: number, uses: number): number {
  if (isRegister(field)) return 0;
  return 2 * (uses + Number(field >= 0o50) + Number(wayOf(field) === INDEXED));
}

function shapeOf(first: number, source: number | undefined, target: number): number {
  if (wayOf(target) === UNUSUAL) return UNUSUAL;
  if (!worksOnData(first))
    return isRegister(target) || (first >> 4 === JSR && (first & 7) === SP) ? UNUSUAL : NO_SOURCE;
  if (source === undefined) return NO_SOURCE;
  // Such a source is read after the target has moved it.
  if (source === (target & 7) && strideOf(target) !== 0) return UNUSUAL;
  return wayOf(source);
}

function withOperands(first: number, source: number | undefined, target: number): number {
  const isData = worksOnData(first);
  const [reads, writes] = [isData && !isWriteOnly(first), isData && !isTest(first)];
  const accesses =
    (first >> 4 === JSR ? 4 : 2) + accessesOf(source ?? 0, 1) + accessesOf(target, +reads + +writes);
  return (
    shapeOf(first, source, target) |
    (wayOf(target) << TARGET_SHIFT) |
    (isRegister(target) ? 0 : TARGET_IN_MEMORY) |
    (isIndirect(source ?? 0) ? SOURCE_IS_INDIRECT : 0) |
    (isIndirect(target) ? TARGET_IS_INDIRECT : 0) |
    (reads && writes ? USES_TARGET_TWICE : 0) |
    (writes ? (isRegister(target) ? WRITES_REGISTER : WRITES_MEMORY) : 0) |
    (isData ? 0 : JUMPS) |
    (accesses << ACCESSES_SHIFT)
  );
}

function withoutOperands(first: number): number {
  const group = first >> 4;
  const costing = (shape: number, accesses: number): number => shape | (accesses << ACCESSES_SHIFT);
  if (group === NOP) return costing(IDLES, 1);
  if (group === CCC || group === SCC) return costing(CHANGES_FLAGS, 1);
  if (group === BRANCH) return costing(BRANCHES, 2);
  if (group === SOB && (first & 7) !== PC) return costing(COUNTS_DOWN, 2);
  return group === RTS && first < 0x78 && (first & 7) !== SP ? costing(RETURNS, 3) : UNUSUAL;
}

/** An event is `UNUSUAL`, and so is a rare use of R6 or R7, or of one register twice. */
export function formOf(word: number): number {
  const [first, second] = [word >> 8, word & 0xff];
  const target = targetOf(first, second);
  const form =
    target === undefined ? withoutOperands(first) : withOperands(first, sourceOf(first, second), target);
  return form | KNOWN | (registersNamed(first, second) << NAMED_SHIFT);
}
