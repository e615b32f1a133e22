import { describe, expect, it } from 'vitest';
import { blankFrame, paint } from '../../devices/screen/paint.ts';
import { digestOf, NOTHING_SEEN, withOutput } from '../../src/display/seen.ts';

const frame = (text, style) => ({
  kind: 'frame',
  frame: paint(blankFrame(1, 4), [{ op: 'put', row: 0, col: 0, text, style }]),
});
const bytes = (text) => ({ kind: 'bytes', stream: 'printer', text });
const digest = (...outputs) =>
  digestOf(outputs.reduce((seen, [atUs, output]) => withOutput(seen, output, atUs), NOTHING_SEEN));

describe('the digest', () => {
  it('changes with anything that a person could notice', () => {
    const base = [10, frame('a')];
    const digests = [
      digest(base),
      digest([10, frame('b')]),
      digest([11, frame('a')]),
      digest([10, frame('a', 0x17)]),
      digest([5, frame('x')], base),
      digest(base, [10, { kind: 'beep' }]),
      digest(base, [10, { kind: 'lamp', name: 'led', lit: true }]),
      digest(base, [10, bytes('p')]),
    ];
    expect(new Set(digests).size).toBe(digests.length);
  });

  it('ignores the steps within an instant, and outputs that change nothing', () => {
    const direct = digest([10, frame('a')], [10, bytes('xy')]);
    expect(
      digest([10, bytes('x')], [10, frame('z')], [10, bytes('y')], [10, frame('a')], [20, frame('a')]),
    ).toBe(direct);
  });
});
