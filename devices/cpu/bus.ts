/**
 * The scratch machine that instructions run on: flat memory with a dirty map, the registers, and the rules
 * for reading and writing. There is only one, so that the compiler can treat its arrays as constants.
 * It keeps nothing of its own between uses: core.ts loads a state into it, runs, and takes a state out.
 */
import { MEMORY_BYTES, PAGE_BITS, PAGE_COUNT } from './memory.ts';
import { BYTE_AREA, glyphOf, INTS, REQUEST_BITS, TECDT, VISOR } from './ports.ts';

export const bytes: Uint8Array = new Uint8Array(MEMORY_BYTES);
export const dirty: Uint8Array = new Uint8Array(PAGE_COUNT);

/** R0 to R7, and then the cells named below. */
export const cells: Int32Array = new Int32Array(16);
export const SP = 6;
export const PC = 7;
/** N, Z, V and C, in bits 3 to 0. */
export const FLAGS = 8;
export const ACCESSES = 9;
/** The requests that a device has raised and no instruction has cleared, and `KEY_UNREAD`. */
export const SIGNALS = 10;
export const FIRST_NARROW = 11;
/** Set by a write to a device, which the tight loop leaves its caller to deal with. */
export const DEVICE_WRITTEN = 12;
/** Words below this address need no care: they touch no device, and nobody is watching. */
const PLAIN_END = 13;

/** No instruction has read `TECDT` since the last key went into it. */
export const KEY_UNREAD = 0x04;

/** An operand's place is an address, or this plus the number of a register. */
export const REGISTER = 0x10000;

export interface CellChange {
  readonly cell: number;
  readonly glyph: string;
}

/** Changes to the display that nobody has collected yet. */
export const cellChanges: CellChange[] = [];

/** Told of each read and write of an operand, a pointer or the stack, just before it happens. */
export type Watcher = (kind: 'read' | 'write', place: number, size: number, written?: number) => void;

let watcher: Watcher | undefined;

export function setWatcher(next: Watcher | undefined): void {
  watcher = next;
  cells[PLAIN_END] = next === undefined ? BYTE_AREA - 1 : 0;
}

export function wordAt(address: number): number {
  return (bytes[address]! << 8) | bytes[(address + 1) & 0xffff]!;
}

export function setByte(address: number, value: number): void {
  if (address >= VISOR && glyphOf(value) !== glyphOf(bytes[address]!)) {
    cellChanges.push({ cell: address - VISOR, glyph: glyphOf(value) });
  } else if (address === INTS) {
    cells[SIGNALS]! &= value | ~REQUEST_BITS;
  }
  bytes[address] = value;
  dirty[address >> PAGE_BITS] = 1;
  cells[DEVICE_WRITTEN] = 1;
}

/** Pointers and the stack are words wherever they are. An operand is a byte if it is high enough. */
function readWithCare(address: number, isOperand: boolean): number {
  const size = isOperand && address >= cells[FIRST_NARROW]! ? 1 : 2;
  watcher?.('read', address, size);
  cells[ACCESSES]! += size;
  if (address === TECDT) cells[SIGNALS]! &= ~KEY_UNREAD;
  return size === 1 ? bytes[address]! : wordAt(address);
}

function writeWithCare(address: number, value: number, isOperand: boolean): void {
  const size = isOperand && address >= cells[FIRST_NARROW]! ? 1 : 2;
  watcher?.('write', address, size, size === 1 ? value & 0xff : value);
  cells[ACCESSES]! += size;
  if (size === 2) setByte(address, value >> 8);
  setByte((address + size - 1) & 0xffff, value & 0xff);
}

/** Reads a register or memory. It is kept small so that the compiler inlines it. */
export function read(place: number, isOperand: boolean): number {
  const state = cells;
  if (place >= REGISTER) return state[place & 7]!;
  if (place >= state[PLAIN_END]!) return readWithCare(place, isOperand);
  state[ACCESSES]! += 2;
  return (bytes[place]! << 8) | bytes[place + 1]!;
}

export function write(place: number, value: number, isOperand: boolean): void {
  const state = cells;
  if (place >= REGISTER) {
    state[place & 7] = value;
  } else if (place >= state[PLAIN_END]!) {
    writeWithCare(place, value, isOperand);
  } else {
    state[ACCESSES]! += 2;
    bytes[place] = value >> 8;
    bytes[place + 1] = value;
    dirty[place >> PAGE_BITS] = dirty[(place + 1) >> PAGE_BITS] = 1;
  }
}

export function push(value: number): void {
  cells[SP] = (cells[SP]! - 2) & 0xffff;
  write(cells[SP], value, false);
}

export function pop(): number {
  const address = cells[SP]!;
  cells[SP] = (address + 2) & 0xffff;
  return read(address, false);
}
