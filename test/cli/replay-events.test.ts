import { describe, expect, it } from 'vitest';
import { keyOfCode } from '../../src/engine/keys.ts';
import { boot, loggedEvent, recordScenario, systems } from '../../src/index.ts';
import { folderWith, jsonLines, keyloom } from '../support/cli.ts';

const { recording } = recordScenario({ system: 'opd', steps: [{ wait: '200ms' }, { type: '2a#<Start>' }] });
const replay = (...flags) =>
  keyloom(['replay', 'run.jsonl', ...flags], folderWith({ 'run.jsonl': recording }));
const listed = (...flags) => jsonLines(replay('--json', ...flags).stdout).slice(0, -1);

describe("replay's list of events", () => {
  it('shows a key by its name, and a character as the system types it', () => {
    const { stdout } = replay('--events');
    expect(stdout).toMatch(/outside -> keyboard +press <Start>\n/);
    expect(stdout).toContain('keyRead code=202 "#"');
    expect(stdout).not.toContain('code=224');
  });

  it('is narrowed by component, event and time together', () => {
    const flags = '--component pad --event returned --event keyRead --from 250ms --to 0.35s'.split(' ');
    const wanted = listed('--events').filter(
      ({ from, to, event, timeMs }) =>
        /^pad/m.test(`${from}\n${to}`) &&
        /^(returned|keyRead)$/.test(event.type) &&
        timeMs >= 250 &&
        timeMs <= 350,
    );
    expect(wanted).not.toEqual([]);
    expect(listed(...flags)).toEqual(wanted);
  });

  it('folds down to the inputs, the changes of foreground and the completions', () => {
    const lines = listed('--fold').map(
      ({ kind, event, key, times }) => `${kind} ${key ?? event.activity ?? times}`,
    );
    expect(lines.join(', ')).toBe(
      'foreground topMenu, completion 2, input 2, foreground topMenu, foreground pad, completion 6, ' +
        'input a, completion 1, input #, completion 1, input <Start>, foreground pad, foreground topMenu, completion 2',
    );
    expect(replay('--fold').stdout).toMatch(
      /^completion .* pad.screenChannel -> kernel .*\(6 times, until /m,
    );
  });

  it('names only the parallel regions that an event changed', () => {
    const simulation = boot({ system: 'textvideo', program: 'none' });
    const entered = [];
    simulation.inbox('driver').subscribe((delivery) => entered.push(loggedEvent(delivery).entered));
    simulation.input({ call: 'SetCursorType', with: { type: 2 } });
    expect(entered).toEqual(['cursor.block']);
  });

  it('names a component that does not exist, and an event that never came', () => {
    expect(replay('--component', 'kernal')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"kernel"'),
    });
    expect(replay('--event', 'pres')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('"press"'),
    });
  });

  it('refuses a span that runs backwards, and says when nothing is left', () => {
    expect(replay('--from', '2s', '--to', '1s').status).toBe(2);
    expect(replay('--from', '1h').stderr).toContain('no event passes');
  });
});

it.each([
  ['opd', 0x23, '£'],
  ['opd', 0x0d, '<Return>'],
  ['cesar', 0x0d, '<Enter>'],
  ['cpm', 0x18, '<C-x>'],
  ['opd', 0xff, undefined],
])('on %s, code %i is the key %s', (name, code, key) => {
  expect(keyOfCode(systems.find((system) => system.name === name).keys, code)).toBe(key);
});
