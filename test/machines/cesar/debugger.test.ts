import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  cpuView,
  futureOf,
  nextBoundaryUs,
  ProgramMap,
  previousBoundaryUs,
  stackOf,
  stopsAhead,
} from '../../../machines/cesar/debugger.ts';
import { openTimeline, recordScenario } from '../../../src/index.ts';
import { word } from '../../../src/messages/phrase.ts';
import { requestsIn } from '../../../src/studio/machines/cesar/requests.ts';
import { bootProgram, START, scenarioWith } from './support.ts';

const SOURCE = `${START}
main: JSR R7,slow ; a comment
after: INC count
  BR main

slow: MOV #70,R1
wait: SOB R1,wait
  RTS R7
handler: AND #HFC,INTS
  TST TECDT
  CLR TECST
leave: RTI
count: DW 0`;

function start(options) {
  const simulation = bootProgram(SOURCE, { options });
  const map = new ProgramMap(simulation.setup);
  const at = (label) => map.addressOfLabel(label);
  const go = (traps) => {
    const stop = firstStop(futureOf(simulation), traps);
    simulation.advanceTo(stop.atUs);
    return stop;
  };
  return { simulation, map, at, go, view: () => cpuView(simulation.world) };
}

function firstStop(future, traps) {
  for (const found of stopsAhead(future, traps, 1_000_000)) if (found.kind !== 'searching') return found;
}

describe('the debugger', () => {
  it('links addresses and lines both ways', () => {
    const { map, at, view } = start();
    expect(map.lineAt(at('main') + 1)).toMatchObject({ file: 'test.ced', line: 7, address: at('main') });
    expect(map.instructionFrom('test.ced', 10)).toMatchObject({ line: 11, address: at('slow') });
    expect(map.instructionFrom('test.ced', 18)).toBeUndefined();
    expect([map.place(at('main')), map.place(0x9000)]).toEqual(['test.ced:7', '9000']);
    expect(map.instruction(at('main'), view().memory)).toBe('JSR R7,slow');
    expect(map.instruction(0x9000, view().memory)).toBe('NOP');
  });

  it("stops before a handler's first instruction, and goes on from there", () => {
    const { at, go, view, simulation } = start();
    const traps = { breakpoints: [at('handler')] };
    expect(go(traps)).toEqual({ kind: 'breakpoint', atUs: 1000, address: at('handler') });
    expect(view()).toMatchObject({ next: at('handler'), isEntering: true, handlerDepth: 0 });
    expect(requestsIn(simulation.world)).toEqual([{ source: 'timer', state: 'next', obstacles: [] }]);
    expect(go(traps).atUs).toBe(2000);
  });

  it('finds exactly the places that stepping one instruction at a time passes', () => {
    const labels = ['main', 'after', 'handler', 'leave'];
    fc.assert(
      fc.property(fc.integer({ min: 5, max: 150 }), fc.subarray(labels), (instructionsPerMs, chosen) => {
        const { simulation, at, view } = start({ instructionsPerMs });
        const breakpoints = chosen.map(at);
        const found = [...stopsAhead(futureOf(simulation), { breakpoints }, 4000)];
        const passed = [];
        while (nextBoundaryUs(simulation.world) <= 4000) {
          const fromUs = simulation.world.nowUs;
          simulation.advanceTo(nextBoundaryUs(simulation.world));
          expect(previousBoundaryUs(simulation.world)).toBe(fromUs);
          const stop = { kind: 'breakpoint', atUs: simulation.world.nowUs, address: view().next };
          if (breakpoints.includes(stop.address)) passed.push(stop);
        }
        expect(found.filter(({ kind }) => kind !== 'searching')).toEqual(passed);
      }),
      { numRuns: 20 },
    );
  });

  it('stops just after a watched byte is read or written', () => {
    const { at, go, view } = start();
    const written = go({ watchpoints: [{ address: at('count') + 1, on: 'write' }] });
    expect(written).toMatchObject({ kind: 'write', address: at('after'), watched: at('count') + 1 });
    expect(view().memory.word(at('count'))).toBe(1);
    expect(go({ watchpoints: [{ address: 0xffdb, on: 'read' }] }).address).toBe(at('handler') + 6);
  });

  it('steps over a subroutine and the handlers within it, and out of both', () => {
    const { at, go, view } = start();
    go({ breakpoints: [at('after')] });
    go({ breakpoints: [at('main')] });
    expect(go({ step: 'over' })).toMatchObject({ kind: 'step', address: at('after') });
    expect(go({ step: 'over' }).address).toBe(at('after') + 4);
    go({ breakpoints: [at('handler')] });
    const interruptedAt = view().registers[7];
    expect(go({ step: 'over' }).address).toBe(at('handler') + 6);
    expect(go({ step: 'out' }).address).toBe(interruptedAt);
    expect(go({ step: 'out' }).address).toBe(at('after'));
  });

  it('shows the stack, and why a request waits', () => {
    const { at, go, simulation } = start();
    go({ breakpoints: [at('leave')] });
    simulation.input({ key: 'a' });
    simulation.drain();
    expect(stackOf(simulation.world, 3)).toMatchObject([
      { role: 'interrupted flags' },
      { role: 'interrupted address', value: at('wait') },
      { address: 0x7ffe, value: at('after') },
    ]);
    expect(
      requestsIn(simulation.world).map(({ source, state, obstacles }) => [
        source,
        state,
        ...obstacles.map((one) => word(one)),
      ]),
    ).toEqual([
      ['keyboard', 'waiting', 'Bit 7 of INTE is clear, as it is from entering the handler until RTI.'],
    ]);
  });

  it('follows the keys still to come in a recording, also between two boundaries', () => {
    const steps = [{ wait: '503us' }, { type: 'a' }, { wait: '1ms' }];
    const { recording } = recordScenario(...scenarioWith(SOURCE, { steps, options: { keyIntervalMs: 0 } }));
    const { playback } = openTimeline(recording);
    const handler = new ProgramMap(playback.simulation.setup).addressOfLabel('handler');
    expect(firstStop(playback, { breakpoints: [handler] }).atUs).toBe(503);
  });

  it('ends at a halt, and leaves the run where it was', () => {
    const simulation = bootProgram('NOP | HLT');
    const { world } = simulation;
    expect(firstStop(futureOf(simulation), {})).toEqual({ kind: 'halt', atUs: 20, address: 1 });
    expect(simulation.world).toBe(world);
  });
});
