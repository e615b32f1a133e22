import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { keyCode } from '../../src/engine/keys.ts';
import { formatKeys, parseKeys } from '../../src/scenario/key-notation.ts';

const keys = { to: 'keyboard', named: { Start: 0x100, Enter: 10 } };
const codes = (text) => parseKeys(text, keys).map((key) => keyCode(keys, key));

describe('key notation', () => {
  it.each([
    ['aB', [97, 66]],
    ['<bs><DEL><Tab><eSc>', [8, 127, 9, 27]],
    ['<C-x><c-C><C-[>', [24, 3, 27]],
    ['<0x7f><0X0><0xFF>', [127, 0, 255]],
    ['<lt>BS>', [60, 66, 83, 62]],
    ['a<b <> <', [97, 60, 98, 32, 60, 62, 32, 60]],
    ['<start><Enter>', [0x100, 10]],
    ['\r\n\0é', [13, 10, 0, 0xe9]],
    ['e\u0301', [0xe9]],
    ['<Up>€😀', [null, null, null]],
  ])('reads %j', (text, expected) => {
    expect(codes(text)).toEqual(expected);
  });

  it.each([
    ['<F10>', /unknown key <F10>/],
    ['<0x100>', /out of range/],
    ['<Review>', /The keys are <Enter>/],
    ['<toString>', /unknown key/],
  ])('refuses %s', (text, message) => expect(() => parseKeys(text, keys)).toThrow(message));

  it('gives keys that exist and read back the same, or refuses by name, for any text', () => {
    const piece = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 2 }),
      fc.constantFrom('<', '>', 'C-', '0x', 'lt', 'BS', 'a', '7'),
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        let parsed = [];
        let refusal = 'InputError';
        try {
          parsed = parseKeys(pieces.join(''), keys);
        } catch (error) {
          refusal = error.name;
        }
        expect(refusal).toBe('InputError');
        expect(parsed.map((key) => keyCode(keys, key))).not.toContain(undefined);
        expect(parseKeys(formatKeys(parsed), keys)).toEqual(parsed);
      }),
      { numRuns: 2000 },
    );
  });
});
