/** The fast path and the skipping of repeats, held to one instruction at a time, which takes neither shortcut. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PC } from '../../../devices/cpu/bus.ts';
import {
  dueRequests,
  interrupted,
  nextEventInstruction,
  poweredOn,
  run,
  runEventInstruction,
  withBytes,
  withKey,
  withTick,
} from '../../../devices/cpu/core.ts';
import { Memory } from '../../../devices/cpu/memory.ts';
import { Traps } from '../../../devices/cpu/traps.ts';
import { assemble } from '../../../src/index.ts';
import { runBare } from '../../bench/bare-cesar.js';
import { MIXES } from '../../bench/cesar-mixes.js';

const MODEL = { instructionsPerMs: 100, compatibility: false, bells: [] };

function imageOf(source) {
  const { memory, diagnostics } = assemble(source.replaceAll(' | ', '\n'));
  if (memory === undefined) throw new Error(JSON.stringify(diagnostics));
  return memory;
}

function stateOf({ memory, trapped, ...rest }) {
  return { ...rest, memory: memory.hash, trapped: trapped.fields };
}

/** What `run` promises, an instruction at a time. */
function stepped(start, model, limit, observer, mostWrites = Infinity) {
  let core = start;
  const writes = [];
  for (let after = 1; after <= limit; after++) {
    if (dueRequests(core, model) !== 0 || nextEventInstruction(core, model) !== undefined) break;
    const change = run(core, model, 1, observer);
    core = change.core;
    writes.push(...change.writes.map((write) => ({ ...write, after })));
    if (core.trapped.fields.hits !== start.trapped.fields.hits || writes.length >= mostWrites) break;
  }
  return { core, writes };
}

/** Bursts with ticks and keys between them. Gives the state and the display's writes after each. */
function history(runner, { core: start, model, traps, bursts }) {
  let [core, isInHandler] = [start, false];
  return bursts.map(({ limit, before, mostWrites }) => {
    if (before === 'tick') core = withTick(core, model);
    if (before === 'key') core = withKey(core, model, 0x41);
    if (dueRequests(core, model) !== 0) {
      core = interrupted(core, model, { traps }).core;
      isInHandler = true;
    } else if (nextEventInstruction(core, model) !== undefined) {
      core = runEventInstruction(core, model, { traps }).core;
      isInHandler = false;
    }
    const change = runner(core, model, limit, { traps, isInHandler }, mostWrites);
    core = change.core;
    return { ...stateOf(core), writes: change.writes };
  });
}

/** A trap with every hook. It counts what it is shown round a ring, and reports when the count reaches `reportsAt`. */
function countingTrap({ areas: [crossing, write, push], ring, reportsAt, watched, isFromInside }) {
  const spring = (scene, event) => {
    const count = ((scene.memo?.count ?? 0) + 1) % ring;
    scene.memo = { count, last: [scene.at, event] };
    scene.watchRegisters(watched);
    if (count === reportsAt)
      scene.report({ key: scene.at, at: scene.at, detail: Array.from(scene.registers).slice(0, 8) });
  };
  const hook = (area) => ({ area: [area], spring });
  const trap = {
    crossing: hook(crossing),
    write: { ...hook(write), isFromInside },
    push: hook(push),
    register: spring,
  };
  return new Traps({ trap });
}

const near = (...places) =>
  fc.tuple(fc.constantFrom(...places), fc.nat(40)).map(([place, offset]) => (place + offset) & 0xffff);
const area = near(0, 30, 0x400, 0x7fe0, 0xffc0).chain((from) =>
  fc.nat(20).map((size) => ({ from, to: from + size })),
);
const traps = fc.option(
  fc
    .record({
      areas: fc.tuple(area, area, area),
      ring: fc.constantFrom(1, 2, 3, 1000),
      reportsAt: fc.constantFrom(1, 100, -1),
      watched: fc.constantFrom(0, 0b10, 0b101100),
      isFromInside: fc.boolean(),
    })
    .map(countingTrap),
  { nil: undefined, freq: 3 },
);
const bursts = (max) =>
  fc.array(
    fc.record({
      limit: fc.oneof(fc.integer({ min: 1, max }), fc.constant(max)),
      before: fc.constantFrom('tick', 'key', 'nothing'),
      mostWrites: fc.constantFrom(Infinity, Infinity, 3, 1),
    }),
    { minLength: 3, maxLength: 6 },
  );

describe('the fast path', () => {
  /** Addresses of code, of data, and of each edge of the devices. */
  const address = near(0, 0x400, 0xffb0, 0xffc8, 0xffe8);

  it('runs every first two bytes as a single step does, wherever the operands are', () => {
    const settings = fc
      .sample(
        fc.record({
          registers: fc.array(fc.oneof(address, fc.constantFrom(0x7fff, 0x8000, 0xffff)), {
            minLength: 7,
            maxLength: 7,
          }),
          words: fc.array(address, { minLength: 64, maxLength: 64 }),
          flags: fc.nat(15),
          compatibility: fc.boolean(),
        }),
        61,
      )
      .map(({ registers, words, flags, compatibility }) => {
        const image = new Uint8Array(0x10000).map((_, at) => words[(at >> 1) & 63] >> (at & 1 ? 0 : 8));
        image[0xffd9] = 0;
        return {
          core: { ...poweredOn(Memory.of(image)), registers: [...registers, 0x200], flags },
          model: { ...MODEL, compatibility },
        };
      });
    const text = ({ core, writes }) =>
      `${core.registers.join()} ${core.flags} ${core.accesses} ${core.instructions} ${core.signals} ${core.previous} ${writes.length}`;
    const wrong = [];
    for (let word = 0; word < 0xf000; word++) {
      const { core, model } = settings[word % settings.length];
      const start = withBytes(core, model, 0x200, [word >> 8, word & 0xff]).core;
      const [fast, slow] = [run(start, model, 2), stepped(start, model, 2)];
      if (text(fast) !== text(slow) || fast.core.memory.differences(slow.core.memory).length > 0)
        wrong.push(word.toString(16));
    }
    expect(wrong).toEqual([]);
  }, 60_000);

  it('runs noise as single steps do, with traps, bells, ticks and keys', () => {
    const setting = fc.record({
      code: fc.array(fc.oneof(fc.nat(0xefff), fc.integer({ min: 0x8000, max: 0xefff }), address), {
        minLength: 60,
        maxLength: 60,
      }),
      registers: fc.array(address, { minLength: 7, maxLength: 7 }),
      model: fc.record({
        instructionsPerMs: fc.constant(100),
        compatibility: fc.boolean(),
        bells: fc.array(fc.nat(130), { maxLength: 9 }),
      }),
      traps,
      bursts: bursts(60),
    });
    fc.assert(
      fc.property(setting, ({ code, registers, ...rest }) => {
        const image = new Uint8Array(0x10000).map(
          (_, at) => code[(at >> 1) % code.length] >> (at & 1 ? 0 : 8),
        );
        const whole = {
          ...rest,
          core: { ...poweredOn(Memory.of(image)), registers: [...registers, 0] },
        };
        expect(history(run, whole)).toEqual(history(stepped, whole));
      }),
      { numRuns: 300 },
    );
  }, 60_000);

  it.each(Object.entries(MIXES))(
    'gives what an interpreter that shares no code gives, on %s',
    (_, source) => {
      const image = imageOf(source);
      const { registers, accesses } = run(poweredOn(Memory.of(image)), MODEL, 20_000).core;
      expect({ registers, accesses }).toEqual(runBare(image, 20_000));
    },
  );
});

describe('a loop that repeats', () => {
  /** Some change nothing, some change a thing and change it back, and some only seem to repeat. */
  const IDLE = [
    'NOP',
    'TST flag',
    'MOV flag,R1',
    'MOV R2,-(R6) | MOV (R6)+,R2',
    'JSR R7,helper',
    'MOV #3,R3 | DAB H53,2', // An SOB to itself.,
    'NOT flag',
    'INC flag | DEC flag',
    'INC count | CLR R0',
    'INC count | AND #63,count | CLR R0',
    'ADC R4 | AND #1,R4 | SCC C',
    'NOT patched+2 | CLR R5',
    "MOV #'a',HFFDC",
    "MOV #'a',HFFDD | MOV #'b',HFFDD",
    'INC HFFC0 | CLR R0',
  ];
  const DEVICES = ['TST HFFDB', 'CLR HFFDA', 'CLR HFFD8', 'AND #H7F,HFFD9 | OR #H80,HFFD9', 'OR #1,HFFD8'];
  const programOf = (pieces) =>
    imageOf(`MOV #H8000,R6 | MOV #handler,HFFBE | MOV #H83,HFFD9
      again: NOP | ${pieces.join(' | ')} | patched: CMP #0,R5 | JMP again
      helper: MOV count,R2 | RTS R7
      handler: CLR HFFD8 | INC flag | RTI
      ORG H400 | flag: DW 0 | count: DW 0`);
  const loops = (pieces) =>
    fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 }).map(programOf);

  it('ends each burst as single steps do, with traps, ticks and keys', () => {
    const core = loops([...IDLE, ...DEVICES]).map((image) => poweredOn(Memory.of(image)));
    fc.assert(
      fc.property(fc.record({ core, model: fc.constant(MODEL), traps, bursts: bursts(700) }), (setting) => {
        expect(history(run, setting)).toEqual(history(stepped, setting));
      }),
      { numRuns: 250 },
    );
  }, 60_000);

  it('gives what an interpreter that shares no code gives, after any count', () => {
    fc.assert(
      fc.property(loops(IDLE), fc.integer({ min: 1, max: 20_000 }), (image, count) => {
        const { registers, accesses } = run(poweredOn(Memory.of(image)), MODEL, count).core;
        expect({ registers, accesses }).toEqual(runBare(image, count));
      }),
      { numRuns: 200 },
    );
  }, 60_000);

  it('is shown to a trap for a few turns, and to a watcher or a breakpoint for all', () => {
    const core = poweredOn(Memory.of(imageOf('again: CLR H400 | BR again')));
    const shown = { trap: 0, watcher: 0, stopsAt: 0 };
    const write = { area: [{ from: 0x400, to: 0x401 }], spring: () => shown.trap++ };
    const ends = [
      { traps: new Traps({ trap: { write } }) },
      { watcher: (kind) => kind === 'write' && shown.watcher++ },
      { stopsAt: () => ++shown.stopsAt < 0 },
    ].map((observer) => run(core, MODEL, 10_001, observer).core);
    expect(shown.trap).toBeLessThan(100);
    expect(shown).toMatchObject({ watcher: 5001, stopsAt: 10_001 });
    for (const end of ends)
      expect([end.instructions, end.accesses, end.registers[PC]]).toEqual([10_001, 40_006, 4]);
  });
});
