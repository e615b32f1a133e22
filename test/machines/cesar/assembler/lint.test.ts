import { describe, expect, it } from 'vitest';
import { assemble } from '../../../../machines/cesar/assembler/assemble.ts';
import { diagnosticText, foldRepeats, textsOf } from '../../../../machines/cesar/assembler/diagnostic.ts';
import { word } from '../../../../src/messages/phrase.ts';
import { readVectors } from '../../../support/vectors.ts';

const NAMES =
  '\nINTS: EQU HFFD8\nINTE: EQU HFFD9\nTECST: EQU HFFDA\nVISOR: EQU HFFDC\nIVET: EQU HFFBE\nON: EQU H83';
const said = (source) =>
  assemble(source + NAMES).diagnostics.map((d) => `${d.line} ${d.severity}: ${d.message}`);

describe('a likely slip', () => {
  it.each([
    ['MOV #5,flag\nflag: DB 0\ntotal: DW 7', '"flag" is one byte (line 2)'],
    ['CLR flag\nflag: DAB [1]', '"flag" is one byte'],
    ['INC a\na: DB 0\nb: DB 0', '"a" is one byte'],
    ['MOV R1,#total\ntotal: DW 0', 'this MOV writes into the instruction'],
    ['DEC #3', 'this DEC writes into the instruction'],
    ['CMP #TECST,#128', 'both operands are constants'],
    ['TST #TECST', 'this TST always gives'],
    ['MOV H83,HFFD9', 'H83 without # is an address'],
    ['OR ON,INTE', 'ON without # is an address'],
    ['AND HFFFD,INTS', 'HFFFD without #'],
    ['CMP TECST,128', '128 without #'],
    ['MOV 32,VISOR+1', '32 without #'],
    ['MOV handler,IVET\nhandler: RTI', 'handler without #'],
  ])('is pointed out in %j', (source, message) => {
    expect(said(source)).toEqual([expect.stringContaining(message)]);
    expect(said(source)[0]).toMatch(/^1 warning: /);
  });

  it.each([
    'MOV flag,R0\nTST flag\nCMP R0,flag\nflag: DB 0',
    'MOV R0,b-1\na: DB 0\nb: DB 0',
    'MOV R0,flag\nflag: DB 0\nDB 0',
    'MOV R0,pair\npair: DAB 0,0',
    'MOV #1,port\nORG HFFD9\nport: DB 0',
    'CMP R0,#5\nCMP #5,R0\nMOV #ON,INTE',
    'MOV saved,INTE\nsaved: DW 0',
    'MOV VISOR+1,VISOR\nMOV 65501,65500\nMOV HFFDB,VISOR',
    "MOV 6,VISOR\nDW 'a'",
    'MOV vector,IVET\nvector: DW 0',
  ])('is not seen in %j', (source) => {
    expect(said(source)).toEqual([]);
  });

  it('is not guessed at in an operand that has an error', () => {
    expect(said('MOV nowhere,#5')).toEqual(['1 error: "nowhere" is not defined']);
  });
});

it('assembles x+-1 as Daedalus does, with a warning', () => {
  const { ok, memory, diagnostics } = assemble('x: equ 12\ndw x+-1');
  expect([ok, memory[0], memory[1]]).toEqual([true, 0, 11]);
  expect(diagnostics.map(({ message }) => message)).toEqual([
    '"x+-1" has two signs in a row; it assembles as H000B',
  ]);
});

describe('a repeated warning', () => {
  const folded = (source) => foldRepeats(assemble(source).diagnostics).map(({ message }) => message);

  it('stands once, with its count and lines', () => {
    expect(folded("MOV ' ',R0\nJMP R1\nMOV ' ',R1\nMOV 'a',R1")).toEqual([
      "' ' without # is an address: this uses the word at H0020 (2 times; lines 1, 3)",
      'JMP to a register does nothing',
      "'a' without # is an address: this uses the word at H0061",
    ]);
  });

  it('may differ in its values, when there are many', () => {
    expect(folded([...'abcd'].map((letter) => `MOV '${letter}',R0`).join('\n'))).toEqual([
      expect.stringContaining('(4 times; lines 1-4)'),
    ]);
  });

  it('is not an error, each of which must be mended', () => {
    expect(folded('INC x\nINC x')).toHaveLength(2);
  });
});

describe('in Portuguese', () => {
  it('a diagnostic keeps its place and its English fields', () => {
    const [diagnostic] = assemble('total: DW 0\nINC totl', { file: 'a.ced' }).diagnostics;
    expect(diagnostic.message).toBe('"totl" is not defined');
    expect(word(diagnosticText(diagnostic), 'pt').split('\n')).toEqual([
      'a.ced:2:5: erro: "totl" não foi definido',
      ' 2 | INC totl',
      '   |     ^^^^',
      '   = Você quis dizer "total"?',
    ]);
  });

  it('every message and fix that the vectors draw has other words', () => {
    const texts = readVectors('cesar-assembler')
      .flatMap(({ source }) => assemble(source).diagnostics)
      .flatMap((diagnostic) => Object.values(textsOf(diagnostic)));
    expect(texts.length).toBeGreaterThan(200);
    expect(texts.filter((text) => word(text, 'pt') === word(text, 'en'))).toEqual([]);
  });
});
