import { describe, expect, it } from 'vitest';
import { blankFrame, paint } from '../../../devices/screen/paint.ts';
import { KeyBindings } from '../../../src/cli/play/key-bindings.ts';
import { Pacer } from '../../../src/cli/play/pacer.ts';
import { View } from '../../../src/cli/play/view.ts';
import { NOTHING_SEEN } from '../../../src/display/seen.ts';
import { packStyle, Simulation, screenText, systems } from '../../../src/index.ts';
import { typewriter } from '../../support/typewriter.ts';

describe('the pacer', () => {
  it('follows the host, and catches up by at most 100 ms after a pause', () => {
    const simulation = new Simulation(typewriter);
    const pacer = new Pacer(simulation, 1000);
    pacer.catchUp(1030);
    expect(simulation.world.nowUs).toBe(30_000);
    pacer.catchUp(61_030);
    expect(simulation.world.nowUs).toBe(130_000);
  });

  it('spreads a paste out, so that a small buffer loses none of it', () => {
    const simulation = new Simulation(typewriter);
    const pacer = new Pacer(simulation, 0);
    for (const key of 'a long paste') pacer.add({ key });
    pacer.catchUp(50);
    pacer.finish();
    expect(screenText(simulation.world.seen.frame)).toEqual(['a long paste']);
  });
});

describe('the view', () => {
  const seeing = (...strokes) => ({ ...NOTHING_SEEN, frame: paint(blankFrame(48, 128), strokes) });
  const put = (row, col, text, style) => ({ op: 'put', row, col, text, style });
  const small = { rows: 10, columns: 40 };

  it("shows the cursor's part of a screen that is too large", () => {
    const seen = seeing(put(0, 0, 'corner'), put(40, 100, 'here'), {
      op: 'cursor',
      row: 40,
      col: 104,
      shape: 'block',
    });
    const text = new View(['leave']).update(seen, small);
    expect(text).toContain('here');
    expect(text).not.toContain('corner');
    expect(text).toContain('\x1b[9;40H');
  });

  it('pans away from the cursor, and comes back to it', () => {
    const view = new View(['leave']);
    const seen = seeing(put(35, 0, 'above'), put(47, 0, 'here'), { op: 'cursor', row: 47, col: 4 });
    expect(view.update(seen, small)).not.toContain('above');
    view.pan([-1, 0]);
    expect(view.update(seen, small)).toContain('above');
    view.followCursor();
    expect(view.update(seen, small)).toContain('here');
  });

  it('redraws only what changed, and rings for a beep', () => {
    const view = new View(['leave']);
    const first = seeing(put(0, 0, 'old'));
    view.update(first, small);
    expect(view.update({ ...first, beeps: 1 }, small)).toBe('\x07');
    const text = view.update(
      seeing(put(0, 0, 'old'), put(1, 0, 'new', packStyle({ ink: 12, paper: 1, underline: true }))),
      small,
    );
    expect(text).toContain('\x1b[0;91;44;4mnew');
    expect(text).not.toContain('old');
  });

  it('shows a warning below the screen, and cuts it to the rows that are free', () => {
    const seen = { ...NOTHING_SEEN, frame: paint(blankFrame(2, 10), [put(1, 0, 'last row')]) };
    const shown = (rows) =>
      new View(['leave']).update(seen, { rows, columns: 40 }, ['a long '.repeat(9) + 'end', 'next']);
    expect(shown(10)).toMatch(/end.*\(\+1;.*last row/);
    expect(shown(4)).toMatch(/leave.*a long.*\.\.\..*last row/);
  });

  it("never passes a program's escape sequences on", () => {
    expect(new View([]).update(seeing(put(0, 0, '\x1b]0;x\x07\x9b2J')), small)).toContain('␛]0;x␇\ufffd2J');
  });
});

describe('key bindings', () => {
  it.each([
    ['cesar', { name: 'return' }, { key: '<Enter>' }],
    ['cesar', { name: 's', ctrl: true }, { key: '<C-s>' }],
    ['cesar', { sequence: 'ç' }, { key: 'ç' }],
    ['cesar', { name: 'up' }, undefined],
    ['cpm', { name: 'enter', sequence: '\n' }, { key: '<0x0a>' }],
    ['opd', { name: 'return' }, { key: '<Return>' }],
    ['opd', { name: 'return', meta: true }, { key: '<A-Return>' }],
    ['opd', { name: 'e', ctrl: true }, { key: '<Enter>' }],
    ['opd', { name: 's', ctrl: true }, { key: '<Start>' }],
    ['opd', { name: 'a', ctrl: true }, { send: 'abandon' }],
    ['opd', { name: 'tab', shift: true }, { key: '<S-Tab>' }],
    ['opd', { name: 'f10' }, { key: '<F0>' }],
  ])('on %s, %j is %j', (name, press, input) => {
    expect(new KeyBindings(systems.find((system) => system.name === name)).inputFor(press)).toEqual(input);
  });
});
