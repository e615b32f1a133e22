/** Field Editor's parameter block, its flags and its return codes. */
import { localEventOf } from '../events.ts';
import { type Answer, isWithin } from '../protocol.ts';

/** What a caller passes. Texts are as they read, and keys are codes. */
export interface FieldParameters {
  readonly width: number;
  /** Default 1. */
  readonly height?: number;
  /** 0 leaves the screen alone, 2 blanks the field, 4 writes it; 3 and 5 do the same and return. Default 2. */
  readonly entryMode?: number;
  readonly text?: string;
  /** Default: the length of `text`, or as much of it as the field holds. */
  readonly existing?: number;
  readonly cursor?: number;
  /** How many positions at the start of the field are protected. */
  readonly offset?: number;
  /** Default 8: any printable character. */
  readonly validation?: number;
  readonly controlFlags?: number;
  /** Default: all ten. */
  readonly functionKeyMask?: number;
  readonly extraValid?: readonly number[];
  readonly terminators?: readonly number[];
  /** Default: 7 on 2. */
  readonly ink?: number;
  readonly paper?: number;
  /** The field is the window that the caller has set on its own channel. Default: a window is placed for it. */
  readonly ownWindow?: boolean;
  /** The number of the local event that tells it of its I/O. Default: it borrows Waiter's two. */
  readonly localEvent?: number;
}

export type FieldBlock = Required<Omit<FieldParameters, 'localEvent'>> & Pick<FieldParameters, 'localEvent'>;

/** The data array and the cursor within it. */
export interface Field {
  readonly text: string;
  readonly existing: number;
  readonly cursor: number;
}

export interface FieldAnswer extends Answer, Field {
  readonly routine: 'fieldEditor';
  readonly column: number;
  readonly row: number;
}

export const VALID = {
  alphabetic: 1 << 0,
  numeric: 1 << 1,
  numericOrSpace: 1 << 2,
  printable: 1 << 3,
  telephone: 1 << 4,
  callers: 1 << 5,
  noLeadingSpace: 1 << 6,
} as const;

export const FLAG = {
  exitOnReturn: 1 << 3,
  exitOnDeleteAtStart: 1 << 4,
  exitOnFunctionKey: 1 << 5,
  exitBeforeEdit: 1 << 6,
  exitAtTopOrBottom: 1 << 7,
  exitAtSide: 1 << 8,
  exitAfterControl: 1 << 9,
  exitAfterData: 1 << 10,
  exitOnAnyKey: 1 << 11,
  exitOnTerminator: 1 << 12,
  thawOnReturn: 1 << 15,
  doubleWidth: 1 << 16,
  stayFrozen: 1 << 23,
} as const;

export const EXIT = {
  immediate: 0,
  skipForwards: 2,
  skipBackByTab: 4,
  skipBackByArrow: 6,
  anyKey: 8,
  dataKey: 10,
  terminator: 12,
  delete: 34,
  insert: 36,
  remove: 38,
  upAtEdge: 40,
  downAtEdge: 42,
  leftAtEdge: 44,
  rightAtEdge: 46,
  controlKey: 48,
  enter: 50,
  return: 52,
  deleteAtStart: 54,
} as const;

/** The return code of a function key. They fill the gap in `EXIT`. */
export function functionKeyExit(digit: number): number {
  return 14 + 2 * digit;
}

const KNOWN_FLAGS = Object.values(FLAG).reduce((all: number, flag) => all | flag, 0);
const ALL_FUNCTION_KEYS = 0x3ff;
const MAX_EXTRA_VALID = 6;
const MAX_TERMINATORS = 255;

export function blockOf(given: FieldParameters): FieldBlock {
  const { width, height = 1, entryMode = 2, text = '', cursor = 0, offset = 0 } = given;
  const { existing = Math.max(0, Math.min(text.length, width * height - offset)) } = given;
  const { validation = VALID.printable, controlFlags = 0, functionKeyMask = ALL_FUNCTION_KEYS } = given;
  const { extraValid = [], terminators = [], ink = 7, paper = 2, ownWindow = false, localEvent } = given;
  const shape = { width, height, entryMode, text, existing, cursor, offset };
  const exits = { validation, controlFlags, functionKeyMask, extraValid, terminators };
  return { ...shape, ...exits, ink, paper, ownWindow, localEvent };
}

export function hasFlag({ controlFlags }: FieldBlock, flag: number): boolean {
  return (controlFlags & flag) !== 0;
}

/** The length of the data array. */
export function sizeOf({ width, height, offset }: FieldBlock): number {
  return width * height - offset;
}

export function hasGoodShape(block: FieldBlock): boolean {
  const { width, height, offset } = block;
  const maxWidth = hasFlag(block, FLAG.doubleWidth) ? 40 : 80;
  return isWithin(width, 1, maxWidth) && isWithin(height, 1, 24) && isWithin(offset, 0, width * height - 1);
}

function isBlankFill({ entryMode }: FieldBlock): boolean {
  return entryMode === 2 || entryMode === 3;
}

/** Blank fill reads nothing of the old field, and mode 5 not its cursor. The array may be longer than the field. */
function hasGoodData(block: FieldBlock): boolean {
  const { entryMode, existing, cursor } = block;
  const size = sizeOf(block);
  const fitsMode = entryMode === 5 || ((entryMode === 0 || entryMode === 4) && isWithin(cursor, 0, size - 1));
  return isBlankFill(block) || (fitsMode && isWithin(existing, 0, size));
}

function hasGoodFlags(block: FieldBlock): boolean {
  const { validation, controlFlags, functionKeyMask, extraValid, terminators, ink, paper } = block;
  const fits = (codes: readonly number[], least: number, most: number): boolean =>
    isWithin(codes.length, least, most) && codes.every((code) => isWithin(code, 0, 0xff));
  return (
    isWithin(validation, 0, 0x7f) &&
    isWithin(controlFlags, 0, KNOWN_FLAGS) &&
    (controlFlags & ~KNOWN_FLAGS) === 0 &&
    isWithin(functionKeyMask, 0, ALL_FUNCTION_KEYS) &&
    isWithin(ink, 0, 15) &&
    isWithin(paper, 0, 15) &&
    ((validation & VALID.callers) === 0 || fits(extraValid, 0, MAX_EXTRA_VALID)) &&
    (!hasFlag(block, FLAG.exitOnTerminator) || fits(terminators, 1, MAX_TERMINATORS))
  );
}

export function isGoodBlock(block: FieldBlock): boolean {
  const hasGoodEvent = block.localEvent === undefined || localEventOf(block.localEvent) !== undefined;
  return hasGoodShape(block) && hasGoodData(block) && hasGoodFlags(block) && hasGoodEvent;
}

/** The field as editing starts: blank in modes 2 and 3, and otherwise with spaces after what exists. */
export function fieldOnEntry(block: FieldBlock): Field {
  const { text, existing, cursor } = block;
  const kept = isBlankFill(block)
    ? { text: '', existing: 0, cursor: 0 }
    : { text: text.slice(0, existing), existing, cursor };
  return { ...kept, text: kept.text.padEnd(sizeOf(block)) };
}

/** Where a position of the array is in the window. With double width a column is half a character. */
export function placeOf(block: FieldBlock, index: number): { column: number; row: number } {
  const position = index + block.offset;
  const scale = hasFlag(block, FLAG.doubleWidth) ? 2 : 1;
  return { column: (position % block.width) * scale, row: Math.floor(position / block.width) };
}
