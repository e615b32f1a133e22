/** The video modes, and how an attribute word looks in each. */
import { clamp, unsigned } from '../../src/host/arguments.ts';
import { packStyle } from '../../src/display/style.ts';

export interface ModeDesc {
  readonly rows: number;
  readonly cols: number;
  /** The sum of the attributes that the mode can show. */
  readonly flags: number;
}

const HAS_COLOUR = 1;
const HAS_INTENSITY = 2;
const HAS_UNDERLINE = 4;
const HAS_BLINK = 8;
const HAS_INVERSE = 16;
const MONOCHROME = HAS_INTENSITY | HAS_UNDERLINE | HAS_BLINK | HAS_INVERSE;

export const DEFAULT_MODE: ModeDesc = { rows: 25, cols: 80, flags: MONOCHROME | HAS_COLOUR };

export const MODES: readonly ModeDesc[] = [
  DEFAULT_MODE,
  { ...DEFAULT_MODE, cols: 40 },
  { ...DEFAULT_MODE, rows: 50 },
  { ...DEFAULT_MODE, flags: MONOCHROME },
];

/** White on black, at normal intensity. */
export const DEFAULT_ATTRIB = 0x0700_0001;

const INTENSITY = 0b11;
const [DIM, BRIGHT] = [0, 2];
const UNDERLINE = 0x04;
const BLINK = 0x08;
const INVERSE = 0x10;
const WHITE = 7;

/** TextVideo counts red, green, blue from the low bit; the screen's palette counts blue, green, red. */
const PALETTE = [0, 4, 2, 6, 1, 5, 3, 7];

/** The nearest word that is valid: reserved bits cleared, and each field within its range. */
export function clippedAttrib(attrib: number): number {
  const ink = Math.min(attrib >>> 24, WHITE);
  const paper = Math.min((attrib >>> 16) & 0xff, WHITE);
  const effects = attrib & (UNDERLINE | BLINK | INVERSE);
  return (ink << 24) | (paper << 16) | effects | Math.min(attrib & INTENSITY, BRIGHT);
}

export function styleOf(attrib: number, { flags }: ModeDesc): number {
  const colours = flags & HAS_COLOUR ? attrib : DEFAULT_ATTRIB;
  const intensity = attrib & INTENSITY;
  return packStyle({
    ink: (PALETTE[colours >>> 24] ?? WHITE) + (intensity === BRIGHT ? 8 : 0),
    paper: PALETTE[(colours >>> 16) & 0xff],
    dim: intensity === DIM,
    underline: (attrib & UNDERLINE) !== 0,
    blink: (attrib & BLINK) !== 0,
    inverse: (attrib & INVERSE) !== 0,
  });
}

/** By `cursorType`. */
export const CURSOR_SHAPES = ['none', 'underline', 'block'] as const;

export function clippedCursorType(type: number): number {
  return clamp(type, 0, CURSOR_SHAPES.length - 1);
}

/** An unsigned argument, cut down to `most`. */
export function atMost(value: number, most: number): number {
  return Math.min(unsigned(value), most);
}
