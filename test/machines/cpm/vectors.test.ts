import { describe, expect, it } from 'vitest';
import { call, onIdle, raw } from '../../support/calls.ts';
import { readVectors } from '../../support/vectors.ts';

function played({ routine, echo, size, capitalize, prompt }, keys) {
  const args = JSON.parse(JSON.stringify({ echo, size, capitalize }));
  return onIdle('cpm', [call('print', { text: prompt }), call(routine, args), raw(keys)]);
}

/** A vector's `console` starts after the prompt. */
const promptBytes = ({ prompt }) => String(onIdle('cpm', [call('print', { text: prompt })]).console);

describe('the editors send and return what the originals did', () => {
  it.for(readVectors('cpm'))('$name', (vector) => {
    const { routine, outcome, line, count } = vector;
    const result = played(vector, vector.keys);
    expect(result.returns).toEqual([{ call: 'print' }, { call: routine, outcome, line, count }]);
    expect(result.console).toBe(promptBytes(vector) + vector.console);
    expect(result.printer).toBe(vector.printer ?? '');
  });
});

describe('where the original rings for ever, INLINE rings once and goes on with an empty line', () => {
  it.for(readVectors('cpm-hangs'))('$name', (vector) => {
    // The tab is eight spaces only if the count went back to 0.
    const result = played(vector, `${vector.keys}\tz\r`);
    const afterwards = vector.echo ? '        z\r\n' : '';
    expect(result.console).toBe(`${promptBytes(vector)}${vector.console}\x07${afterwards}`);
    expect(result.returns.at(-1)).toEqual({ call: 'inline', outcome: 'returned', line: '\tz' });
  });
});
