import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { styleAt } from '../../support/calls.ts';
import { bits, call, idle, idleStory, session, started, typesOf } from './support.ts';

const edit = (args, ...steps) => idle(call('fieldEditor', { width: 5, ...args }), ...steps);
const ending = (args, keys) => edit(args, keys).last;
const flags = (...numbers) => ({ controlFlags: bits(...numbers) });
const holding = (text, cursor, more) => ({ entryMode: 4, text, cursor, ...more });
const BOX = { width: 3, height: 3 };
const paint = (text) => call('waiterPutString', { text });

describe('entry modes', () => {
  it('0 leaves the screen alone and blanks the array past what exists', () => {
    const args = { width: 5, entryMode: 0, text: 'abcde', existing: 2, cursor: 1 };
    const result = idle(paint('VWXYZ'), call('fieldEditor', args), '<Enter>');
    expect(result.screen).toEqual(['VWXYZ']);
    expect(result.last).toMatchObject({ text: 'ab   ', existing: 2, cursor: 1 });
  });

  it('2 blanks the field and the array, and edits from the first position', () => {
    const result = idle(
      paint('VWXYZ!'),
      call('fieldEditor', { width: 5, text: 'abc', cursor: 2 }),
      'x<Enter>',
    );
    expect(result.screen).toEqual(['x    !']);
    expect(result.last).toMatchObject({ code: 50, text: 'x    ', existing: 1, cursor: 1 });
  });

  it('3 blanks them and returns 0 at once', () => {
    const result = idle(paint('VWXYZ!'), call('fieldEditor', { width: 5, entryMode: 3, text: 'abc' }));
    expect(result.screen).toEqual(['     !']);
    expect(result.last).toMatchObject({ code: 0, text: '     ', existing: 0 });
  });

  it('4 writes what exists and edits from the given cursor', () => {
    const result = edit(holding('abcde', 1, { existing: 3 }), 'x<Enter>');
    expect(result.screen).toEqual(['axc']);
    expect(result.last).toMatchObject({ text: 'axc  ', existing: 3, cursor: 2 });
  });

  it('5 writes the array and returns 0 at once, reading no key', () => {
    const result = idle('z', call('fieldEditor', { ...BOX, entryMode: 5, text: 'abcde' }));
    expect(result.screen).toEqual(['abc', 'de']);
    expect(result.last).toMatchObject({ code: 0, existing: 5 });
    expect(result.activities.host.typeAhead).toEqual([0x7a]);
  });
});

describe('return codes', () => {
  it.each([
    [
      '2 when the last position is filled (note 1a)',
      {},
      'abcde',
      { code: 2, key: 0x65, text: 'abcde', existing: 5, cursor: 4 },
    ],
    ['2 on TAB (note 1b)', {}, 'a<Tab>', { code: 2, key: 9, cursor: 1 }],
    ['2 on RETURN in the last line (note 1c)', {}, 'a<Return>', { code: 2, key: 13, existing: 5 }],
    [
      '2 on ALT/RETURN in the last line, even with bit 3 (note 1d)',
      holding('abcde', 2, flags(3)),
      '<A-Return>',
      { code: 2, text: 'ab   ' },
    ],
    [
      '2 on right in the last position (note 1e)',
      holding('', 4),
      '<Right>',
      { code: 2, key: 0x88, cursor: 4 },
    ],
    [
      '4 on SHIFT/TAB in the first position, which elsewhere only homes (note 6)',
      {},
      'ab<S-Tab>x<S-Tab><S-Tab>',
      { code: 4, text: 'xb   ' },
    ],
    ['6 on left in the first position (note 11)', {}, 'a<Left><Left>', { code: 6, key: 0x80, cursor: 0 }],
    [
      '8 on any key, not acted on or validated (bit 11)',
      { ...flags(11, 12), terminators: 'q', validation: 0 },
      'q',
      { code: 8, key: 0x71, text: '     ' },
    ],
    [
      '10 on a data key, once it is acted on (bit 10)',
      { ...flags(10), validation: 2 },
      'a<Right>7',
      { code: 10, key: 0x37, text: ' 7   ', cursor: 2 },
    ],
    [
      "12 on a caller's terminator, not acted on (bit 12)",
      { ...flags(12), terminators: '/#' },
      'a#',
      { code: 12, key: 0xca, text: 'a    ' },
    ],
    [
      '34 on DELETE, not acted on (bit 6)',
      flags(6),
      'a<Del>',
      { code: 34, key: 0xc2, text: 'a    ', cursor: 1 },
    ],
    [
      '36 on INSERT, not acted on (bit 6)',
      holding('ab', 0, flags(6)),
      '<Insert>',
      { code: 36, text: 'ab   ' },
    ],
    [
      '38 on REMOVE, not acted on (bit 6)',
      holding('ab', 0, flags(6)),
      '<Remove>',
      { code: 38, text: 'ab   ' },
    ],
    [
      '40 on up in the top line (bit 7)',
      holding('', 4, { ...BOX, ...flags(7) }),
      '<Up><Up>',
      { code: 40, cursor: 1 },
    ],
    [
      '42 on down in the bottom line (bit 7)',
      holding('', 4, { ...BOX, ...flags(7) }),
      '<Down><Down>',
      { code: 42, cursor: 7 },
    ],
    [
      '44 on left at the left edge (bit 8)',
      holding('', 4, { ...BOX, ...flags(8) }),
      '<Left><Left>',
      { code: 44, cursor: 3 },
    ],
    [
      '46 on right at the right edge (bit 8)',
      holding('', 4, { ...BOX, ...flags(8) }),
      '<Right><Right>',
      { code: 46, cursor: 5 },
    ],
    ['50 on ENTER', {}, 'a<Enter>', { code: 50, text: 'a    ' }],
    [
      '52 on RETURN, not acted on (bit 3, note 14)',
      { ...BOX, ...flags(3) },
      'a<Return>',
      { code: 52, cursor: 1, existing: 1 },
    ],
    ['52, not 48, with bits 3 and 9', flags(3, 9), '<Return>', { code: 52 }],
    ['54 on DELETE in the first position only (bit 4)', flags(4), 'a<BS><BS>', { code: 54, text: '     ' }],
    ['34, not 54, with bits 4 and 6 (note 17)', flags(4, 6), '<BS>', { code: 34 }],
    ['6, not 44, in the first position (note 15)', { ...BOX, ...flags(8) }, '<Left>', { code: 6 }],
    [
      '2, not 46, in the last position (note 15)',
      holding('', 8, { ...BOX, ...flags(8) }),
      '<Right>',
      { code: 2 },
    ],
    ['40, not 48, at the top with bits 7 and 9 (note 10)', flags(7, 9), '<Up>', { code: 40 }],
    [
      '44, not 48, at the side with bits 8 and 9 (note 10)',
      holding('', 3, { ...BOX, ...flags(8, 9) }),
      '<Left>',
      { code: 44 },
    ],
    [
      '48, leaving the caller to see a skip forwards (note 16)',
      holding('', 4, flags(9)),
      '<Right>',
      { code: 48, cursor: 4 },
    ],
    ['48, leaving the caller to see a skip backwards (note 16)', flags(9), '<Left>', { code: 48, cursor: 0 }],
    ['4, not 48, for a SHIFT/TAB that leaves the field', flags(9), '<S-Tab>', { code: 4 }],
    ['2, not 10, when a data key fills the field', { width: 1, ...flags(10) }, 'a', { code: 2, text: 'a' }],
  ])('gives %s', (_, args, keys, expected) => {
    expect(edit(args, keys).returns).toMatchObject([expected]);
  });

  it.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9])(
    'gives 14 + 2n on function key %i, and beeps at one outside the mask (bit 5)',
    (n) => {
      const result = edit({ ...flags(5), functionKeyMask: bits(n) }, `<F${(n + 1) % 10}><F${n}>`);
      expect(result).toMatchObject({ beeps: 1, last: { code: 14 + 2 * n, key: 0xf0 + n } });
    },
  );

  it.each([
    ['<Insert>', 'abcd efg ', 4],
    ['<Remove>', 'abcdfg   ', 4],
    ['<BS>', 'abc efg  ', 3],
    ['<Return>', 'abcdefg  ', 6],
    ['<A-Return>', 'abcd  g  ', 6],
    ['<S-Tab>', 'abcdefg  ', 0],
    ['<Left>', 'abcdefg  ', 3],
    ['<Right>', 'abcdefg  ', 5],
    ['<Up>', 'abcdefg  ', 1],
    ['<Down>', 'abcdefg  ', 7],
  ])('gives 48 once %s has been acted on (bit 9)', (key, text, cursor) => {
    expect(ending(holding('abcdefg', 4, { ...BOX, ...flags(9) }), key)).toMatchObject({
      code: 48,
      text,
      cursor,
    });
  });

  it('gives none of the optional codes while their bits are clear', () => {
    const result = edit(
      { ...BOX, terminators: 'x', functionKeyMask: 0x3ff },
      '<BS><Up>x<Insert><Remove><Return><Left><Right><Down><Down><F1>',
    );
    expect(result).toMatchObject({ returns: [], beeps: 1 });
  });
});

describe('editing', () => {
  it.each([
    ['typing wraps to the next line', BOX, 'abcd', { text: 'abcd     ', cursor: 4, column: 1, row: 1 }],
    ['typing overtypes', holding('abc', 1), 'x', { text: 'axc  ', existing: 3 }],
    ['left and right cross line ends', holding('', 3, BOX), '<Left>a<Left><Right>b', { text: '  ab     ' }],
    ['up and down stop silently at the edges', BOX, '<Up><Down><Down><Down>', { cursor: 6 }],
    [
      'RETURN makes the rest of the line exist and changes nothing',
      holding('ab', 1, BOX),
      '<Return>',
      { text: 'ab       ', existing: 3, cursor: 3 },
    ],
    [
      'ALT/RETURN blanks the rest of the line',
      holding('abcde', 1, BOX),
      '<A-Return>',
      { text: 'a  de    ', existing: 5, cursor: 3 },
    ],
    [
      'DELETE blanks the position before, and closes nothing up',
      holding('abc', 2),
      '<BS>',
      { text: 'a c  ', existing: 3, cursor: 1 },
    ],
    ['DELETE at the end shortens what exists', {}, 'ab<BS>', { text: 'a    ', existing: 1 }],
    ['DELETE goes back to the line above', BOX, 'abc<BS>', { text: 'ab       ', cursor: 2, row: 0 }],
    ['DELETE in the first position does nothing', holding('ab', 0), '<BS>', { text: 'ab   ', existing: 2 }],
    [
      'INSERT moves the rest along, across lines',
      holding('abcd', 1, BOX),
      '<Insert>',
      { text: 'a bcd    ', existing: 5, cursor: 1 },
    ],
    [
      'INSERT loses the last character, and is no field skip',
      holding('abcde', 1),
      '<Insert>',
      { text: 'a bcd', existing: 5 },
    ],
    [
      'REMOVE closes the rest up, across lines',
      holding('abcde', 1, BOX),
      '<Remove>',
      { text: 'acde     ', existing: 4, cursor: 1 },
    ],
    ['REMOVE past the end changes nothing', holding('ab', 2), '<Remove>', { text: 'ab   ', existing: 2 }],
    [
      'the furthest point that the cursor reached exists (note 8)',
      {},
      '<Right><Right><Right><Left>',
      { existing: 3, cursor: 2 },
    ],
    [
      'moving deposits nothing in the array (note 9)',
      { entryMode: 0, text: 'abcd' },
      '<Right><Right>',
      { text: 'abcd ', existing: 4 },
    ],
    [
      'the cursor comes back as an index and as a place (note 3)',
      holding('', 0, BOX),
      '<Down><Down><Right>',
      { cursor: 7, column: 1, row: 2 },
    ],
  ])('%s', (_, args, keys, expected) => {
    expect(edit(args, `${keys}<Enter>`)).toMatchObject({ beeps: 0, returns: [{ code: 50, ...expected }] });
  });

  it('keeps the cursor out of the protected offset, which is not in the array (note 2)', () => {
    const args = { width: 4, height: 2, offset: 2 };
    const result = idle(paint('No'), call('fieldEditor', args), '<BS>abc<Up><Left><Left><Left><Left>');
    expect(result.screen).toEqual(['Noab', 'c']);
    expect(result.last).toMatchObject({ code: 6, text: 'abc   ', cursor: 0, column: 2, row: 0 });
  });

  it('returns an array with a place for every free position (note 7)', () => {
    expect(edit({ width: 80, height: 24, offset: 7, entryMode: 3 }).last.text).toHaveLength(1913);
  });

  it('colours only what it draws (note 12)', () => {
    const { give, simulation } = session('none');
    give({ call: 'waiterPutString', with: { text: 'ab' } });
    give({ call: 'fieldEditor', with: { width: 2, entryMode: 0, text: 'ab', ink: 0, paper: 7 } });
    give('a');
    expect([0, 1].map((col) => styleAt(simulation, 0, col))).toMatchObject([
      { ink: 0, paper: 15 },
      { ink: 10, paper: 0 },
    ]);
  });

  it('doubles the column with double width, and the screen still reads once (bit 16, note 13)', () => {
    const result = edit({ ...BOX, ...flags(16) }, 'abcde<Enter>');
    expect(result).toMatchObject({
      screen: ['abc', 'de'],
      cursor: { row: 1, col: 4 },
      last: { cursor: 5, column: 4, row: 1 },
    });
  });

  it('works in 40-column mode', () => {
    const result = idle(call('WINIT', { columns: 40 }), call('fieldEditor', BOX), 'abcd<Enter>');
    expect(result).toMatchObject({ screen: ['abc', 'd'], cursor: { row: 1, col: 2 }, last: { column: 1 } });
  });

  it('shows a block cursor only while it is engaged', () => {
    const { give, simulation } = session('none');
    give({ call: 'fieldEditor', with: { width: 3 } });
    expect(simulation.world.seen.frame.cursor.shape).toBe('block');
    give('<Enter>');
    expect(simulation.world.seen.frame.cursor.shape).toBe('none');
  });

  it("shows pound, hash and copyright as they read, and returns the OPD's codes", () => {
    expect(edit({}, '£#©{<Enter>')).toMatchObject({ screen: ['£#©{'], last: { text: '\x23\xca\xcb{ ' } });
  });

  it('always leaves the screen and its cursor the same as the array', () => {
    const keys = '<Left> <Right> <Up> <Down> <BS> <Insert> <Remove> <Return> <A-Return> <S-Tab> a b {'.split(
      ' ',
    );
    const size = fc.integer({ min: 1, max: 4 });
    const typing = fc.array(fc.constantFrom(...keys), { maxLength: 25, size: 'max' });
    fc.assert(
      fc.property(size, size, fc.nat(15), typing, (width, height, some, typed) => {
        const offset = some % (width * height);
        const { screen, cursor, last } = edit({ width, height, offset }, `${typed.join('')}<Enter>`);
        const rows = Array.from({ length: height }, (_, row) => (screen[row] ?? '').padEnd(width));
        expect(rows.join('')).toBe(' '.repeat(offset) + last.text);
        expect(cursor).toEqual({ row: last.row, col: last.column });
        expect(last.text.slice(last.existing).trim()).toBe('');
      }),
    );
  });
});

describe('validation', () => {
  const SAMPLE = 'aZ5 /:#©<0x7f><0x1f>';

  it.each([
    ['letters (bit 0)', 1, 'aZ'],
    ['digits (bit 1)', 2, '5'],
    ['digits and space (bit 2)', 4, '5 '],
    ['printable characters (bit 3)', 8, 'aZ5 /:\xca\xcb\x7f'],
    ['telephone digits (bit 4)', 16, '5 /\xca'],
    ["the caller's own (bit 5)", 32, 'Z:'],
    ['what meets any one of several bits', 3, 'aZ5'],
    ['nothing when no bit is set (note 4)', 0, ''],
  ])('accepts %s, and beeps at the rest', (_, validation, accepted) => {
    const result = edit({ width: 12, validation, extraValid: 'Z:' }, `${SAMPLE}<Enter>`);
    expect(result).toMatchObject({
      beeps: 10 - accepted.length,
      last: { text: accepted.padEnd(12), cursor: accepted.length },
    });
  });

  it('refuses a space in the first position only, though INSERT can make one (bit 6, note 5)', () => {
    expect(edit({ validation: 8 + 64 }, ' a b<S-Tab><Insert><Enter>')).toMatchObject({
      beeps: 1,
      last: { text: ' a b ' },
    });
  });

  it('takes $FF among the valid characters as an unused place', () => {
    expect(edit({ validation: 32, extraValid: [0xff, 'x'] }, '<0xff>x<Enter>')).toMatchObject({
      beeps: 1,
      last: { text: 'x    ' },
    });
  });
});

describe('the order of processing', () => {
  it('puts a terminator before a control key', () => {
    expect(ending({ ...flags(12), terminators: [9] }, '<Tab>').code).toBe(12);
  });

  it.each([
    ['<Esc>', '<Esc>'],
    ['\x1b', '<Esc>'],
    [27, '<Esc>'],
    ['\xca', '#'],
    ['<a>', '>'],
    [['q', '<F1>'], '<F1>'],
  ])('takes the terminators %j to include %s', (terminators, key) => {
    expect(ending({ ...flags(12), terminators }, key).code).toBe(12);
  });

  it("puts a caller's valid character before a control key and a function key", () => {
    const args = { ...flags(5), validation: 32, extraValid: [9, 0xf1] };
    expect(ending(args, '<Tab><F1><Enter>')).toMatchObject({ code: 50, text: '\t\xf1   ' });
  });

  it('ends by beeping at a key that is none of these', () => {
    expect(edit({}, '<Esc><C-x><Enter>')).toMatchObject({ beeps: 2, last: { text: '     ', cursor: 0 } });
  });
});

describe('a bad parameter', () => {
  const mustBeZero = [0, 1, 2, 13, 14, 17, 18, 19, 20, 21, 22, 24, 25, 26, 27, 28, 29, 30, 31, 32];

  it.each([
    ...[1, 6, -1].map((entryMode) => ({ entryMode })),
    ...[0, 81, -3, 2.5].map((width) => ({ width })),
    ...[0, 25].map((height) => ({ height })),
    ...[5, -1].flatMap((value) => [{ offset: value }, { cursor: value }]),
    ...[6, -1].map((existing) => ({ existing })),
    ...mustBeZero.map((bit) => flags(bit)),
    { validation: 128 },
    { functionKeyMask: 1024 },
    { ink: 16 },
    { paper: 16 },
    { width: 41, ...flags(16) },
    { text: 'abcdef', existing: 6 },
    { entryMode: 5, existing: 6 },
    { validation: 32, extraValid: 'abcdefg' },
    { ...flags(12), terminators: '' },
  ])('%j gives ERR.BP with nothing changed', (bad) => {
    const args = { width: 5, entryMode: 4, text: 'abc', ...bad };
    const result = idle(paint('VWXYZ'), 'k', call('fieldEditor', args));
    expect(result.last).toMatchObject({
      code: 'ERR.BP',
      existing: args.existing ?? args.text.length,
      cursor: args.cursor ?? 0,
    });
    expect(result.last.text.trimEnd()).toBe(args.text);
    expect(result).toMatchObject({
      screen: ['VWXYZ'],
      beeps: 0,
      activities: { host: { typeAhead: [0x6b], frozen: false } },
    });
  });

  it('is not looked for in a table that no flag calls for (note 7)', () => {
    expect(ending({ extraValid: 'abcdefg', terminators: '' }, '<Enter>').code).toBe(50);
  });

  it('may not be a number written in hexadecimal', () => {
    expect(ending({ validation: '$02', controlFlags: '0x400' }, 'a1').code).toBe(10);
  });
});

describe('freeze control', () => {
  const isFrozen = (...args) => edit(...args).activities.host.frozen;

  it('thaws the segment while it waits for a key, unless bit 23 is set', () => {
    expect([isFrozen({}, 'a'), isFrozen(flags(23), 'a')]).toEqual([false, true]);
  });

  it('has it frozen while it acts on a key', () => {
    const { give, simulation } = session('none');
    give({ call: 'fieldEditor', with: { width: 3 } });
    give('a', 1);
    expect(simulation.system.results.activities.read(simulation.world).host.frozen).toBe(true);
  });

  it.each(['<Enter>', { send: 'timeout' }])('leaves it frozen after %j, unless bit 15 is set', (end) => {
    expect([isFrozen({}, end), isFrozen(flags(15), end), isFrozen(flags(15, 23), end)]).toEqual([
      true,
      false,
      false,
    ]);
  });
});

describe('events and errors', () => {
  it.each(['timeout', 'suspend', 'terminate', 'abandon'])(
    '%s gives ERR.UV with the field so far, and stays pending',
    (send) => {
      const result = edit({}, 'ab', { send });
      expect(result.last).toMatchObject({ code: 'ERR.UV', text: 'ab   ', cursor: 2, events: [send] });
      expect(result.activities.host).toMatchObject({ pending: [send], reading: false });
    },
  );

  it('leaves the event for Waiter to report', () => {
    expect(edit({}, { send: 'timeout' }, call('waiter')).last).toMatchObject({
      code: 'ERR.UV',
      events: ['timeout'],
    });
  });

  it("times out on the caller's timer", () => {
    const steps = [
      call('startTimer', { delayMs: 500 }),
      call('fieldEditor', { width: 3 }),
      { wait: '490ms' },
    ];
    expect(idle(...steps).returns).toHaveLength(1);
    expect(idle(...steps, { wait: '20ms' }).last.code).toBe('ERR.UV');
  });

  it('takes no key once it has returned, and loses none that were typed ahead', () => {
    const next = call('fieldEditor', { width: 5 });
    const result = idle('a<Tab>b', next, { send: 'timeout' }, next, call('takeEvents'), next, '<Enter>');
    expect(result.returns.map(({ code, text }) => [code, text])).toEqual([
      [2, 'a    '],
      ['ERR.UV', '     '],
      [0, undefined],
      [50, 'b    '],
    ]);
  });

  it('cancels its read before it returns', () => {
    const types = typesOf(idleStory(call('fieldEditor', { width: 3 }), { send: 'suspend' }));
    expect(types.slice(types.indexOf('suspendForeground'))).toEqual([
      'suspendForeground',
      'cancelRead',
      'readCancelled',
      'leave',
      'hideCursor',
      'interrupted',
      'draw',
    ]);
  });

  it('lets a write finish on suspend, and cancels it on abandon', () => {
    const drawing = started('fieldEditor', { width: 3, entryMode: 4, text: 'abc' });
    expect(idle(drawing, { send: 'suspend' })).toMatchObject({ screen: ['abc'], last: { code: 'ERR.UV' } });
    expect(idle(drawing, { send: 'abandon' })).toMatchObject({ screen: [], last: { code: 'ERR.UV' } });
  });

  it.each([
    ['screenError', 'ERR.DE'],
    ['screenCancel', 'ERR.TX'],
    ['keyboardError', 'ERR.DE'],
  ])('passes a %s back as %s, once', (send, code) => {
    const result = edit({}, { send }, 'a', call('fieldEditor', { width: 5 }), '<Enter>');
    expect(result.returns.map((one) => one.code)).toEqual([code, 50]);
  });

  it('draws nothing without the foreground', () => {
    const result = idle(call('waiterSuspend'), call('fieldEditor', { width: 3, entryMode: 4, text: 'abc' }));
    expect(result).toMatchObject({ screen: [], last: { code: 'ERR.TX' } });
  });

  it('works again once the foreground is back', () => {
    const again = call('fieldEditor', { width: 5, entryMode: 4, text: 'a', cursor: 1 });
    const result = edit(
      {},
      'a',
      { send: 'suspend' },
      call('waiterSuspend'),
      { send: 'resume' },
      again,
      'b<Enter>',
    );
    expect(result.last).toMatchObject({ code: 50, text: 'ab   ' });
  });
});
