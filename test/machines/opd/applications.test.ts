import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { explore, opdApplication, opdSystem, recordScenario, runScenario } from '../../../src/index.ts';
import { keyloom, ROOT } from '../../support/cli.ts';
import { desk, pictureOf, storyOf, typesOf } from './support.ts';

const shown = (...steps) => pictureOf(desk(...steps));
const HALF_A_FORM = '11Yard<Tab>042<Left>';

describe('the foreground manager', () => {
  it('boots to the Top Level Menu, which says what to press', () => {
    expect(shown()).toMatch(
      /TOP LEVEL MENU[^]*1 {2}Telephone Directory[^]*2 {2}Message Pad[^]*Press a number/,
    );
  });

  it('beeps at a digit that is not on the menu', () => {
    expect(desk('7')).toMatchObject({ beeps: 1, foreground: 'topMenu' });
  });

  it('suspends an application on START, and lists it on RESUME', () => {
    expect(shown('2<Start>')).toContain('Message Pad  (suspended)');
    expect(shown('2<Resume>')).toMatch(/RESUME\n─+\n+ +2 {2}Message Pad\n+ +0 {2}Top/);
  });

  it('says so when there is nothing to resume, and goes back on 0', () => {
    expect(shown('<Resume>')).toContain('No application is suspended');
    expect(desk('<Resume>0').foreground).toBe('topMenu');
  });

  it.each([
    ['RESUME', ['<Start>2hello<Resume>1']],
    ['the Top Level Menu', ['<Start>1']],
    ['REVIEW', ['<Review>x']],
    ['REVIEW twice', ['<Review><Review>x']],
    ['suspend and resume', [{ send: 'suspend' }, 'lost', { send: 'resume' }]],
    ['a time-out', [{ send: 'timeout' }]],
    ['a keyboard error', [{ send: 'keyboardError' }]],
    [
      'a screen error in each transfer of its redrawing',
      Array.from({ length: 10 }, (_, at) => [
        { send: 'timeout' },
        { wait: `${2 * at + 1}ms` },
        { send: 'screenError' },
        { wait: '100ms' },
      ]).flat(),
    ],
  ])('brings a form and its cursor back as they were, after %s', (_, steps) => {
    const { screen, cursor } = desk(HALF_A_FORM);
    expect(desk(HALF_A_FORM, ...steps)).toMatchObject({ screen, cursor });
  });

  it('shows no menu on suspend', () => {
    expect(desk('2', { send: 'suspend' })).toMatchObject({ foreground: null, screen: desk('2').screen });
  });

  it('loses no key of a burst that runs through START, two menus and a form', () => {
    const steps = [
      { type: '2<Start>11Yard<Tab>42<Enter>' },
      { wait: '200ms' },
      { type: '2' },
      { wait: '1s' },
    ];
    const result = runScenario({ system: 'opd', options: { keyIntervalMs: 1 }, steps });
    expect([result.beeps, pictureOf(result)]).toEqual([0, expect.stringMatching(/Yard +42/)]);
  });

  it('ends an application on terminate, which keeps its work, and on abandon, which does not', () => {
    const after = (send) =>
      desk(
        '2draft',
        { send },
        { wait: '100ms' },
        { expect: { foreground: 'topMenu', absent: '(suspended)' } },
        '2',
      );
    expect(
      [after('terminate'), after('abandon')].map((result) => [
        result.ok,
        pictureOf(result).includes('draft'),
      ]),
    ).toEqual([
      [true, true],
      [true, false],
    ]);
  });

  it('ends a suspended application, and REVIEW then goes back to the Top Level Menu', () => {
    expect(desk('2<Review>', { send: 'abandon' }, 'x').foreground).toBe('topMenu');
  });

  it.each(['terminate', 'abandon'])('stops listing an application as suspended after %s', (send) => {
    expect(shown('2<Start>')).toContain('(suspended)');
    expect(shown('2<Start>', { send })).toBe(shown());
    expect(shown('2<Resume>', { send })).toBe(shown('<Resume>'));
  });

  it('takes a choice that is typed just as a suspended application ends', () => {
    const steps = [
      { type: '2<Start>' },
      { race: { lanes: [[{ send: 'abandon' }], [{ type: '1' }]] } },
      { wait: '1s' },
    ];
    const { violations, complete, outcomes } = explore({ system: 'opd', steps });
    // If the choice comes first, it is the directory that is abandoned.
    const endings = outcomes.map((outcome) =>
      /TELEPHONE DIRECTORY|Pad +\(suspended\)/.test(pictureOf(outcome)),
    );
    expect({ violations, complete, endings }).toEqual({
      violations: [],
      complete: true,
      endings: [true, true],
    });
  });

  it('re-enters Waiter for a menu that was suspended', () => {
    const steps = [{ type: '1' }, { wait: '1s' }, { send: 'suspend' }, { wait: '1s' }, { send: 'resume' }];
    expect(typesOf(storyOf({ system: 'opd', steps }))).toContain('WMN1');
  });
});

describe('the Telephone Directory', () => {
  const add = (name) => `1${name}<Enter>`;

  it('keeps a new entry in order of name', () => {
    expect(shown('11Post room<Tab>12#3<Tab>Basement<F1>2')).toMatch(
      /Accounts.*\n +2 {2}Post room +12#3 +Basement\n.*Reception/,
    );
  });

  it.each([
    ['TAB', '<Tab>', 7],
    ['TAB from the last field', '<Tab><Tab><Tab>', 5],
    ['SHIFT/TAB from the first field', '<S-Tab>', 9],
    ['SHIFT/TAB within a field', '<Tab>12<S-Tab>', 7],
    ['left from the first position', '<Tab><Left>', 5],
    ['filling a field', 'x'.repeat(24), 7],
  ])('moves to the start of a field on %s', (_, keys, row) => {
    expect(desk(`11${keys}`).cursor).toEqual({ row, col: 16 });
  });

  it('refuses a leading space, a letter in a number, and an entry with no name', () => {
    const result = desk('11 <Tab>x1<Enter>');
    expect([result.beeps, result.cursor.row, pictureOf(result)]).toEqual([
      3,
      5,
      expect.stringContaining('needs a name'),
    ]);
  });

  it('changes an entry, unless that is cancelled', () => {
    expect(shown('122<Tab>9<Enter>2')).toMatch(/Reception +9/);
    for (const cancel of ['<F8>', '<Esc>']) expect(shown(`122<Tab>9${cancel}2`)).toMatch(/Reception +0/);
  });

  it('removes entries until there are none', () => {
    expect(shown('132')).not.toContain('Reception');
    expect(shown('13111')).toContain('The directory is empty');
  });

  it('turns the page after eight entries', () => {
    const six = `1${['t', 'u', 'v', 'w', 'x', 'Zulu'].map(add).join('')}`;
    expect(shown(`${six}2`)).not.toContain('Zulu');
    expect(shown(`${six}29`)).toContain('1  Zulu');
  });

  it('says when it is full', () => {
    expect(shown(`1${add('x').repeat(197)}1`)).toContain('The directory is full');
  });

  it('is left on 0', () => {
    expect(desk('10').foreground).toBe('topMenu');
  });
});

describe('the Message Pad', () => {
  it('edits several lines, and files them on ENTER', () => {
    expect(shown('2one<Return>two')).toMatch(/one\n +two/);
    expect(shown('2one<Return>two<Enter>three<F1>')).toMatch(/Latest messages\n +three\n +one two/);
  });

  it('stays in its field on a field skip', () => {
    expect(shown('2<Left>a<Tab>b')).toContain(' ab');
  });

  it('clears on f2, and keeps a draft when it is left', () => {
    expect(shown('2draft<F2>')).not.toContain('draft');
    expect(shown('2draft<Esc>2')).toContain('draft');
  });

  it('never takes what was typed for a screen control', () => {
    expect(shown('2{clear}<Enter>')).toMatch(/Latest messages\n +\{clear\}/);
  });
});

describe('the review screen', () => {
  it('shows another application, and any other by its digit', () => {
    expect(shown('2draft<Review>')).toContain('Reception');
    expect(shown('2draft<Review>2')).toMatch(/Not filed yet:\n +draft/);
    expect(shown('1<Review>')).toContain('The pad is empty');
  });

  it('starts no application', () => {
    expect(shown('<Review>x')).toBe(shown());
  });
});

describe('an application of your own', () => {
  const office = (command, ...args) =>
    keyloom([command, 'office', '--module', 'examples/opd/door-sign.mjs', ...args]);
  const minimal = (more) =>
    opdApplication({
      name: 'mine',
      title: 'Mine',
      data: {},
      initial: 'only',
      screens: { only: { entry: 'show' } },
      actions: { show: ({ opd }) => opd.waiter({ lines: ['mine'] }) },
      ...more,
    });
  const run = (more, steps = []) =>
    runScenario(
      { system: 'own', steps: [{ type: '3' }, ...steps] },
      { systems: [opdSystem({ name: 'own', applications: [minimal(more)] })] },
    );

  it('runs from a module, is suspended and resumed, and can be reviewed', () => {
    const { stdout, status } = office('run', '--keys', '31Back <Start>3at two<Enter><Review>3');
    expect([status, stdout]).toEqual([0, expect.stringContaining('The sign says: Back at two')]);
  });

  it('is held to the guarantees by the explorer', () => {
    const { stdout, status } = office('explore', '--keys', '31a<Start>3');
    expect([status, stdout]).toEqual([0, expect.stringContaining('complete')]);
  });

  it.each(['kernel', 'pad', 'a.b', ''])('cannot be called "%s"', (name) => {
    expect(() => run({ name })).toThrow('cannot be called');
  });

  it('is told of a display that it does not have, and of a call that can never work', () => {
    expect(() => run({ actions: { show: ({ opd }) => opd.waiter({ display: 'gone' }) } })).toThrow(
      'no display "gone"',
    );
    expect(() => run({ actions: { show: ({ opd }) => opd.fieldEditor({ width: 99 }) } })).toThrow(
      'fieldEditor gave ERR.BP',
    );
  });

  it.each([
    [
      'ERR.IU for a call while Waiter is running',
      ({ opd }) => [opd.waiter({}), opd.openKeyboard()],
      'WKOPEN gave ERR.IU',
    ],
    [
      'ERR.IU for a call while Field Editor is running',
      ({ opd }) => [1, 2].map((width) => opd.fieldEditor({ width })),
      'fieldEditor gave ERR.IU',
    ],
    [
      'ERR.NO for Field Editor with no keyboard channel',
      ({ opd }) => opd.fieldEditor({ width: 1 }),
      'fieldEditor gave ERR.NO',
    ],
  ])('gets %s', (_, show, message) => {
    expect(() => run({ actions: { show } })).toThrow(message);
  });

  it('cannot take the name of an action that every application has', () => {
    expect(() => run({ actions: { describe: () => undefined } })).toThrow('"describe" is taken');
  });

  it('cannot take the name of a guard or a screen that every application has', () => {
    expect(() => run({ guards: { mayPass: () => true } })).toThrow('the guard name "mayPass" is taken');
    expect(() => run({ screens: { only: {}, lastScreen: {} } })).toThrow(
      'the screen name "lastScreen" is taken',
    );
  });

  it('gets no timeout from a timer of its last run', () => {
    const screens = {
      only: { entry: 'show', on: { returned: 'left', timeout: { actions: 'beep' } } },
      left: { type: 'final' },
    };
    const show = ({ data, opd }) => [
      data.hasRun || opd.startTimer(500),
      (data.hasRun = true),
      opd.waiter({}),
    ];
    expect(
      run({ screens, actions: { show, beep: ({ opd }) => opd.beep() } }, [{ type: 'x3' }, { wait: '1s' }]),
    ).toMatchObject({ foreground: 'mine', beeps: 0 });
  });

  it('can call Waiter after it has begun with Field Editor', () => {
    const screens = {
      only: { entry: 'open', on: { returned: 'editing' } },
      editing: { entry: 'edit', on: { timeout: 'late' } },
      late: { entry: 'show' },
    };
    const actions = {
      ...minimal().actions,
      open: ({ opd }) => opd.openKeyboard(),
      edit: ({ opd }) => opd.fieldEditor({ width: 1 }),
    };
    expect(pictureOf(run({ screens, actions }, [{ send: 'timeout' }]))).toContain('mine');
  });

  it('gets a timeout from its timer while it is in Waiter', () => {
    const screens = { only: { entry: 'show', on: { timeout: 'late' } }, late: { entry: 'sayLate' } };
    const show = ({ opd }) => [opd.startTimer(10), opd.waiter({ lines: ['{clear}early'] })];
    expect(
      run({ screens, actions: { show, sayLate: ({ opd }) => opd.waiter({ lines: ['{clear}late'] }) } })
        .screen,
    ).toEqual(['late']);
  });
});

describe('version 1 of the programs', () => {
  it('shows what it showed when recordings were first made of it', () => {
    const tour = desk(
      '<Resume>01',
      { wait: '1s' },
      '2',
      { wait: '1s' },
      '1<Esc>1<Enter><Start>2a<Enter>b<Review>2x<Resume>1<F8>3',
    );
    expect(tour.digest).toBe('13f75f319ba3af');
  });
});

describe('the examples', () => {
  const sourceOf = (name) => readFileSync(join(ROOT, 'examples/opd', `${name}.yaml`), 'utf8');

  it.each([
    ['type-ahead', ['keyReady', 'keyRead', 'screenDone']],
    ['suspend-and-reenter', ['suspendForeground', 'screenDone', 'readCancelled', 'foregroundAllocated']],
    ['abandon-during-transfer', ['abandon', 'screenDone', 'readCancelled', 'cancelWrite']],
    ['field-time-out', ['timeout', 'readCancelled']],
    ['interrupted-form', ['suspendForeground', 'readCancelled', 'foregroundAllocated']],
  ])('tell %s as a story in which every event goes back to an input', (name, types) => {
    expect(recordScenario(sourceOf(name)).result.failures).toEqual([]);
    const story = storyOf(sourceOf(name));
    const rootOf = (line) => (line.cause === null ? line : rootOf(story[line.cause - 1]));
    expect(typesOf(story)).toEqual(expect.arrayContaining(types));
    expect(story.filter((line) => rootOf(line).from !== 'outside' && rootOf(line).id !== 1)).toEqual([]);
    expect(story.filter(({ ignored }) => ignored)).toEqual([]);
  });

  it('give abandon its own cause, though a transfer ends with it', () => {
    const story = storyOf(sourceOf('abandon-during-transfer'));
    const told = story.find(({ from, event }) => from === 'kernel' && event.type === 'abandon');
    expect(story[told.cause - 1]).toMatchObject({
      from: 'director',
      event: { type: 'notify', event: 'abandon' },
    });
  });

  it("tell a transfer's completion and its cancellation as lines to and from the screen channel", () => {
    const lines = storyOf(sourceOf('abandon-during-transfer'))
      .filter(({ event }) => /^(write|cancel(Write|Transfer)|transfer(Done|Ended|Aborted))$/.test(event.type))
      .map(({ from, to, event, entered }) =>
        [`${from}>${to}`, event.type, event.outcome, entered].filter(Boolean).join(' '),
      );
    expect(lines).toEqual([
      'waiter>host.screenChannel write open.transferring',
      'screen>host.screenChannel transferDone completed open.idle',
      'host.screenChannel>kernel transferEnded completed',
      'fieldEditor>host.screenChannel write open.transferring',
      'fieldEditor>host.screenChannel cancelWrite open.cancelling',
      'host.screenChannel>screen cancelTransfer idle',
      'screen>host.screenChannel transferDone cancelled open.idle',
      'host.screenChannel>kernel transferAborted cancelled waking',
    ]);
  });

  it('never draw the menus that are typed through, even for a moment', () => {
    const writes = storyOf(sourceOf('type-ahead')).filter(
      ({ from, event }) => from === 'directory.waiter' && event.type === 'write',
    );
    expect(writes[0].event.text).toContain('CHANGE ENTRY');
  });
});
