import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import kernel from '../../../../machines/cesar/programs/kernel.ced?raw';
import { assemble } from '../../../../machines/cesar/assembler/assemble.ts';
import { disassembleInstruction } from '../../../../machines/cesar/assembler/disassemble.ts';
import { disassemble } from '../../../../machines/cesar/assembler/listing.ts';

const at = (address, bytes, nameOf) =>
  disassembleInstruction((where) => bytes[(where - address) & 0xffff] ?? 0, address, nameOf);

/** What goes wrong when the listing of some memory is assembled again. */
function roundTripFaults(memory) {
  const again = assemble(disassemble(memory));
  const differs = again.memory.findIndex((byte, address) => byte !== memory[address]);
  return [...again.diagnostics, ...(differs < 0 ? [] : [`address ${differs} differs`])];
}

describe('one instruction', () => {
  it.each([
    [[0x93, 0xef, 0, 1, 0xff, 0xdc], 'MOV #1,HFFDC'],
    [[0xa6, 0x7a, 0xff, 0xff, 1, 0], 'ADD -1(R1),(H0100(R2))'],
    [[0x90, 0x36], 'MOV R0,(-(R6))'],
    [[0x67, 0x2f, 0x80, 0], 'JSR R7,H8000'],
    [[0x30, 0xfe], 'BR H0200'],
    [[0x51, 4], 'SOB R1,H01FE'],
    [[0x29], 'SCC NC'],
    [[0x10], 'CCC'],
    [[0x77], 'RTS R7'],
    [[0x7f], 'RTI'],
    [[0xff], 'HLT'],
    [[0x3f, 1], 'DAB H3F,H01'],
    [[0x8c, 0x2f, 1, 2], 'DAB H8C,H2F,H01,H02'],
  ])('%j is %s', (bytes, text) => {
    expect(at(0x200, bytes)).toEqual({ text, length: bytes.length });
  });

  it('wraps at the end of memory', () => {
    expect(at(0xffff, [0x30, 2])).toEqual({ text: 'BR H0003', length: 2 });
  });

  it('shows the names it is given for addresses', () => {
    const nameOf = (address) => ({ 5: 'five' })[address];
    expect(at(0, [0x93, 0xef, 0, 5, 0, 5], nameOf).text).toBe('MOV #5,five');
  });
});

describe('a listing', () => {
  it('assembles back to the same bytes, whatever they are', () => {
    const address = fc.oneof(fc.constantFrom(0, 0x100, 0x8000, 0xff78, 0xfff0), fc.nat(0xffff));
    const block = fc.tuple(address, fc.uint8Array({ maxLength: 200, size: 'max' }));
    fc.assert(
      fc.property(fc.array(block, { maxLength: 5 }), (blocks) => {
        const memory = new Uint8Array(0x10000);
        for (const [start, bytes] of blocks) memory.set(bytes.subarray(0, 0x10000 - start), start);
        expect(roundTripFaults(memory)).toEqual([]);
      }),
    );
  });

  it('assembles back when all of memory is noise, with more targets than there can be labels', () => {
    expect(roundTripFaults(Uint8Array.from(fc.sample(fc.noBias(fc.nat(255)), 0x10000)))).toEqual([]);
  });

  it('keeps a branch that wraps round the end of memory', () => {
    expect(roundTripFaults(assemble("BR -10\nORG HFFF8\nDAB 'x'").memory)).toEqual([]);
  });

  it("finds every instruction of a kernel's functions and handler", () => {
    const original = assemble(kernel);
    const listing = disassemble(original.memory);
    const code = ({ sourceMap }) =>
      sourceMap.filter(({ kind }) => kind === 'code').map(({ address }) => address);
    expect(code(assemble(listing))).toEqual(expect.arrayContaining(code(original)));
    expect(listing).toMatch(/ORG +H0100\n +DW +L0/);
  });

  it('labels targets and shows text as text', () => {
    const { memory } = assemble("loop: INC R0\nBR loop\nDAB 'Hello, world'");
    expect(disassemble(memory).split('\n').slice(2)).toEqual([
      '        ORG     H0000',
      'L0000:  INC     R0                      ; 0000 82 00',
      '        BR      L0000                   ; 0002 30 FC',
      "        DAB     'Hello, world'          ; 0004",
      '',
    ]);
  });
});
