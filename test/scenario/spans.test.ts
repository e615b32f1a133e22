import { describe, expect, it } from 'vitest';
import { explore, recordScenario, replay, runScenario } from '../../src/index.ts';
import { runProgram, scenarioWith } from '../machines/cesar/support.ts';

/** Shows an X for one instruction, the 502nd, and has R1 = 7 for one, all inside one burst. */
const FLASH =
  "MOV #500,R0 | wait: SOB R0,wait | MOV #'X',VISOR | CLR VISOR | MOV #7,R1 | CLR R1 | idle: BR idle";

describe('within', () => {
  it('goes on at the instruction that makes it hold, and replays', () => {
    const { result, recording } = recordScenario(
      ...scenarioWith(FLASH, { steps: [{ expect: { screen: 'X' }, within: '1s' }] }),
    );
    expect(result).toMatchObject({ ok: true, timeMs: 5.02 });
    expect(replay(recording)).toEqual(result);
  });

  it('takes no time if it holds already, and starts only after a wait', () => {
    expect(runProgram(FLASH, [{ expect: { screen: '' }, within: '1s' }])).toMatchObject({
      ok: true,
      timeMs: 0,
    });
    expect(runProgram(FLASH, [{ wait: '6ms' }, { expect: { screen: 'X' }, within: '1s' }]).failures).toEqual([
      expect.stringContaining('at 1006 ms, after waiting 1000 ms for it, the screen differs'),
    ]);
  });

  it.each([
    ['5020us', true],
    ['5019us', false],
  ])('%s includes its last instant', (within, ok) => {
    expect(runProgram(FLASH, [{ expect: { screen: 'X' }, within }]).ok).toBe(ok);
  });
});

describe('throughout', () => {
  it('takes its whole time', () => {
    expect(runProgram(FLASH, [{ expect: { absent: 'Y' }, throughout: '1s' }])).toMatchObject({
      ok: true,
      timeMs: 1000,
    });
  });

  it.each([
    [{ absent: 'X' }, 'at 5.02 ms, before 1000 ms had passed, the screen should not contain "X"'],
    [{ cpu: { registers: { 1: 0 } } }, 'at 5.04 ms, before 1000 ms had passed, cpu.registers[1] is 7'],
  ])('fails, once, if %j is false for one instruction', (expectation, words) => {
    expect(runProgram(FLASH, [{ expect: expectation, throughout: '1s' }]).failures).toEqual([
      expect.stringContaining(words),
    ]);
  });
});

describe('a search', () => {
  const display = { call: 'waiterPutString', with: { text: 'hello' }, await: false };
  const onOpd = (step, within = '100ms') => ({
    system: 'opd',
    program: 'none',
    steps: [{ call: 'waiterInit' }, { race: { lanes: [[display], [step]], within } }],
  });

  it('covers spans on a system with windows of time', () => {
    const scenario = onOpd({ expect: { contains: 'hello' }, within: '1s' });
    expect(explore(scenario)).toMatchObject({ ok: true, complete: true });
    // The call itself may now come after the second is up.
    expect(explore(onOpd({ expect: { contains: 'hello' }, within: '1s' }, '2s')).ok).toBe(false);
    expect(explore(onOpd({ expect: { absent: 'hello' }, throughout: '1s' })).ok).toBe(false);
  });
});

it.each([[{ wait: '1s', within: '1s' }], [{ expect: { beeps: 0 }, within: '1s', throughout: '1s' }]])(
  '%j is refused',
  (step) => {
    expect(() => runScenario({ system: 'pi', steps: [step] })).toThrow('"within" or "throughout"');
  },
);
