/** How a cell looks. Colours are numbers in the CGA palette, 0 to 15. */
export interface Style {
  readonly ink: number;
  readonly paper: number;
  readonly underline: boolean;
  readonly blink: boolean;
  readonly inverse: boolean;
  readonly dim: boolean;
  /** The right half of a double-width character, whose glyph is in the cell before. */
  readonly rightHalf: boolean;
}

// Digests cover packed styles, so these bits can never move.
const UNDERLINE = 0x100;
const BLINK = 0x200;
const INVERSE = 0x400;
const DIM = 0x800;
export const RIGHT_HALF = 0x1000;

export function packStyle(style: Partial<Style>): number {
  return (
    ((style.ink ?? 7) & 15) |
    (((style.paper ?? 0) & 15) << 4) |
    (style.underline ? UNDERLINE : 0) |
    (style.blink ? BLINK : 0) |
    (style.inverse ? INVERSE : 0) |
    (style.dim ? DIM : 0) |
    (style.rightHalf ? RIGHT_HALF : 0)
  );
}

export function unpackStyle(packed: number): Style {
  return {
    ink: packed & 15,
    paper: (packed >> 4) & 15,
    underline: (packed & UNDERLINE) !== 0,
    blink: (packed & BLINK) !== 0,
    inverse: (packed & INVERSE) !== 0,
    dim: (packed & DIM) !== 0,
    rightHalf: (packed & RIGHT_HALF) !== 0,
  };
}

/** Light grey on black. */
export const PLAIN_STYLE: number = packStyle({});
