import { describe, expect, it } from 'vitest';
import { withExploration } from '../../../src/explore/as-test.ts';
import { explore, replay, runScenario } from '../../../src/index.ts';
import { scenarioWith } from './support.ts';

const [OFF, ON] = ['AND #H7F,INTE', 'OR #H80,INTE'];

const kernel = ({ body, tick = 'NOP', key = 'NOP' }) =>
  `MOV #H7F00,R6 | MOV #handler,IVET | MOV #H83,INTE | JMP H8000 | ORG HFFD7 | DB 10 | ORG H100 | DW routine | ORG H200
   routine: | ${body} | RTS R7
   handler: MOV R0,saved | MOV INTS,R0 | ASR R0 | BCC keyboard | AND #HFE,INTS | ${tick}
   keyboard: ASR R0 | BCC done | AND #HFD,INTS | MOV TECDT,R0 | CLR TECST | ${key} | done: MOV saved,R0 | RTI
   saved: DW 0 | up: DW 0 | down: DW 100 | ready: DW 0 | key: DW 0`;

const calling = (parts, { call = { call: 'kbhit' }, after = [], ...options } = {}) =>
  explore(
    ...scenarioWith(kernel(parts), { program: 'none', options, steps: [{ wait: '13ms' }, call, ...after] }),
  );

const TORN = { body: 'MOV up,R0 | ADD down,R0', tick: 'INC up | DEC down' };

describe('a race inside a function', () => {
  it('cannot be ruled out in a call that is too long to try whole, so a test that explores it fails', () => {
    const long = kernel({ body: 'MOV #20100,R1 | delay: SOB R1,delay | CLR R0' });
    const steps = [{ wait: '13ms' }, { call: 'kbhit' }];
    const [scenario, options] = scenarioWith(long, { program: 'none', explore: true, steps });
    const exploration = explore(scenario, options);
    expect(exploration).toMatchObject({ complete: false, stoppedBy: ['undecided'] });
    expect(withExploration(runScenario(scenario, options), exploration).failures).toEqual([
      expect.stringContaining('A call to kbhit is so long'),
    ]);
  });
  it('is found with no expectation, and its recording shows the wrong result', () => {
    const { violations, complete } = calling(TORN);
    expect([violations.map(({ property }) => property), complete]).toEqual([['function-race'], true]);
    const [{ message, recording }] = violations;
    expect(message).toMatch(/kbhit goes wrong if a tick comes just before ADD down,R0 \(test.ced:\d+\)/);
    expect(message).toMatch(
      /R0 = 99.*R0 = 100.*R0 = 100.*ADD down,R0 .* reads down, which DEC down .* writes/s,
    );
    expect(replay(recording).returns).toEqual([{ call: 'kbhit', r0: 99 }]);
  });

  it.each([
    [
      'a count that is read and written back',
      { body: 'MOV up,R1 | MOV R1,up | CLR R0', tick: 'INC up' },
      /MOV R1,up .* writes up, which INC up/,
    ],
    [
      'a flag that is raised before its data is ready',
      { body: 'MOV #1,ready | MOV #7,down | CLR R0', key: 'TST ready | BEQ done | MOV down,VISOR' },
      /the key "a".*MOV #7,down .* writes down, which MOV down,VISOR .* reads/s,
    ],
    [
      'a key that only the handler knows to be special',
      { ...TORN, tick: 'NOP', key: "CMP R0,#'+' | BNE done | INC up | DEC down" },
      /the key "\+"/,
    ],
    [
      'a wait that misses its key',
      {
        body: 'TST key | BNE got | CLR ready | wait: TST ready | BEQ wait | got: MOV key,R0',
        key: 'MOV R0,key | MOV #1,ready',
      },
      /Then: it does not return.*CLR ready/s,
    ],
    [
      'a request that is written back',
      { body: `${OFF} | MOV INTS,R1 | MOV R1,INTS | ${ON} | CLR R0`, tick: 'INC up' },
      /MOV R1,INTS .* writes INTS/,
    ],
    ['a value kept under the stack', { body: 'MOV #5,-2(R6) | MOV -2(R6),R0' }, /MOV -2\(R6\),R0/],
    [
      'a value that is read after its pop',
      { body: 'MOV #5,-(R6) | ADD #2,R6 | MOV -2(R6),R0' },
      /MOV -2\(R6\),R0/,
    ],
    [
      'a count that is written back before a wait',
      { body: 'MOV up,R1 | MOV R1,up | wait: TST key | BEQ wait', tick: 'INC up' },
      /Then: it does not return, up = 1.*MOV R1,up .* writes up/s,
    ],
    [
      'a wait that leaves its key to be taken again',
      {
        body: 'wait: MOV key,R0 | BEQ again | CLR key | RTS R7 | again: MOV key,R0 | BEQ wait',
        key: 'MOV R0,key',
      },
      /Then: key = 97/,
    ],
    [
      'a key that only the function knows to be special',
      {
        body: "CLR R0 | CMP key,#'+' | BNE one | INC R0 | one: CMP key,#'+' | BNE two | INC R0 | two: NOP",
        key: 'MOV R0,key',
      },
      /the key "\+"/,
    ],
  ])('is found in %s', (_, parts, words) => {
    const { violations } = calling(parts);
    expect(violations[0]).toMatchObject({ property: 'function-race', message: expect.stringMatching(words) });
    expect(replay(violations[0].recording).ok).toBe(true);
  });

  it.each([
    ['a key', { ...TORN, body: `wait: TST key | BEQ wait | ${TORN.body}`, key: 'MOV R0,key' }, 'a tick'],
    [
      'a key, against the next key',
      { body: `wait: TST up | BEQ wait | ${TORN.body}`, key: TORN.tick },
      'the key "a"',
    ],
    [
      'three ticks',
      { body: `CLR ready | wait: CMP ready,#3 | BLT wait | ${TORN.body}`, tick: 'INC ready', key: TORN.tick },
      'the key "a"',
    ],
    [
      'a tick, a whole period on',
      {
        ...TORN,
        body: `MOV up,R1 | wait: CMP R1,up | BEQ wait | MOV #1000,R1 | rest: SOB R1,rest | ${TORN.body}`,
      },
      'a tick',
    ],
  ])('is found after a wait for %s', (_, parts, stimulus) => {
    const { violations } = calling(parts, { after: [{ type: 'z' }] });
    expect(violations.map(({ message }) => message)).toEqual([
      expect.stringContaining(`${stimulus} comes just before ADD down,R0`),
    ]);
    expect(replay(violations[0].recording).returns).toContainEqual({ call: 'kbhit', r0: 99 });
  });

  it.each([
    ['returns a stale key', 'wait: MOV key,R0 | TST ready | BEQ wait', /Then: R0 = 0/],
    ['wipes its flag', 'wait: MOV ready,R0 | CLR ready | TST R0 | BEQ wait', /Then: it does not return/],
  ])('is found in a wait that %s, at the instruction where its loop first comes round', (_, body, words) => {
    const { violations } = calling({ body, key: 'MOV R0,key | MOV #1,ready' });
    expect(violations[0].message).toMatch(words);
  });

  describe('in a kernel that polls for its keys', () => {
    const WAIT = 'MOV #H81,INTE | wait: TST TECST | BEQ wait';
    const after = [{ type: 'z' }, { call: 'kbhit' }];

    it('is found after the wait', () => {
      const body = `${WAIT} | MOV TECDT,R1 | CLR TECST | ${TORN.body}`;
      const { violations } = calling({ ...TORN, body }, { after: after.slice(0, 1) });
      expect(violations[0].message).toContain('a tick comes just before ADD down,R0');
      expect(replay(violations[0].recording).returns).toContainEqual({ call: 'kbhit', r0: 99 });
    });

    it('is found where the keyboard is freed before its key is read, and not where it is after', () => {
      const [wrong, right] = ['CLR TECST | MOV TECDT,R0', 'MOV TECDT,R0 | CLR TECST'].map(
        (take) => calling({ body: `${WAIT} | ${take}` }, { after }).violations,
      );
      expect(wrong[0].message).toContain('the key "a" comes just before MOV TECDT,R0');
      expect(replay(wrong[0].recording).returns).toEqual([{ call: 'kbhit', r0: 0x61 }]);
      expect(right).toEqual([]);
    });
  });

  it('is found in a register that the handler is allowed to change', () => {
    const { violations } = calling(
      { body: 'MOV R5,R0 | SUB R5,R0', tick: 'INC R5' },
      { allow: 'handler-state:r5' },
    );
    expect(violations[0].message).toContain('a tick comes just before SUB R5,R0');
  });

  it('is found in any register that jsr returns', () => {
    const call = { call: 'jsr', with: { via: 0x100 } };
    const parts = { ...TORN, body: 'MOV up,R1 | MOV down,R2 | CLR R0' };
    expect(calling(parts).violations).toEqual([]);
    expect(calling(parts, { call }).violations[0].message).toContain('R1 = 1, R2 = 98');
  });

  it.each([
    ['one read', { ...TORN, body: 'NOP | MOV up,R0 | NOP' }],
    ['interrupts that are disabled', { ...TORN, body: `${OFF} | ${TORN.body} | ${ON}` }],
    [
      'a read that is tried again',
      { ...TORN, body: 'again: MOV up,R1 | MOV down,R0 | CMP up,R1 | BNE again | ADD R1,R0' },
    ],
    ['a change in one instruction', { body: 'ADD #5,up | CLR R0', tick: 'INC up' }],
    ['a wait for a key', { body: 'wait: MOV key,R0 | BEQ wait | CLR key', key: 'MOV R0,key' }],
    [
      'a wait that blinks',
      { body: 'wait: NOT ready | MOV ready,VISOR | MOV key,R0 | BEQ wait', key: 'MOV R0,key' },
    ],
    [
      'a wait that shows the time',
      { body: 'wait: MOV up,VISOR | MOV key,R0 | BEQ wait', tick: 'INC up', key: 'MOV R0,key' },
    ],
  ])('is not found in %s', (_, parts) => {
    expect(calling(parts)).toMatchObject({ violations: [], complete: true });
  });

  it('can be allowed for one function', () => {
    expect(calling(TORN, { allow: 'function-race:kbhit' }).ok).toBe(true);
    expect(calling(TORN, { allow: 'function-race:getchar' }).ok).toBe(false);
  });

  it('is in no function of our kernel', () => {
    const others = [0, 1, 2, 3, 4].reverse().map((param) => ({ call: 'getline', with: { param } }));
    const writing = [0, 1].map((area) => ({ call: 'putmsg', with: { area, text: 'ab' } }));
    const line = { call: 'startline', with: { buffer: 0x9000, max: 3 } };
    const steps = [
      { wait: '3ms' },
      ...writing,
      { type: 'xy' },
      { call: 'kbhit' },
      { call: 'getchar' },
      line,
      ...writing,
      line,
      ...others,
    ];
    expect(explore({ system: 'cesar', program: 'none', steps })).toMatchObject({
      violations: [],
      complete: true,
    });
  });
});
