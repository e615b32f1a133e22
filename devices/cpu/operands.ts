/** What an instruction does with its operands, told from its first two bytes. */
import { CLR, CMP, JMP, JSR, MOV, RTS, SOB, TST } from './opcodes.ts';

const PUSH = 0o26;

/** An operand field is a mode and a register, three bits each. Mode 0 is the register itself. */
export function isRegister(field: number): boolean {
  return field < 8;
}

export function sourceOf(first: number, second: number): number | undefined {
  return first >> 4 >= MOV && first < 0xf0 ? ((first & 0xf) << 2) | (second >> 6) : undefined;
}

/** The operand that is written, tested or jumped to. */
export function targetOf(first: number, second: number): number | undefined {
  return worksOnData(first) || first >> 4 === JMP || first >> 4 === JSR ? second & 0o77 : undefined;
}

export function worksOnData(first: number): boolean {
  return first >= CLR && first < 0xf0;
}

/** It sets the flags, and writes nothing. */
export function isTest(first: number): boolean {
  return first === TST || first >> 4 === CMP;
}

/** It writes its target without reading it. */
export function isWriteOnly(first: number): boolean {
  return first === CLR || first >> 4 === MOV;
}

export function isPushing(first: number, second: number): boolean {
  return first >> 4 === JSR || targetOf(first, second) === PUSH;
}

/** The registers that it names, as bits. */
export function registersNamed(first: number, second: number): number {
  const group = first >> 4;
  if (group < JMP || group === 0xf) return 0;
  const own = group === SOB || group === JSR || group === RTS ? 1 << (first & 7) : 0;
  if (group === SOB || group === RTS) return own;
  return own | (1 << (second & 7)) | (group >= MOV ? 1 << (((first << 2) | (second >> 6)) & 7) : 0);
}
