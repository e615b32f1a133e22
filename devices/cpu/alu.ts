/**
 * The arithmetic, and the flags that it leaves. Both are one number, a status: the 16-bit result, with V and C
 * above it. N and Z are told from the result only when somebody asks, which few instructions do.
 */
import { ADD, AND, C, CMP, MOV, N, SUB, V, Z } from './opcodes.ts';

const SIGN = 0x8000;
const CARRY = 0x10000;
const OVERFLOW = 0x20000;

export function flagsIn(status: number): number {
  return (status >> 16) | ((status >> 12) & N) | ((((status & 0xffff) - 1) >> 16) & Z);
}

/** No result is both negative and zero, and SCC can make the flags say so. So N has a place above as well. */
export function statusWith(flags: number): number {
  return ((flags & ~Z) << 16) | (~flags & Z);
}

/** The status after MOV, ADD, SUB, CMP, AND or OR. */
export function combined(group: number, source: number, target: number, status: number): number {
  let result: number;
  switch (group) {
    case MOV:
      return source | (status & CARRY);
    case ADD:
      result = (target + source) | 0;
      return result | (((target ^ result) & (source ^ result) & SIGN) << 2);
    case SUB:
      result = (target - source) & 0x1ffff;
      return result | (((target ^ source) & (target ^ result) & SIGN) << 2);
    case CMP:
      result = (source - target) & 0x1ffff;
      return result | (((target ^ source) & (source ^ result) & SIGN) << 2);
    case AND:
      return (target & source) | (status & CARRY);
    default:
      return target | source | (status & CARRY);
  }
}

/** The status after an instruction of one operand, by the low four bits of its first byte. */
export function altered(operation: number, target: number, status: number): number {
  let result: number;
  switch (operation) {
    case 0: // CLR
      return 0;
    case 1: // NOT
      return target ^ 0x1ffff;
    case 2: // INC
      return target === 0x7fff ? OVERFLOW | SIGN : (target + 1) | 0;
    case 3: // DEC
      return target === SIGN ? OVERFLOW | 0x7fff : (target - 1) & 0x1ffff;
    case 4: // NEG
      return target === SIGN ? OVERFLOW | CARRY | SIGN : (0 - target) & 0x1ffff;
    case 5: // TST
      return target;
    case 6: // ROR
      result = ((target | (status & CARRY)) >> 1) | ((target & 1) << 16);
      break;
    case 7: // ROL
      result = (target << 1) | ((status >> 16) & 1);
      break;
    case 8: // ASR
      result = (target >> 1) | (target & SIGN) | ((target & 1) << 16);
      break;
    case 9: // ASL
      result = target << 1;
      break;
    case 10: // ADC
      result = (target + ((status >> 16) & 1)) | 0;
      return result | ((~target & result & SIGN) << 2);
    case 11: // SBC, which alone leaves "no borrow" in the carry
      result = (target - ((status >> 16) & 1)) & 0x1ffff;
      return (result ^ CARRY) | ((target & ~result & SIGN) << 2);
    default: // The nameless 8C to 8F
      return target | (status & (OVERFLOW | CARRY));
  }
  // After a shift, V is N xor C.
  return result | (((result << 2) ^ (result << 1)) & OVERFLOW);
}

type Condition = (flags: { n: boolean; z: boolean; v: boolean; c: boolean }) => boolean;

/** BR, BNE, BEQ, BPL, BMI, BVC, BVS, BCC, BCS, BGE, BLT, BGT, BLE, BHI, BLS, and the nameless 3F. */
const CONDITIONS: readonly Condition[] = [
  () => true,
  ({ z }) => !z,
  ({ z }) => z,
  ({ n }) => !n,
  ({ n }) => n,
  ({ v }) => !v,
  ({ v }) => v,
  ({ c }) => !c,
  ({ c }) => c,
  ({ n, v }) => n === v,
  ({ n, v }) => n !== v,
  ({ n, v, z }) => n === v && !z,
  ({ n, v, z }) => n !== v || z,
  ({ c, z }) => !c && !z,
  ({ c, z }) => c || z,
  () => false,
];

/** By condition and then by flags. */
export const IS_TAKEN: Uint8Array = Uint8Array.from({ length: 256 }, (_, index) => {
  const flags = { n: (index & N) > 0, z: (index & Z) > 0, v: (index & V) > 0, c: (index & C) > 0 };
  return Number(CONDITIONS[index >> 4]?.(flags));
});
