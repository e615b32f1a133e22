/** Where the application starts: at 8000 since 2020/2, and at 0100 before, when the kernel lay above it. */
import { IVET } from '../../devices/cpu/ports.ts';
import { ABSOLUTE, FIRST_BYTE } from './assembler/isa.ts';

export const APPLICATION_START = 0x8000;
export const OLD_APPLICATION_START = 0x0100;
/** The table of a kernel that lies below its application. */
export const VECTORS = 0x0100;

/** The first address from `from` and before `end` that holds `JMP target`. */
export function findJump(memory: Uint8Array, target: number, from: number, end: number): number | undefined {
  for (
    let at = memory.indexOf(FIRST_BYTE.JMP, from);
    at >= 0 && at < end;
    at = memory.indexOf(FIRST_BYTE.JMP, at + 1)
  ) {
    if (memory[at + 1] === ABSOLUTE && memory[at + 2] === target >> 8 && memory[at + 3] === (target & 0xff))
      return at;
  }
  return undefined;
}

export function isBlank(memory: Uint8Array, from: number, end: number): boolean {
  return memory.subarray(from, end).every((byte) => byte === 0);
}

/** The kernels of 2019/2 and 2020/1 begin with their vectors, of which the first is reset. */
export function hasVectorsOnTop(memory: Uint8Array, count: number): boolean {
  return Array.from({ length: count }, (_, index) => APPLICATION_START + 2 * index)
    .map((at) => (memory[at]! << 8) | memory[at + 1]!)
    .every((target) => target > APPLICATION_START && target < IVET && !isBlank(memory, target, target + 4));
}

/** One vector proves nothing: `CLR count`, with which an application may begin, reads as the address 802F. */
const TELLING_VECTORS = 4;

/** Whether the memory holds a kernel that lies above its application. */
export function hasOldLayout(memory: Uint8Array): boolean {
  const [low, high] = [OLD_APPLICATION_START, APPLICATION_START];
  if (isBlank(memory, high, IVET)) return false;
  if (findJump(memory, low, high, IVET) !== undefined) return true;
  if (isBlank(memory, low, high) && hasVectorsOnTop(memory, TELLING_VECTORS)) return true;
  const goesHigh = (byte: number, at: number): boolean =>
    (byte === FIRST_BYTE.JMP || byte === FIRST_BYTE.JSR_R7) &&
    memory[at + 1] === ABSOLUTE &&
    memory[at + 2]! >= high >> 8;
  const leavesRoom = isBlank(memory, low, low + 4) || memory.subarray(0, low).some(goesHigh);
  return leavesRoom && findJump(memory, low, 0, low) !== undefined;
}
