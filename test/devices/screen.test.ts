import { describe, expect, it } from 'vitest';
import { blankFrame, paint } from '../../devices/screen/paint.ts';
import { packStyle, screen, screenText } from '../../src/index.ts';
import { probe } from '../support/probe.ts';

const put = (row, text, col = 0, style) => ({ op: 'put', row, col, text, style });
const grid = paint(blankFrame(3, 3), [put(0, 'abc'), put(1, 'def'), put(2, 'ghi')]);
const whole = { row: 0, col: 0, height: 3, width: 3 };

describe('painting', () => {
  it.each([
    ['clips text at both edges', [put(0, 'VWXYZ', -1), put(5, 'no'), put(1, 'no', 3)], ['WXY', 'def', 'ghi']],
    ['clears a region', [{ op: 'clear', row: 1, col: 1, height: 9, width: 1 }], ['abc', 'd f', 'g i']],
    ['scrolls up', [{ op: 'scroll', ...whole, lines: 1 }], ['def', 'ghi']],
    ['scrolls down', [{ op: 'scroll', ...whole, lines: -2 }], ['', '', 'abc']],
    [
      'scrolls a window alone',
      [{ op: 'scroll', row: 0, col: 1, height: 2, width: 1, lines: 1 }],
      ['aec', 'd f', 'ghi'],
    ],
    ['resizes to a blank screen', [{ op: 'resize', rows: 1, columns: 5 }, put(0, 'z', 4)], ['    z']],
  ])('%s', (_, strokes, rows) => {
    expect(screenText(paint(grid, strokes))).toEqual(rows);
  });

  it('reads a double-width character once', () => {
    const styles = String.fromCharCode(packStyle({}), packStyle({ rightHalf: true }));
    expect(screenText(paint(grid, [put(0, 'W ', 0, styles)]))[0]).toBe('Wc');
  });
});

describe('a screen transfer', () => {
  const rig = () => probe({ screen: screen({ rows: 2, columns: 4, latency: { minUs: 10, maxUs: 50 } }) });

  it('shows nothing until it completes, and waits for the one before', () => {
    const { tell, simulation, received } = rig();
    tell('screen', { type: 'transfer', strokes: [put(0, 'one')] });
    tell('screen', { type: 'transfer', strokes: [put(1, 'two')] });
    expect(screenText(simulation.world.seen.frame)).toEqual([]);
    simulation.advanceTo(100);
    expect(screenText(simulation.world.seen.frame)).toEqual(['one', 'two']);
    expect(received).toMatchObject([
      { atUs: 10, outcome: 'completed' },
      { atUs: 20, outcome: 'completed' },
    ]);
  });

  it('draws nothing when cancelled, and leaves other channels alone', () => {
    const { tell, simulation, received } = rig();
    tell('screen', { type: 'transfer', channel: 1, strokes: [put(0, 'one')] });
    tell('screen', { type: 'transfer', channel: 2, strokes: [put(1, 'two')] });
    simulation.advanceTo(5);
    tell('screen', { type: 'cancelTransfer', channel: 1 });
    simulation.advanceTo(100);
    expect(screenText(simulation.world.seen.frame)).toEqual(['', 'two']);
    expect(received).toMatchObject([
      { atUs: 5, channel: 1, outcome: 'cancelled' },
      { atUs: 15, channel: 2, outcome: 'completed' },
    ]);
  });
});
