import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatEvent, loggedEvent, runScenario, screenText, stateOf } from '../../../src/index.ts';
import { call, drive, onIdle, styleAt } from '../../support/calls.ts';

const print = (text) => call('print', { text });
const numbered = (count) => Array.from({ length: count }, (_, index) => `line ${index + 1}\n`).join('');

/** The `changedCells` of each TerminalDisplay that the input leads to. */
function redrawn(simulation, input) {
  const counts = [];
  const watch = simulation
    .inbox('screen')
    .subscribe(({ envelope }) => counts.push(envelope.event.changedCells));
  simulation.input(input);
  simulation.advanceTo(simulation.world.nowUs);
  watch.unsubscribe();
  return counts;
}

describe('Print', () => {
  it('starts on a blank screen of 128 by 48, with the LED unlit', () => {
    const { frame } = drive('pi', 'none').world.seen;
    expect([frame.columns, frame.rows.length]).toEqual([128, 48]);
    expect(onIdle('pi', [])).toMatchObject({ screen: [], led: false, cursor: { row: 0, col: 0 } });
  });

  it('wraps at once, so a newline after a full row leaves a blank one', () => {
    const result = onIdle('pi', [print(`${'x'.repeat(128)}\nab`)]);
    expect(result).toMatchObject({ screen: ['x'.repeat(128), '', 'ab'], cursor: { row: 2, col: 2 } });
    expect(result.returns).toEqual([{ call: 'print' }]);
  });

  it('drops bit 7, gives other controls a cell, and shows wide characters as question marks', () => {
    expect(onIdle('pi', [print('\xa3\t\r\x7f\u2603\u{1f600}\x8ab')]).screen).toEqual(['#\t\r\u2588??', 'b']);
  });

  it('gives the same screen however the text is divided among calls', () => {
    const piece = fc.oneof(fc.string({ maxLength: 300, size: 'max' }), fc.nat(140).map(numbered));
    const ending = [{ type: '<PageUp>' }];
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
        const [apart, joined] = [pieces.map(print), [print(pieces.join(''))]];
        expect(onIdle('pi', [...apart, ...ending]).screen).toEqual(
          onIdle('pi', [...joined, ...ending]).screen,
        );
      }),
      { numRuns: 25 },
    );
  });
});

describe('colours', () => {
  it('are white on black until an escape sets one of the sixteen', () => {
    const escapes = Array.from({ length: 16 }, (_, ink) => `\x1b${ink.toString(16)}#`).join('');
    const simulation = drive('pi', 'none', [print(`w${escapes}`)]);
    expect(screenText(simulation.world.seen.frame)).toEqual([`w${'#'.repeat(16)}`]);
    expect(styleAt(simulation, 0, 0)).toMatchObject({ ink: 15, paper: 0 });
    for (let ink = 0; ink < 16; ink++)
      expect(styleAt(simulation, 0, ink + 1)).toMatchObject({ ink, paper: 0 });
  });

  it('are kept by an escape with any other byte, which takes that byte with it', () => {
    const simulation = drive('pi', 'none', [print('\x1b4a\x1bAb\x1bgc\x1b\nd\x1b\x1b2')]);
    expect(screenText(simulation.world.seen.frame)).toEqual(['abcd2']);
    expect(styleAt(simulation, 0, 4).ink).toBe(4);
  });

  it('are kept by an escape that ends a call, and by TerminalClear', () => {
    const simulation = drive('pi', 'none', [print('old\x1b2\x1b'), call('clear'), print('4')]);
    expect(screenText(simulation.world.seen.frame)).toEqual(['4']);
    expect(styleAt(simulation, 0, 0).ink).toBe(2);
  });

  it('can be typed with Ctrl-[, and are made white again by reset', () => {
    const simulation = drive('pi', 'demo', [...'echo ', '<C-[>', '4', 'r', '<Enter>']);
    expect(styleAt(simulation, 2, 0).ink).toBe(4);
    const afterReset = drive('pi', 'demo', ['<C-[>', '4', '<Enter>', ...'reset', '<Enter>']);
    expect(styleAt(afterReset, 0, 0).ink).toBe(15);
  });
});

describe('TerminalDisplay', () => {
  it('redraws only the cells that changed', () => {
    const simulation = drive('pi', 'none');
    expect(redrawn(simulation, print('ab cd'))).toEqual([4]);
    expect(redrawn(simulation, print(''))).toEqual([0]);
    expect(redrawn(simulation, call('clear'))).toEqual([4]);
  });

  it('redraws one cell for a key, and only the digits that differ for a scroll', () => {
    expect(redrawn(drive('pi', 'demo'), { key: 'a' })).toEqual([1]);
    const simulation = drive('pi', 'none', [print('same 1\n'.repeat(47))]);
    expect(redrawn(simulation, print('same 2\n'))).toEqual([1]);
  });

  it('redraws a cell whose colour alone has changed', () => {
    const simulation = drive('pi', 'none', [print('same\n'.repeat(47))]);
    expect(redrawn(simulation, print('s\x1b2am\x1bfe\n'))).toEqual([2]);
  });

  it('shows its count in the event log', () => {
    const simulation = drive('pi', 'none');
    const lines = [];
    simulation.deliveries.subscribe((delivery) => lines.push(formatEvent(loggedEvent(delivery))));
    redrawn(simulation, print('hello'));
    expect(lines.join('\n')).toMatch(/terminal -> screen +draw changedCells=5 /);
  });
});

describe('scroll-back', () => {
  const after = (lines, keys) => onIdle('pi', [print(numbered(lines)), { type: keys }]).screen;

  it('goes back a screenful at a time, and forward again', () => {
    expect(after(200, '')[0]).toBe('line 154');
    expect(after(200, '<PageUp>')[0]).toBe('line 106');
    expect(after(200, '<PageUp><PageUp><PageDown>')[0]).toBe('line 122');
    expect(after(200, '<PageUp><PageUp><PageDown><PageDown><PageDown>')).toEqual(after(200, ''));
  });

  it('stops at the oldest of the 128 lines', () => {
    expect(after(200, '<PageUp>'.repeat(5))[0]).toBe('line 74');
    expect(after(127, '<PageUp>'.repeat(5))[0]).toBe('line 1');
    expect(after(128, '<PageUp>'.repeat(5))[0]).toBe('line 2');
  });

  it('does nothing while all the text is in view, as it is after a clear', () => {
    const simulation = drive('pi', 'none', [print(numbered(90)), call('clear'), print('a'), '<PageUp>']);
    expect(screenText(simulation.world.seen.frame)).toEqual(['a']);
    expect(stateOf(simulation.world, 'terminal').value).toBe('displayed');
  });

  it('hides the cursor, and ends with the next key, which is not lost', () => {
    const simulation = drive('pi', 'tour', [...'count 99', '<Enter>', 'a', '<PageUp>']);
    simulation.advanceTo(1_000_000);
    expect(simulation.world.seen.frame.cursor.shape).toBe('none');
    simulation.input({ key: 'b' });
    simulation.advanceTo(1_000_000);
    expect(screenText(simulation.world.seen.frame).slice(-3)).toEqual(['line 99', '', '> ab']);
  });
});

describe('ReadLine', () => {
  const lines = (steps) => onIdle('pi', steps).returns.map(({ line }) => line);

  it('returns the line as typed, bit 7 and all, and ends it with a newline', () => {
    const result = onIdle('pi', [print('? '), call('readLine'), { type: 'ab<BS>\xa3<Enter>' }]);
    expect(result.returns[1]).toEqual({ call: 'readLine', line: 'a\xa3' });
    expect(result).toMatchObject({ screen: ['? a#'], cursor: { row: 1, col: 0 } });
  });

  it.for([
    [4, 'abc'],
    [1, ''],
    [-1, 'abcdef'],
    [1e12, 'abcdef'],
  ])('holds one byte less than a max of %d', ([max, line]) => {
    expect(lines([call('readLine', { max }), { type: 'abcdef<Enter>' }])).toEqual([line]);
  });

  it('returns at once, and prints nothing, when max is 0', () => {
    expect(onIdle('pi', [call('readLine', { max: 0 })])).toMatchObject({
      returns: [{ line: '' }],
      cursor: { row: 0, col: 0 },
    });
  });

  it('caps max at half the ring', () => {
    const simulation = drive('pi', 'none', [call('readLine', { max: 20_000 })]);
    expect(stateOf(simulation.world, 'readLine').context.capacity).toBe(8191);
  });

  it('takes Enter, LF, CR and CR LF each as one Enter', () => {
    const reads = Array.from({ length: 6 }, () => call('readLine'));
    expect(lines([...reads, { type: 'a<Enter>b\nc\rd\r\ne\r\r' }])).toEqual(['a', 'b', 'c', 'd', 'e', '']);
  });

  it('gets nothing from NUL, Esc, Delete or the arrows', () => {
    expect(lines([call('readLine'), { type: 'a<0x00><Esc><Del><Left>b<Enter>' }])).toEqual(['ab']);
  });

  it('ends a line whose last byte is an escape', () => {
    expect(onIdle('pi', [call('readLine'), { type: 'a<0x1b><Enter>' }, print('b')]).screen).toEqual([
      'a',
      'b',
    ]);
  });

  it('blinks the cursor by simulated time, outside the text, and lights it with each key', () => {
    const simulation = drive('pi', 'demo');
    const shapeAt = (ms) => (simulation.advanceTo(ms * 1000), simulation.world.seen.frame.cursor.shape);
    expect([499, 500, 999, 1000, 1600].map(shapeAt)).toEqual([
      'underline',
      'none',
      'none',
      'underline',
      'none',
    ]);
    simulation.input({ key: 'a' });
    expect([1600, 2099].map(shapeAt)).toEqual(['underline', 'underline']);
    expect(simulation.world.seen.frame.cursor).toMatchObject({ row: 1, col: 3 });
    expect(screenText(simulation.world.seen.frame)[1]).toBe('> a');
  });

  it('takes the cursor and its alarm away when it returns', () => {
    const { world } = drive('pi', 'none', [call('readLine'), '<Enter>']);
    expect([world.seen.frame.cursor.shape, world.pending]).toEqual(['none', []]);
  });

  it('keeps the cursor in the last column when its cell has scrolled the screen', () => {
    const steps = [print('\n'.repeat(47) + 'x'.repeat(126)), call('readLine'), { type: 'a' }];
    expect(onIdle('pi', steps).cursor).toEqual({ row: 46, col: 127 });
    expect(onIdle('pi', [...steps, { type: 'b' }]).cursor).toEqual({ row: 47, col: 0 });
  });

  it('keeps the line being typed when a call prints under the shell', () => {
    const { screen } = runScenario({
      system: 'pi',
      steps: [{ type: 'ec' }, print('note\n'), { type: 'ho x\n' }],
    });
    expect(screen.slice(1)).toEqual(['> note', 'echo x', 'x', '>']);
  });
});

describe('FormatString', () => {
  it.for([
    ['%d %s|%c', [], '0 |\0'],
    ['%s %c', [12, 'AB'], '12 A'],
    ['%s!', ['a\0b'], 'a!'],
    ['%d %x %u', [2 ** 32 + 5, -1, -1], '5 ffffffff 4294967295'],
    ['a%\nb', [], 'ab'],
  ])('makes do with %j and %j', ([format, args, text]) => {
    expect(onIdle('pi', [call('formatString', { format, args })]).returns[0].text).toBe(text);
  });
});
