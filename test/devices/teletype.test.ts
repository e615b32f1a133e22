import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blankFrame, paint } from '../../devices/screen/paint.ts';
import { typeText } from '../../devices/screen/teletype.ts';
import { screenText } from '../../src/index.ts';

const CONTROLS = { 0: 'ignore', 7: 'bell', 8: 'back', 10: 'feed', 11: 'newline', 13: 'return' };
const TELETYPE = { rows: 3, columns: 4, controlOf: (code) => CONTROLS[code] };
const HOME = { row: 0, col: 0, wraps: 0 };

function typedIn(pieces) {
  let [frame, carriage, bells] = [blankFrame(3, 4), HOME, 0];
  for (const piece of pieces) {
    const typed = typeText(TELETYPE, carriage, piece);
    [frame, carriage, bells] = [paint(frame, typed.strokes), typed.carriage, bells + typed.bells];
  }
  return { rows: screenText(frame), cursor: frame.cursor, carriage, bells };
}

describe('the glass teletype', () => {
  it.for([
    ['abcde', ['abcd', 'e']],
    ['ab\ncd', ['ab', '  cd']],
    ['abc\rx\vy', ['xbc', 'y']],
    ['1\v2\v3\v4', ['2', '3', '4']],
    ['abcde\b\bX', ['abcX', 'e']],
    ['ab\v\bX', ['ab', 'X']],
    ['a\0\x07b', ['ab']],
  ])('types %j', ([text, rows]) => {
    expect(typedIn([text]).rows).toEqual(rows);
  });

  it('gives the same page for a text as for its bytes one at a time', () => {
    const text = fc.string({
      unit: fc.constantFrom(...'abcdef \0\x07\b\b\n\v\r'),
      maxLength: 60,
      size: 'max',
    });
    fc.assert(
      fc.property(text, text, (first, second) => {
        expect(typedIn([first, second])).toEqual(typedIn([...first, ...second]));
      }),
    );
  });

  it('needs no more strokes for a long text than for a screenful', () => {
    expect(typeText(TELETYPE, HOME, 'ab\rcd\v'.repeat(10_000)).strokes).toHaveLength(4);
  });
});
