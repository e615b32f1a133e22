import { describe, expect, it } from 'vitest';
import { runScenario, screenText, stateOf } from '../../../src/index.ts';
import { call, drive, onIdle, styleAt } from '../../support/calls.ts';

const [E_OK, E_BAD_VALUE, E_FAULT] = [0, 2, 6];
const DEFAULTS = { row: 0, col: 0, attrib: 0x07000001, cursorType: 1 };
const RED_ON_BLUE = 0x01040001;

const run = (...steps) => onIdle('textvideo', steps);
const driven = (...steps) => drive('textvideo', 'none', steps);
const write = (text) => call('Write', { text });
const twinOf = (name) => `U${name}`;
const statusAfter = (...steps) => run(...steps, call('GetStatus')).returns.at(-1).status;
const DIGITS = write('0\n1\n2\n3\n4\n5');
const GRID = write('abcd\nefgh\nijkl');

/** The code of a call, and whether it left the screen and the driver as they were. */
function refusalOf(name, args, mode = 0) {
  const simulation = driven(
    call('SetMode', { mode }),
    call('SetAttrib', { attrib: RED_ON_BLUE }),
    call('SetCursorType', { type: 2 }),
    GRID,
  );
  const picture = ({ seen, states: { driver } }) =>
    JSON.stringify([seen.frame, driver.value, driver.context]);
  const before = picture(simulation.world);
  simulation.input(call(name, args));
  simulation.advanceTo(0);
  return { ...simulation.world.seen.returns.value, isUnchanged: picture(simulation.world) === before };
}

const refused = (name, code = E_BAD_VALUE) => ({ call: name, code, isUnchanged: true });

describe.for(['', 'U'])('the functions with the prefix "%s"', (prefix) => {
  const own = (name, args) => call(prefix + name, args);

  it('Clear fills a region with spaces in the current attributes, and leaves the cursor', () => {
    const steps = [
      GRID,
      call('SetAttrib', { attrib: RED_ON_BLUE }),
      own('Clear', { row: 1, col: 1, height: 2, width: 2 }),
    ];
    expect(run(...steps)).toMatchObject({ screen: ['abcd', 'e  h', 'i  l'], cursor: { row: 2, col: 4 } });
    expect([0, 1, 2, 3].map((col) => styleAt(driven(...steps), 1, col).paper)).toEqual([0, 1, 1, 0]);
  });

  it('Clear takes the whole screen, and an empty region', () => {
    expect(run(GRID, own('Clear', { row: 0, col: 0, height: 25, width: 80 })).screen).toEqual([]);
    expect(refusalOf(`${prefix}Clear`, { row: 0, col: 0, height: 0, width: 4 })).toEqual(
      refused(`${prefix}Clear`, E_OK),
    );
  });

  it('GetCurrentMode gives the mode last set', () => {
    const { returns } = run(own('GetCurrentMode'), call('SetMode', { mode: 2 }), own('GetCurrentMode'));
    expect([returns[0], returns[2].mode]).toEqual([
      { call: `${prefix}GetCurrentMode`, code: E_OK, mode: 0 },
      2,
    ]);
  });

  it.for([
    [0, { rows: 25, cols: 80, flags: 31 }],
    [1, { rows: 25, cols: 40, flags: 31 }],
    [2, { rows: 50, cols: 80, flags: 31 }],
    [3, { rows: 25, cols: 80, flags: 30 }],
  ])('GetModeDesc describes mode %d, and SetMode gives a screen of that size', ([mode, desc]) => {
    expect(run(own('GetModeDesc', { mode })).returns).toEqual([
      { call: `${prefix}GetModeDesc`, code: E_OK, desc },
    ]);
    const { frame } = driven(own('SetMode', { mode })).world.seen;
    expect([frame.rows.length, frame.columns]).toEqual([desc.rows, desc.cols]);
  });

  it.for([4, -1, 2 ** 32])('GetModeDesc and SetMode refuse mode %d', (mode) => {
    for (const name of [`${prefix}GetModeDesc`, `${prefix}SetMode`])
      expect(refusalOf(name, { mode })).toEqual(refused(name));
  });

  it.for([0, 1])('SetMode %d clears the screen and restores the defaults', (mode) => {
    const steps = [
      call('SetAttrib', { attrib: RED_ON_BLUE }),
      call('SetCursorType', { type: 0 }),
      GRID,
      own('SetMode', { mode }),
    ];
    const simulation = driven(...steps);
    expect(statusAfter(...steps)).toEqual(DEFAULTS);
    expect(screenText(simulation.world.seen.frame)).toEqual([]);
    expect(simulation.world.seen.frame.cursor).toEqual({ row: 0, col: 0, shape: 'underline' });
    expect(styleAt(simulation, 0, 0).paper).toBe(0);
  });

  it('GetStatus gives the defaults, and then what was set', () => {
    expect(run(own('GetStatus')).returns).toEqual([
      { call: `${prefix}GetStatus`, code: E_OK, status: DEFAULTS },
    ]);
    const { returns } = run(
      own('SetAttrib', { attrib: 0x04000009 }),
      own('SetCursorPos', { row: 24, col: 79 }),
      own('SetCursorType', { type: 2 }),
      own('GetStatus'),
    );
    expect(returns.map(({ code }) => code)).toEqual([E_OK, E_OK, E_OK, E_OK]);
    expect(returns[3].status).toEqual({ row: 24, col: 79, attrib: 0x04000009, cursorType: 2 });
  });

  it.for([
    [{ top: 1, bottom: 4, lines: 1, dir: 0 }, '0234 5'],
    [{ top: 1, bottom: 4, lines: 2, dir: 1 }, '0  125'],
    [{ top: 1, bottom: 4, lines: 0, dir: 0 }, '012345'],
    [{ top: 1, bottom: 4, lines: 1e12, dir: 1 }, '0    5'],
    [{ top: 2, bottom: 2, lines: 1, dir: 0 }, '01 345'],
    [{ top: 0, bottom: 24, lines: 5, dir: 0 }, '5'],
  ])('Scroll %o moves only its region, and not the cursor', ([args, column]) => {
    const { screen, cursor, returns } = run(DIGITS, own('Scroll', args));
    expect(screen.map((row) => row || ' ').join('')).toBe(column);
    expect([cursor, returns[1].code]).toEqual([{ row: 5, col: 1 }, E_OK]);
  });

  it('Scroll fills what opens as Clear does', () => {
    const simulation = driven(
      call('SetAttrib', { attrib: RED_ON_BLUE }),
      own('Scroll', { top: 0, bottom: 3, lines: 1, dir: 0 }),
    );
    expect([2, 3, 4].map((row) => styleAt(simulation, row, 79).paper)).toEqual([0, 1, 0]);
  });

  it.for([{ top: 3 }, { bottom: 25 }, { top: -1 }, { bottom: -1 }, { dir: 2 }, { dir: -1 }, { lines: -1 }])(
    'Scroll refuses %o',
    (bad) => {
      const name = `${prefix}Scroll`;
      expect(refusalOf(name, { top: 0, bottom: 2, lines: 1, dir: 0, ...bad })).toEqual(refused(name));
    },
  );

  it.for([
    [0x07000000, { ink: 7, dim: true }],
    [0x07000001, { ink: 7, paper: 0, dim: false, underline: false, blink: false, inverse: false }],
    [0x07000002, { ink: 15, dim: false }],
    [0x07000005, { underline: true, blink: false }],
    [0x04000009, { ink: 1, blink: true, inverse: false }],
    [0x07000011, { inverse: true, underline: false }],
    [0x01020001, { ink: 4, paper: 2 }],
    [0x03060001, { ink: 6, paper: 3 }],
    [0x05030002, { ink: 13, paper: 6 }],
  ])('SetAttrib %d styles the text that follows', ([attrib, style]) => {
    const simulation = driven(write('a'), own('SetAttrib', { attrib }), write('b'));
    expect(styleAt(simulation, 0, 1)).toMatchObject(style);
    expect(styleAt(simulation, 0, 0)).toEqual(styleAt(driven(), 0, 0));
  });

  it('SetAttrib keeps its colours in the mode without colour, which does not show them', () => {
    const steps = [call('SetMode', { mode: 3 }), own('SetAttrib', { attrib: 0x01040006 }), write('a')];
    expect(styleAt(driven(...steps), 0, 0)).toMatchObject({ ink: 15, paper: 0, underline: true });
    expect(statusAfter(...steps).attrib).toBe(0x01040006);
  });

  it('SetCursorPos says where the next text goes', () => {
    expect(run(own('SetCursorPos', { row: 1, col: 2 })).cursor).toEqual({ row: 1, col: 2 });
    expect(run(own('SetCursorPos', { row: 1, col: 2 }), write('x')).screen).toEqual(['', '  x']);
  });

  it.for([
    [0, 'none', 'hidden'],
    [1, 'underline', 'underline'],
    [2, 'block', 'block'],
  ])('SetCursorType %d gives the shape %s', ([type, shape, cursor]) => {
    const { world } = driven(call('SetMode', { mode: 1 }), GRID, own('SetCursorType', { type }));
    expect(world.seen.frame.cursor).toEqual({ row: 2, col: 4, shape });
    expect(stateOf(world, 'driver').value).toMatchObject({ mode: 'colour40x25', cursor });
  });

  it('Write obeys CR and LF, and gives every other byte a cell', () => {
    expect(run(own('Write', { text: 'abc\rX\nd\t\b\xe9\u2603' }))).toMatchObject({
      screen: ['Xbc', 'd\t\b\xe9?'],
      cursor: { row: 1, col: 5 },
      returns: [{ call: `${prefix}Write`, code: E_OK }],
    });
  });

  it('Write takes only `size` bytes', () => {
    expect(run(own('Write', { text: 'abc', size: 2 }), own('Write', { text: 'z', size: 0 })).screen).toEqual([
      'ab',
    ]);
  });

  it('Write goes to the next row as soon as the last column is written', () => {
    expect(statusAfter(own('Write', { text: 'x'.repeat(80) }))).toMatchObject({ row: 1, col: 0 });
    expect(statusAfter(call('SetMode', { mode: 1 }), own('Write', { text: 'x'.repeat(41) }))).toMatchObject({
      row: 1,
      col: 1,
    });
  });

  it('Write scrolls from the last cell, filling with the current attributes', () => {
    const steps = [
      DIGITS,
      call('SetAttrib', { attrib: RED_ON_BLUE }),
      call('SetCursorPos', { row: 24, col: 79 }),
      own('Write', { text: 'z' }),
    ];
    const { screen, cursor } = run(...steps);
    expect([screen[0], screen[23], cursor]).toEqual(['1', 'z'.padStart(80), { row: 24, col: 0 }]);
    expect(styleAt(driven(...steps), 24, 5).paper).toBe(1);
  });

  it('Write refuses a size past the buffer, and a negative one', () => {
    const name = `${prefix}Write`;
    expect(refusalOf(name, { text: 'abc', size: 4 })).toEqual(refused(name, E_FAULT));
    expect(refusalOf(name, { text: 'abc', size: -1 })).toEqual(refused(name));
  });
});

describe('out of range, a system function clips and its user twin refuses', () => {
  it.for([
    [{ row: 1, col: 2, height: 25, width: 1 }, ['abcd', 'ef h', 'ij l']],
    [{ row: 1, col: 2, height: 1, width: 79 }, ['abcd', 'ef', 'ijkl']],
    [{ row: 1, col: 1, height: -1, width: -1 }, ['abcd', 'e', 'i']],
    [{ row: 25, col: 0, height: 1, width: 1 }, ['abcd', 'efgh', 'ijkl']],
    [{ row: -1, col: -1, height: 2, width: 2 }, ['abcd', 'efgh', 'ijkl']],
  ])('Clear %o', ([args, screen]) => {
    expect(run(GRID, call('Clear', args)).screen).toEqual(screen);
    expect(refusalOf('UClear', args)).toEqual(refused('UClear'));
  });

  it.for([
    ['SetCursorPos', { row: 25, col: 3 }, { row: 24, col: 3 }],
    ['SetCursorPos', { row: 3, col: 80 }, { row: 3, col: 79 }],
    ['SetCursorPos', { row: -1, col: 1e20 }, { row: 24, col: 79 }],
    ['SetCursorType', { type: 3 }, { cursorType: 2 }],
    ['SetCursorType', { type: -1 }, { cursorType: 0 }],
    ['SetAttrib', { attrib: 0x07000003 }, { attrib: 0x07000002 }],
    ['SetAttrib', { attrib: 0x0700ffe1 }, { attrib: 0x07000001 }],
    ['SetAttrib', { attrib: 0x08000001 }, { attrib: 0x07000001 }],
    ['SetAttrib', { attrib: 0x01090001 }, { attrib: 0x01070001 }],
    ['SetAttrib', { attrib: -1 }, { attrib: 0x0707001e }],
    ['SetAttrib', { attrib: 2 ** 32 + 1 }, { attrib: 1 }],
  ])('%s %o', ([name, args, status]) => {
    expect(statusAfter(call(name, args))).toEqual({ ...DEFAULTS, ...status });
    expect(refusalOf(twinOf(name), args)).toEqual(refused(twinOf(name)));
  });

  it('by the size of the current mode', () => {
    expect(refusalOf('USetCursorPos', { row: 0, col: 40 }, 1).code).toBe(E_BAD_VALUE);
    expect(refusalOf('USetCursorPos', { row: 49, col: 0 }, 2).code).toBe(E_OK);
  });
});

describe('numbers', () => {
  const SYSTEM =
    'Clear GetCurrentMode GetModeDesc Scroll SetAttrib SetCursorPos SetCursorType SetMode Write GetStatus';
  const USER =
    'UClear UGetCurrentMode UGetModeDesc UGetStatus UScroll USetAttrib USetCursorPos USetCursorType USetMode UWrite';
  const ARGS = {
    Clear: { row: 0, col: 0, height: 1, width: 1 },
    GetModeDesc: { mode: 0 },
    Scroll: { top: 0, bottom: 1, lines: 1, dir: 0 },
    SetAttrib: { attrib: 1 },
    SetCursorPos: { row: 0, col: 0 },
    SetCursorType: { type: 0 },
    SetMode: { mode: 0 },
    Write: { text: 'a' },
  };

  it.for([...`${SYSTEM} ${USER}`.split(' ').entries()])('make %d stand for %s', ([number, name]) => {
    const hex = number.toString(16).padStart(2, '0');
    const spellings = [String(number), `0x${hex}`, `0x${hex.toUpperCase()}`];
    const { returns } = run(...spellings.map((spelling) => call(spelling, ARGS[name.replace(/^U/, '')])));
    expect(returns).toMatchObject(spellings.map(() => ({ call: name, code: E_OK })));
  });

  it('need no quotes in a file', () => {
    const yaml = 'system: textvideo\nprogram: none\nsteps: [{call: 0x13, with: {text: 007}}, {call: 9}]';
    expect(runScenario(yaml)).toMatchObject({
      screen: ['007'],
      returns: [{ call: 'UWrite' }, { call: 'GetStatus' }],
    });
    expect(runScenario('{"system": "textvideo", "steps": [{"call": 11}]}').returns[0].call).toBe(
      'UGetCurrentMode',
    );
  });

  it('stop at 0x13', () => {
    expect(() => run(call('0x14'))).toThrow(/no call "0x14"/);
  });
});
