import { deepStrictEqual } from 'node:assert';
import { assemble, recordScenario, runScenario } from 'keyloom';
import { runBare } from './bare-cesar.js';
import { bestSeconds } from './measure.js';

/** Stirs a table for ever, with most addressing modes, a subroutine and branches both ways. */
const LOOP = `
        MOV     #H8000,R6
again:  MOV     #table,R1
        MOV     #200,R2
next:   MOV     (R1),R0
        ADD     R3,R0
        JSR     R7,stir
        MOV     R0,(R1)+
        CMP     R0,-4(R1)
        BLT     smaller
        INC     count
smaller: SOB    R2,next
        BR      again
stir:   ROL     R0
        ADD     #12345,R3
        AND     #H7FFF,R0
        RTS     R7
count:  DW      0
        DW      0
table:  DAW     [200]
`;
const LOOP_SECONDS = 100;
const INSTRUCTIONS = LOOP_SECONDS * 100_000;
const DEMO_SECONDS = 50;
const ROUNDS = 12;

function loopRow() {
  const { memory } = assemble(LOOP);
  const scenario = { system: 'cesar', load: ['loop.ced'], steps: [{ wait: `${LOOP_SECONDS}s` }] };
  const ends = {};
  const [ours, bare] = bestSeconds(
    [
      () => (ends.ours = recordScenario(scenario, { files: { 'loop.ced': LOOP } }).result.cpu),
      () => (ends.bare = runBare(memory, INSTRUCTIONS)),
    ],
    ROUNDS,
  ).map((seconds) => INSTRUCTIONS / seconds);
  deepStrictEqual({ registers: ends.ours.registers, accesses: ends.ours.accesses }, ends.bare);
  const rate = (perSecond) => `${Math.round(perSecond / 1e6)} million instructions/s`;
  return {
    work: 'A CPU-bound CESAR loop, recording on',
    measured: rate(ours),
    baseline: `${rate(bare)}, a bare typed-array interpreter`,
    ratio: ours / bare,
    target: '0.6 or more',
    met: ours / bare >= 0.6,
  };
}

function demoRow() {
  const steps = [{ wait: '200ms' }, { type: 'abc' }, { wait: `${DEMO_SECONDS * 1000 - 500}ms` }];
  const [seconds] = bestSeconds(
    [
      () => {
        const { screen } = recordScenario({ system: 'cesar', steps }).result;
        if (!/abc +49\.9 s/.test(screen[0])) throw new Error(`the demo shows "${screen[0]}"`);
      },
    ],
    ROUNDS,
  );
  const ratio = DEMO_SECONDS / seconds;
  return {
    work: 'Our CESAR kernel and demo with a 10 ms tick, recording on',
    measured: `${seconds.toFixed(2)} s`,
    baseline: `${DEMO_SECONDS} s, real time`,
    ratio,
    target: '100 or more',
    met: ratio >= 100,
  };
}

const EVERY_CHECK = [
  'handler-state,starvation,handler-reentry,early-interrupts,word-to-byte,writes-code',
  'runs-data,stack-layout,stack-overflow,unset-register,buffer-overrun,halt',
];

function checksRow(work, scenario, files) {
  const run = (options) => () =>
    deepStrictEqual(runScenario({ ...scenario, options }, { files }).findings ?? [], []);
  const [checked, unchecked] = bestSeconds([run({}), run({ allow: EVERY_CHECK })], ROUNDS);
  return {
    work: `The run-time checks, on ${work}`,
    measured: `${checked.toFixed(2)} s`,
    baseline: `${unchecked.toFixed(2)} s with every check off`,
    ratio: unchecked / checked,
    target: '0.75 or more',
    met: unchecked / checked >= 0.75,
  };
}

export default function measure() {
  const loop = { system: 'cesar', load: ['loop.ced'], steps: [{ wait: `${LOOP_SECONDS}s` }] };
  const demo = { system: 'cesar', steps: [{ wait: '200ms' }, { type: 'abc' }, { wait: `${DEMO_SECONDS}s` }] };
  return [
    loopRow(),
    demoRow(),
    checksRow('that loop', loop, { 'loop.ced': LOOP }),
    checksRow('our kernel and demo', demo),
  ];
}
