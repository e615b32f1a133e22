import { describe, expect, it } from 'vitest';
import { explore, opdApplication, opdSystem, runScenario } from '../../../src/index.ts';
import { desk, pictureOf } from './support.ts';

const [suspend, resume, timeout] = ['suspend', 'resume', 'timeout'].map((send) => ({ send }));
const say =
  (text) =>
  ({ opd }) =>
    opd.waiter({ lines: [`{clear}${text}`] });

function own(application) {
  const mine = opdApplication({
    name: 'mine',
    title: 'Mine',
    data: {},
    initial: Object.keys(application.screens)[0],
    ...application,
  });
  const options = { systems: [opdSystem({ name: 'own', applications: [mine] })] };
  const scenario = (steps) => ({
    system: 'own',
    steps: ['3', ...steps].map((step) => (typeof step === 'string' ? { type: step } : step)),
  });
  return {
    run: (...steps) => runScenario(scenario([...steps, { wait: '2s' }]), options),
    explore: (...steps) => explore(scenario(steps), options),
  };
}

describe('a timer', () => {
  const alarm = (waiting, actions) =>
    own({
      screens: {
        setting: { entry: 'ask', on: { returned: { target: 'waiting', actions: 'set' } } },
        waiting,
        ringing: { id: 'ringing', entry: 'ring' },
      },
      actions: {
        ask: say('SET'),
        set: ({ opd }) => opd.startTimer(500),
        wait: say('WAITING'),
        ring: say('RINGING'),
        ...actions,
      },
    });
  const inWaiter = alarm({ entry: 'wait', on: { timeout: 'ringing' } });
  const form = (open) =>
    alarm(
      {
        initial: 'opening',
        states: {
          opening: { entry: 'open', on: { returned: 'editing' } },
          editing: { entry: 'edit', on: { timeout: '#ringing' } },
        },
      },
      { open, edit: ({ opd }) => opd.fieldEditor({ width: 9 }) },
    );
  const inField = form(({ opd }) => opd.openKeyboard());
  const away = { wait: '1s' };

  describe.each([
    ['Waiter', inWaiter],
    ['a field, deep in its screen', inField],
  ])('of an application that waits in %s', (_, application) => {
    it.each([
      ['REVIEW', ['<Review>', away, 'q']],
      ['START', ['<Start>', away, '3']],
      ['a suspension', [suspend, away, resume]],
      ['two suspensions', [suspend, away, resume, suspend, away, resume]],
    ])('still rings if it falls due during %s', (_, steps) => {
      expect(application.run('x', ...steps)).toMatchObject({ screen: ['RINGING'], findings: [] });
    });

    it('rings in every order of a suspension and a time-out', () => {
      const race = { race: { lanes: [[suspend], [timeout]] } };
      const ending = [{ wait: '50ms' }, resume, { wait: '50ms' }, { expect: { contains: 'RINGING' } }];
      expect(application.explore('x', { wait: '50ms' }, race, ...ending)).toMatchObject({
        violations: [],
        complete: true,
      });
    });
  });

  const drawn = (timeout) =>
    alarm(
      {
        initial: 'drawing',
        states: {
          drawing: { entry: 'draw', on: { returned: 'choosing' } },
          choosing: { entry: 'wait', on: { timeout } },
        },
      },
      { draw: ({ opd }) => opd.waiter({ lines: ['{clear}', 'FRAME'], readFlag: 0 }) },
    );

  it('rings though it comes as the screen is being drawn again', () => {
    const race = { race: { lanes: [[suspend, resume], [timeout]] } };
    const report = drawn('#ringing').explore('x', { wait: '50ms' }, race, {
      expect: { contains: 'RINGING' },
    });
    expect(report).toMatchObject({ violations: [], complete: true });
  });

  it.each([
    ['for the first time', [], [timeout]],
    ['after a device error', [{ wait: '500ms' }], [{ send: 'keyboardError' }, timeout]],
  ])('rings though it comes as the screen is being drawn %s', (_, before, raced) => {
    const hasty = own({
      screens: {
        waiting: {
          initial: 'drawing',
          states: {
            drawing: { entry: 'draw', on: { returned: 'choosing' } },
            choosing: { entry: 'wait', on: { timeout: '#ringing' } },
          },
        },
        ringing: { id: 'ringing', entry: 'ring' },
      },
      actions: {
        draw: ({ opd }) => opd.waiter({ lines: ['{clear}', 'FRAME'], readFlag: 0, delay: 5 }),
        wait: say('WAITING'),
        ring: say('RINGING'),
      },
    });
    const race = { race: { lanes: raced.map((step) => [step]) } };
    const report = hasty.explore(...before, race, { wait: '1s' }, { expect: { contains: 'RINGING' } });
    expect(report).toMatchObject({ violations: [], complete: true });
  });

  it.each([[[timeout]], [[suspend, { wait: '10ms' }, timeout, { wait: '10ms' }, resume]]])(
    'does not ring in a state that starts it anew, though it fell due on the way there: %j',
    (steps) => {
      const restarting = alarm(
        {
          initial: 'asking',
          states: {
            asking: { entry: 'ask', on: { returned: 'timed' } },
            timed: { entry: ['setLong', 'wait'], on: { timeout: '#ringing' } },
          },
        },
        { setLong: ({ opd }) => opd.startTimer(60_000) },
      );
      const result = restarting.run('x', ...steps, { wait: '50ms' }, 'y');
      expect(result).toMatchObject({ screen: ['WAITING'], findings: [] });
    },
  );

  it.each([
    ['wait', 'beep', ['application-listens']],
    ['edit', 'beep', ['application-listens']],
    ['wait', 'wait', []],
    ['edit', 'edit', []],
  ])('that ends the routine of %s, and is answered with %s, is found to be %j', (entry, actions, kinds) => {
    const staying = alarm(
      { entry, on: { timeout: { actions } } },
      { edit: ({ opd }) => opd.fieldEditor({ width: 9 }), beep: ({ opd }) => opd.beep() },
    );
    expect(staying.run('x').findings.map(({ kind }) => kind)).toEqual(kinds);
  });

  it('has the screen drawn again if a guard turns it down', () => {
    const result = drawn({ guard: { type: 'keyIs', params: 1 }, target: '#ringing' }).run(
      'x',
      suspend,
      away,
      resume,
    );
    expect(result).toMatchObject({ screen: ['WAITING'], findings: [] });
  });

  it('does not ring once it has been stopped, though it fell due in the background', () => {
    const stopping = form(({ opd }) => [opd.stopTimer(), opd.openKeyboard()]);
    const result = stopping.run('x', suspend, { wait: '10ms' }, timeout, { wait: '10ms' }, resume);
    expect([pictureOf(result).includes('RINGING'), result.findings]).toEqual([false, []]);
  });

  it('does not ring on a later screen than the one that it fell due on', () => {
    const result = inWaiter.run(suspend, { wait: '10ms' }, timeout, { wait: '10ms' }, resume, 'x', {
      expect: { screen: ['WAITING'] },
    });
    expect(result).toMatchObject({ failures: [], findings: [] });
  });
});

describe('several user events', () => {
  const timers = (start) =>
    own({
      data: { seen: '' },
      screens: {
        starting: { entry: 'start', always: 'showing' },
        showing: { entry: 'show', on: { 'event.*': { target: 'showing', reenter: true, actions: 'note' } } },
      },
      actions: {
        start,
        note: ({ data, event }) => (data.seen += ` ${event.type}`),
        show: (turn) => say(`seen${turn.data.seen}`)(turn),
      },
    });
  const three = timers(({ opd }) => [
    [20, 9, 8].map((event) => opd.startTimer(300, event)),
    opd.stopTimer(8),
  ]);

  it.each([[[]], [[suspend, { wait: '1s' }, resume]]])('each reach the application, after %j', (steps) => {
    expect(three.run(...steps)).toMatchObject({ screen: ['seen event.9 event.20'], findings: [] });
  });

  it('each reach a state deep in its screen, though the first has the screen drawn again', () => {
    const deep = own({
      data: { seen: '' },
      screens: {
        starting: { entry: 'start', always: 'form' },
        form: {
          initial: 'drawing',
          states: {
            drawing: { entry: 'draw', on: { returned: 'opening' } },
            opening: { entry: 'open', on: { returned: 'editing' } },
            editing: { entry: 'edit', on: { 'event.*': { target: 'drawing', actions: 'note' } } },
          },
        },
      },
      actions: {
        start: ({ opd }) => [9, 10].map((event) => opd.startTimer(300, event)),
        draw: ({ opd, data }) => opd.waiter({ lines: [`{clear}seen${data.seen}`], readFlag: 0 }),
        open: ({ opd }) => opd.openKeyboard(),
        edit: ({ opd }) => opd.fieldEditor({ width: 9, top: 1 }),
        note: ({ data, event }) => (data.seen += ` ${event.type}`),
      },
    });
    const race = { race: { within: '100ms', lanes: [[suspend, resume]] } };
    const both = { expect: { contains: ['event.9', 'event.10'] } };
    expect(deep.run()).toMatchObject({ screen: ['seen event.9 event.10'], findings: [] });
    expect(deep.explore({ wait: '200ms' }, race, { wait: '1s' }, both)).toMatchObject({
      violations: [],
      complete: true,
    });
  });

  it("cannot take one of Waiter's numbers", () => {
    expect(() => timers(({ opd }) => opd.startTimer(1, 14)).run()).toThrow('there is no user event 14');
  });
});

describe('a display routine', () => {
  const showing = (line) =>
    own({
      data: { calls: 0 },
      screens: {
        showing: { entry: 'show', on: { displayLine: { actions: 'line' }, failed: 'sorry' } },
        sorry: { entry: 'apologise' },
      },
      actions: {
        show: ({ opd }) => opd.waiter({ ownDisplay: true, lineCount: 3 }),
        apologise: (turn) => say(turn.event.code)(turn),
        line,
      },
    });
  const pieces = showing(({ opd, event: { line } }) => {
    for (const piece of [[], ['{clear}', 'a', 'b'], ['c']][line]) opd.putString(piece);
  });

  it('2.3.2.4: may write any number of times for a line', () => {
    expect(pieces.run()).toMatchObject({ screen: ['abc'], findings: [] });
    expect(pieces.run('<Start>').foreground).toBe('topMenu');
  });

  it('shows its lines whole wherever it is suspended or its transfer is cancelled', () => {
    const race = { race: { lanes: [[suspend, resume], [{ send: 'screenCancel' }]] } };
    expect(pieces.explore(race, { expect: { screen: ['abc'] } })).toMatchObject({
      violations: [],
      complete: true,
    });
  });

  it('2.3.5.4.3: may return 1, or an error', () => {
    const retrying = showing(({ opd, data, event: { line } }) => {
      opd.putString(`${data.calls++ === 0 ? '{clear}' : ''}${line}`);
      if (data.calls === 2) opd.setLineCode(1);
    });
    expect(retrying.run().screen).toEqual(['0112']);
    expect(showing(({ opd }) => opd.setLineCode('ERR.BO')).run().screen).toEqual(['ERR.BO']);
  });
});

it("2.3.4.1: an application reads and writes Waiter's block", () => {
  const application = own({
    screens: { changing: { entry: 'change', on: { returned: 'showing' } }, showing: { entry: 'show' } },
    actions: {
      change: ({ opd }) => opd.waiterBlock({ set: ['event.9'] }),
      show: (turn) => say(`${turn.event.savedEvents} ${turn.event.keyboardChannel}`)(turn),
    },
  });
  expect(application.run().screen).toEqual(['event.9 0']);
});

describe("the directory's kept draft", () => {
  const end = (send) => [{ send }, { wait: '200ms' }];
  const kept = ['11Yard<Tab>04', ...end('terminate')];

  it.each([
    ['a look at an entry', ['121<Esc>1']],
    ['a change to one', ['121x<Enter>1']],
    ['looks at two', ['121<Esc>22<F8>1']],
    ['a look that is terminated', ['121', ...end('terminate'), '122<Esc>1']],
  ])('outlasts %s', (_, steps) => {
    const { screen, cursor } = desk('11Yard<Tab>04');
    expect(desk(...kept, ...steps)).toMatchObject({ screen, cursor });
  });

  it.each([
    ['is saved', ['121<Esc>1<Enter>1']],
    ['is abandoned during a look', ['121', ...end('abandon'), '11']],
  ])('is gone once it %s', (_, steps) => {
    expect(desk(...kept, ...steps).screen).toEqual(desk('11').screen);
  });
});
