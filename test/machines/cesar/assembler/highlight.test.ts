import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { highlightLine } from '../../../../machines/cesar/assembler/highlight.ts';

const spans = (line) => highlightLine(line).map(({ kind, from, to }) => `${kind} ${line.slice(from, to)}`);

describe('highlightLine', () => {
  it('names each part of a line', () => {
    expect(spans("x: mov #';',tab+h1(r2) ; it's")).toEqual([
      'label x:',
      'mnemonic mov',
      'punctuation #',
      "string ';'",
      'symbol tab',
      'punctuation +',
      'number h1',
      'punctuation (',
      'register r2',
      'punctuation )',
      "comment ; it's",
    ]);
  });

  it('marks what cannot assemble', () => {
    expect(spans('1x: move $1')).toEqual(['invalid 1x:', 'invalid move', 'invalid $', 'number 1']);
    expect(spans("DAB ''','ab")).toEqual(['directive DAB', "string '''", "string 'ab"]);
  });

  it('gives spans that are in order, not empty and inside any line', () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(..."ar1h ,:;'#()é") }), (line) => {
        let end = 0;
        for (const { from, to } of highlightLine(line)) {
          expect(end <= from && from < to && to <= line.length).toBe(true);
          end = to;
        }
      }),
    );
  });
});
