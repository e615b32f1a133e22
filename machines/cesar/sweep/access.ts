import { cells, SP } from '../../../devices/cpu/bus.ts';

const LONGEST_INSTRUCTION = 6;

/** An instruction's use of an address, as one number. */
export type Access = number;

export const accessOf = (at: number, address: number): Access => at * 0x10000 + address;

export const addressOf = (access: Access): number => access % 0x10000;

export const instructionOf = (access: Access): number => Math.floor(access / 0x10000);

/** Whether what the running instruction reads is a variable or a device: no word of its own, and none of the stack. */
export function isVariableOrDevice(at: number, address: number): boolean {
  const isOperand = address > at && address < at + LONGEST_INSTRUCTION;
  return !isOperand && Math.abs(address - cells[SP]!) > 2;
}
