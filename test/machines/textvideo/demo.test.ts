import { describe, expect, it } from 'vitest';
import { runScenario } from '../../../src/index.ts';
import { drive, styleAt } from '../../support/calls.ts';

const typed = (keys) => runScenario({ system: 'textvideo', steps: [{ type: keys }] });
const answerTo = (line) => typed(`cls<Enter>${line}<Enter>`).screen.slice(2, -2);
const after = (line) => drive('textvideo', 'demo', [...'cls', '<Enter>', ...line, '<Enter>']);

describe('the demo', () => {
  it('knows every command that its banner lists', () => {
    const words = typed('')
      .screen.slice(2, 12)
      .map((row) => row.trim().split(' ')[0]);
    expect(words).toHaveLength(10);
    for (const word of words)
      expect(typed(`${word}<Enter>`).screen.join('\n')).not.toContain('not a command');
  });

  it.for([
    ['ugetmodedesc 1', ['UGetModeDesc(1) = E_OK rows=25 cols=40 flags=31']],
    ['0x0f 0x02000002', ['USetAttrib(0x02000002) = E_OK']],
    ['19 a  b', ['a  b', 'UWrite("a  b") = E_OK']],
    ['USetCursorPos -1 0', ['USetCursorPos(-1, 0) = E_BAD_VALUE']],
    ['UScroll 1 two 3 4', ['UScroll takes the numbers: top bottom lines dir']],
    ['GetStatus 1', ['GetStatus takes no arguments']],
    ['constructor', ['"constructor" is not a command. Try help.']],
    [
      'cursor 2',
      ['USetCursorType(2) = E_OK', 'UGetStatus() = E_OK row=3 col=0 attrib=0x07000001 cursorType=2'],
    ],
  ])('answers %s', ([line, rows]) => {
    expect(answerTo(line)).toEqual(rows);
  });

  it('shows both error codes', () => {
    expect(answerTo('errors').map((row) => row.split(' = ')[1])).toEqual([
      ...Array(4).fill('E_BAD_VALUE'),
      'E_FAULT',
    ]);
  });

  it('shows all 64 pairs of colours, and each style', () => {
    const colours = after('colours');
    const pairs = Array.from({ length: 64 }, (_, cell) =>
      styleAt(colours, 2 + (cell >> 3), 11 + 3 * (cell & 7)),
    );
    expect(new Set(pairs.map(({ ink, paper }) => ink * 16 + paper)).size).toBe(64);
    const styles = after('styles');
    expect([2, 4, 5, 6, 7].map((row) => styleAt(styles, row, 11))).toMatchObject([
      { dim: true },
      { ink: 15 },
      { underline: true },
      { blink: true },
      { inverse: true },
    ]);
  });

  it('rubs out back across a wrap in any mode, and never the prompt', () => {
    const { screen, cursor } = typed(`mode 1<Enter>${'x'.repeat(39)}${'<BS>'.repeat(45)}ok`);
    expect([screen.at(-1), cursor]).toEqual(['> ok', { row: 3, col: 4 }]);
  });

  it('beeps at a key that its line has no room for', () => {
    expect(typed('x'.repeat(252)).beeps).toBe(2);
  });
});
