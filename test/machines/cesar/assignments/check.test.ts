import { describe, expect, it } from 'vitest';
import { checkAssignment, recordMiss } from '../../../../machines/cesar/assignments/check.ts';
import { holdsAssignment } from '../../../../machines/cesar/assignments/plans.ts';
import { assignmentJsonSchema } from '../../../../machines/cesar/assignments/json-schema.ts';
import { verdictsOf } from '../../../../machines/cesar/assignments/report.ts';
import { finished } from '../../../../src/explore/explore.ts';
import { InputError, replay } from '../../../../src/index.ts';
import { program } from '../support.ts';
import { NO_CLOCK, submissionOf } from './support.ts';

const KERNEL = `MOV #H7000,R6 | JMP H8000 | ORG H100 | DAW twice,show,store | ORG H200
twice: MOV R5,R0 | ASL R0 | RTS R7 | show: MOV R5,VISOR | RTS R7 | store: MOV #H4142,(R5) | RTS R7`;

const twice = (value) => [{ call: 'twice', with: { value } }, { expect: { returned: { r0: 2 * value } } }];
const show = { call: 'show', with: { char: 'a' } };

const ASSIGNMENT = {
  assignment: { en: 'Small', pt: 'Pequeno' },
  system: 'cesar',
  program: 'none',
  load: ['solution.ced'],
  options: {
    calling: { table: 0x100 },
    functions: {
      twice: { number: 0, in: { value: 'r5' } },
      show: { number: 1, in: { char: 'r5' } },
      store: { number: 2, in: { buffer: 'r5' } },
    },
  },
  start: [{ wait: '1ms' }],
  requirements: [
    { name: { en: 'twice: doubles', pt: 'twice: dobra' }, points: 3, hint: 'Use ASL.', steps: twice(40) },
    { name: 'show: writes', steps: [{ type: 'x<BS>' }, show, show, { expect: { screen: 'a' } }] },
    { name: 'show, then twice: both work', steps: [show, ...twice(50)] },
    {
      name: 'store: writes AB',
      steps: [
        { call: 'store', with: { buffer: 0x9000 } },
        { call: 'peek', with: { address: 0x9000, length: 2 } },
        { expect: { returned: { bytes: [65, 66] } } },
      ],
    },
  ],
};

function requestFor([before, after] = ['', ''], fields = {}, language = 'en') {
  const submission = submissionOf(program(KERNEL.replace(before, after)));
  return { assignment: JSON.stringify({ ...ASSIGNMENT, ...fields }), submission, language };
}

const check = (...args) => finished(checkAssignment(requestFor(...args), NO_CLOCK));
const missesOf = (report) => verdictsOf(report).map(({ miss }) => miss);

describe('a report', () => {
  it('counts by group, and is plain data', () => {
    const report = check(['ASL R0', 'NOP']);
    expect(report).toMatchObject({
      title: 'Small',
      score: 33.3,
      points: 2,
      maxPoints: 6,
      passed: 2,
      total: 4,
    });
    expect(report.groups.map(({ name, passed, total }) => `${name} ${passed}/${total}`)).toEqual([
      'twice 0/1',
      'show 1/2',
      'store 1/1',
    ]);
    expect(structuredClone(report)).toEqual(report);
    expect(check().score).toBe(100);
  });

  it("shares a group's points among its requirements", () => {
    expect(check(['ASL R0', 'NOP'], { groups: { twice: 1, show: 8, store: 1 } }).score).toBe(50);
  });

  it('says which miss follows from which, and leaves other bugs apart', () => {
    const misses = missesOf(
      check([
        'ASL R0 | RTS R7 | show: MOV R5,VISOR | RTS R7 | store: MOV #H4142',
        'RTS R7 | show: MOV R5,VISOR | RTS R7 | store: MOV #H41',
      ]),
    );
    expect(misses).toMatchObject([
      { steps: ['twice(value=40) -> r0=40'], hint: 'Use ASL.', followsFrom: undefined },
      undefined,
      { followsFrom: 0 },
      {
        message: expect.stringContaining('memory at H9000 holds 00 41 (".A"), expected 41 42 ("AB")'),
        followsFrom: undefined,
      },
    ]);
  });

  it('gives the keys, and folds a repeated call', () => {
    const [, { steps }] = missesOf(check(['MOV R5,VISOR', 'CLR R0']));
    expect(steps).toEqual(['type "x<BS>"', 'show(char="a") -> r0=0  (2 times)']);
  });

  it('fails a call that never returns though nothing expects its result, and says where the processor is', () => {
    const [, miss] = missesOf(check(['MOV R5,VISOR | RTS R7', 'MOV R5,VISOR | stay: BR stay']));
    expect(miss.message).toMatch(/^show did not return: after .* it is at mine.ced:\d+ \(BR stay\)/);
  });

  it('speaks Portuguese', () => {
    const report = check(['ASL R0', 'stay: BR stay'], {}, 'pt');
    expect(verdictsOf(report)[0]).toMatchObject({
      name: 'twice: dobra',
      miss: {
        message: expect.stringContaining('twice não retornou'),
        steps: ['twice(value=40) -> não retornou'],
      },
    });
  });

  it.each([
    ['does not assemble', ['ASL R0', 'ASL R9'], /mine.ced:\d+:\d+: error/],
    ['never starts', ['JMP H8000', 'stay: BR stay'], /never reached 8000.*mine.ced:2/],
  ])('gives the reason for one that %s, and no points for rules', (_, fault, reason) => {
    const requirements = [...ASSIGNMENT.requirements, { name: 'rules: none broken', forbids: 'writes-code' }];
    expect(check(fault, { requirements })).toMatchObject({
      score: 0,
      total: 5,
      reason: expect.stringMatching(reason),
    });
  });

  it('covers what was done when it is cancelled', () => {
    let isCancelled = false;
    const slices = checkAssignment(requestFor(), { ...NO_CLOCK, isCancelled: () => isCancelled });
    const report = finished(slices, ({ done }) => (isCancelled = done === 1));
    expect(report).toMatchObject({
      passed: 1,
      total: 4,
      reason: expect.stringContaining('3 of its requirements to go'),
    });
  });

  it('does not take a search that ran out of real time for a miss', () => {
    const assignment = `{ assignment: A, system: cesar, program: none, load: ['builtin:kernel'], requirements: [
      { name: raced, explore: true, steps: [{ call: getchar, await: false }, { race: { lanes: [[{ type: a }]] } }] },
      { name: plain, steps: [{ call: kbhit }, { expect: { returned: { r0: 0xffff } } }] } ] }`;
    let minutes = 0;
    const report = finished(checkAssignment({ assignment }, { elapsedMs: () => 60_000 * minutes++ }));
    expect(verdictsOf(report).map(({ miss }) => miss?.isUnjudged ?? miss)).toEqual([true, undefined]);
  });

  it('has a recording of each miss, which ends there', () => {
    const request = requestFor(['ASL R0', 'NOP']);
    const [missed, held] = verdictsOf(finished(checkAssignment(request, NO_CLOCK)));
    expect(replay(recordMiss(request, missed))).toMatchObject({
      failures: [missed.miss.message],
      returns: [{ r0: 40 }],
    });
    expect(recordMiss(request, held)).toBeUndefined();
  });
});

describe('an assignment file', () => {
  const only = (requirement) => ({ requirements: [{ name: 'a', ...requirement }] });

  it.each([
    [{ requirement: [] }, 'Did you mean "requirements"?'],
    [{ requirements: [] }, 'needs a requirement'],
    [only({ steps: [show] }), 'checks nothing'],
    [only({ forbids: 'starvation' }), 'nothing would be run'],
    [only({ forbids: 'starvaton', steps: [show] }), 'Did you mean "starvation"?'],
    [only({ explore: true }), '"explore" needs "steps"'],
    [only({ points: 0, steps: twice(1) }), 'worth no points'],
    [
      only({ steps: [{ call: 'twise' }, ...twice(1)] }),
      'requirements[0].steps[0].call: cesar has no call "twise"',
    ],
    [only({ steps: [{ call: 'twice' }, ...twice(1)] }), 'with.value: this field is missing'],
    [
      { requirements: [ASSIGNMENT.requirements[1], ASSIGNMENT.requirements[1]] },
      'another requirement has this name',
    ],
    [{ groups: { twice: 1, show: 1, stor: 1 } }, 'Did you mean "store"?'],
    [{ groups: { twice: 1, show: 1 } }, 'the group "store" too'],
    [{ options: { ...ASSIGNMENT.options, calling: {} } }, 'either "table" or "entry"'],
  ])('is refused, and not blamed on the student: %j', (fields, words) => {
    expect(() => check(undefined, fields)).toThrow(InputError);
    expect(() => check(undefined, fields)).toThrow(words);
  });

  it('is told from other files', () => {
    expect([requestFor().assignment, 'system: cesar', '{['].map(holdsAssignment)).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('has a current JSON Schema', async () => {
    await expect(`${JSON.stringify(assignmentJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
      '../../../../docs/assignment.schema.json',
    );
  });
});
