/** The flags, as bits. */
export const N = 8;
export const Z = 4;
export const V = 2;
export const C = 1;

/** Whole first bytes. CLR is the lowest of all that work on data. */
export const CLR = 0x80;
export const TST = 0x85;

/** The high four bits of a first byte. */
export const NOP = 0x0;
export const CCC = 0x1;
export const SCC = 0x2;
export const BRANCH = 0x3;
export const JMP = 0x4;
export const SOB = 0x5;
export const JSR = 0x6;
export const RTS = 0x7;
export const MOV = 0x9;
export const ADD = 0xa;
export const SUB = 0xb;
export const CMP = 0xc;
export const AND = 0xd;
export const OR = 0xe;
