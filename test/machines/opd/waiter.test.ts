import { describe, expect, it } from 'vitest';
import { buildTextLibraries } from '../../../src/index.ts';
import { onIdle } from '../../support/calls.ts';
import { bits, call, idle, idleStory, started, typesOf } from './support.ts';

const lines = ['one', 'two', 'three', 'four'];
const menu = (more) => call('waiter', { lines, ...more });
const drawing = (more) => started('waiter', { lines, ...more });
const [suspend, resume] = [{ send: 'suspend' }, { send: 'resume' }];
const [giveUp, reenter] = [call('waiterSuspend'), call('waiterReenter')];
const codesOf = ({ returns }) => returns.map(({ code }) => code);
const writesOf = (story) =>
  story.filter(({ event }) => event.type === 'write').map(({ event }) => event.text);

/** Keys typed while the host has the foreground and no keyboard channel are its menu keys. */
const withMenuKeys = (keys) => [giveUp, resume, keys];

describe('WMN0', () => {
  it('shows its lines one a row, and returns 1 with the code of any key', () => {
    expect(idle(menu(), 'x')).toMatchObject({
      screen: lines,
      returns: [{ call: 'waiter', code: 1, key: 0x78 }],
    });
  });

  it('shows plain strings as they are, whatever is in them', () => {
    const plain = ['£1 #2 ©3', '{clear}', 'x'.repeat(80), '', 'end'];
    expect(idle(menu({ lines: plain })).screen).toEqual(plain);
  });

  it.each(['\r\n', '\n\r', '\n', '\r'])('gives a line that ends in %j one row', (ending) => {
    expect(idle(menu({ lines: lines.map((line) => line + ending) })).screen).toEqual(lines);
  });

  it("obeys the screen's control codes in a line, and takes their operands as bytes", () => {
    // Column 35 is the code of "#" in ASCII, and row 10 that of a line feed.
    const { screen } = idle(menu({ lines: ['\x1f#\x01#1', '\x01\x07a\r\nb\x1f\0\n', 'c'] }));
    expect(screen).toEqual(['', `${' '.repeat(35)}#1`, 'a', 'b', ...Array(7).fill(''), 'c']);
  });

  it('gives ERR.BP for a line with a control code that is cut short', () => {
    expect(idle(menu({ lines: ['a\x1f\x01'] }))).toMatchObject({ screen: [], last: { code: 'ERR.BP' } });
  });

  it('starts each display on a clear screen', () => {
    expect(idle(menu(), 'x', menu({ lines: ['new'] })).screen).toEqual(['new']);
  });

  it('returns 0 after the display when no key is wanted, and takes none', () => {
    const result = idle('x', menu({ readFlag: 0 }));
    expect(result).toMatchObject({
      screen: lines,
      last: { code: 0 },
      activities: { host: { typeAhead: [0x78] } },
    });
  });

  it('only reads when it has no lines', () => {
    expect(idle(call('waiter'), '<F3>')).toMatchObject({ screen: [], last: { code: 1, key: 0xf3 } });
  });

  it('notices a key at the end of a line, and leaves the display incomplete', () => {
    const result = onIdle('opd', [drawing(), { type: 'x' }], { keyIntervalMs: 6 });
    expect(result).toMatchObject({ screen: ['one', 'two'], returns: [{ code: 1, key: 0x78 }] });
  });

  it('shows lines from a text library, from any first line and in a variant', () => {
    const messages = [
      'skipped',
      ['Hello', { variant: 1, text: ' first' }, { variant: 2, text: ' second' }],
      '\r\nHello again',
    ];
    const result = idle(
      call('waiter', {
        ...buildTextLibraries(messages),
        firstLine: 1,
        lineCount: 2,
        variant: 2,
        readFlag: 0,
      }),
    );
    expect(result.screen).toEqual(['Hello second', 'Hello again']);
  });

  it.each([
    [{ lineCount: 2 }, 'ERR.DI'],
    [{ lineCount: 1, bufferLength: 2 }, 'ERR.BO'],
  ])("passes Text Expander's error back for %j, with its read cancelled", (more, code) => {
    const result = idle(call('waiter', { ...buildTextLibraries(['abc']), ...more }));
    expect(result).toMatchObject({ last: { code }, activities: { host: { reading: false } } });
  });

  it.each([
    { readFlag: 4 },
    { readFlag: -1 },
    { validDigits: 1024 },
    { exitFlag: 2 },
    { delay: -2 },
    { variant: 256 },
    { lineCount: -1 },
  ])('gives ERR.BP for %j, with nothing changed', (bad) => {
    const result = idle(menu({ lines: ['kept'] }), 'x', menu(bad), giveUp, resume, reenter);
    expect([codesOf(result), result.screen]).toEqual([[1, 'ERR.BP', 0], ['kept']]);
  });
});

describe('the initial delay', () => {
  it.each([
    [10, 200],
    [-1, 500],
  ])('of %i holds the display back for %i ms', (delay, ms) => {
    expect(idle(menu({ delay }), { wait: `${ms - 1}ms` }).screen).toEqual([]);
    expect(idle(menu({ delay }), { wait: `${ms}ms` }).screen).toEqual(lines);
  });

  it('lets a user type through two menus, and neither is ever drawn', () => {
    const level = menu({ delay: -1, readFlag: 2, validDigits: bits(1, 2) });
    const result = idle('12', level, level, { wait: '2s' });
    expect(result).toMatchObject({ screen: [], returns: [{ key: 1 }, { key: 2 }] });
  });

  it('ends at a wrong key, so that the user sees the menu', () => {
    expect(idle(menu({ delay: 100, validDigits: bits(1) }), '7')).toMatchObject({
      screen: lines,
      beeps: 1,
      returns: [],
    });
  });

  it('leaves no alarm behind for the next call', () => {
    expect(idle(menu({ delay: 10 }), 'x', menu({ delay: 50 }), { wait: '900ms' }).screen).toEqual([]);
  });
});

describe('digit validation', () => {
  it.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9])('returns %i as a value, and beeps at other keys', (digit) => {
    const result = idle(menu({ validDigits: bits(digit) }), `a${(digit + 1) % 10}<F${digit}>${digit}`);
    expect(result).toMatchObject({ beeps: 3, returns: [{ code: 1, key: digit }] });
  });

  it('flushes what was typed after a wrong key', () => {
    expect(idle('71', menu({ validDigits: bits(1) }))).toMatchObject({ beeps: 1, returns: [] });
  });

  it('flushes the keyboard as well after a wrong menu key', () => {
    const result = idle(
      ...withMenuKeys('71'),
      call('waiterRead'),
      '1',
      menu({ readFlag: 2, validDigits: bits(1) }),
    );
    expect([codesOf(result), result.beeps]).toEqual([[0, 0], 1]);
  });
});

describe('the three key sources', () => {
  it('2 reads the menu keys to their end, and then the keyboard', () => {
    const read = call('waiter', { readFlag: 2 });
    const result = idle(...withMenuKeys('ab'), read, read, read, 'c');
    expect(result.returns.slice(1).map(({ key }) => key)).toEqual([0x61, 0x62, 0x63]);
  });

  it('2 opens no keyboard channel while menu keys last', () => {
    expect(idle(...withMenuKeys('a'), menu({ readFlag: 2 })).activities.host.typeAhead).toBeNull();
  });

  it('1 reads only the keyboard, which it opens', () => {
    expect(idle(...withMenuKeys('a'), menu(), 'b').last.key).toBe(0x62);
  });

  it('3 reads review keys, and does not look at the keyboard', () => {
    const result = idle('a', menu({ readFlag: 3 }), 'b');
    expect(result).toMatchObject({ last: { key: 0x62 }, activities: { host: { typeAhead: [0x61] } } });
  });

  it('3 alone leaves its read outstanding after an event', () => {
    const isReading = (readFlag) => idle(menu({ readFlag }), { send: 'timeout' }).activities.host.reading;
    expect([1, 2, 3].map(isReading)).toEqual([false, false, true]);
  });
});

describe('exit on display complete', () => {
  it('returns 0, and the keyboard event comes later to the caller', () => {
    const result = idle(menu({ exitFlag: 1 }), 'x');
    expect(result).toMatchObject({
      screen: lines,
      returns: [{ code: 0 }],
      activities: { host: { pending: ['keyboard'] } },
    });
  });

  it('leaves that key for re-entry', () => {
    expect(idle(menu({ exitFlag: 1 }), 'x', reenter).last).toMatchObject({ code: 1, key: 0x78 });
  });

  it('leaves it for Field Editor too', () => {
    expect(idle(menu({ exitFlag: 1 }), 'x', call('fieldEditor', { width: 2 }), 'y').last.text).toBe('xy');
  });

  it('returns a key that comes first', () => {
    expect(idle('x', menu({ exitFlag: 1 })).last.code).toBe(1);
  });
});

describe('WEVENTS', () => {
  it.each(['suspend', 'terminate', 'abandon', 'timeout'])(
    'names %s, whether it comes before, in the delay, in the display or after',
    (send) => {
      const runs = [
        [{ send }, menu()],
        [menu({ delay: -1 }), { send }],
        [drawing(), { send }],
        [menu(), { send }],
      ];
      for (const steps of runs) {
        const result = idle(...steps);
        expect(result.returns).toMatchObject([{ code: 'ERR.UV', events: [send] }]);
        expect(result.activities.host).toMatchObject({ pending: [], reading: false });
      }
    },
  );

  it.each([[{}], [{ readFlag: 3 }]])('names all the events that were notified together, with %j', (more) => {
    expect(idle(menu(more), suspend, { send: 'abandon' }).last.events).toEqual(['abandon', 'suspend']);
  });

  it('puts an event before a key, which is kept for the next call', () => {
    expect(idle('x', { send: 'terminate' }, menu(), menu()).returns).toMatchObject([
      { code: 'ERR.UV' },
      { key: 0x78, events: [] },
    ]);
  });

  it('waits for the line under way, and starts no other', () => {
    expect(idle(drawing(), { send: 'abandon' }).screen).toEqual(['one']);
  });
});

describe('WMN1', () => {
  it('carries on from the line where an event stopped it', () => {
    const story = idleStory(drawing(), { send: 'timeout' }, reenter);
    expect(writesOf(story).map((text) => text.replace(/.*\}/, ''))).toEqual(lines);
  });

  it('reads another key after one that the caller did not like', () => {
    expect(idle(menu(), 'x', reenter, 'y').last).toMatchObject({ call: 'waiterReenter', code: 1, key: 0x79 });
  });

  it('waits for the foreground after a suspension, and then shows every line again', () => {
    const steps = [drawing(), suspend, giveUp, reenter, { wait: '1s' }];
    expect(idle(...steps).screen).toEqual(['one']);
    expect(writesOf(idleStory(...steps, resume))).toHaveLength(1 + lines.length);
    expect(idle(...steps, resume, 'x')).toMatchObject({ screen: lines, last: { code: 1 } });
  });

  it('goes back to the first line that WMN0 was given', () => {
    expect(idle(menu({ firstLine: 2 }), suspend, giveUp, resume, reenter).screen).toEqual(['three', 'four']);
  });

  it('returns on an event while it waits for the foreground', () => {
    expect(idle(menu(), suspend, giveUp, reenter, { send: 'terminate' }).last).toMatchObject({
      code: 'ERR.UV',
      events: ['terminate'],
    });
  });
});

describe('screen transfers', () => {
  it('tries a cancelled line again', () => {
    const steps = [{ send: 'screenCancel' }, menu()];
    expect(idle(...steps).screen).toEqual(lines);
    expect(writesOf(idleStory(...steps))).toHaveLength(lines.length + 1);
  });

  it('gives ERR.TX, and does not hang, if it is wrongly told that it has the foreground', () => {
    expect(idle(giveUp, call('waiterInit', { isAllocated: true }), menu()).last.code).toBe('ERR.TX');
  });

  it('passes a screen error back, and re-entry shows that line', () => {
    const result = idle({ send: 'screenError' }, menu(), reenter);
    expect([codesOf(result), result.screen]).toEqual([['ERR.DE'], lines]);
  });

  it('passes a keyboard error back', () => {
    expect(codesOf(idle(menu(), { send: 'keyboardError' }))).toEqual(['ERR.DE']);
  });
});

describe("a caller's own display routine", () => {
  it('is asked for each line in turn', () => {
    const story = idleStory(menu({ ownDisplay: true, lineCount: 5 }));
    const asked = story.filter(({ event }) => event.type === 'displayLine');
    expect(asked.map(({ to, event }) => [to, event.line])).toEqual(
      [0, 1, 2, 3, 4].map((line) => ['host', line]),
    );
    expect(idle(menu({ ownDisplay: true })).screen).toEqual(lines);
  });

  it('is asked no more after an event', () => {
    expect(idle(drawing({ ownDisplay: true }), suspend)).toMatchObject({
      screen: ['one'],
      last: { events: ['suspend'] },
    });
  });
});

describe('WINIT', () => {
  it('asks for the foreground without waiting, and the main routine then has it', () => {
    const result = idle(giveUp, call('waiterInit'), menu({ readFlag: 0 }));
    expect(result).toMatchObject({
      foreground: 'host',
      screen: lines,
      returns: [{}, { call: 'waiterInit', code: 0 }, { code: 0 }],
    });
  });

  it('asks for nothing when the foreground is already allocated', () => {
    expect(typesOf(idleStory(call('WINIT', { isAllocated: true })))).not.toContain('requestForeground');
  });

  it('opens the screen in the given mode, and refuses any other', () => {
    expect(idle(call('WINIT', { columns: 40 }), menu({ lines: ['x'.repeat(41)] })).screen).toEqual([
      'x'.repeat(40),
      'x',
    ]);
    expect(idle(call('WINIT', { columns: 50 })).last.code).toBe('ERR.BP');
  });
});

describe('WDISP', () => {
  it('shows one line a call, and counts it', () => {
    const result = idle(call('waiterDisplay', { lines }), call('WDISP'));
    expect(result).toMatchObject({
      screen: ['one', 'two'],
      last: { call: 'waiterDisplay', code: 0, nextLine: 2, linesLeft: 2 },
    });
  });

  it('returns 1 for a cancelled transfer, and that line is still the next', () => {
    const result = idle({ send: 'screenCancel' }, call('WDISP', { lines }), call('WDISP'));
    expect(result).toMatchObject({
      screen: ['one'],
      returns: [
        { code: 1, nextLine: 0 },
        { code: 0, nextLine: 1 },
      ],
    });
  });

  it('reports an event beside its own code', () => {
    expect(idle(started('WDISP', { lines }), { send: 'abandon' }).last).toMatchObject({
      code: 0,
      events: ['abandon'],
    });
  });
});

describe('WPUTSTR', () => {
  const put = call('waiterPutString', { text: '{at 2 1}hi' });

  it('shows a formatted string, given as screen text or as bytes', () => {
    expect(idle(put)).toMatchObject({ screen: ['', '  hi'], last: { code: 0 } });
    expect(idle(call('WPUTSTR', { text: [0x1f, 2, 1, 0x68, 0x69] })).screen).toEqual(['', '  hi']);
  });

  it('returns 1 and draws nothing without the foreground', () => {
    expect(idle(giveUp, put)).toMatchObject({ screen: [], last: { code: 1 } });
  });

  it('passes a device error back', () => {
    expect(idle({ send: 'screenError' }, put)).toMatchObject({ screen: [], last: { code: 'ERR.DE' } });
  });

  it('saves the events that come meanwhile', () => {
    expect(idle({ ...put, await: false }, suspend).last).toMatchObject({ code: 0, events: ['suspend'] });
  });
});

describe('WREAD', () => {
  const read = call('waiterRead');

  it('returns a key that is waiting', () => {
    expect(idle('x', read).last).toMatchObject({ code: 1, key: 0x78 });
  });

  it.each([1, 2, 3])(
    'from source %i starts a read, gives ERR.NB before its event, and the key after',
    (readFlag) => {
      expect(codesOf(idle(call('WREAD', { readFlag }), read, 'x', read))).toEqual([0, 'ERR.NB', 1]);
    },
  );

  it('may return 0 after its event, when the key was not valid', () => {
    const result = idle(call('WREAD', { validDigits: bits(1) }), 'x', read);
    expect([codesOf(result), result.beeps]).toEqual([[0, 0], 1]);
  });

  it('needs a source', () => {
    expect(idle(call('WREAD', { readFlag: 0 })).last.code).toBe('ERR.BP');
  });
});

describe('WSUSP', () => {
  it('gives the foreground up, which the host keeps until then', () => {
    expect(idle(menu(), suspend).foreground).toBe('host');
    expect(idle(menu(), suspend, giveUp)).toMatchObject({
      foreground: null,
      screen: lines,
      last: { call: 'waiterSuspend', code: 0 },
    });
  });

  it('closes the keyboard, so keys from before and during the suspension are gone', () => {
    expect(codesOf(idle('a', suspend, menu(), giveUp, 'b', resume, reenter))).toEqual(['ERR.UV', 0]);
  });

  it('goes back to menu keys', () => {
    expect(idle(menu({ readFlag: 2 }), suspend, ...withMenuKeys('m'), reenter).last.key).toBe(0x6d);
  });

  it('is followed at once by the foreground if resume came first', () => {
    expect(idle(menu(), suspend, resume, giveUp).foreground).toBe('host');
  });
});

describe('WKOPEN', () => {
  it('opens a keyboard channel, with the menu keys that were left', () => {
    const result = idle(...withMenuKeys('a'), call('waiterOpenKeyboard'), 'b');
    expect(result).toMatchObject({ last: { code: 0 }, activities: { host: { typeAhead: [0x61, 0x62] } } });
  });

  it('does nothing to one that is open', () => {
    expect(idle('a', call('WKOPEN')).activities.host.typeAhead).toEqual([0x61]);
  });
});
