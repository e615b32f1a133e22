/** The twenty functions: their numbers, their parameters, and when each is refused. */
import { z } from 'zod';
import { byteString, unsigned, wholeNumber as int } from '../../src/host/arguments.ts';
import { clippedAttrib, clippedCursorType, MODES, type ModeDesc } from './modes.ts';

/** ModulOS's system-wide return codes, as far as TextVideo gives them. */
export const CODES = { E_OK: 0, E_BAD_VALUE: 2, E_FAULT: 6 } as const;

/** Each has a system function, and a user twin whose name begins with U. */
export const OPERATIONS = {
  Clear: { numbers: [0x00, 0x0a], args: z.strictObject({ row: int, col: int, height: int, width: int }) },
  GetCurrentMode: { numbers: [0x01, 0x0b], args: z.strictObject({}) },
  GetModeDesc: { numbers: [0x02, 0x0c], args: z.strictObject({ mode: int }) },
  Scroll: { numbers: [0x03, 0x0e], args: z.strictObject({ top: int, bottom: int, lines: int, dir: int }) },
  SetAttrib: { numbers: [0x04, 0x0f], args: z.strictObject({ attrib: int }) },
  SetCursorPos: { numbers: [0x05, 0x10], args: z.strictObject({ row: int, col: int }) },
  SetCursorType: { numbers: [0x06, 0x11], args: z.strictObject({ type: int }) },
  SetMode: { numbers: [0x07, 0x12], args: z.strictObject({ mode: int }) },
  Write: { numbers: [0x08, 0x13], args: z.strictObject({ text: byteString(), size: int.optional() }) },
  GetStatus: { numbers: [0x09, 0x0d], args: z.strictObject({}) },
} as const;

export type Operation = keyof typeof OPERATIONS;

export type VideoRequest = {
  [Type in Operation]: {
    readonly type: Type;
    /** It came through the user twin, which refuses what the system function would clip. */
    readonly user: boolean;
    readonly args: z.infer<(typeof OPERATIONS)[Type]['args']>;
  };
}[Operation];

export interface Status {
  readonly row: number;
  readonly col: number;
  readonly attrib: number;
  readonly cursorType: number;
}

export interface VideoResult {
  readonly code: number;
  readonly mode?: number;
  readonly desc?: ModeDesc;
  readonly status?: Status;
}

export interface VideoFunction {
  readonly name: string;
  readonly number: number;
  readonly type: Operation;
  readonly user: boolean;
}

export function nameOf({ type, user }: Pick<VideoRequest, 'type' | 'user'>): string {
  return user ? `U${type}` : type;
}

export const FUNCTIONS: readonly VideoFunction[] = (Object.keys(OPERATIONS) as Operation[]).flatMap((type) =>
  OPERATIONS[type].numbers.map((number, index) => {
    const user = index === 1;
    return { name: nameOf({ type, user }), number, type, user };
  }),
);

/** The ways to write a function's number: 10, 0xa, 0x0a, 0x0A and so on. */
export function spellingsOf(number: number): string[] {
  const digits = [number.toString(16), number.toString(16).padStart(2, '0')];
  const hex = digits.flatMap((form) => [`0x${form}`, `0x${form.toUpperCase()}`]);
  return [...new Set([String(number), ...hex])];
}

export const SCROLL_UP = 0;
const SCROLL_DOWN = 1;

function fits(start: number, length: number, size: number): boolean {
  return unsigned(start) < size && start + unsigned(length) <= size;
}

function isBadValue(request: VideoRequest, { rows, cols }: ModeDesc): boolean {
  const { type, user, args } = request;
  switch (type) {
    case 'Clear':
      return user && !(fits(args.row, args.height, rows) && fits(args.col, args.width, cols));
    case 'SetCursorPos':
      return user && !(fits(args.row, 1, rows) && fits(args.col, 1, cols));
    case 'SetAttrib':
      return user && args.attrib !== clippedAttrib(args.attrib);
    case 'SetCursorType':
      return user && args.type !== clippedCursorType(args.type);
    case 'GetModeDesc':
    case 'SetMode':
      return MODES[args.mode] === undefined;
    case 'Scroll': {
      const isRegion = unsigned(args.top) <= args.bottom && args.bottom < rows;
      return !isRegion || args.lines < 0 || (args.dir !== SCROLL_UP && args.dir !== SCROLL_DOWN);
    }
    case 'Write':
      return (args.size ?? 0) < 0;
    case 'GetCurrentMode':
    case 'GetStatus':
      return false;
  }
}

/** What the call returns in this mode. Unless that is E_OK, it changes nothing. */
export function codeFor(request: VideoRequest, mode: ModeDesc): number {
  if (request.type === 'Write' && (request.args.size ?? 0) > request.args.text.length) return CODES.E_FAULT;
  return isBadValue(request, mode) ? CODES.E_BAD_VALUE : CODES.E_OK;
}
