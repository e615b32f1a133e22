import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeImage } from '../../../machines/cesar/assembler/image.ts';
import { assemble, explore, recordScenario, replay, runScenario } from '../../../src/index.ts';
import { planOf } from '../../../src/library/options.ts';
import { runPlan } from '../../../src/run/run.ts';
import { ROOT } from '../../support/cli.ts';
import { program, runProgram, START, scenarioWith } from './support.ts';

const WAIT = [{ wait: '3ms' }];
const findings = (source, options, steps = WAIT) => runProgram(source, steps, { options }).findings ?? [];
const kinds = (...given) => findings(...given).map(({ kind }) => kind);

function kindsInImage(source, steps = WAIT) {
  const files = { 'test.mem': writeImage(assemble(program(source)).memory) };
  const result = runScenario({ system: 'cesar', load: ['test.mem'], steps }, { files });
  return (result.findings ?? []).map(({ kind }) => kind);
}

const withHandler = (body) => `${START} | idle: BR idle | handler: ${body}`;

/** A kernel with one function behind `vector`, and an application that sets `setUp` and calls it once. */
const withCall = (setUp, body, vector = 0x100) =>
  `MOV #H8000,R6 | JMP H8000 | ORG ${vector} | DW routine | ORG H200 | routine: ${body} | RTS R7
   ORG H8000 | ${setUp} | CLR R0 | JSR R7,(${vector}(R0)) | idle: BR idle | DW 0 | line: DAB [4] | DW 0`;
const withBuffer = (body) => withCall('MOV #line,R5 | MOV #4,R4', body, 0x108);

/** A kernel that starts at `reset`, has `table` at 0100, and is called with R0 at 2. */
const withTable = (table, call = 'JSR R7,(H100(R0))') =>
  `reset: MOV #H8000,R6 | JMP H8000 | ORG H100 | ${table} | ORG H200 | routine: RTS R7
   ORG H8000 | MOV #2,R0 | ${call} | idle: BR idle`;

const FAULTS = [
  ['starvation', withHandler('RTI'), /by RTI \(test.ced:8\), with the request of the timer still set/],
  [
    'handler-state',
    withHandler('INC R5 | AND #HFE,INTS | RTI'),
    /R5 was 0000 and is now 0001, from INC R5 \(test.ced:8\)/,
  ],
  [
    'handler-reentry',
    withHandler(
      'INC depth | CMP depth,#1 | BNE last | OR #H80,INTE | last: AND #HFE,INTS | RTI | depth: DW 0',
    ),
    /OR #H80,INTE \(test.ced:\d+\) enables interrupts inside it/,
  ],
  [
    'early-interrupts',
    'MOV #H83,INTE | idle: BR idle',
    /MOV #H83,INTE \(test.ced:1\) enables interrupts before IVET and R6 are set/,
  ],
  ['early-interrupts', 'MOV #idle,IVET | MOV #H82,INTE | idle: BR idle', /before R6 is set/],
  [
    'writes-code',
    'NOP | NOP | MOV #H101,0 | idle: BR idle',
    /\(test.ced:3\) writes into the code: it changes NOP \(test.ced:1\).*not of a variable/s,
  ],
  ['writes-code', 'MOV #5,R0 | MOV R0,#0 | idle: BR idle', /stores into itself/],
  ['writes-code', 'CLR R1 | MOV #7,(R1) | idle: BR idle', /its pointer or index/],
  [
    'runs-data',
    "JMP table | table: DAB 'data'",
    /the data at table \(test.ced:2\).*JMP table \(test.ced:1\) sent it there/s,
  ],
  ['runs-data', 'INC count | count: DW 0', /went straight on after INC count \(test.ced:1\)/],
  ['runs-data', 'INC R0', /blank memory, from 0002.*An HLT, a JMP/s],
  ['runs-data', 'count: DW 0 | idle: BR idle', /It started there/],
  [
    'runs-data',
    'MOV #H8000,R6 | JSR R7,f | idle: BR idle | f: MOV #H4000,-(R6) | RTS R7',
    /RTS R7 \(test.ced:5\) sent it there.*each push/s,
  ],
  ['runs-data', 'JMP load+2 | load: MOV #5,R0', /from the middle of MOV #5,R0/],
  [
    'word-to-byte',
    'MOV #1,flag | idle: BR idle | flag: DB 0 | count: DW 0',
    /MOV #1,flag \(test.ced:1\).*lands on count \(test.ced:4\)/s,
  ],
  [
    'stack-overflow',
    'MOV #300,R6 | loop: JSR R7,loop',
    /JSR R7,loop \(test.ced:2\) pushes onto.*kept growing/s,
  ],
  [
    'stack-overflow',
    'MOV R0,-(R6) | idle: BR idle',
    /the display and the devices, at FFFE.*R6 was never set/s,
  ],
  [
    'stack-overflow',
    'MOV #top,R6 | CLR -(R6) | CLR -(R6) | CLR -(R6) | idle: BR idle | count: DW 0 | stack: DAW [2] | top:',
    /\(test.ced:4\) pushes onto count \(test.ced:6\).*too little room/s,
  ],
  [
    'unset-register',
    withCall('MOV #1,R4', 'MOV R2,R1 | ADD R1,R4'),
    /ADD R1,R4 \(test.ced:7\) uses R1, which neither routine nor its caller/,
  ],
  [
    'buffer-overrun',
    withBuffer('CLR 4(R5)'),
    /CLR 4\(R5\) \(test.ced:6\) writes at 8\w+, past the caller's buffer of 4 bytes/,
  ],
  ['buffer-overrun', withBuffer('MOV #H4142,-1(R5)'), /just before the caller's buffer/],
  [
    'unset-vector',
    withTable('DW routine'),
    /JSR R7,\(H100\(R0\)\) \(test.ced:\d+\) calls function 1.*0102, is 0/,
  ],
  ['unset-vector', withTable('DW 0 | DW 0 ; not reset', 'JMP (H100(R0))'), /JMP .* calls function 1/],
  ['unset-vector', withTable('DW routine', 'JSR R7,(H300(R0))'), /calls a function.*0302/],
  ['halt', 'NOP | HLT', /halts, at HLT \(test.ced:2\)/],
];

describe('a run', () => {
  it.each(FAULTS)('finds %s once, with its line and cause (%#)', (kind, source, words) => {
    const result = runProgram(source, WAIT);
    expect(result.findings).toEqual([
      { kind, message: expect.stringMatching(words), atUs: expect.any(Number) },
    ]);
    expect(result.ok).toBe(true);
    const [inPortuguese] = runPlan(planOf(...scenarioWith(source, { steps: WAIT })), {
      language: 'pt',
    }).findings;
    expect(inPortuguese.message).not.toBe(result.findings[0].message);
    expect(kinds(source, { allow: [kind] })).not.toContain(kind);
  });

  it.each([
    [
      'a stack in space that the source reserves',
      'MOV #top,R6 | CLR -(R6) | CLR -(R6) | idle: BR idle | stack: DAW [2] | top:',
    ],
    [
      'a stack that ends in a word of its own',
      'MOV #top+2,R6 | CLR -(R6) | CLR -(R6) | idle: BR idle | stack: DAW [2] | top: DW 0',
    ],
    ['a byte stored just after the code', 'AND #HFF00,text-1 | OR #65,text-1 | idle: BR idle | text: DB 0'],
    [
      'a byte stored just after another',
      'AND #HFF00,two-1 | OR #65,two-1 | idle: BR idle | one: DB 0 | two: DB 0',
    ],
    ['a program that starts after blank memory', 'ORG H40 | idle: BR idle'],
    ['a program that counts from the zero of power-on', 'loop: INC R1 | BR loop'],
    [
      'a function that only saves a register',
      withCall('NOP', 'MOV R2,-(R6) | CLR R2 | INC R2 | MOV (R6)+,R2'),
    ],
    ['a vector that is meant to restart the kernel', withTable('DW routine | DW reset')],
    ['an application that jumps to the reset', withTable('DW routine', 'JMP 0')],
    [
      'an application whose own table leads to the reset',
      withTable('DW routine', 'JMP (own(R0)) | own: DAW 0,0'),
    ],
    ['a function that uses what its caller set', withCall('MOV #1,R2', 'INC R2')],
    ['a function that fills its buffer', withBuffer('MOV #H4142,(R5) | MOV #H4344,2(R5) | AND #HFF,3(R5)')],
  ])('finds nothing in %s', (_, source) => {
    expect(findings(source)).toEqual([]);
  });

  it('finds nothing in our own programs', () => {
    const steps = [{ wait: '200ms' }, { type: 'abc<BS><Enter>x' }];
    const files = (name) => readFileSync(join(ROOT, 'examples/cesar', name));
    for (const load of [undefined, ['racy-kernel.ced', 'echo.ced']])
      expect(runScenario({ system: 'cesar', load, steps }, { files }).findings ?? []).toEqual([]);
  });

  it('says which function the demo wants of an unfinished kernel', () => {
    const files = (name) => readFileSync(join(ROOT, 'examples/cesar', name));
    const scenario = {
      system: 'cesar',
      load: ['racy-kernel.ced', 'builtin:demo'],
      steps: [{ wait: '50ms' }],
    };
    expect(runScenario(scenario, { files }).findings).toMatchObject([
      { kind: 'unset-vector', message: expect.stringMatching(/demo:\d+\) calls function 3.*0106/) },
    ]);
  });

  it('gives each line that writes into code a finding of its own, at the time of its instruction', () => {
    const found = findings(
      'loop: INC first+2 | INC second+2 | first: MOV #0,R0 | second: MOV #0,R1 | BR loop',
    );
    expect(found.map(({ kind, atUs }) => [kind, atUs])).toEqual([
      ['writes-code', 10],
      ['writes-code', 20],
    ]);
  });

  it('takes what a scenario pokes for code', () => {
    const poke = { call: 'poke', with: { address: 4, bytes: [0x30, 0xfe] } };
    expect(findings('JMP space | space: DAB [2]', {}, [poke, ...WAIT])).toEqual([]);
  });

  it('keeps its findings in its recording', () => {
    const { result, recording } = recordScenario(...scenarioWith('INC R0', { steps: WAIT }));
    expect(replay(recording).findings).toEqual(result.findings);
    expect(result.findings).toHaveLength(1);
  });
});

describe('allow', () => {
  it('can name one register, or one label', () => {
    const counting = withHandler('INC R5 | AND #HFE,INTS | RTI');
    expect([
      kinds(counting, { allow: 'handler-state:R5' }),
      kinds(counting, { allow: 'handler-state:r4' }),
    ]).toEqual([[], ['handler-state']]);
    const patching = 'INC patch+2 | patch: MOV #0,R0 | HLT';
    expect(kinds(patching, { allow: 'halt,writes-code:patch' })).toEqual([]);
    expect(kinds(patching, { allow: 'halt,writes-code:other' })).toEqual(['writes-code']);
  });

  it('refuses a kind that there is not', () => {
    expect(() => findings('HLT', { allow: ['halts'] })).toThrow(/The kinds are .*halt/);
  });
});

describe('a layout', () => {
  it('says where the stack may lie', () => {
    const layout = { stack: { from: 0, to: 0x7fff } };
    const pushing = (top) => `MOV #${top},R6 | CLR -(R6) | idle: BR idle`;
    expect(findings(pushing('H8000'), { layout })).toEqual([]);
    expect(findings(pushing('HC000'), { layout })).toMatchObject([
      {
        kind: 'stack-layout',
        message: expect.stringMatching(/at BFFE.*0000-7FFF.*MOV #HC000,R6 \(test.ced:1\)/s),
      },
    ]);
  });

  it('says which registers a function may rely on', () => {
    const layout = { functions: [{ name: 'putchar', via: 0x100, takes: ['r4'] }] };
    const [{ message }] = findings(withCall('MOV #1,R2 | MOV #1,R4', 'ADD R2,R4'), { layout });
    expect(message).toMatch(/uses R2, which neither putchar nor its caller has set/);
  });
});

describe('an image', () => {
  it('gets the checks that can be sure', () => {
    expect(kindsInImage('MOV #300,R6 | loop: JSR R7,loop')).toEqual(['stack-overflow']);
    expect(kindsInImage('INC R0 | CLR 0 | idle: BR idle')).toEqual(['writes-code']);
    expect(kindsInImage('JMP H4000')).toEqual(['runs-data']);
    expect(kindsInImage(withHandler('RTI'))).toEqual(['starvation']);
  });

  it('is not blamed for a variable that follows two branches', () => {
    expect(kindsInImage('loop: INC count | BEQ loop | BNE loop | count: DW H8200')).toEqual([]);
  });
});

describe('a search', () => {
  const onKey = (action) => {
    const source = `poll: TST TECST | BEQ poll | MOV TECDT,VISOR | ${action} | idle: BR idle`;
    const steps = [{ race: { within: '100us', lanes: [[{ type: 'a' }]] } }];
    return explore(...scenarioWith(source, { steps }));
  };

  it('fails for a fault, and only notes a halt', () => {
    expect(onKey('CLR poll').violations).toMatchObject([{ property: 'writes-code' }]);
    expect(onKey('HLT')).toMatchObject({
      ok: true,
      complete: true,
      notes: expect.arrayContaining([expect.stringMatching(/^halt: /)]),
    });
  });
});
