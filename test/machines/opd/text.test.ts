import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pack } from '../../../machines/opd/applications/displays.ts';
import { DIRECTORY } from '../../../machines/opd/applications/texts.ts';
import { toBytes, toScreenText } from '../../../machines/opd/text/notation.ts';
import { buildTextLibraries, expandText } from '../../../src/index.ts';
import { call, idle } from './support.ts';

const bytesOf = (...parts) =>
  parts.flatMap((part) => (typeof part === 'string' ? Array.from(part, (one) => one.charCodeAt(0)) : part));

function library(...texts) {
  let end = 2 * (texts.length + 1);
  const offsets = [end, ...texts.map((text) => (end += text.length))];
  return [...offsets.flatMap((offset) => [offset >> 8, offset & 255]), ...texts.flat()];
}

const expanded = (args) => idle(call('expandText', { text: 0, ...args })).last;
const one = (text, more) => expanded({ main: library(text), ...more });
const common = library(bytesOf('cat'), bytesOf('a ', 128), bytesOf(127, 1, 2, 'hidden'));

describe('Text Expander', () => {
  it.each([
    ['copies plain and control codes', bytesOf('a', 13, 'b'), bytesOf('a', 13, 'b')],
    ['gives an empty text', [], []],
    ['inserts nested common texts', bytesOf(129, '+', 129), bytesOf('a cat+a cat')],
    [
      'passes an envelope through',
      bytesOf(127, 2, 128, 127, 127, 1, 127, 2, 128),
      bytesOf(128, 127, 1, 'cat'),
    ],
    ['ends an envelope at the end of the text', [127, 2, 200], [200]],
    [
      'skips the references in a variant that is left out',
      bytesOf(127, 1, 2, 255, 127, 1, 1, 'x'),
      bytesOf('x'),
    ],
    [
      'sees no mask in a skipped envelope',
      bytesOf(127, 1, 2, 127, 2, 127, 127, 1, 255, 'x', 127, 2, 'y'),
      [],
    ],
    ["ends a common text's variant with that text", bytesOf(130, 'x'), bytesOf('x')],
  ])('%s', (_, text, bytes) => {
    expect(one(text, { common, variant: 1 })).toEqual({ call: 'expandText', code: 0, bytes });
  });

  it.each([
    [0, '<>'],
    [1, '<a>'],
    [2, '<b>'],
    [3, '<ab>'],
  ])('includes the sections of variant mask %i, and all after a mask of ones', (variant, text) => {
    expect(one(bytesOf('<', 127, 1, 1, 'a', 127, 1, 2, 'b', 127, 1, 255, '>'), { variant }).bytes).toEqual(
      bytesOf(text),
    );
  });

  it('reads a library whose first word is 0, as the real one is', () => {
    const main = [0, 0, 0, 8, 0, 9, 0, 11, ...bytesOf('abc')];
    expect([1, 2, 3].map((text) => expanded({ main, text }))).toMatchObject([
      { bytes: [97] },
      { bytes: [98, 99] },
      { code: 'ERR.DI' },
    ]);
  });

  it('fills a buffer exactly, and gives ERR.BO for one byte more', () => {
    expect(one([129], { common, bufferLength: 5 }).code).toBe(0);
    expect(one([129], { common, bufferLength: 4 })).toMatchObject({ code: 'ERR.BO', bytes: bytesOf('a ca') });
  });

  it.each([
    ['an unknown escape', { main: library([127, 3]) }],
    ['an escape at the end', { main: library([65, 127]) }],
    ['a mask that is missing', { main: library([127, 1]) }],
    ['a pair of escapes outside an envelope', { main: library([127, 127]) }],
    ['a mask inside an envelope', { main: library([127, 2, 127, 1, 1]) }],
    ['a text number past the end', { main: library([65]), text: 1 }],
    ['a negative text number', { main: library([65]), text: -1 }],
    ['a common text that is not there', { main: library([131]), common }],
    ['a common text that reaches itself', { main: library([128]), common: library([65, 129], [128]) }],
    ['an index that runs backwards', { main: [0, 6, 0, 8, 0, 7, 65, 66], text: 1 }],
    ['an index that runs off the end', { main: [0, 4, 0, 9, 65] }],
    ['an empty library', { main: [] }],
  ])('gives ERR.DI for %s', (_, args) => {
    expect(expanded(args).code).toBe('ERR.DI');
  });

  it.each([{ variant: 256 }, { bufferLength: -1 }, { common: [300] }])('gives ERR.BP for %j', (bad) => {
    expect(one([65], bad).code).toBe('ERR.BP');
  });

  it.each([
    [[], 0],
    [[65], 'ERR.BO'],
  ])('is not held up by 2^127 copies of %j', (core, code) => {
    const doublings = Array.from({ length: 127 }, (_, at) => [129 + at, 129 + at]);
    expect(expandText({ main: library([128]), common: library(...doublings, core), text: 0 }).code).toBe(
      code,
    );
  });

  it('answers any damage to a library with a code, within its buffer', () => {
    const sound = pack(DIRECTORY.displays).libraries;
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 2, 127, 128, 129));
    const damaged = (bytes) =>
      fc.oneof(
        fc.array(byte, { maxLength: 60 }),
        fc.nat(bytes.length).map((length) => bytes.slice(0, length)),
        fc
          .array(fc.tuple(fc.nat(bytes.length - 1), byte))
          .map((edits) => Object.assign([...bytes], Object.fromEntries(edits))),
      );
    const request = fc.record({
      main: damaged(sound.main),
      common: damaged(sound.common),
      text: fc.nat(14),
      variant: fc.nat(255),
      bufferLength: fc.nat(300),
    });
    const codes = new Set();
    fc.assert(
      fc.property(request, (args) => {
        const { code, bytes } = expandText(args);
        codes.add(code);
        return bytes.length <= args.bufferLength && bytes.every((value) => value >= 0 && value <= 255);
      }),
      { numRuns: 3000 },
    );
    expect(codes).toEqual(new Set([0, 'ERR.BO', 'ERR.DI']));
  });
});

describe('the library builder', () => {
  const anyByte = fc.nat(255).map((code) => String.fromCharCode(code));
  const word = fc.oneof(fc.constantFrom('entry ', 'the ', 'aa', '\x7f', '\x7f\x02', '\xca\xca'), anyByte);
  const text = fc.array(word, { maxLength: 12 }).map((words) => words.join(''));
  const part = fc.oneof(text, fc.record({ variant: fc.constantFrom(0, 1, 2, 127, 255), text }));

  it('makes libraries from which expanding gives the messages back', () => {
    fc.assert(
      fc.property(
        fc.array(fc.oneof(text, fc.array(part)), { maxLength: 20 }),
        fc.nat(3),
        (messages, variant) => {
          const libraries = buildTextLibraries(messages);
          messages.forEach((message, number) => {
            const parts = [message]
              .flat()
              .map((one) => (typeof one === 'string' ? { variant: 255, text: one } : one));
            const wanted = parts
              .filter((one) => one.variant === 255 || one.variant & variant)
              .map((one) => one.text);
            expect(expandText({ ...libraries, text: number, variant })).toEqual({
              code: 0,
              bytes: bytesOf(...wanted),
            });
          });
        },
      ),
    );
  });

  it('finds the common substrings, and those within them', () => {
    const messages = ['Add', 'Change', 'Remove'].flatMap((verb) => [
      `${verb} a directory entry`,
      `${verb} a directory`,
    ]);
    const { main, common } = buildTextLibraries(messages);
    expect(main.length + common.length).toBeLessThan(
      0.65 * library(...messages.map((one) => bytesOf(one))).length,
    );
    expect(common.some((byte) => byte >= 128)).toBe(true);
  });

  it('keeps to 128 common texts when there are more to be had', () => {
    const words = fc.sample(fc.stringMatching(/^[a-z]{4}$/), 200);
    const messages = words.map((one) => `${one}-${one}+${one}=${one}/${one}`);
    const libraries = buildTextLibraries(messages);
    expect(libraries.common.slice(0, 2)).toEqual([1, 2]);
    expect(
      messages.map((_, number) => String.fromCharCode(...expandText({ ...libraries, text: number }).bytes)),
    ).toEqual(messages);
  });

  it.each([
    [['fine', 'a €'], 'message 1 has "€"'],
    [[[{ variant: 256, text: '' }]], 'a mask goes from 0 to 255'],
    [Array(40_000).fill(''), 'at most 65535 bytes'],
    [['x'.repeat(300_000)], 'at most 262140 characters'],
  ])('refuses what no library can hold (%#)', (messages, error) => {
    expect(() => buildTextLibraries(messages)).toThrow(error);
  });
});

describe('screen text', () => {
  it('can say any bytes', () => {
    const byte = fc.oneof(fc.nat(255), fc.nat(31), fc.constantFrom(0x7b, 0x7d, 0x23, 0xa3, 0xca));
    fc.assert(
      fc.property(fc.array(byte), (bytes) => {
        expect(toBytes(toScreenText(bytes))).toEqual(bytes);
      }),
      { numRuns: 1000 },
    );
  });

  it("has ICL's codes", () => {
    expect(toBytes('{ink 7}{paper 2}{clear}{at 3 4}{eraseLine}£#©')).toEqual([
      1, 7, 2, 2, 12, 31, 3, 4, 27, 65, 0x23, 0xca, 0xcb,
    ]);
  });
});
