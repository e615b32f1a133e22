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
export const IS_WATCHED = 13;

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
  cells[IS_WATCHED] = next === undefined ? 0 : 1;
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

export function readWord(address: number): number {
  if (cells[IS_WATCHED] !== 0) watcher?.('read', address, 2);
  cells[ACCESSES]! += 2;
  return wordAt(address);
}

export function writeWord(address: number, value: number): void {
  cells[ACCESSES]! += 2;
  if (address >= BYTE_AREA - 1 || cells[IS_WATCHED] !== 0) return writeWordSlowly(address, value);
  bytes[address] = value >> 8;
  bytes[address + 1] = value;
  dirty[address >> PAGE_BITS] = 1;
  dirty[(address + 1) >> PAGE_BITS] = 1;
}

function writeWordSlowly(address: number, value: number): void {
  watcher?.('write', address, 2, value);
  setByte(address, value >> 8);
  setByte((address + 1) & 0xffff, value & 0xff);
}

function readNarrow(address: number): number {
  watcher?.('read', address, 1);
  if (address === TECDT) cells[SIGNALS]! &= ~KEY_UNREAD;
  cells[ACCESSES]!++;
  return bytes[address]!;
}

function writeNarrow(address: number, value: number): void {
  watcher?.('write', address, 1, value & 0xff);
  cells[ACCESSES]!++;
  setByte(address, value & 0xff);
}

export function readOperand(place: number): number {
  if (place >= REGISTER) return cells[place & 7]!;
  return place < cells[FIRST_NARROW]! ? readWord(place) : readNarrow(place);
}

export function writeOperand(place: number, value: number): void {
  if (place >= REGISTER) cells[place & 7] = value;
  else if (place < cells[FIRST_NARROW]!) writeWord(place, value);
  else writeNarrow(place, value);
}

export function push(value: number): void {
  cells[SP] = (cells[SP]! - 2) & 0xffff;
  writeWord(cells[SP], value);
}

export function pop(): number {
  const address = cells[SP]!;
  cells[SP] = (address + 2) & 0xffff;
  return readWord(address);
}
