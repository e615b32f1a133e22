import { describe, expect, it } from 'vitest';
import { boot, explore, replay, screenText } from '../../../src/index.ts';
import { scenarioWith } from './support.ts';
import { broken, kernel, race, sweep, TAKE } from './sweeping.ts';

const pause = (label, count) => `MOV #${count},R3 | ${label}: SOB R3,${label}`;
const VARIABLES =
  'key: DW 0 | ready: DW 0 | locked: DW 0 | head: DW 0 | tail: DW 0 | count: DW 0 | ring: DAW [8]';
const SHOW = 'MOV R0,(R1) | INC R1';

/** A program that gets a key into R0 and uses it, for ever. */
const echoing = (get, key, use = SHOW) =>
  kernel({ main: `MOV #VISOR,R1 | main: ${get} | ${use} | BR main | ${VARIABLES}`, key });

const storing = (size, check = 'NOP') =>
  `AND #HFD,INTS | CMP count,#${size} | BEQ full | ${check} | MOV head,R0 | MOV TECDT,ring(R0)
   ADD #2,head | AND #15,head | INC count | full: CLR TECST`;
const WAIT = 'TST count | BEQ main';
const NEXT = 'MOV tail,R2 | MOV ring(R2),R0 | ADD #2,tail | AND #15,tail | DEC count';
const EARLY_NEXT = 'MOV tail,R2 | ADD #2,tail | AND #15,tail | DEC count | MOV ring(R2),R0';
const FLAGGED = `${TAKE} | MOV #1,ready`;
const STALE = 'MOV key,R0 | TST ready | BEQ main | CLR ready';

const DOUBLING = echoing(
  'MOV key,R0 | BEQ again | CLR key | BR got | again: MOV key,R0 | BEQ main | got: NOP',
  TAKE,
);

const swept = (source, keys, gapUs, options) =>
  sweep(source, {
    steps: [race(keys, '1ms'), { wait: '6ms' }],
    options: { keyIntervalMs: gapUs / 1000, ...options },
  });

/** Types from each boundary of a millisecond, in a run of its own, and counts the displays that are not `right`. */
function wrongInstants(source, keys, gapUs, right) {
  let count = 0;
  for (let atUs = 2000; atUs <= 3000; atUs += 10) {
    const simulation = boot(...scenarioWith(source));
    [...keys].forEach((key, index) => {
      simulation.advanceTo(atUs + index * gapUs);
      simulation.input({ key });
    });
    simulation.advanceTo(atUs + 5000);
    if (screenText(simulation.world.seen.frame).join() !== right) count++;
  }
  return count;
}

describe('a key goes wrong at just the instants where plain runs do, in', () => {
  it.each([
    [
      'a read before the flag is tested',
      echoing(STALE, FLAGGED),
      'a',
      0,
      'a',
      'lost-key',
      /MOV key,R0 .* copies it/,
    ],
    [
      'the same, where the key is only compared',
      echoing(STALE, FLAGGED, "CMP R0,#'a' | BNE main | MOV #'*',VISOR"),
      'a',
      0,
      '*',
      'lost-key',
      /copies it/,
    ],
    ['a second look that forgets to clear', DOUBLING, 'a', 0, 'a', 'doubled-key', /written to 2 cells/],
    [
      'a stack in place of a queue',
      echoing(
        `${pause('rest', 90)} | ${WAIT} | AND #H7F,INTE | SUB #2,count | MOV count,R2 | MOV ring(R2),R0 | OR #H80,INTE`,
        'AND #HFD,INTS | MOV count,R0 | MOV TECDT,ring(R0) | ADD #2,count | CLR TECST',
      ),
      'ab',
      400,
      'ab',
      'reordered-key',
      /"b".*before a key that was pressed earlier/s,
    ],
    [
      'an empty ring that is locked for a moment',
      echoing(
        `${WAIT} | ${NEXT}`,
        storing(8, 'TST locked | BNE full'),
        `${SHOW} | ${pause('rest', 20)} | INC locked | NOP | NOP | CLR locked`,
      ),
      'ab',
      600,
      'ab',
      'lost-key',
      /"b".*drops the key after TST locked .* has room/s,
    ],
    [
      'a ring with a key in it, that seems full for a moment',
      echoing(`${pause('rest', 50)} | ${WAIT} | ADD #3,count | NOP | SUB #3,count | ${NEXT}`, storing(4)),
      'ab',
      400,
      'ab',
      'lost-key',
      /"b".*drops the key after CMP count,#4 .* has room/s,
    ],
  ])('%s', (_, source, keys, gapUs, right, kind, words) => {
    const exploration = swept(source, keys, gapUs);
    expect(broken(exploration)).toEqual([kind]);
    const [{ message, recording }] = exploration.violations;
    expect(message).toMatch(words);
    expect(message).toContain(` at ${wrongInstants(source, keys, gapUs, right)} of 101 instants`);
    expect(replay(recording).screen.join()).not.toBe(right);
  });
});

it('finds a key lost to a stale read, though the next key takes its place', () => {
  expect(swept(echoing(STALE, FLAGGED), 'ab', 3000).violations[0].message).toContain('"a" (number 1 of 2)');
});

it('lets one kind be allowed, and still looks for the others', () => {
  expect(broken(swept(DOUBLING, 'a', 0, { allow: 'lost-key' }))).toEqual(['doubled-key']);
  expect(broken(swept(DOUBLING, 'a', 0, { allow: 'doubled-key' }))).toEqual([]);
});

it('is not complete if a ring with room drops a key at every instant', () => {
  const source = echoing(`${WAIT} | ${NEXT}`, storing(8, 'TST head | BNE full'));
  expect(swept(source, 'ab', 2000)).toMatchObject({
    ok: true,
    stoppedBy: ['undecided'],
    notes: [expect.stringMatching(/drops the key "b".* after TST head/)],
  });
});

// Each needs both keys to come at one particular instruction of the loop, and leaves no way to try another key.
it.each([
  [
    'drops a key as if it had no room',
    'TST locked | BEQ first | TST R2 | BNE done | first: MOV R2,locked',
    /drops the key "b" after TST locked/,
  ],
  ['takes no more keys', 'ADD R2,locked | CMP locked,#2 | BCC done', /"b" gets less far/],
])('is not complete if, only in a combination of two lanes, the handler %s', (_, fault, words) => {
  const main = `MOV #100,R4 | main: MOV #1,R2 | CLR R2 | MOV key,R0 | BEQ next | CLR key | MOV R0,VISOR
                next: SOB R4,main | HLT | ${VARIABLES}`;
  const key = `AND #HFD,INTS | MOV TECDT,R0 | CLR TECST | TST key | BNE done | ${fault} | MOV R0,key`;
  const lanes = [[{ type: 'a' }], [{ wait: '300us' }, { type: 'b' }]];
  const steps = [{ wait: '200us' }, { race: { within: '370us', lanes } }];
  expect(sweep(kernel({ main, key }), { steps, options: { keyIntervalMs: 0, allow: 'halt' } })).toMatchObject(
    {
      violations: [],
      stoppedBy: ['undecided'],
      notes: expect.arrayContaining([expect.stringMatching(words)]),
    },
  );
});

it("draws no alarm as our kernel's full queue gets room", () => {
  const steps = [
    { wait: '8ms' },
    { type: 'a'.repeat(31) },
    { call: 'getchar', await: false },
    race('XY', '300us'),
    { call: 'getchar' },
  ];
  const options = { keyIntervalMs: 1, allow: 'function-race' };
  expect(explore({ system: 'cesar', program: 'none', options, steps })).toMatchObject({
    violations: [],
    complete: true,
  });
});

describe.each([200, 450])('with keys %i µs apart, no alarm is drawn by', (gapUs) => {
  const slowly = `${pause('rest', 70)} | ${WAIT}`;
  it.each([
    ['a ring of one', echoing(`${slowly} | ${NEXT}`, storing(1))],
    [
      'a ring that fills its spare slot before it looks for room',
      echoing(
        `${pause('rest', 70)} | CMP head,tail | BEQ main | MOV tail,R2 | MOV ring(R2),R0 | ADD #2,R2 | AND #3,R2 | MOV R2,tail`,
        `AND #HFD,INTS | MOV head,R0 | MOV TECDT,ring(R0) | CLR TECST | ADD #2,R0 | AND #3,R0
         CMP R0,tail | BEQ done | MOV R0,head`,
      ),
    ],
    ['a ring of two', echoing(`${slowly} | ${NEXT}`, storing(2))],
    ['a ring that frees a slot before it reads it', echoing(`${slowly} | ${EARLY_NEXT}`, storing(2))],
    [
      'a key that is shown in two places',
      echoing(`${WAIT} | ${NEXT}`, storing(8), `MOV R0,9(R1) | ${pause('rest', 400)} | ${SHOW}`),
    ],
    ['a key that is shown late', echoing(`${WAIT} | ${NEXT}`, storing(8), `${pause('rest', 400)} | ${SHOW}`)],
    [
      'a program that shows only the latest key',
      echoing(`${pause('rest', 70)} | MOV key,R0`, TAKE, 'MOV R0,VISOR'),
    ],
    [
      'a program that swallows its first key',
      echoing(`${slowly} | ${NEXT}`, storing(1), `INC ready | CMP ready,#1 | BEQ main | ${SHOW}`),
    ],
  ])('%s', (_, source) => {
    const { violations, stoppedBy } = swept(source, 'abcde', gapUs);
    expect([violations.map(({ message }) => message), stoppedBy]).toEqual([[], []]);
  });
});
