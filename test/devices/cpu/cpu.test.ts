import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cpuOf } from '../../../devices/cpu/processor.ts';
import { resultOf } from '../../../src/engine/result.ts';
import { loggedEvent, openTimeline, recordScenario, replay, stateOf } from '../../../src/index.ts';
import { bootProgram, runProgram, START, scenarioWith } from '../../machines/cesar/support.ts';

const peek = (address, length = 1) => ({ call: 'peek', with: { address, length } });
const poke = (address, ...bytes) => ({ call: 'poke', with: { address, bytes } });
const step = (instructions) => ({ call: 'step', with: { instructions } });
const peeked = ({ returns }) => returns.filter(({ call }) => call === 'peek').flatMap(({ bytes }) => bytes);

function logOf(simulation) {
  const log = [];
  simulation.deliveries.subscribe((delivery) => delivery.envelope.burst || log.push(loggedEvent(delivery)));
  return log;
}

const timesOf = (log, type) => log.filter(({ event }) => event.type === type).map(({ timeMs }) => timeMs);

describe('an interrupt', () => {
  const WAITING = `${START} | SCC NC | idle: BR idle | ORG H200 | handler: NOP | CLR INTS | RTI`;

  it('pushes the address and the flags, and costs no instruction and no access', () => {
    const before = runProgram(WAITING, [{ wait: '1ms' }]).cpu;
    const result = runProgram(WAITING, [{ wait: '1ms' }, step(1), peek(0x7ffc, 4), peek(0xffd8, 2)]);
    expect(peeked(result)).toEqual([0, 0b1001, 0, before.registers[7], 0x81, 0x03]);
    expect(result.cpu).toMatchObject({ instructions: 101, accesses: before.accesses + 1 });
    expect([before.registers[6], result.cpu.registers[7]]).toEqual([0x8000, 0x201]);
  });

  it('is in the log with its return, traced to the tick or the key behind it', () => {
    const simulation = bootProgram(WAITING);
    const log = logOf(simulation);
    simulation.advanceTo(1500);
    simulation.input({ key: 'a' });
    simulation.advanceTo(1600);
    const chain = (line) =>
      line ? [line.event.type, ...chain(log.find(({ id }) => id === line.cause))] : [];
    expect(log.filter(({ event }) => event.type === 'return').map(chain)).toEqual([
      ['return', 'interrupt', 'alarm', 'tick', 'setAlarm'],
      ['return', 'interrupt', 'key', 'press'],
    ]);
  });

  it('has no cause when the program raised it', () => {
    const simulation = bootProgram(
      `${START} | wait: TST R1 | BEQ wait | OR #1,INTS | HLT | handler: INC R1 | CLR INTS | RTI`,
    );
    const log = logOf(simulation);
    simulation.advanceTo(1900);
    expect(log.filter(({ event }) => event.type === 'interrupt').map(({ cause }) => cause === null)).toEqual([
      false,
      true,
    ]);
  });

  it('nests as soon as the handler allows it, and the chart follows', () => {
    const simulation = bootProgram(`${START} | wait: TST R1 | BEQ wait | HLT
      handler: INC R1 | CMP R1,#3 | BNE deeper | AND #HFE,INTS | deeper: OR #H80,INTE | RTI`);
    const log = logOf(simulation);
    simulation.advanceTo(1900);
    const entered = log
      .filter(({ to }) => to === 'cpu')
      .flatMap((line) => line.entered?.split('.').at(-1) ?? []);
    expect(entered).toEqual(['inHandler', 'inNestedHandler', 'inHandler', 'running', 'halted']);
    expect(cpuOf(simulation.world).core.memory.byte(0xffd8)).toBe(0);
  });
});

describe('the timer', () => {
  it('reads TIMDT at the start and at each tick, takes 0 for 100 ms, and is told only of a change', () => {
    const simulation = bootProgram('MOV #7,TIMDT | idle: BR idle');
    const log = logOf(simulation);
    simulation.advanceTo(125_000);
    expect(timesOf(log, 'alarm')).toEqual([100, 107, 114, 121]);
    expect(timesOf(log, 'setAlarm')).toEqual([0, 100]);
  });
});

describe('the keyboard', () => {
  it('drops a key with a beep while the last is waiting', () => {
    const result = runProgram('idle: BR idle', [
      { type: '€b' },
      peek(0xffda, 2),
      poke(0xffda, 0),
      { type: 'ç' },
      peek(0xffdb),
    ]);
    expect([peeked(result), result.beeps]).toEqual([[0x80, 0x80, 0xe7], 1]);
  });
});

describe('the display', () => {
  it('shows 21 to 7E from an image, a program or a poke, and a blank for the rest', () => {
    const source = "MOV #H141,VISOR+1 | MOV #H7F,VISOR+2 | HLT | ORG HFFDC | DAB 'xxx',0,H80,'~'";
    expect(runProgram(source, [{ wait: '1ms' }, poke(0xffe2, 0x21)]).screen).toEqual(['xA   ~!']);
  });
});

describe('HLT', () => {
  it('is woken by no tick and no key, however long it lasts', () => {
    const result = runProgram(`${START} | HLT | handler: HLT`, [
      { type: 'ab' },
      { wait: '29d' },
      peek(0xffd8, 4),
    ]);
    expect(result).toMatchObject({ beeps: 0, cpu: { halted: true, instructions: 4 } });
    expect(peeked(result)).toEqual([0, 0x83, 0, 0]);
  });

  it('ends a step early, and the next step goes on after it', () => {
    const source = 'INC R0 | HLT | INC R0 | INC R0 | INC R0';
    expect(runProgram(source, [step(50)])).toMatchObject({
      timeMs: 0.02,
      cpu: { instructions: 2, halted: true },
    });
    expect(runProgram(source, [step(50), { wait: '1s' }, step(2)])).toMatchObject({
      timeMs: 1000.04,
      cpu: { instructions: 4, halted: false, registers: { 0: 3 } },
    });
  });
});

describe('compatibility mode', () => {
  it('has words up to FFD9, no interrupts, and RTI as an RTS', () => {
    const source = `MOV #H8000,R6 | MOV #H0383,INTS | MOV INTS,R2 | JSR R0,routine
      poll: TST TECST | BEQ poll | MOV TECDT,VISOR | MOV INTS,R3 | HLT | routine: RTI`;
    const result = runProgram(source, [{ wait: '1s' }, { type: 'k' }], { options: { compatibility: true } });
    expect(result).toMatchObject({
      screen: ['k'],
      cpu: { halted: true, registers: { 2: 0x383, 3: 0x383, 6: 0x8000 } },
    });
  });
});

describe('a word at FFFF', () => {
  it('wraps to 0000', () => {
    const result = runProgram('MOV #1,R6 | JSR R7,H1234', [step(2), peek(0xffff, 2)]);
    expect(peeked(result)).toEqual([0, 8]);
  });
});

describe('cutting bursts', () => {
  const BUSY = `${START} | main: INC R2 | MOV R2,VISOR+3 | MOV #9,R3 | wait: SOB R3,wait | BR main
    handler: AND #HFC,INTS | MOV TECDT,VISOR | CLR TECST | INC VISOR+1 | INC TIMDT | RTI`;
  const noise = fc.uint8Array({ minLength: 200, maxLength: 200 }).map((bytes) => {
    const code = [...bytes].map((byte) => (byte >= 0xf0 ? byte - 0x60 : byte));
    return `${START} | DAB ${code.slice(0, 150).join()} | JMP 0 | handler: CLR INTS | DAB ${code.slice(150, 160).join()} | RTI`;
  });
  const END_US = 8000;
  const times = (maxLength) => fc.array(fc.integer({ min: 0, max: END_US }), { maxLength });
  const sorted = (values) => values.toSorted((one, other) => one - other);
  const runs = fc.record({
    source: fc.oneof(fc.constant(BUSY), noise),
    instructionsPerMs: fc.oneof(fc.integer({ min: 1, max: 300 }), fc.constant(1000)),
    keysUs: times(4).map(sorted),
  });

  function stateAt(world, system) {
    const { digest, events, cpu, screen, beeps } = resultOf(world, { name: '', system, failures: [] });
    const memory = cpuOf(world).core.memory.hash;
    return { digest, events, cpu, screen, beeps, memory, chart: stateOf(world, 'cpu').value };
  }

  function driven({ source, instructionsPerMs, keysUs }, cutsUs, endUs = END_US) {
    const simulation = bootProgram(source, { options: { instructionsPerMs } });
    const log = logOf(simulation);
    for (const atUs of new Set(sorted([...cutsUs, ...keysUs, endUs]).filter((time) => time <= endUs))) {
      simulation.advanceTo(atUs);
      for (const _ of keysUs.filter((keyUs) => keyUs === atUs)) simulation.input({ key: 'k' });
    }
    simulation.advanceTo(endUs);
    return { state: stateAt(simulation.world, simulation.system), log };
  }

  it('anywhere changes nothing', () => {
    fc.assert(
      fc.property(runs, times(60), (run, cutsUs) => {
        expect(driven(run, cutsUs)).toEqual(driven(run, []));
      }),
      { numRuns: 60 },
    );
  });

  it('by replaying or seeking changes nothing', () => {
    fc.assert(
      fc.property(runs, times(3), (run, seeksUs) => {
        const { source, instructionsPerMs, keysUs } = run;
        const steps = [...keysUs, END_US].flatMap((atUs, index) => [
          { wait: `${atUs - (keysUs[index - 1] ?? 0)}us` },
          ...(index < keysUs.length ? [{ type: 'k' }] : []),
        ]);
        const options = { instructionsPerMs, keyIntervalMs: 0 };
        const { result, recording } = recordScenario(...scenarioWith(source, { steps, options }));
        expect(replay(recording)).toEqual(result);
        const timeline = openTimeline(recording);
        for (const atUs of [END_US, ...seeksUs]) {
          const sought = stateAt(timeline.seekTime(atUs), timeline.playback.simulation.system);
          expect(sought).toEqual(driven(run, [], atUs).state);
        }
      }),
      { numRuns: 30 },
    );
  });
});
