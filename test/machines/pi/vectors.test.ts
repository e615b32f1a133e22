import { describe, expect, it } from 'vitest';
import { runScenario } from '../../../src/index.ts';
import { call, onIdle, raw } from '../../support/calls.ts';
import { readVectors } from '../../support/vectors.ts';

describe('the shell draws what the original drew', () => {
  it.for(readVectors('pi'))('$name', ({ keys, rows, led }) => {
    const result = runScenario({ system: 'pi', steps: [raw(keys)] });
    expect({ rows: result.screen, led: result.led }).toEqual({ rows, led });
  });
});

describe('FormatString', () => {
  const vectors = readVectors('pi-format');
  const showsDivideBug = ({ format, args: [value] }) =>
    /^%[du]$/.test(format) && Math.abs(value) >= 0x80000000 && Math.abs(value) <= 0x9fffffff;
  const formatted = (format, args) => onIdle('pi', [call('formatString', { format, args })]).returns;

  it.for(vectors.filter((vector) => !showsDivideBug(vector)))(
    'gives $out for $format',
    ({ format, args, out }) => {
      expect(formatted(format, args)).toEqual([{ call: 'formatString', text: out }]);
    },
  );

  it('gives the right decimal for the four values that the original gets wrong', () => {
    expect(vectors.filter(showsDivideBug).map(({ format, args }) => formatted(format, args)[0].text)).toEqual(
      ['-2147483648', '2147483648', '2500000000', '2684354559'],
    );
  });
});
