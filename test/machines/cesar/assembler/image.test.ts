import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assemble } from '../../../../machines/cesar/assembler/assemble.ts';
import {
  looksLikeImage,
  readImage,
  writeImage,
  writeSymbolMap,
} from '../../../../machines/cesar/assembler/image.ts';
import { InputError } from '../../../../src/engine/errors.ts';

const { memory } = assemble('HLT\nORG HFFFE\nDAB 1,2');
const image = writeImage(memory);

describe('an image', () => {
  it('is a four-byte header and all of memory, and reads back', () => {
    expect([image.length, ...image.subarray(0, 5)]).toEqual([65540, 3, 0x43, 0x31, 0x36, 0xf0]);
    const read = readImage(image, 'a.mem');
    expect(Buffer.compare(read.memory, memory)).toBe(0);
    expect(read.warnings).toEqual([]);
  });

  it('loads with a warning and 3F in its last cell when one byte short', () => {
    const read = readImage(image.subarray(0, -1), 'old.mem');
    expect([...read.memory.subarray(-2)]).toEqual([1, 0x3f]);
    expect(read.warnings).toEqual([expect.stringMatching(/^old\.mem: .*one byte short/)]);
  });

  it.each([
    ['NDR', 'Neander'],
    ['AHM', 'Ahmes'],
    ['RMS', 'Ramses'],
  ])('that starts with %s is named as for %s', (tag, machine) => {
    const other = Buffer.concat([Buffer.from(`\x03${tag}`), Buffer.alloc(512)]);
    expect(looksLikeImage(other)).toBe(true);
    expect(() => readImage(other, 'x.mem')).toThrow(`x.mem: this is an image for the ${machine} machine`);
  });

  it.each([
    ['empty', new Uint8Array()],
    ['cut short: it has 65538 bytes', image.subarray(0, -2)],
    ['too long', Buffer.concat([image, Buffer.of(0)])],
    ['starts with 4E 4F 50', Buffer.from('NOP')],
  ])('is refused as "%s"', (cause, bytes) => {
    expect(() => readImage(bytes, 'x.mem')).toThrow(new RegExp(`^x\\.mem: .*${cause}`));
  });

  it('is not confused with a source', () => {
    expect(looksLikeImage(Buffer.from('C16: NOP'))).toBe(false);
  });

  it('cannot be written from less than all of memory', () => {
    expect(() => writeImage(new Uint8Array(10))).toThrow(InputError);
  });

  it('reads after damage only if its header and length are still right', () => {
    const length = fc.oneof(fc.nat(70_000), fc.integer({ min: 65_537, max: 65_542 }));
    fc.assert(
      fc.property(length, fc.nat(8), fc.nat(255), (size, position, byte) => {
        const damaged = new Uint8Array(size);
        damaged.set(image.subarray(0, size));
        damaged[position] = byte;
        const whole = (size === 65_539 || size === 65_540) && (position > 3 || byte === image[position]);
        let outcome;
        try {
          outcome = readImage(damaged, 'x.mem').memory.length;
        } catch (error) {
          outcome = error.name;
        }
        expect(outcome).toBe(whole ? 0x10000 : 'InputError');
      }),
    );
  });
});

describe('a symbol map', () => {
  it("has Daedalus's heading and columns, in order of definition", () => {
    const { symbols } = assemble('visor: EQU HFFDC\nNOP\na_name_longer_than_twenty: NOP');
    expect(Buffer.from(writeSymbolMap(symbols)).toString('latin1').split('\n')).toEqual([
      'Símbolo         Valor Decimal   Valor Hexadecimal',
      '-------         -------------   -----------------',
      'VISOR                   65500                FFDC',
      'A_NAME_LONGER_THAN_TWENTY        1                   1',
      '',
    ]);
  });
});
