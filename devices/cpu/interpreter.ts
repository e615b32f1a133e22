/** The CESAR16i's instructions, on the scratch machine of bus.ts. Nothing faults: every byte is an opcode. */
import { altered, combined, flagsIn, IS_TAKEN, statusWith } from './alu.ts';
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
  isWatched,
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
  CROSSING,
} from './bus.ts';
import { BRANCH, CCC, CLR, JSR, MOV, NOP, RTS, SCC, SOB } from './opcodes.ts';
import { isRegister, isTest, isWriteOnly, registersNamed } from './operands.ts';
import { BYTE_AREA, INTE, INTS, IVET, TOP_BIT } from './ports.ts';
import { sprint } from './sprint.ts';

/** Applies the side effects of an operand, and gives its place. */
function placeOf(field: number): number {
  if (isRegister(field)) return REGISTER | field;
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

/** Both places are found before either is read. */
function workOnData(first: number, second: number): void {
  const group = first >> 4;
  const from = group >= MOV ? placeOf(((first & 0xf) << 2) | (second >> 6)) : REGISTER;
  const to = placeOf(second & 0o77);
  const source = read(from, true);
  const target = isWriteOnly(first) ? 0 : read(to, true);
  const before = statusWith(cells[FLAGS]!);
  const status =
    group >= MOV ? combined(group, source, target, before) : altered(first & 0xf, target, before);
  if (!isTest(first)) write(to, status & 0xffff, true);
  cells[FLAGS] = flagsIn(status);
}

function jumpBy(offset: number): void {
  cells[PC] = (cells[PC]! + offset) & 0xffff;
}

/** Runs any instruction but an `EventInstruction`, and tells the traps, the watcher and the devices of it. */
function step(): void {
  const at = cells[PC]!;
  if (marks[CROSSING_MARKS + at] !== cells[CROSSING]) cross(at);
  cells[AT] = at;
  const first = bytes[at]!;
  const second = bytes[(at + 1) & 0xffff]!;
  const watched = cells[WATCHED_REGISTERS]!;
  if (watched !== 0 && (registersNamed(first, second) & watched) !== 0) touchRegister();

  const group = first >> 4;
  const length = group < BRANCH || group === RTS ? 1 : 2;
  const offset = (second << 24) >> 24;
  jumpBy(length);
  cells[ACCESSES]! += length;
  if (first >= CLR) workOnData(first, second);
  else if (group === CCC) cells[FLAGS]! &= ~first;
  else if (group === SCC) cells[FLAGS]! |= first & 0xf;
  else if (group === RTS) returnFromSubroutine(first & 7);
  else if (group === BRANCH) {
    if (IS_TAKEN[((first & 0xf) << 4) | cells[FLAGS]!] === 1) jumpBy(offset);
  } else if (group === SOB) {
    if ((cells[first & 7] = (cells[first & 7]! - 1) & 0xffff) !== 0) jumpBy(-offset);
  } else if (group !== NOP) {
    const to = placeOf(second & 0o77);
    if (to >= REGISTER) return;
    if (group === JSR) callSubroutine(first & 7, to);
    else cells[PC] = to;
  }
}

/**
 * Runs up to `limit` instructions, and says how many it ran. It stops after a write to a device, and
 * before an RTI, an HLT, or a NOP at one of the `bells`: those are events, which the caller deals with.
 */
export function execute(limit: number, bells: readonly number[]): number {
  const hasInterrupts = cells[FIRST_NARROW] === BYTE_AREA;
  const maySprint = limit > 1 && !isWatched();
  let done = 0;
  for (cells[LOOP_OVER] = 0; done < limit && cells[LOOP_OVER] === 0; done++) {
    if (maySprint) done += sprint(limit - done, bells);
    const at = cells[PC]!;
    if (done === limit || eventInstructionOf(bytes[at]!, at, hasInterrupts, bells) !== undefined) break;
    step();
  }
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
  if (marks[CROSSING_MARKS + cells[PC]!] !== cells[CROSSING]) cross(cells[PC]!);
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
