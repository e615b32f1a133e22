import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assemble, formatDiagnostic, SOURCE_LIMITS } from '../../../../machines/cesar/assembler/assemble.ts';
import { writeImage } from '../../../../machines/cesar/assembler/image.ts';
import { readVectors } from '../../../support/vectors.ts';

const bytesOf = (source) => assemble(source).segments.flatMap(({ bytes }) => [...bytes]);
const said = (source) =>
  assemble(source).diagnostics.map((d) => `${d.line}:${d.column} ${d.severity}: ${d.message}`);

describe('an assembly', () => {
  const source = 'size: EQU 3\nORG 16\nStart: CLR R0\nDW 0\nDAB [size]\nDB 7\n';

  it('has segments with assembled zeros but without reserved space', () => {
    expect(assemble(source).segments).toEqual([
      { address: 16, bytes: Uint8Array.of(0x80, 0, 0, 0) },
      { address: 23, bytes: Uint8Array.of(7) },
    ]);
  });

  it('maps each line to its bytes', () => {
    expect(assemble(source).sourceMap).toEqual([
      { address: 16, length: 2, line: 3, kind: 'code' },
      { address: 18, length: 2, line: 4, kind: 'data' },
      { address: 23, length: 1, line: 6, kind: 'data' },
    ]);
  });

  it('lists symbols in order of definition', () => {
    expect(assemble(source).symbols).toEqual([
      { name: 'size', value: 3, kind: 'constant', line: 1 },
      { name: 'Start', value: 16, kind: 'label', line: 3 },
    ]);
  });

  it.each([
    ['x:: DB 1', [1]],
    ['MOV R1,R2,', [0x90, 0x42]],
    ['CLR 0(R1)', [0x80, 0x19, 0, 0]],
    ['k: EQU 1 + 2\nDW k', [0, 3]],
    ["k: EQU 'A'+1\nDW k", [0, 66]],
    ['k: EQU 0-7\nDW k/2', [0xff, 0xfd]],
    ['DB 1\nDB 2\nORG 0\nDB 3', [3, 2]],
    ['DAW [2]\nx: DW x', [0, 4]],
    ['org: DW org', [0, 0]],
    ['-2\nH10', [0xff, 0xfe, 0, 16]],
    ['CLR (x(R7))\nx:', [0x80, 0x3f, 0, 0]],
  ])('of %j is silent and gives %j', (text, bytes) => {
    expect([bytesOf(text), said(text)]).toEqual([bytes, []]);
  });
});

describe('warnings', () => {
  it.each([
    ['x: SOB 1,x', [0x50, 2], 'counts in R0'],
    ['x: EQU 5\nDW x+', [0, 4], 'Daedalus uses -1'],
    ["DAB 'a''b'", [97, 98], 'no apostrophe'],
    ['EQU 5\nDB 1', [1], 'defines nothing'],
    ['x: EQU 5\nDB x', [5], 'one byte'],
    ["x: EQU '*'\nDW x", [0, 42], 'for an operator'],
    ['x: EQU 70000\nCLR x', [0x80, 0x2f, 0, 0], 'assembles as 0'],
  ])('%j gives %j, and says "%s"', (source, bytes, words) => {
    expect([bytesOf(source), said(source)]).toEqual([bytes, [expect.stringMatching(`warning: .*${words}`)]]);
  });

  it("say where Daedalus's table of symbols fills up, and a lost symbol is an error", () => {
    const labels = Array.from({ length: 1002 }, (_, index) => `s${index}:\n`).join('');
    expect(said(`${labels}DW s999`)).toEqual([expect.stringMatching(/^1001:1 warning: .*1000 symbols/)]);
    expect(assemble(`${labels}DW s1000`).diagnostics[1]).toMatchObject({
      severity: 'error',
      fix: expect.stringContaining('first 1000'),
    });
  });
});

describe('errors', () => {
  it('all come in one pass, in order, without echoes', () => {
    const source = 'k: EQU nope\nDW k\nloop INC R0\nBR loop\nMOVE R1,R2\n  MOV a,b\nv: DW v';
    expect(said(source)).toEqual([
      '1:8 error: "nope" is not defined',
      '3:1 error: the label "loop" needs a colon that touches it',
      '5:1 error: "MOVE" is not an instruction or a directive',
      '6:7 error: "a" is not defined',
      '6:9 error: "b" is not defined',
      '7:1 error: "v" is a flag, and cannot be a label',
    ]);
  });

  it.each([
    ['counter: DW 0\nINC countr', 'Did you mean "counter"?'],
    ['MOVE R1,R2', 'Did you mean MOV?'],
    ['CLR INTS', 'INTS: EQU HFFD8'],
    ['MOV R0,-(SP)', 'R6'],
    ['MOV R0,(SP)', 'R6'],
    ['DW 10h', 'H10'],
    ['x: EQU -1', 'EQU 0-1'],
    ['x : DB 1', '"x:"'],
    ['x: DW 3+x', 'x+3'],
    ['DAB [ 3 ]', 'no spaces'],
    ['x: DAB [127]\nBEQ x', 'JMP x'],
    ['ORG 65536', '65535'],
    ['DAB [-1]', '1 or more'],
    ['DAB', '[n]'],
    ['x: EQU', 'EQU value'],
    ['x: EQU x', 'earlier line'],
    ['x: EQU y\ny: EQU x', 'earlier line'],
    ['DB ‘a’', 'plain apostrophes'],
    ['CLR\u00a0R0', 'U+00A0'],
    ['posição: DW 0', 'U+00E7'],
    ["DB 'é'", "Write 'e'"],
  ])('in %j suggest %j', (source, fix) => {
    const { ok, diagnostics } = assemble(source);
    expect(ok).toBe(false);
    expect(diagnostics[0].fix).toContain(fix);
  });

  it('print with the line, the fault underlined and the fix', () => {
    const [diagnostic] = assemble('total: DW 0\n\tINC\ttotl ; one more', { file: 'sum.ced' }).diagnostics;
    expect(formatDiagnostic(diagnostic).split('\n')).toEqual([
      'sum.ced:2:6: error: "totl" is not defined',
      ' 2 |     INC    totl ; one more',
      '   |            ^^^^',
      '   = Did you mean "total"?',
    ]);
  });

  it('print no control character, and only the part of a long line that matters', () => {
    const text = formatDiagnostic(
      assemble(`DAB ${'1,'.repeat(5000)}\x1b[2J${',1'.repeat(5000)}`).diagnostics[0],
    );
    expect(text).toContain('<U+001B>[2J');
    expect(text).not.toContain('\x1b');
    expect(text.length).toBeLessThan(600);
  });
});

describe('files as people save them', () => {
  const text = "; ação\r\nx: DAB 'ok',0\r\n  BR x\r\n\x1a";

  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['Windows-1252', Buffer.from(text, 'latin1')],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['CR line ends', Buffer.from(text.replaceAll('\n', ''))],
    ['a string', `\ufeff${text}`],
  ])('%s gives the same bytes', (_, source) => {
    expect([bytesOf(source), said(source)]).toEqual([[111, 107, 0, 0x30, 0xfb], []]);
  });

  it.each([
    ['utf8', [0x61, 0xc3, 0xa7], 'HC3,HA7'],
    ['latin1', [0x61, 0xe7], 'HE7'],
    ['utf16le', [0x61, 0xe7], 'HE7'],
  ])('an accent in a string saved as %s gives %j and a warning', (encoding, bytes, codes) => {
    const source = Buffer.from("DAB 'aç'", encoding);
    expect([bytesOf(source), said(source)]).toEqual([
      bytes,
      [expect.stringMatching(`^1:7 warning: .*${codes}$`)],
    ]);
  });
});

describe('limits', () => {
  it.each([
    ['16 MiB', () => new Uint8Array(SOURCE_LIMITS.bytes + 1)],
    ['1000000 lines', () => '\n'.repeat(SOURCE_LIMITS.lines + 1)],
    ['500000 characters', () => ';'.repeat(SOURCE_LIMITS.lineLength + 1)],
    ['memory image', () => writeImage(new Uint8Array(0x10000))],
    ['not text', () => Buffer.from('PK\x03\x04\0\0\0\0\0\0')],
  ])('a file is refused with one error that says "%s"', (words, source) => {
    expect(said(source())).toEqual([expect.stringMatching(`error: .*${words}`)]);
  });

  it('errors stop at 1,000, and warnings never hide one', () => {
    const errors = said('oops 1\n'.repeat(2000));
    expect([errors.length, errors.at(-1)]).toEqual([1001, expect.stringContaining('more than 1000 errors')]);
    expect(said(`${'JMP R1\n'.repeat(2000)}oops 1`).at(-1)).toMatch(/^2001:1 error/);
  });
});

describe('fuzzing', () => {
  function expectSound(source) {
    const { ok, diagnostics, text, sourceMap, symbols } = assemble(source);
    expect(ok).toBe(diagnostics.every(({ severity }) => severity === 'warning'));
    for (const diagnostic of diagnostics) {
      expect(diagnostic.line).toBeLessThanOrEqual(text.split('\n').length);
      expect(diagnostic.column + diagnostic.length - 1).toBeLessThanOrEqual(diagnostic.lineText.length);
      expect(formatDiagnostic(diagnostic).split('\n')).toHaveLength(4);
    }
    // A label that disagrees with its line's bytes would mean that the two passes had drifted apart.
    const labelled = ok ? symbols.filter(({ kind }) => kind === 'label') : [];
    for (const { line, value } of labelled) {
      expect(sourceMap.find((entry) => entry.line === line)?.address ?? value).toBe(value);
    }
  }

  it('finds no fault on any bytes', () => {
    fc.assert(fc.property(fc.uint8Array({ maxLength: 300 }), expectSound));
  });

  it('finds no fault on real lines spliced together and damaged', () => {
    const lines = readVectors('cesar-assembler').flatMap(({ source }) => source.trimEnd().split('\n'));
    const junk = fc.constantFrom('', '', '', ..."'#()[]+-*/:;, \thx9é😀");
    const line = fc
      .tuple(fc.constantFrom(...lines), fc.nat(20), junk)
      .map(([whole, at, piece]) => whole.slice(0, at) + piece + whole.slice(at));
    const source = fc.array(line, { maxLength: 5 }).map((picked) => picked.join('\n'));
    fc.assert(fc.property(source, expectSound), { numRuns: 2000 });
  });
});
