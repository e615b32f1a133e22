import { describe, expect, it } from 'vitest';
import { runScenario } from '../../../src/index.ts';
import { runProgram } from './support.ts';

const onHost = (steps) => runScenario({ system: 'cesar', program: 'none', steps });
const onBlank = (steps, fields) => runScenario({ system: 'cesar', load: [], steps, ...fields });

describe('the idle host', () => {
  it.each([
    [10_002, { call: 'getchar', await: false }, /more than 10000 calls are waiting/],
    [130, { call: 'peek', with: { address: 0, length: 65_536 } }, /returned more than 8000000 bytes/],
  ])('refuses %i calls such as %j', (length, step, message) => {
    const steps = Array.from({ length }, () => step);
    expect(() => runScenario({ system: 'cesar', program: 'none', steps })).toThrow(message);
  });

  it('queues the calls made while one blocks', () => {
    const result = onHost([
      { call: 'getchar' },
      { call: 'putmsg', with: { text: 'one' } },
      { call: 'putmsg', with: { text: '!' }, await: false },
      { expect: { returns: [], timeMs: 200 } },
      { type: 'k' },
    ]);
    expect(result).toMatchObject({ failures: [], screen: ['one!'] });
    expect(result.returns).toEqual([
      { call: 'getchar', r0: 0x6b },
      { call: 'putmsg', r0: 0 },
      { call: 'putmsg', r0: 0 },
    ]);
  });

  it('keeps the default buffer apart from the longest text', () => {
    const result = onHost([
      { call: 'startline' },
      { type: 'ab' },
      { call: 'putmsg', with: { area: 1, text: 'x'.repeat(3007) } },
      { wait: '1s' },
      { call: 'getline', with: { param: 3 } },
      { call: 'peek', with: { address: 0x8c00, length: 2 } },
    ]);
    expect(result.returns.slice(-2)).toMatchObject([{ r0: 0x8c00 }, { bytes: [0x61, 0x62] }]);
  });

  it('passes a string that is already in memory', () => {
    const steps = [
      { call: 'poke', with: { address: 0x9000, bytes: 'hi' } },
      { call: 'putmsg', with: { buffer: 0x9000 } },
      { call: 'putchar', with: { char: '!' } },
    ];
    expect(onHost(steps).screen).toEqual(['hi!']);
  });

  it('is needed for a kernel call', () => {
    expect(() => runScenario({ system: 'cesar', steps: [{ call: 'kbhit' }] })).toThrow('program: none');
  });

  it.each([
    ['idle: BR idle', [{ call: 'kbhit' }], /never reached 8000.*kbhit was never called.*it is at 0000/],
    ['NOP | HLT | ORG H100 | DW H200', [{ wait: '200ms' }], /never reached 8000.*it halted at 0001/],
    [
      'MOV #H7000,R6 | JMP H8000',
      [{ call: 'getchar' }],
      /getchar did not return: the kernel went to 8000 again/,
    ],
    [
      'JMP H8000 | ORG H100 | DW stop | stop: HLT',
      [{ call: 'kbhit' }],
      /kbhit did not return: it halted at 0102/,
    ],
  ])('fails the kernel "%s"', (source, steps, words) => {
    expect(runProgram(source, steps, { program: 'none' }).failures).toEqual([expect.stringMatching(words)]);
  });

  it('does not blame a kernel that has had no time to start', () => {
    expect(onHost([{ call: 'kbhit', await: false }]).failures).toEqual([]);
  });

  it.each(['MOV #65,VISOR | HLT', 'JMP main | ORG H100 | main: MOV #65,VISOR | idle: BR idle'])(
    'lets the plain program "%s" run, since nothing calls it',
    (source) => {
      const result = runProgram(source, [{ wait: '200ms' }], { program: 'none' });
      expect(result).toMatchObject({ ok: true, screen: ['A'] });
    },
  );

  it('expects no kernel in blank memory', () => {
    expect(onBlank([{ wait: '150ms' }], { program: 'none' }).ok).toBe(true);
  });
});

describe('setCpu', () => {
  it('changes only what it is given, and takes no time', () => {
    const result = onBlank([
      { call: 'step', with: { instructions: 3 } },
      { call: 'setCpu', with: { registers: [1, null, -1] } },
      { call: 'setCpu', with: { registers: { R6: 6 } } },
      { expect: { cpu: { flags: 'Z' } } },
      { call: 'setCpu', with: { flags: 'cn' } },
    ]);
    expect(result).toMatchObject({ ok: true, timeMs: 0.03 });
    expect(result.cpu).toEqual({
      registers: [1, 0, 0xffff, 0, 0, 0, 6, 3],
      flags: 'NC',
      instructions: 3,
      accesses: 3,
      halted: false,
    });
  });
});

describe('step', () => {
  it.each([1, 7, 100, 1000])(
    'runs exactly so many at %i a millisecond, from any instant',
    (instructionsPerMs) => {
      const steps = [{ wait: '1003us' }, { call: 'step', with: { instructions: 250_001 } }];
      const { cpu, returns } = onBlank(steps, { options: { instructionsPerMs, compatibility: true } });
      expect([cpu.instructions, returns]).toEqual([
        Math.floor(1.003 * instructionsPerMs + 1e-9) + 250_001,
        [{ call: 'step' }],
      ]);
    },
  );
});

it.each([
  ['poke', { address: 0x10000, bytes: [1] }, 'address'],
  ['poke', { address: 0, bytes: [256] }, 'bytes'],
  ['setCpu', { flags: 'X' }, 'flags'],
  ['setCpu', { registers: { r8: 1 } }, 'registers'],
  ['putmsg', { text: '€' }, 'text'],
  ['putchar', {}, 'char'],
])('%s refuses %j', (call, given, field) => {
  expect(() => onHost([{ call, with: given }])).toThrow(field);
});
