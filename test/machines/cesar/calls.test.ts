import { describe, expect, it } from 'vitest';
import { explore, recordScenario, replay, runScenario } from '../../../src/index.ts';
import { runProgram, scenarioWith } from './support.ts';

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
  it.each([
    ['0ms', 99],
    ['99ms', 106],
    ['106500us', 113],
  ])('after %s, runs until some instructions before a tick', (wait, timeMs) => {
    const steps = [{ wait }, { call: 'step', with: { beforeTick: 100 } }];
    expect(runProgram('MOV #7,TIMDT | idle: BR idle', steps)).toMatchObject({
      timeMs,
      returns: [{ call: 'step' }],
    });
  });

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

/** Vector 5 adds two words that the handler changes together, so it gives 100 unless it is interrupted. */
const tornSum = (padding) => `JMP boot | ORG H10A | DW sum | ORG H200
boot: MOV #H7F00,R6 | MOV #tick,IVET | MOV #10,TIMDT | MOV #H81,INTE | JMP H8000
tick: INC up | DEC down | AND #HFE,INTS | RTI
sum: ${padding} MOV up,R0 | ADD down,R0 | RTS R7 | up: DW 0 | down: DW 100`;

describe('a raced call', () => {
  const calls = [
    { call: 'getline', with: { param: 0 } },
    { call: 'jsr', with: { via: 0x10a } },
  ];

  it.each(calls.flatMap((call) => ['', 'NOP |'].map((padding) => [call, padding])))(
    '%j starts at every instruction, after "%s"',
    (call, padding) => {
      const race = { within: '1ms', lanes: [[call]] };
      const steps = [{ wait: '109500us' }, { race }, { wait: '1ms' }, { expect: { returned: { r0: 100 } } }];
      const { violations } = explore(
        ...scenarioWith(tornSum(padding), { program: 'none', options: { allow: 'function-race' }, steps }),
      );
      expect(violations.map(({ message }) => message)).toEqual([expect.stringContaining('r0 is 99')]);
    },
  );
});

describe('jsr', () => {
  const ROUTINES =
    'add: ADD R5,R4 | same: RTS R7 | first: MOV -1(R1),R0 | AND #HFF,R0 | RTS R7 | again: JSR R7,(R4) | JSR R7,(R4) | RTS R7';
  const KERNEL = `MOV #H7000,R6 | INC boots | JMP H8000 | ORG H300 | vector: DW add | boots: DW 0 | stuck: BR stuck | ${ROUTINES}`;
  const jsr = (args) => ({ call: 'jsr', with: args });
  const run = (steps, source = KERNEL, options = {}) =>
    runProgram(source, steps, { program: 'none', options });

  it.each([{ via: 0x300 }, { via: 'vector' }, { address: 'ADD' }, { via: 'boots-2' }, { via: 'H300' }])(
    'reaches %j',
    (target) => {
      const { returns } = run([
        jsr({ ...target, registers: { r5: 'A', R4: -1, r0: 0, r1: 1, r2: 2, r3: 'boots' } }),
      ]);
      expect(returns).toEqual([{ call: 'jsr', r0: 0, r1: 1, r2: 2, r3: 0x302, r4: 64, r5: 65 }]);
    },
  );

  it('leaves other values in the other registers each time, and the same in each run', () => {
    const steps = [jsr({ address: 'same' }), jsr({ address: 'same' })];
    const values = run(steps).returns.flatMap((returned) => Object.values(returned).slice(1));
    expect(new Set([0, ...values]).size).toBe(13);
    expect(run(steps)).toEqual(run(steps));
  });

  it('passes a string, and counts the calls of its callback', () => {
    const steps = [
      jsr({ address: 'first', registers: { r1: { text: 'xy' } } }),
      jsr({ address: 'again', registers: { r4: 'host.callback' } }),
    ];
    expect(run(steps)).toMatchObject({ returns: [{ r0: 0x78 }, {}], callbacks: 2 });
  });

  it('mixes with the six calls, and replays', () => {
    const steps = [
      jsr({ via: 0x104, registers: { r5: 0, r4: 'a' } }),
      { call: 'putchar', with: { char: 'b' } },
      { call: 'peek', with: { address: 'cursor', length: 2 } },
    ];
    const { result, recording } = recordScenario({ system: 'cesar', program: 'none', steps });
    expect(result).toMatchObject({ screen: ['ab'], returns: [{ r0: 0 }, { r0: 0 }, { bytes: [0, 2] }] });
    expect(replay(recording)).toEqual(result);
  });

  it.each([
    ['its own start', 'JMP boot | ORG H100 | HLT | ORG H8000 | DW boot | DW add'],
    ['only its vectors', 'ORG H8000 | DW boot | DW add'],
  ])('finds the application at 0100 under a kernel with %s', (_, head) => {
    const kernel = `${head} | boot: MOV #HFF80,R6 | JMP H100 | ${ROUTINES}`;
    const result = run([jsr({ via: 0x8002, registers: { r5: 2, r4: 3 } })], kernel);
    expect(result).toMatchObject({ ok: true, returns: [{ r4: 5 }] });
  });

  it("leaves a kernel's table beside the host alone", () => {
    const steps = [
      jsr({ address: 'first', registers: { r1: { text: 'x' } } }),
      { call: 'peek', with: { address: 'table' } },
    ];
    expect(run(steps, `${KERNEL} | ORG H8040 | table: DB 7`).returns).toMatchObject([
      { r0: 0x78 },
      { bytes: [7] },
    ]);
  });

  it('is abandoned by a reset, which keeps memory and waits for the kernel', () => {
    const steps = [
      jsr({ address: 'stuck' }),
      { call: 'reset' },
      { call: 'peek', with: { address: 'boots+1' } },
      jsr({ address: 'same' }),
    ];
    expect(run(steps)).toMatchObject({
      ok: true,
      returns: [{ call: 'jsr', abandoned: true }, { call: 'reset' }, { bytes: [2] }, { call: 'jsr' }],
    });
  });

  it('has a name and arguments where the scenario declares its functions', () => {
    const kernel = 'MOV #H7000,R6 | JMP H8000 | ORG H80 | MOV R5,R2 | ADD R1,R0 | RTS R7';
    const functions = {
      plus: { number: 7, in: { a: 'r0', b: { register: 'r1', default: 2 } }, out: { which: 'r2' } },
    };
    const options = { calling: { entry: 0x80, numberIn: 'r5' }, functions };
    expect(run([{ call: 'plus', with: { a: 40 } }], kernel, options).returns).toEqual([
      { call: 'plus', r0: 42, which: 7 },
    ]);
    expect(() => run([{ call: 'kbhit' }], kernel, options)).toThrow('no call "kbhit"');
    expect(() => run([], kernel, { functions })).toThrow('needs "calling"');
  });

  it.each([
    [{}, 'either "via"'],
    [{ via: 1, address: 2 }, 'either "via"'],
    [{ address: 'frist' }, 'no label "frist". Did you mean "first"?'],
    [{ address: 1, registers: { r6: 0 } }, 'unknown field "r6"'],
    [{ address: 1, registers: { r1: 'nowhere' } }, 'no label "nowhere"'],
  ])('refuses %j', (args, words) => expect(() => run([jsr(args)])).toThrow(words));
});

it('reset starts a halted program again, with its memory', () => {
  const steps = [{ wait: '1ms' }, { call: 'reset' }, { wait: '1ms' }];
  const result = runProgram("INC count | MOV count,VISOR | MOV #H80,INTE | HLT | count: DW '0'", steps);
  expect(result).toMatchObject({ screen: ['2'], cpu: { instructions: 4, halted: true } });
});
