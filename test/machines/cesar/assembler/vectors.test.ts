import { describe, expect, it } from 'vitest';
import { assemble } from '../../../../machines/cesar/assembler/assemble.ts';
import { readVectors } from '../../../support/vectors.ts';

const vectors = readVectors('cesar-assembler');
const accepted = vectors.filter(({ outcome }) => outcome === 'assembled');
const refused = vectors.filter(({ outcome }) => outcome !== 'assembled');

/** The sources on which Daedalus is silent although its bytes are not what they say, or mean. */
const TRAPS = new Map([
  ['dab [2],5\ndb 1\n', 'nothing after a reservation'],
  ['5 6\ndb 1\n', 'nothing after a number'],
  ['5,6\ndb 1\n', 'nothing after a number'],
  ['db 1\nh1: db 1\ndw h1\n', 'read as the hexadecimal number 1'],
  ['db 1\nhad: db 1\ndw had\n', 'read as the hexadecimal number 173'],
  ['db 1\nhad: equ 7\nmov #had,had(r1)\n', 'read as the hexadecimal number 173'],
  ['db 1\nhad: db 1\nmov #had,r0\ndaw had\ndab had\n', 'read as the hexadecimal number 173'],
  ["x: equ 'a'\ndw x\n", "assembles as 'A'"],
  ["x: equ 'z'\nmov #x,r0\n", "assembles as 'Z'"],
  ["x: equ 12\ndw x+'a'\n", "assembles as 'A'"],
  ['x: equ 1,2\ndw x\n', 'joins its operands into "12"'],
  ["mov 'a',r2\n", 'is an address'],
  ['db 1\ndab [0]\ndb 2\n', '[0] reserves nothing'],
  ['x: equ 4\nmov x+1(r1),r2\nmov x-1(r1),r2\nmov (x+1(r1)),r2\nmov x*2(r1),r2\n', 'assembles as HFFFF'],
  ['x: equ 4\nmov #x+1,x+1(r1)\nclr x-1(r2)\n', 'assembles as HFFFF'],
  ['mov r1,#5\n', 'writes into the instruction itself'],
  ['clr #5\n', 'writes into the instruction itself'],
]);

describe('against Daedalus', () => {
  it.each(accepted)('gives its bytes and its warnings for $source', ({ source, bytes, warned }) => {
    const { ok, memory, diagnostics } = assemble(source);
    expect(ok).toBe(true);
    const expected = new Uint8Array(0x10000);
    for (const [address, byte] of bytes) expected[address] = byte;
    expect(Buffer.compare(memory, expected)).toBe(0);
    expect(diagnostics.length > 0).toBe(warned || TRAPS.has(source));
    expect(diagnostics[0]?.message ?? '').toContain(TRAPS.get(source) ?? '');
  });

  it.each(refused)('refuses $source, which it $outcome', ({ source }) => {
    const { ok, diagnostics } = assemble(source);
    expect(ok).toBe(false);
    expect(diagnostics.some(({ severity, fix }) => severity === 'error' && fix !== '')).toBe(true);
  });
});
