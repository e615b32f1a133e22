/** Statements of ICL's specification that need more than a plain call, each under its section's number. */
import { describe, expect, it } from 'vitest';
import { buildTextLibraries } from '../../../src/index.ts';
import { bits, call, idle, idleStory, started } from './support.ts';

const put = (text) => call('waiterPutString', { text });
const block = (changes) => call('waiterBlock', changes);
const [suspend, resume] = [{ send: 'suspend' }, { send: 'resume' }];
const [giveUp, reenter] = [call('waiterSuspend'), call('waiterReenter')];
const codesOf = ({ returns }) => returns.map(({ code }) => code);

describe("Field Editor's window", () => {
  const edited = (...more) => [
    put('{window 4 1 7 3}'),
    call('fieldEditor', { width: 3, height: 2, ownWindow: true }),
    'abcd<Enter>',
    ...more,
  ];

  it('2.2.4: is the one that the caller has placed on its own channel', () => {
    expect(idle(...edited())).toMatchObject({
      screen: ['', '    abc', '    d'],
      last: { code: 50, column: 1, row: 1 },
    });
  });

  it('2.2.4: is left with no auto-scrolling', () => {
    expect(idle(...edited(put('{at 0 1}1234'))).screen).toEqual(['', '    abc', '    423']);
    expect(idle(...edited(put('{scrolling 1}{at 0 1}1234'))).screen).toEqual(['', '    123', '    4']);
  });

  it('2.2.4: is left with progressive wrap at both edges', () => {
    const moves = '{at 0 1}{left}L{at 2 0}{right}R';
    expect(idle(...edited(put(moves))).screen).toEqual(['', '    abL', '    R']);
    expect(idle(put('{window 4 1 7 3}{at 0 1}{left}L')).screen).toEqual(['', '', '    L']);
  });

  it("2.2.4: is not the caller's unless the caller says so", () => {
    const steps = [
      put('{window 0 0 3 2}'),
      call('fieldEditor', { width: 1, top: 5, entryMode: 3 }),
      put('1234567'),
    ];
    expect(idle(...steps).screen).toEqual(['456', '7']);
  });

  it('2.2.4.3.6: passes ERR.BP back from Kernel if the field does not fit it', () => {
    const field = { width: 9, entryMode: 4, cursor: 8, ownWindow: true };
    expect(idle(put('{window 0 0 3 1}'), call('fieldEditor', field)).last.code).toBe('ERR.BP');
  });

  it('note 13: has its columns counted in 80ths with double width, as `at` has', () => {
    const at = (col) => ({ expect: { at: { row: 0, col, text: 'A' } } });
    expect([30, 21].map((col) => idle(put('{wide 1}File name{at 30 0}A'), at(col)).ok)).toEqual([
      true,
      false,
    ]);
  });
});

describe("Field Editor's local event", () => {
  const field = (localEvent) => call('fieldEditor', { width: 2, localEvent });

  it('2.2.4.3.4: is the one whose number is in FLOCEVENT', () => {
    const reports = idleStory(field(11), 'a').filter(({ event }) =>
      /^(read|transfer)Ended$/.test(event.type),
    );
    expect(reports.map(({ event }) => event.event)).toEqual(['event.11', 'event.11', 'event.11']);
  });

  it('2.2.4: is left requested, and never occurs after the return', () => {
    expect(idle(field(11), suspend, 'a', call('requestEvents'))).toMatchObject({
      last: { requested: expect.arrayContaining(['event.11']) },
      activities: { host: { pending: ['suspend'], typeAhead: [0x61] } },
    });
  });

  it.each([7, 14, 15, 31])('2.3.6.5: may be %i', (number) => {
    expect(idle(field(number), 'ab').last).toMatchObject({ code: 2, text: 'ab' });
  });

  it.each([3, 32, 7.5])('2.2.4.3.6: cannot be %d', (number) => {
    expect(idle(field(number)).last.code).toBe('ERR.BP');
  });
});

describe("Field Editor's array", () => {
  it.each([{ existing: 5 }, {}])('note 7: may be larger than the field, with %j', (more) => {
    const result = idle(call('fieldEditor', { width: 5, entryMode: 5, text: 'abcdefgh', ...more }));
    expect(result).toMatchObject({ screen: ['abcde'], last: { code: 0, text: 'abcde', existing: 5 } });
  });

  it.each([12, -1])(
    'note 8: starts with nothing existing on blank fill, though FARRLEN was %i',
    (existing) => {
      expect(idle(call('fieldEditor', { width: 3, entryMode: 3, existing })).last).toMatchObject({
        code: 0,
        existing: 0,
      });
    },
  );
});

describe("the channel identifiers in Waiter's block", () => {
  const noKeyboard = block({ keyboardChannel: 0 });
  const noScreen = block({ screenChannel: 0 });

  it('2.3.5.7.2: WSUSP closes no keyboard channel when WKBCHIDE is 0', () => {
    expect(idle('a', noKeyboard, giveUp).activities.host.typeAhead).toEqual([0x61]);
  });

  it('2.3.5.7.3: WSUSP leaves WKBCHIDE at 0', () => {
    expect(idle(giveUp, block()).last.keyboardChannel).toBe(0);
  });

  it.each(['waiterRead', 'waiterOpenKeyboard'])(
    '2.3.5.6.3, 2.3.5.8.3: %s fills in a WKBCHIDE of 0',
    (name) => {
      expect(idle(noKeyboard, call(name), block()).last.keyboardChannel).toBe(1);
    },
  );

  it('2.3.5.5.2: WSCCHIDE must not be 0 for a display', () => {
    const result = idle(noScreen, put('a'), call('waiter', { lines: ['b'] }));
    expect([codesOf(result), result.screen, result.activities.host.reading]).toEqual([
      [0, 'ERR.NO', 'ERR.NO'],
      [],
      false,
    ]);
  });

  it('2.3.5.1.2: WSCCHIDE is not required with no lines', () => {
    expect(idle(noScreen, call('waiter'), 'a').last.code).toBe(1);
  });

  it.each([[call('waiterInit')], [block({ screenChannel: 1 })]])(
    '2.3.5.3.3, 2.3.5.3.7: %j sets WSCCHIDE',
    (step) => {
      expect(idle(noScreen, step, put('a')).screen).toEqual(['a']);
    },
  );

  it('must name a channel that there is', () => {
    expect(idle(block({ keyboardChannel: 2, set: ['suspend'] }), block()).returns).toMatchObject([
      { code: 'ERR.BP' },
      { savedEvents: ['foreground'] },
    ]);
  });
});

describe('WEVENTS', () => {
  const twoLines = call('waiter', { ...buildTextLibraries(['A', 'B']), lineCount: 2 });
  const saved = (...steps) => idle(...steps, block()).last.savedEvents;

  it('2.3.2.3: keeps the bit of an event until the caller clears it', () => {
    const steps = [twoLines, { send: 'terminate' }, put('')];
    expect(saved(...steps)).toEqual(['terminate', 'foreground']);
    expect(saved(...steps, block({ clear: ['terminate'] }))).toEqual(['foreground']);
  });

  it('2.3.5.5.3: gains the events of a transfer, and its other bits are unchanged', () => {
    const steps = [block({ set: ['event.9'] }), started('WPUTSTR', { text: 'a' }), { send: 'abandon' }];
    expect(saved(...steps)).toEqual(['abandon', 'event.9', 'foreground']);
  });

  it('2.3.5.7.3: loses its foreground bit to WSUSP', () => {
    expect(saved(giveUp)).toEqual(['suspend']);
  });

  it('2.3.5.3.3: is zeroised by WINIT, so WMN1 shows nothing again', () => {
    const steps = [twoLines, suspend, resume, call('waiterInit', { isAllocated: true })];
    expect([saved(...steps), idle(...steps, reenter).screen]).toEqual([[], ['AB']]);
  });

  it('2.3.6.1 b: has WMN1 start the display again if the caller sets the suspend bit, which is then cleared', () => {
    const steps = [twoLines, 'x', block({ set: ['suspend'] }), reenter, 'x'];
    expect([idle(...steps).screen, saved(...steps)]).toEqual([['ABAB'], ['foreground']]);
  });

  it('2.3.6.1 b: has WMN1 carry on if the caller clears the suspend bit', () => {
    expect(idle(twoLines, suspend, giveUp, resume, block({ clear: ['suspend'] }), reenter).screen).toEqual([
      'AB',
    ]);
  });

  it('2.3.6.1 a: stops Waiter waiting for the foreground if the caller sets that bit', () => {
    const display = call('waiter', { readFlag: 0 });
    expect(codesOf(idle(giveUp, display))).toEqual([0]);
    expect(codesOf(idle(giveUp, block({ set: ['foreground'] }), display))).toEqual([0, 0, 0]);
  });
});

describe('user events', () => {
  const timer = (event, delayMs) => call('startTimer', { event, delayMs });
  const notify = (event) => call('notifyEvent', { event });

  it('2.3.5.1.4: end Waiter, each in its own time', () => {
    const { returns } = idle(timer(20, 30), timer(9, 10), call('waiter'), call('waiter'), { wait: '1s' });
    expect(returns.slice(2)).toMatchObject([
      { code: 'ERR.UV', events: ['event.9'] },
      { events: ['event.20'] },
    ]);
  });

  it('2.3.4.1: are all in WEVENTS when they come together', () => {
    const steps = [call('requestEvents', { events: [9, 10] }), notify(10), notify(9), { send: 'timeout' }];
    expect(idle(...steps, call('waiter')).last.events).toEqual(['timeout', 'event.9', 'event.10']);
  });

  it('2.3.5.1.4: are not looked for unless they were requested', () => {
    expect(idle(notify(9), call('waiter'), 'a').last).toMatchObject({ code: 1, events: [] });
  });

  it('2.2.4: end Field Editor, and are still pending', () => {
    const steps = [timer(9, 10), call('fieldEditor', { width: 2 }), { wait: '20ms' }, call('takeEvents')];
    expect(idle(...steps).returns.slice(1)).toMatchObject([
      { code: 'ERR.UV', events: ['event.9'] },
      { events: ['event.9'] },
    ]);
  });

  it("2.3.6.5: cannot be the system's events, or Waiter's", () => {
    const result = idle(timer(3, 1), timer(14, 1), notify(32), call('requestEvents', { events: [6] }));
    expect(codesOf(result)).toEqual(Array(4).fill('ERR.BP'));
  });
});

describe("a caller's display routine", () => {
  const display = (lineCodes) =>
    call('waiter', { lines: ['a', 'b'], ownDisplay: true, readFlag: 0, lineCodes });

  it('2.3.5.4.3: is asked for the same line again if it returns 1', () => {
    const asked = idleStory(display([0, 1])).filter(({ event }) => event.type === 'displayLine');
    expect([asked.map(({ event }) => event.line), idle(display([0, 1])).screen]).toEqual([
      [0, 1, 1],
      ['a', 'b'],
    ]);
  });

  it('2.3.6.2: has its error passed back, and WMN1 goes on from that line', () => {
    const result = idle(display([0, 'ERR.DI']), reenter);
    expect([codesOf(result), result.screen]).toEqual([
      ['ERR.DI', 0],
      ['a', 'b'],
    ]);
  });

  it('cannot keep Waiter for ever by returning 1', () => {
    expect(idle(display(Array(20).fill(1))).last.code).toBe('ERR.TX');
  });
});

describe('64 columns', () => {
  const init = call('waiterInit', { columns: 64 });

  it('2.3.6.3: is a mode that WINIT establishes', () => {
    expect(idle(init, put('x'.repeat(65))).screen).toEqual(['x'.repeat(64), 'x']);
    expect(codesOf(idle(init, put('{at 63 0}'), put('{at 64 0}')))).toEqual([0, 0, 'ERR.BP']);
  });

  it('2.2.4.3.4: has double-width fields, by bit 16', () => {
    const field = (width) => call('fieldEditor', { width, controlFlags: bits(16) });
    expect(idle(init, field(32), 'ab<Enter>').last).toMatchObject({ code: 50, column: 4 });
    expect(idle(init, field(33)).last.code).toBe('ERR.BP');
  });
});

describe('WDISP', () => {
  const main = [0, 6, 0, 7, 0, 8, 128, 128];
  const common = (code) => [0, 4, 0, 5, code];
  const first = call('WDISP', { main, common: common(0x78) });

  it('2.3.5.4.2: takes a new WCTLAD, and goes on to the next line', () => {
    expect(idle(first, call('WDISP', { common: common(0x79) }))).toMatchObject({
      screen: ['xy'],
      last: { nextLine: 2 },
    });
  });

  it('2.3.5.4.2: takes a new WMTLAD, and keeps its WCTLAD', () => {
    expect(idle(first, call('WDISP', { main })).screen).toEqual(['xx']);
  });
});

describe('WREAD', () => {
  const read = call('waiterRead');

  it.each([1, 2, 3])('2.3.5.6.4: from source %i starts a new read after giving a key', (readFlag) => {
    const steps = [call('WREAD', { readFlag }), 'z', read];
    expect(idle(...steps).activities.host).toMatchObject({ reading: false, pending: [] });
    expect(codesOf(idle(...steps, read, read))).toEqual([0, 1, 0, 'ERR.NB']);
  });

  it.each([1, 2, 3])('2.3.5.6.4: from source %i gives 0 after an invalid key', (readFlag) => {
    const result = idle(call('WREAD', { readFlag, validDigits: bits(1) }), '9', read, '1', read);
    expect([codesOf(result), result.beeps]).toEqual([[0, 0, 1], 1]);
  });

  it('2.3.5.6.2: reads the keyboard after a WMN0 that read nothing', () => {
    expect(idle(call('waiter', { readFlag: 0 }), 'a', read).last).toMatchObject({ code: 1, key: 0x61 });
  });
});
