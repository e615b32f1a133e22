/** What one key does to a field, in the specification's order of processing. */
import { KEY } from '../keys.ts';
import { characterOf, isPrintable } from '../text/characters.ts';
import { quoted } from '../text/notation.ts';
import {
  EXIT,
  FLAG,
  type Field,
  type FieldBlock,
  functionKeyExit,
  hasFlag,
  placeOf,
  VALID,
} from './parameters.ts';

export interface Edit {
  readonly field: Field;
  /** The positions to draw again, from the first up to the second. */
  readonly changed?: readonly [number, number];
  /** The return code, if the key ends the call. */
  readonly exit?: number;
  readonly isIllegal?: true;
}

const SPACE = 0x20;
const HASH = 0xca;
const UNUSED = 0xff;

function isData({ validation, extraValid }: FieldBlock, { cursor }: Field, code: number): boolean {
  const allows = (bit: number): boolean => (validation & bit) !== 0;
  if (code === SPACE && cursor === 0 && allows(VALID.noLeadingSpace)) return false;
  const isDigit = code >= 0x30 && code <= 0x39;
  return (
    (allows(VALID.alphabetic) && /[A-Za-z]/.test(String.fromCharCode(code))) ||
    (allows(VALID.numeric) && isDigit) ||
    (allows(VALID.numericOrSpace) && (isDigit || code === SPACE)) ||
    (allows(VALID.printable) && isPrintable(code)) ||
    (allows(VALID.telephone) && ((code >= SPACE && code <= 0x39) || code === HASH)) ||
    (allows(VALID.callers) && code !== UNUSED && extraValid.includes(code))
  );
}

function overwritten(field: Field, at: number, fresh: string, rest: Partial<Field>): Edit {
  const text = field.text.slice(0, at) + fresh + field.text.slice(at + fresh.length);
  return { field: { ...field, text, ...rest }, changed: [at, at + fresh.length] };
}

function typed(block: FieldBlock, field: Field, code: number): Edit {
  const { text, existing, cursor } = field;
  const isFull = cursor === text.length - 1;
  const after = { existing: Math.max(existing, cursor + 1), cursor: isFull ? cursor : cursor + 1 };
  const exit = isFull ? EXIT.skipForwards : hasFlag(block, FLAG.exitAfterData) ? EXIT.dataKey : undefined;
  return { ...overwritten(field, cursor, characterOf(code), after), exit };
}

/** The cursor never leaves the array, and the positions that it passes come to exist. */
function moved(field: Field, cursor: number): Edit {
  const isInside = cursor >= 0 && cursor < field.text.length;
  return { field: isInside ? { ...field, cursor, existing: Math.max(field.existing, cursor) } : field };
}

function columnOf({ width, offset }: FieldBlock, { cursor }: Field): number {
  return (cursor + offset) % width;
}

function newLine(block: FieldBlock, field: Field, erases: boolean): Edit {
  const lineEnd = field.cursor - columnOf(block, field) + block.width;
  const isLastLine = lineEnd === field.text.length;
  const after = { existing: Math.max(field.existing, lineEnd), cursor: isLastLine ? field.cursor : lineEnd };
  const edit = overwritten(field, field.cursor, ' '.repeat(erases ? lineEnd - field.cursor : 0), after);
  return { ...edit, exit: isLastLine ? EXIT.skipForwards : undefined };
}

function deleted(field: Field): Edit {
  const { existing, cursor } = field;
  if (cursor === 0) return { field };
  const after = { cursor: cursor - 1, existing: cursor === existing ? existing - 1 : existing };
  return overwritten(field, cursor - 1, ' ', after);
}

function inserted(field: Field): Edit {
  const { text, cursor } = field;
  const existing = Math.min(text.length, Math.max(field.existing, cursor) + 1);
  return overwritten(field, cursor, ` ${text.slice(cursor, existing - 1)}`, { existing });
}

function removed(field: Field): Edit {
  const { text, existing, cursor } = field;
  if (cursor >= existing) return { field };
  return overwritten(field, cursor, `${text.slice(cursor + 1, existing)} `, { existing: existing - 1 });
}

/** The exits that are made in place of acting on a control key. */
function exitBefore(block: FieldBlock, field: Field, code: number): number | undefined {
  const when = (flag: number, exit: number, holds: boolean = true): number | undefined =>
    holds && hasFlag(block, flag) ? exit : undefined;
  const { cursor } = field;
  const [isFirst, last, column] = [cursor === 0, field.text.length - 1, columnOf(block, field)];
  switch (code) {
    case KEY.enter:
      return EXIT.enter;
    case KEY.tab:
      return EXIT.skipForwards;
    case KEY.shiftTab:
      return isFirst ? EXIT.skipBackByTab : undefined;
    case KEY.return:
      return when(FLAG.exitOnReturn, EXIT.return);
    case KEY.delete:
      return (
        when(FLAG.exitBeforeEdit, EXIT.delete) ?? when(FLAG.exitOnDeleteAtStart, EXIT.deleteAtStart, isFirst)
      );
    case KEY.insert:
      return when(FLAG.exitBeforeEdit, EXIT.insert);
    case KEY.remove:
      return when(FLAG.exitBeforeEdit, EXIT.remove);
    case KEY.up:
      return when(FLAG.exitAtTopOrBottom, EXIT.upAtEdge, cursor < block.width);
    case KEY.down:
      return when(FLAG.exitAtTopOrBottom, EXIT.downAtEdge, cursor + block.width > last);
    case KEY.left:
      return when(FLAG.exitAtSide, isFirst ? EXIT.skipBackByArrow : EXIT.leftAtEdge, isFirst || column === 0);
    case KEY.right:
      return when(
        FLAG.exitAtSide,
        cursor === last ? EXIT.skipForwards : EXIT.rightAtEdge,
        column === block.width - 1,
      );
    default:
      return undefined;
  }
}

/** Undefined for a key that is not a control key. */
function actioned(block: FieldBlock, field: Field, code: number): Edit | undefined {
  const { text, cursor } = field;
  switch (code) {
    case KEY.shiftTab:
      return moved(field, 0);
    case KEY.return:
    case KEY.altReturn:
      return newLine(block, field, code === KEY.altReturn);
    case KEY.delete:
      return deleted(field);
    case KEY.insert:
      return inserted(field);
    case KEY.remove:
      return removed(field);
    case KEY.up:
      return moved(field, cursor - block.width);
    case KEY.down:
      return moved(field, cursor + block.width);
    case KEY.left:
      return cursor === 0 ? { field, exit: EXIT.skipBackByArrow } : moved(field, cursor - 1);
    case KEY.right:
      return cursor === text.length - 1 ? { field, exit: EXIT.skipForwards } : moved(field, cursor + 1);
    default:
      return undefined;
  }
}

export function applyKey(block: FieldBlock, field: Field, code: number): Edit {
  if (hasFlag(block, FLAG.exitOnAnyKey)) return { field, exit: EXIT.anyKey };
  if (hasFlag(block, FLAG.exitOnTerminator) && block.terminators.includes(code)) {
    return { field, exit: EXIT.terminator };
  }
  if (isData(block, field, code)) return typed(block, field, code);
  const exit = exitBefore(block, field, code);
  if (exit !== undefined) return { field, exit };
  const edit = actioned(block, field, code);
  // With this flag, noticing that a field skip is due is left to the caller.
  if (edit !== undefined)
    return hasFlag(block, FLAG.exitAfterControl) ? { ...edit, exit: EXIT.controlKey } : edit;
  const digit = code - KEY.f0;
  const isPermitted = digit >= 0 && ((block.functionKeyMask >> digit) & 1) === 1;
  if (isPermitted && hasFlag(block, FLAG.exitOnFunctionKey)) return { field, exit: functionKeyExit(digit) };
  return { field, isIllegal: true };
}

function goTo(block: FieldBlock, index: number): string {
  const { column, row } = placeOf(block, index);
  return `{at ${column} ${row}}`;
}

/** The screen text that shows an edit, given where the cursor was. Empty if nothing is to be seen. */
export function echoOf(block: FieldBlock, wasAt: number, { field, changed = [wasAt, wasAt] }: Edit): string {
  const [from, to] = changed;
  const isThere = to === field.cursor && (from === to || columnOf(block, field) > 0);
  const before = from === wasAt ? '' : goTo(block, from);
  return before + quoted(field.text.slice(from, to)) + (isThere ? '' : goTo(block, field.cursor));
}

/** The screen text that sets the colours and, except in mode 0, writes the whole array. */
export function entryTextOf(block: FieldBlock, { text, cursor }: Field): string {
  const { entryMode, ink, paper } = block;
  const contents = entryMode === 0 ? '' : goTo(block, 0) + quoted(text);
  const ending = entryMode % 2 === 1 ? goTo(block, 0) : `${goTo(block, cursor)}{cursorOn}`;
  return `{ink ${ink}}{paper ${paper}}${contents}${ending}`;
}
