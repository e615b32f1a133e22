import { describe, expect, it } from 'vitest';
import { defineSystem, InputError, runScenario } from '../../src/index.ts';
import { typewriter } from '../support/typewriter.ts';

const run = (system, expectation, steps = []) =>
  runScenario({ system, program: 'none', steps: [...steps, { expect: expectation }] });

describe('an expectation that cannot fail', () => {
  it.each([
    ['cesar', {}, 'expects nothing'],
    ['cesar', { contains: undefined }, 'expects nothing'],
    ['cesar', { contains: [] }, 'expects nothing'],
    ['cesar', { contains: ['a', ''] }, 'expects nothing'],
    ['cesar', { absent: [], beeps: 0 }, 'expects nothing'],
    ['cesar', { at: [] }, 'expects nothing'],
    ['cesar', { at: { col: 3, text: '' } }, 'expects nothing'],
    ['cesar', { matches: [] }, 'expects nothing'],
    ['cesar', { matches: '\\d*' }, 'every possible value'],
    ['cesar', { cpu: {} }, 'every possible value'],
    ['cesar', { cpu: { halted: false, registers: {} } }, 'cpu.registers: every possible value'],
    ['cesar', { returns: {} }, 'every possible value'],
    ['cesar', { beeps: { $min: 0 } }, 'every possible value'],
    ['cesar', { ok: { $anyOf: [true, false] } }, 'every possible value'],
    ['cesar', { timeMs: { $anyOf: [{ $max: 5 }, { $min: 5 }] } }, 'every possible value'],
    ['cesar', { cursor: { $anyOf: [{ row: 1 }, {}] } }, 'every possible value'],
    ['cesar', { cpu: { $not: { haltd: true } } }, 'Did you mean "halted"?'],
    ['cesar', { cpu: { $not: { $anyOf: [{ halted: true }, { flgs: 'Z' }] } } }, 'Did you mean "flags"?'],
    ['cesar', { cpu: { registers: { $not: { 8: 0 } } } }, 'unknown field "8"'],
    ['cesar', { cpu: { registers: { $not: [0, 0] } } }, 'no value here'],
    ['cesar', { returned: { $not: { ro: 0 } } }, 'Did you mean "r0"?'],
    ['cesar', { returns: [{ $not: { nonsense: 0 } }] }, 'unknown field "nonsense"'],
    ['cesar', { returns: { $not: [{ cal: 'kbhit' }] } }, 'Did you mean "call"?'],
    ['cesar', { returned: { call: { $not: 'kbhti' } } }, 'Did you mean "kbhit"?'],
    ['cesar', { returned: { r0: { $not: -1 } } }, 'no value here can match -1'],
    ['cesar', { returned: { r0: { $not: '0' } } }, 'no value here'],
    ['cesar', { beeps: { $not: { $mni: 1 } } }, 'Did you mean "$min"?'],
    ['cesar', { beeps: { $not: { $anyOf: [] } } }, 'no value here'],
    ['cesar', { beeps: { $not: { $min: 5, $max: 3 } } }, 'no value here'],
    ['opd', { activities: { host: { $not: { frozn: true } } } }, 'Did you mean "frozen"?'],
    ['opd', { returned: { $not: { cod: 0 } } }, 'Did you mean "code"?'],
    ['pi', { led: { $not: 'on' } }, 'no value here'],
    ['cpm', { returned: { $not: { outcome: 'warmboot' } } }, 'Did you mean "warm-boot"?'],
    ['textvideo', { returned: { status: { $not: { rwo: 1 } } } }, 'Did you mean "row"?'],
  ])('is refused: %s, %j', (system, expectation, words) => {
    expect(() => run(system, expectation)).toThrow(InputError);
    expect(() => run(system, expectation)).toThrow(words);
  });

  it.each([
    [{ returns: { length: 1 } }, true],
    [{ returns: [] }, false],
    [{ returned: {} }, true],
    [{ returned: { r0: { $min: 0 } } }, true],
    [{ returned: { $not: { r0: 0 } } }, true],
    [{ returned: { $not: { bytes: [1] } } }, true],
    [{ cpu: { $not: { $not: { halted: true } } } }, false],
    [{ timeMs: { $anyOf: [{ $max: 500 }, { $min: 501 }] } }, true],
    [{ beeps: { $min: 0, $max: 0 } }, true],
    [{ screen: [] }, true],
    [{ matches: '^ *$' }, true],
    [{ matches: '\\d' }, false],
  ])('is not %j', (expectation, ok) => {
    expect(run('cesar', expectation, [{ call: 'kbhit' }]).ok).toBe(ok);
  });

  it('fails the run where only the value can show the slip', () => {
    const system = defineSystem({
      ...typewriter.wire({}),
      name: 'own',
      results: { paper: { read: () => ({ tray: { jammed: true } }) } },
    });
    const failures = (tray) =>
      runScenario({ system: 'own', steps: [{ expect: { paper: { tray } } }] }, { systems: [system] })
        .failures;
    expect(failures({ $not: { jamed: true } })).toEqual([expect.stringContaining('Did you mean "jammed"?')]);
    expect(failures({ $not: { jammed: false } })).toEqual([]);
    // A field that is there only at times, as release 1 allows.
    expect(failures({ $not: { error: 'out of paper' } })).toEqual([]);
  });
});
