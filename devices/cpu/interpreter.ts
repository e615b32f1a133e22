/** The CESAR16i's instructions, on the scratch machine of bus.ts. Nothing faults: every byte is an opcode. */
import {
  ACCESSES,
  AT,
  bytes,
  cells,
  cross,
  CROSSING_MARKS,
  LOOP_OVER,
  FIRST_NARROW,
  FLAGS,
  marks,
  PC,
  pop,
  push,
  REGISTER,
  read,
  SP,
  setByte,
  touchRegister,
  WATCHED_REGISTERS,
  wordAt,
  write,
  ZONE,
} from './bus.ts';
import { ADD, AND, C, CLR, CMP, JSR, MOV, N, OR, RTS, SUB, TST, V, Z } from './opcodes.ts';
import { registersNamed } from './operands.ts';
import { BYTE_AREA, INTE, INTS, IVET, TOP_BIT } from './ports.ts';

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
const IS_TAKEN = Uint8Array.from({ length: 256 }, (_, index) => {
  const flags = { n: (index & N) > 0, z: (index & Z) > 0, v: (index & V) > 0, c: (index & C) > 0 };
  return Number(CONDITIONS[index >> 4]?.(flags));
});

/** Applies the side effects of an operand that is in memory, and gives its address. */
function locate(field: number): number {
  const state = cells;
  const register = field & 7;
  const mode = field & 0o30;
  let address = state[register]!;
  if (mode === 0o10) state[register] = (address + 2) & 0xffff;
  else if (mode === 0o20) address = state[register] = (address - 2) & 0xffff;
  else if (mode === 0o30) address = indexed(register);
  return field >= 0o50 ? read(address, false) : address;
}

function indexed(register: number): number {
  const index = wordAt(cells[PC]!);
  cells[PC] = (cells[PC]! + 2) & 0xffff;
  cells[ACCESSES]! += 2;
  return (cells[register]! + index) & 0xffff;
}

/** The arithmetic gives a 16-bit result with V and C above it, in bits 17 and 16. */
const CARRY = 0x10000;
const OVERFLOW = 0x20000;

function add(left: number, right: number): number {
  const sum = left + right;
  return sum | ((((left ^ sum) & (right ^ sum)) << 2) & OVERFLOW);
}

function subtract(left: number, right: number): number {
  const difference = (left - right) & 0x1ffff;
  return difference | ((((left ^ right) & (left ^ difference)) << 2) & OVERFLOW);
}

/** After a shift, V is N xor C. */
function shifted(withCarry: number): number {
  return withCarry | (((withCarry << 2) ^ (withCarry << 1)) & OVERFLOW);
}

/** NOT, INC, DEC, NEG, ROR, ROL, ASR, ASL, ADC and SBC, and the nameless 8C to 8F. */
function changed(first: number, value: number, flags: number): number {
  const carry = flags & C;
  switch (first) {
    case 0x81:
      return (value ^ 0xffff) | CARRY;
    case 0x82:
      return add(value, 1);
    case 0x83:
      return subtract(value, 1);
    case 0x84:
      return subtract(0, value);
    case 0x86:
      return shifted((value >> 1) | (carry << 15) | ((value & 1) << 16));
    case 0x87:
      return shifted((value << 1) | carry);
    case 0x88:
      return shifted((value >> 1) | (value & 0x8000) | ((value & 1) << 16));
    case 0x89:
      return shifted(value << 1);
    case 0x8a:
      return add(value, carry);
    case 0x8b:
      // SBC alone leaves "no borrow" in the carry.
      return subtract(value, carry) ^ CARRY;
    default:
      return value | ((flags & (V | C)) << 16);
  }
}

function callSubroutine(link: number, target: number): void {
  cells[SP] = (cells[SP]! - 2) & 0xffff;
  write(cells[SP], cells[link]!, false);
  cells[link] = cells[PC]!;
  cells[PC] = target;
}

function returnFromSubroutine(link: number): void {
  cells[PC] = cells[link]!;
  cells[link] = read(cells[SP]!, false);
  cells[SP] = (cells[SP]! + 2) & 0xffff;
}

function lookAtRegisters(at: number): void {
  if (registersNamed(bytes[at]!, bytes[(at + 1) & 0xffff]!) & cells[WATCHED_REGISTERS]!) touchRegister();
}

/**
 * Runs up to `limit` instructions, and says how many it ran. It stops after a write to a device, and
 * before an RTI, an HLT, or a NOP at one of the `bells`: those are events, which the caller deals with.
 * It is one long function because the compiler inlines only so much: split up, it is a fifth slower.
 */
export function execute(limit: number, bells: readonly number[]): number {
  const state = cells;
  const memory = bytes;
  const hasInterrupts = state[FIRST_NARROW] === BYTE_AREA;
  let flags = state[FLAGS]!;
  let fetched = 0;
  let done = 0;
  for (state[LOOP_OVER] = 0; done < limit && state[LOOP_OVER] === 0; done++) {
    const at = state[PC]!;
    const first = memory[at]!;
    const group = first >> 4;
    const mayBeEvent = group === 0x0 || group === 0xf || first >> 3 === 0xf;
    if (mayBeEvent && eventInstructionOf(first, at, hasInterrupts, bells) !== undefined) break;
    if (marks[CROSSING_MARKS + at] !== state[ZONE]) cross(at);
    state[AT] = at;
    if (state[WATCHED_REGISTERS] !== 0) lookAtRegisters(at);

    // One byte: NOP, CCC, SCC and RTS.
    if (group < 0x3 || group === RTS) {
      state[PC] = (at + 1) & 0xffff;
      fetched++;
      if (group === RTS) returnFromSubroutine(first & 7);
      else if (group === 0x2) flags |= first & 0xf;
      else if (group === 0x1) flags &= ~first;
      continue;
    }

    // Two bytes, of which the second is an offset: the branches and SOB.
    const second = memory[(at + 1) & 0xffff]!;
    fetched += 2;
    if (group === 0x3) {
      const offset = IS_TAKEN[((first & 0xf) << 4) | flags] === 1 ? (second << 24) >> 24 : 0;
      state[PC] = (at + 2 + offset) & 0xffff;
      continue;
    }
    state[PC] = (at + 2) & 0xffff;
    if (group === 0x5) {
      const count = (state[first & 7] = (state[first & 7]! - 1) & 0xffff);
      if (count !== 0) state[PC] = (state[PC] - ((second << 24) >> 24)) & 0xffff;
      continue;
    }

    // All the rest have operands. Both places are found before either is read.
    const sourceField = group > 0x8 ? ((first & 0xf) << 2) | (second >> 6) : 0;
    const from = sourceField < 8 ? REGISTER | sourceField : locate(sourceField);
    const to = (second & 0o70) === 0 ? REGISTER | (second & 7) : locate(second & 0o77);
    if (group < 0x8) {
      if (to >= REGISTER) continue;
      if (group === JSR) callSubroutine(first & 7, to);
      else state[PC] = to;
      continue;
    }
    const source = read(from, true);
    const target = group === MOV || first === CLR ? 0 : read(to, true);
    let result = target;
    if (group === MOV) result = source | ((flags & C) << 16);
    else if (group === CMP) result = subtract(source, target);
    else if (group === ADD) result = add(target, source);
    else if (group === SUB) result = subtract(target, source);
    else if (group === AND) result = (target & source) | ((flags & C) << 16);
    else if (group === OR) result = target | source | ((flags & C) << 16);
    else if (first !== CLR && first !== TST) result = changed(first, target, flags);
    const word = result & 0xffff;
    flags = (word === 0 ? Z : (word >> 12) & N) | (result >> 16);
    if (group !== CMP && first !== TST) write(to, word, true);
  }
  state[FLAGS] = flags;
  state[ACCESSES]! += fetched;
  return done;
}

export type EventInstruction = 'return' | 'halt' | 'bell';

/** Which event an instruction is, if it is one. */
export function eventInstructionOf(
  first: number,
  address: number,
  hasInterrupts: boolean,
  bells: readonly number[],
): EventInstruction | undefined {
  if (first >= 0xf0) return 'halt';
  if (first >> 3 === 0xf) return hasInterrupts ? 'return' : undefined;
  return first < 0x10 && bells.includes(address) ? 'bell' : undefined;
}

/** All that NOP and HLT do. */
export function passOpcode(): void {
  if (marks[CROSSING_MARKS + cells[PC]!] !== cells[ZONE]) cross(cells[PC]!);
  cells[AT] = cells[PC]!;
  cells[PC] = (cells[PC]! + 1) & 0xffff;
  cells[ACCESSES]!++;
}

export function enterHandler(): void {
  const accesses = cells[ACCESSES]!;
  push(cells[PC]!);
  push(((bytes[INTS]! & TOP_BIT) << 8) | cells[FLAGS]!);
  setByte(INTS, bytes[INTS]! | TOP_BIT);
  setByte(INTE, bytes[INTE]! & ~TOP_BIT);
  cells[PC] = wordAt(IVET);
  cells[ACCESSES] = accesses;
}

export function returnFromHandler(): void {
  passOpcode();
  const status = pop();
  cells[FLAGS] = status & 0xf;
  setByte(INTS, (bytes[INTS]! & ~TOP_BIT) | ((status >> 8) & TOP_BIT));
  setByte(INTE, bytes[INTE]! | TOP_BIT);
  cells[PC] = pop();
}
