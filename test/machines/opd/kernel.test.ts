import { describe, expect, it } from 'vitest';
import { runScenario } from '../../../src/index.ts';
import { styleAt } from '../../support/calls.ts';
import { call, idle, session } from './support.ts';

const put = (text) => call('waiterPutString', { text });

describe('a screen channel', () => {
  it.each([
    ['repeats a character', '{repeat 204 3}', ['───']],
    ['moves without erasing', 'abc{left}{left}{right}X{down}Y{up}Z{return}!', ['!bX Z', '   Y']],
    ['clears and homes', 'abc{down}def{clear}x', ['x']],
    ['erases the rest of a line', 'abc{at 0 1}def{at 1 0}{eraseLine}', ['a', 'def']],
    ['erases the rest of the window', 'abc{at 0 1}def{at 1 0}{eraseRest}', ['a']],
    ['wraps within a window', '{window 2 1 5 4}abcde', ['', '  abc', '  de']],
    ['scrolls a window, and nothing outside it', 'L{window 1 0 3 2}abcde', ['Lcd', ' e']],
    ['does not scroll until a character needs the room', '{window 0 0 2 2}abcd', ['ab', 'cd']],
    ['can be told not to scroll', '{window 0 0 2 2}{scrolling 0}abcde', ['ab', 'ed']],
    ['counts double width in 80ths', '{window 0 0 4 2}{wide 1}abc', ['ab', 'c']],
    ['passes over an unknown control code', 'a{7}{27}b', ['ab']],
    ['shows a stand-in for an unknown shape', 'a{200}', ['a░']],
  ])('%s', (_, text, screen) => {
    expect(idle(put(text)).screen).toEqual(screen);
  });

  it.each(['{at 80 0}', '{at 0 24}', '{window 0 0 81 24}', '{window 3 0 3 1}', '{ink 16}', '{31}{1}'])(
    'refuses %s whole',
    (bad) => {
      const result = idle(put('a'), put(`x${bad}`), put('b'));
      expect([result.returns[1].code, result.screen]).toEqual(['ERR.BP', ['ab']]);
    },
  );

  it('has four colours, each under two numbers, and underlining', () => {
    const { give, simulation } = session('none');
    give(put('{ink 1}{paper 2}a{ink 5}{paper 6}{underline 1}b'));
    expect([styleAt(simulation, 0, 0), styleAt(simulation, 0, 1)]).toMatchObject([
      { ink: 0, paper: 4, underline: false },
      { ink: 10, paper: 15, underline: true },
    ]);
  });

  it('shows nothing until its transfer has had its time', () => {
    const { give, pause, picture } = session('none');
    give(put('a'), 1.9);
    expect(picture()).toBe('');
    pause(0.1);
    expect(picture()).toBe('a');
  });

  it('is where it was after a cancelled transfer', () => {
    expect(idle({ send: 'screenCancel' }, put('{at 5 5}a'), put('b')).screen).toEqual(['b']);
  });
});

describe('a keyboard channel', () => {
  it('holds 32 keys, and drops each further one with a tone', () => {
    const result = idle('x'.repeat(32), 'yyy', call('fieldEditor', { width: 40 }), '<Enter>');
    expect([result.beeps, result.last.text.trim()]).toEqual([3, 'x'.repeat(32)]);
  });

  it('overflows as well when the keys are menu keys', () => {
    expect(idle(call('waiterSuspend'), { send: 'resume' }, 'x'.repeat(34)).beeps).toBe(2);
  });

  it('lets START through when it is full', () => {
    expect(idle('x'.repeat(32), '<Start>').activities.host.pending).toEqual(['suspend']);
  });
});

describe('the idle host', () => {
  it('starts with a blank screen, the foreground, and nothing to say', () => {
    expect(idle({ wait: '1s' })).toMatchObject({ screen: [], events: 0, foreground: 'host' });
  });

  it.each(['suspend', 'terminate', 'abandon'])('outlives %s', (send) => {
    expect(idle(call('waiter'), { send }, call('waiter', { lines: ['alive'] }), 'x')).toMatchObject({
      screen: ['alive'],
      last: { code: 1 },
    });
  });

  it('makes calls in turn', () => {
    const result = idle(call('waiter'), call('fieldEditor', { width: 1 }), 'ab');
    expect(result.returns).toMatchObject([{ key: 0x61 }, { text: 'b' }]);
  });

  it('takes START for suspend, and RESUME for resume', () => {
    expect(idle('<Start>', call('waiterSuspend')).foreground).toBeNull();
    expect(idle('<Start>', call('waiterSuspend'), '<Resume>').foreground).toBe('host');
  });

  it('is needed for a call', () => {
    expect(() => runScenario({ system: 'opd', steps: [call('waiter')] })).toThrow('program: none');
  });

  it('names a screen control that does not exist', () => {
    expect(() => idle(put('{inc 7}'))).toThrow('Did you mean "ink"');
  });
});
