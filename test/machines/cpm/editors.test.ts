import { describe, expect, it } from 'vitest';
import { runScenario, stateOf } from '../../../src/index.ts';
import { call, drive, onIdle } from '../../support/calls.ts';

const print = (text) => call('print', { text });
const run = (...steps) => onIdle('cpm', steps);
const demo = (keys) => runScenario({ system: 'cpm', steps: [{ type: keys }] });

describe('print', () => {
  it('expands tabs by the column, and sends other controls as they are', () => {
    expect(run(print('ab\tc\r\n\t\x1b\x7f\t.')).console).toBe('ab      c\r\n        \x1b\x7f        .');
  });

  it('rings for every BEL, however many', () => {
    expect(run(print('\x07'.repeat(50_000))).beeps).toBe(50_000);
  });
});

describe('the console', () => {
  it('starts blank, and shows what is left after rub-outs', () => {
    expect(run()).toMatchObject({ screen: [], console: '', printer: '' });
    expect(run(print('> '), call('bbline'), { type: 'abc<BS><BS>d' })).toMatchObject({
      screen: ['> ad'],
      cursor: { row: 0, col: 4 },
    });
  });

  it('rubs out back across a wrap, and scrolls at 24 rows', () => {
    const { screen } = run(print('\n'.repeat(23)), call('bbline'), { type: `${'x'.repeat(82)}<C-x>ok` });
    expect(screen.slice(22)).toEqual(['ok']);
  });

  it('shows no control byte', () => {
    expect(run(print('a\x1b[1m\0\x7f\x9b\xe9')).screen).toEqual(['a[1m\xe9']);
  });
});

describe('the BDOS', () => {
  it('keeps its column from one call to the next, since CR does not reset it', () => {
    expect(run(call('bbline'), call('bbline'), { type: 'abc<Enter><Tab><Enter>' }).console).toBe(
      'abc\r     \r',
    );
  });

  it('keeps the printer on for later prints, but INLINE does not reach it', () => {
    const result = run(call('bbline'), print('P'), call('inline'), { type: 'a<C-p>b<Enter>secret<Enter>' });
    expect(result.printer).toBe('b\rP');
  });

  it('clears bit 7 of a key, which INLINE keeps', () => {
    const { returns } = run(call('bbline'), call('inline'), { type: '<0xe1><0x8d><0xe1><0x8d><Enter>' });
    expect(returns.map(({ line }) => line)).toEqual(['a', '\xe1\x8d']);
  });

  it('starts afresh at a warm boot, with column 0 and the printer off', () => {
    const result = run(call('bbline'), print('\t.'), { type: '<C-p><C-c>' });
    expect(result).toMatchObject({ console: '^C        .', printer: '^C' });
    expect(result.returns).toEqual([{ call: 'bbline', outcome: 'warm-boot' }, { call: 'print' }]);
  });

  it('shows the printer switch as a lamp', () => {
    expect(drive('cpm', 'demo', ['<C-p>']).world.seen.lamps).toEqual({ printer: true });
    expect(drive('cpm', 'demo', ['<C-p>', '<C-p>']).world.seen.lamps).toEqual({ printer: false });
  });
});

describe('arguments', () => {
  it.for([
    [true, 'A', 'a\r\n'],
    [255, 'A', 'a\r\n'],
    [-1, 'A', 'a\r\n'],
    [0, 'a', ''],
    [false, 'a', ''],
  ])('may give a flag as %s', ([flag, line, console]) => {
    expect(run(call('bbline', { capitalize: flag }), { type: 'a<Enter>' }).returns[0].line).toBe(line);
    expect(run(call('inline', { echo: flag }), { type: 'a<Enter>' }).console).toBe(console);
  });

  it.for([
    [-5, 1],
    [256, 255],
    [1e9, 255],
  ])('clip a size of %d to a byte', ([size, count]) => {
    expect(run(call('bline', { size }), { type: 'x'.repeat(260) }).returns[0].count).toBe(count);
  });
});

describe('INLINE', () => {
  it('refuses text past 65,535 bytes with a bell, and can still be edited', () => {
    const simulation = drive('cpm', 'none', [call('inline', { echo: false })]);
    // Typing the first 65,534 would take too long.
    const { machine, value, context } = stateOf(simulation.world, 'inline');
    const line = { ...context.line, text: 'x'.repeat(65_534) };
    const inline = machine.resolveState({ value, context: { ...context, line } });
    simulation.restore({ ...simulation.world, states: { ...simulation.world.states, inline } });
    for (const key of ['<C-j>', 'a', 'b', '<Tab>', '<BS>', 'c', '<Enter>']) {
      simulation.input({ key });
      simulation.advanceTo(0);
    }
    expect(simulation.world.seen.beeps).toBe(3);
    expect(simulation.world.seen.returns.value.line).toBe(`${line.text}c`);
  });
});

describe('the demo', () => {
  it.for([
    [`1<Enter>${'x'.repeat(20)}`, `It returned "${'x'.repeat(20)}", length 20.`],
    ['bbline<Enter>{count}$&<Enter>', 'It returned "{COUNT}$&", length 9.'],
    ['3<Enter><C-c>a<C-j><Enter>', 'It returned "^Ca^M^J", length 4.'],
    ['dir<Enter>', 'DIR? Type 1, 2, 3, 4 or 5.'],
  ])('answers %s, and prompts again', ([keys, answer]) => {
    expect(demo(keys).screen.slice(-3)).toEqual([answer, '', 'A>']);
  });

  it('never sends a password to the console or the printer', () => {
    const result = demo('<C-p>4<Enter>zqzq<BS><C-r><Del><Enter>');
    expect(result.screen).toContain('It returned a password of length 2, and showed none of it.');
    expect([result.console, result.printer]).toEqual([
      expect.not.stringMatching(/[zq]/),
      expect.not.stringMatching(/[zq]/),
    ]);
  });

  it.for(['<C-c>', '1<Enter><C-c>', '2<Enter>a<BS><C-c>'])('starts again after %s', (keys) => {
    const fresh = demo('').screen;
    expect(demo(keys).screen.slice(-fresh.length - 1)).toEqual(['Warm boot.', ...fresh]);
  });
});
