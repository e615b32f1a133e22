import { describe, expect, it } from 'vitest';
import { checkAssignment } from '../../../../machines/cesar/assignments/check.ts';
import { verdictsOf } from '../../../../machines/cesar/assignments/report.ts';
import { finished } from '../../../../src/explore/explore.ts';
import {
  assemble,
  InputError,
  recordScenario,
  replay,
  runScenario,
  runScenarios,
  writeImage,
} from '../../../../src/index.ts';
import { program } from '../support.ts';
import { NO_CLOCK, submissionOf } from './support.ts';

const KERNEL = `MOV #H7000,R6 | JMP H8000 | ORG H200
get: TST TECST | BEQ get | MOV TECDT,R0 | CLR TECST | RTS R7 | ORG H300
set: MOV R5,flag | RTS R7 | flag: DW 0`;

const FUNCTIONS = {
  get: { address: 0x200, out: { spare: 'r1' } },
  set: { address: 0x300, in: { value: 'r5' } },
};

const assignment = (requirements, options) =>
  JSON.stringify({
    assignment: 'Small',
    system: 'cesar',
    program: 'none',
    load: ['mine.ced'],
    options: { functions: FUNCTIONS, ...options },
    start: [{ wait: '1ms' }],
    requirements: requirements.map((one, index) => ({ name: `r${index}`, ...one })),
  });

const edited = (before = '', after = '') => program(KERNEL.replace(before, after));
const reportOn = (submission, ...parts) =>
  finished(checkAssignment({ assignment: assignment(...parts), submission }, NO_CLOCK));
const missesOf = (source, ...parts) =>
  verdictsOf(reportOn(submissionOf(source), ...parts)).map(({ miss }) => miss?.message);

const set = { call: 'set', with: { value: 1 } };
const get = { call: 'get', await: false };
const gotA = { expect: { returned: { r0: 0x61 } } };
const KEY = { type: 'a' };

describe('a wrong kernel', () => {
  it.each([
    [[get, KEY, gotA]],
    [[get, KEY, { expect: { returned: { call: 'get', r0: 0x61 } } }]],
    [[get, KEY, { ...gotA, within: '1s' }]],
    [[{ race: { lanes: [[get], [KEY]] } }, gotA]],
    [[{ race: { lanes: [[get, KEY, gotA]] } }]],
  ])("does not pass on an earlier call's return: %j", (second) => {
    const requirements = [{ steps: [get, KEY, gotA, ...second] }];
    const dropsRepeats = edited('CLR TECST |', 'CLR TECST | CMP R0,flag | BEQ get | MOV R0,flag |');
    expect(missesOf(edited(), requirements)).toEqual([undefined]);
    expect(missesOf(dropsRepeats, requirements)).toEqual([expect.stringContaining('get did not return')]);
  });

  it('may still be asked about an earlier call by its name', () => {
    const steps = [set, get, { expect: { returned: { call: 'set' } } }];
    expect(missesOf(edited(), [{ steps }])).toEqual([undefined]);
  });

  it.each(['step', 'reset'])('is not woken from its HLT by %s', (call) => {
    const steps = [{ ...set, await: false }, { wait: '1ms' }, { call }, get, KEY, gotA];
    expect(missesOf(edited(), [{ steps }])).toEqual([undefined]);
    expect(missesOf(edited('set:', 'set: HLT |'), [{ steps }])).toEqual([expect.stringContaining('halts')]);
  });

  it('is not believed about where a device is', () => {
    const steps = [{ call: 'peek', with: { address: 'TIMDT' } }, { expect: { returned: { bytes: [10] } } }];
    const withTimerAt = (address) => `MOV #H7000,R6\nJMP H8000\nORG ${address}\nTIMDT: DB 10`;
    expect(missesOf(withTimerAt('HFFD7'), [{ steps }])).toEqual([undefined]);
    expect(missesOf(withTimerAt('H7FD7'), [{ steps }])).toEqual([expect.stringContaining('holds 00')]);
  });

  it('does not hide a word written to a byte by handing in its image', () => {
    const requirements = [{ steps: [set], forbids: 'word-to-byte' }, { forbids: 'word-to-byte' }];
    const bytes = writeImage(assemble(edited('DW 0', 'DB 0 | next: DB 0')).memory);
    expect(missesOf(edited(), requirements)).toEqual([undefined, undefined]);
    expect(verdictsOf(reportOn([{ name: 'mine.mem', bytes }], requirements))).toMatchObject(
      Array(2).fill({ miss: { message: expect.stringContaining('needs the source') } }),
    );
  });

  it('earns nothing with an empty file', () => {
    expect(reportOn(submissionOf('; to do'), [{ steps: [{ expect: { absent: 'error' } }] }])).toMatchObject({
      score: 0,
      reason: 'mine.ced has no bytes to load',
    });
  });
});

describe('a requirement that cannot fail', () => {
  const expecting = (expectation, call = set) => [{ steps: [call, { expect: expectation }] }];
  const ruling = (forbids) => [{ steps: [get, KEY, gotA] }, { forbids }];

  it.each([
    [ruling('stack-layout'), {}, '"r1" forbids stack-layout, which could never be found: say where'],
    [ruling('buffer-overrun'), {}, 'no function has a "buffer"'],
    [ruling(['runs-data', 'halt']), { allow: 'halt' }, '"allow" turns it off'],
    [[{ steps: [set], forbids: 'halt', options: { allow: ['writes-code,halt'] } }], {}, 'turns it off'],
    [expecting({ absent: ['erro', 'inválido'] }), {}, 'never shows "inválido"'],
    [expecting({ absent: 'a'.repeat(37) }), {}, 'never shows'],
    [expecting({ at: { col: 36, text: ' ' } }), {}, 'beyond the display'],
    [expecting({ at: { row: 1, text: ' ' } }), {}, 'beyond the display'],
    [expecting({ returned: { $not: { spare: 0 } } }), {}, 'unknown field "spare"'],
    [expecting({ returned: { $not: { r5: 0 } } }), {}, 'unknown field "r5"'],
    [
      expecting({ returned: { bytes: { $not: [0, 0] } } }, { call: 'peek', with: { address: 0 } }),
      {},
      'no value here can match',
    ],
  ])('is refused, whatever is handed in: %j %j', (requirements, options, words) => {
    for (const source of [edited(), 'not assembly at all']) {
      expect(() => missesOf(source, requirements, options)).toThrow(InputError);
      expect(() => missesOf(source, requirements, options)).toThrow(words);
    }
  });

  it.each([
    [ruling('stack-layout'), { layout: { stack: { from: 0, to: 0x7fff } } }],
    [ruling('handler-state'), { allow: 'handler-state:r5' }],
    [[{ steps: [get, KEY, gotA], options: { allow: 'halt' } }, ...ruling('halt')], {}],
    [expecting({ absent: 'a'.repeat(36), at: { col: 35, text: ' ' } }), {}],
    [[{ steps: [get, KEY, { expect: { returned: { $not: { spare: 0 } } } }] }], {}],
  ])('is not %j %j', (requirements, options) => {
    expect(reportOn(submissionOf(edited()), requirements, options).score).toBe(100);
  });
});

describe('the library', () => {
  const files = { 'mine.ced': edited('MOV R5,flag', 'MOV R5,get') };
  const own = { steps: [set], forbids: 'writes-code' };
  const failed = { ok: false, failures: [expect.stringContaining('MOV R5,get')] };

  it('holds requirements to what they forbid', () => {
    const source = assignment([{ steps: [get, KEY, gotA] }, own, { forbids: 'writes-code' }]);
    expect(runScenarios(source, { files })).toMatchObject([{ name: 'r0', ok: true }, failed, failed]);
    expect(runScenarios(source, { files: { 'mine.ced': edited() } }).filter(({ ok }) => ok)).toHaveLength(3);
  });

  it('does so for one requirement, and in its recording', () => {
    const { result, recording } = recordScenario(assignment([own]), { files });
    expect([runScenario(assignment([own]), { files }), result, replay(recording)]).toMatchObject(
      Array(3).fill(failed),
    );
  });

  it('says what a lone routine needs before jsr can call it', () => {
    const steps = [{ call: 'jsr', with: { address: 'set' } }];
    const { failures } = runScenario(
      { system: 'cesar', program: 'none', load: ['mine.ced'], steps },
      { files: { 'mine.ced': edited('JMP H8000', 'HLT') } },
    );
    expect(failures).toEqual([expect.stringContaining('must set R6 and then JMP H8000')]);
  });
});
