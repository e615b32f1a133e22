/**
 * The scratch machine that instructions run on: flat memory with a dirty map, the registers, and the rules
 * for reading and writing. There is only one, so that the compiler can treat its arrays as constants.
 * It keeps nothing of its own between uses: core.ts loads a state into it, runs, and takes a state out.
 */
import { MEMORY_BYTES, PAGE_BITS, PAGE_COUNT } from './memory.ts';
import { BYTE_AREA, glyphOf, INTS, IVET, REQUEST_BITS, TECDT, VISOR } from './ports.ts';

export const bytes: Uint8Array = new Uint8Array(MEMORY_BYTES);
export const words: DataView = new DataView(bytes.buffer);
export const dirty: Uint8Array = new Uint8Array(PAGE_COUNT);

/** R0 to R7, and then the cells named below. */
export const cells: Int32Array = new Int32Array(19);
export const SP = 6;
export const PC = 7;
/** N, Z, V and C, in bits 3 to 0. */
export const FLAGS = 8;
export const ACCESSES = 9;
/** The requests that a device has raised and no instruction has cleared, and `KEY_UNREAD`. */
export const SIGNALS = 10;
export const FIRST_NARROW = 11;
/** Set by what the tight loop leaves its caller to deal with: a write to a device, or a trap's report. */
export const LOOP_OVER = 12;
/** Words below this address need no care: they touch no device, and nobody is watching. */
const PLAIN_END = 13;
/** The address of the instruction being run, or else of the last one. */
export const AT = 14;
/** The crossing mark of that instruction. */
export const CROSSING = 15;
export const WATCHED_REGISTERS = 16;
/** Set by a trap that has something to report. */
export const BURST_OVER = 17;
/** The bits of a write mark that count, where the processor now is. */
export const WRITE_MASK = 18;

/** In `AT`: no instruction led here. */
export const NOWHERE = -1;

/** Where traps are set, by address: for writes, then for pushes, then for crossings. See traps.ts. */
export const marks: Uint8Array = new Uint8Array(3 * MEMORY_BYTES);
export const PUSH_MARKS = 0x10000;
export const CROSSING_MARKS = 0x20000;

export interface TrapHandlers {
  /** `changed` has the bits in which the marks of this instruction and the one before differ. */
  cross(changed: number, previous: number): void;
  write(place: number, size: number, value: number): void;
  touchRegister(): void;
}

let trapHandlers: TrapHandlers | undefined;

export function setTrapHandlers(next: TrapHandlers | undefined): void {
  trapHandlers = next;
  if (next === undefined) cells[WATCHED_REGISTERS] = cells[WRITE_MASK] = 0;
}

/** The instruction at `at` is about to run, and its crossing mark is not that of the last. */
export function cross(at: number): void {
  const previous = cells[AT]!;
  const crossing = marks[CROSSING_MARKS + at]!;
  const changed = cells[CROSSING] === NOWHERE ? 0xff : cells[CROSSING]! ^ crossing;
  cells[AT] = at;
  cells[CROSSING] = crossing;
  trapHandlers?.cross(changed, previous);
  cells[LOOP_OVER]! |= cells[BURST_OVER]!;
}

export function touchRegister(): void {
  trapHandlers?.touchRegister();
  cells[LOOP_OVER]! |= cells[BURST_OVER]!;
}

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

export function isWatched(): boolean {
  return watcher !== undefined;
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
  cells[LOOP_OVER]! |= address >= IVET ? 1 : cells[BURST_OVER]!;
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
  const written = size === 1 ? value & 0xff : value;
  watcher?.('write', address, size, written);
  if ((marks[address]! | marks[PUSH_MARKS + address]!) !== 0) trapHandlers?.write(address, size, written);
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

/** A push is a write at R6, so only such a write need look at both marks. */
function isTrapped(place: number): boolean {
  return (
    (marks[place]! & cells[WRITE_MASK]!) !== 0 || (place === cells[SP] && marks[PUSH_MARKS + place] !== 0)
  );
}

export function write(place: number, value: number, isOperand: boolean): void {
  const state = cells;
  if (place >= REGISTER) {
    state[place & 7] = value;
  } else if (place >= state[PLAIN_END]! || isTrapped(place)) {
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
