/** The CESAR16i's instructions, on the scratch machine of bus.ts. Nothing faults: every byte is an opcode. */
import {
  ACCESSES,
  bytes,
  cells,
  DEVICE_WRITTEN,
  FIRST_NARROW,
  FLAGS,
  PC,
  pop,
  push,
  REGISTER,
  readOperand,
  readWord,
  SP,
  setByte,
  wordAt,
  writeOperand,
} from './bus.ts';
import { BYTE_AREA, INTE, INTS, IVET, TOP_BIT } from './ports.ts';

const N = 8;
const Z = 4;
const V = 2;
const C = 1;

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

/** Applies an operand's side effects, and gives its place. */
function locate(field: number): number {
  return field < 8 ? REGISTER | field : locateInMemory(field);
}

function locateInMemory(field: number): number {
  const register = field & 7;
  let address = cells[register]!;
  const mode = (field >> 3) & 3;
  if (mode === 1) {
    cells[register] = (address + 2) & 0xffff;
  } else if (mode === 2) {
    address = cells[register] = (address - 2) & 0xffff;
  } else if (mode === 3) {
    const index = wordAt(cells[PC]!);
    cells[PC] = (cells[PC]! + 2) & 0xffff;
    cells[ACCESSES]! += 2;
    address = (cells[register]! + index) & 0xffff;
  }
  return field >= 0o50 ? readWord(address) : address;
}

function signAndZero(result: number): number {
  return result === 0 ? Z : (result >> 12) & N;
}

function add(left: number, right: number): number {
  const sum = left + right;
  const result = sum & 0xffff;
  cells[FLAGS] = signAndZero(result) | ((((left ^ result) & (right ^ result)) >> 14) & V) | (sum >> 16);
  return result;
}

function subtract(left: number, right: number): number {
  const difference = left - right;
  const result = difference & 0xffff;
  cells[FLAGS] = signAndZero(result) | ((((left ^ right) & (left ^ result)) >> 14) & V) | (difference >>> 31);
  return result;
}

/** Sets N and Z from the result, and V and C as given. */
function settle(result: number, overflowAndCarry: number): number {
  cells[FLAGS] = signAndZero(result) | overflowAndCarry;
  return result;
}

function shifted(result: number, carry: number): number {
  return settle(result, (((result >> 15) ^ carry) << 1) | carry);
}

/** NOT, INC, DEC, NEG, ROR, ROL, ASR, ASL, ADC and SBC, and the nameless 8C to 8F. */
function changed(operation: number, value: number): number {
  const carry = cells[FLAGS]! & C;
  switch (operation) {
    case 0x1:
      return settle(value ^ 0xffff, C);
    case 0x2:
      return add(value, 1);
    case 0x3:
      return subtract(value, 1);
    case 0x4:
      return subtract(0, value);
    case 0x6:
      return shifted((value >> 1) | (carry << 15), value & 1);
    case 0x7:
      return shifted(((value << 1) & 0xffff) | carry, value >> 15);
    case 0x8:
      return shifted((value >> 1) | (value & 0x8000), value & 1);
    case 0x9:
      return shifted((value << 1) & 0xffff, value >> 15);
    case 0xa:
      return add(value, carry);
    case 0xb:
      // SBC alone leaves "no borrow" in the carry.
      return settle(subtract(value, carry), (cells[FLAGS]! & (V | C)) ^ C);
    default:
      return settle(value, cells[FLAGS]! & (V | C));
  }
}

function oneOperand(operation: number, field: number): void {
  const place = locate(field);
  const value = operation === 0x0 ? 0 : readOperand(place);
  if (operation === 0x5) settle(value, 0);
  else writeOperand(place, operation === 0x0 ? settle(0, 0) : changed(operation, value));
}

/** MOV, ADD, SUB, CMP, AND and OR. Both places are found before either is read. */
function twoOperands(operation: number, fields: number): void {
  const from = locate(fields >> 6);
  const to = locate(fields & 0o77);
  const source = readOperand(from);
  let result = source;
  if (operation === 0x9) {
    settle(source, cells[FLAGS]! & C);
  } else {
    const target = readOperand(to);
    if (operation === 0xc) return void subtract(source, target);
    if (operation === 0xa) result = add(target, source);
    else if (operation === 0xb) result = subtract(target, source);
    else result = settle(operation === 0xd ? target & source : target | source, cells[FLAGS]! & C);
  }
  writeOperand(to, result);
}

function callSubroutine(link: number, field: number): void {
  const target = locateInMemory(field);
  // JSR R6 pushes the stack pointer as it is after moving.
  push(link === SP ? (cells[SP]! - 2) & 0xffff : cells[link]!);
  cells[link] = cells[PC]!;
  cells[PC] = target;
}

function returnFromSubroutine(link: number): void {
  cells[PC] = cells[link]!;
  cells[link] = readWord(cells[SP]!);
  cells[SP] = (cells[SP]! + 2) & 0xffff;
}

/**
 * Runs up to `limit` instructions, and says how many it ran. It stops after a write to a device, and
 * before an RTI, an HLT, or a NOP at one of the `bells`: those are events, which the caller deals with.
 */
export function execute(limit: number, bells: readonly number[]): number {
  cells[DEVICE_WRITTEN] = 0;
  let done = 0;
  for (; done < limit && cells[DEVICE_WRITTEN] === 0; done++) {
    const at = cells[PC]!;
    const first = bytes[at]!;
    const group = first >> 4;
    if (group < 0x3 || group === 0x7 || group === 0xf) {
      if (!executeShort(first, at, bells)) break;
      continue;
    }
    const second = bytes[(at + 1) & 0xffff]!;
    const next = (at + 2) & 0xffff;
    cells[PC] = next;
    cells[ACCESSES]! += 2;
    if (group > 0x8) {
      twoOperands(group, ((first & 0xf) << 8) | second);
    } else if (group === 0x3) {
      if (IS_TAKEN[((first & 0xf) << 4) | cells[FLAGS]!] === 1)
        cells[PC] = (next + ((second << 24) >> 24)) & 0xffff;
    } else if (group === 0x8) {
      oneOperand(first & 0xf, second & 0o77);
    } else if (group === 0x5) {
      const count = (cells[first & 7] = (cells[first & 7]! - 1) & 0xffff);
      if (count !== 0) cells[PC] = (cells[PC] - ((second << 24) >> 24)) & 0xffff;
    } else if ((second & 0o70) !== 0) {
      if (group === 0x4) cells[PC] = locateInMemory(second & 0o77);
      else callSubroutine(first & 7, second & 0o77);
    }
  }
  return done;
}

export type Occasion = 'return' | 'halt' | 'bell';

/** Which event an instruction is, if it is one. */
export function occasionOf(
  first: number,
  address: number,
  hasInterrupts: boolean,
  bells: readonly number[],
): Occasion | undefined {
  if (first >= 0xf0) return 'halt';
  if (first >> 3 === 0xf) return hasInterrupts ? 'return' : undefined;
  return first < 0x10 && bells.includes(address) ? 'bell' : undefined;
}

/** The one-byte instructions: NOP, CCC, SCC and RTS. False for one that is an event. */
function executeShort(first: number, at: number, bells: readonly number[]): boolean {
  if (occasionOf(first, at, cells[FIRST_NARROW] === BYTE_AREA, bells) !== undefined) return false;
  passOpcode();
  if (first >= 0x70) returnFromSubroutine(first & 7);
  else if (first >= 0x20) cells[FLAGS]! |= first & 0xf;
  else if (first >= 0x10) cells[FLAGS]! &= ~first;
  return true;
}

/** All that NOP and HLT do. */
export function passOpcode(): void {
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
