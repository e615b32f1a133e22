import { describe, expect, it } from 'vitest';
import { cpuView } from '../../machines/cesar/debugger.ts';
import { replay, runScenario } from '../../src/index.ts';
import { word } from '../../src/messages/phrase.ts';
import { saveScenario } from '../../src/studio/files/save-scenario.ts';
import { requestsIn } from '../../src/studio/machines/cesar/requests.ts';
import { valueOf, variablesOf } from '../../src/studio/machines/cesar/symbols.ts';
import { benchWith, finish, runFor, storeWith } from './support.ts';

const PROGRAM = `SIZE:   EQU 5
again:  MOV letter,HFFDC
        INC cursor
        BR again
        ORG H100
cursor: DW 0
letter:
        DW 'A'
flag:   DB 1
line:   DAB [SIZE]
table:  DAW 1,2,3
`;

describe('an address', () => {
  it.each([
    ['65500', 0xffdc],
    ['HFFDC', 0xffdc],
    ['100', 100],
    ['cursor+1', 0x101],
    [' CURSOR + size ', 0x105],
    ['visor', 0xffdc],
    ["'A'", 65],
    ['-1', 0xffff],
    ['FFE2', 0xffe2],
    ['0x100', 0x100],
    ['', undefined],
    ['cursorr', undefined],
    ['70000', undefined],
    ['1,2', undefined],
    ['1;2', undefined],
  ])('written as %j is read as %j', async (written, value) => {
    const { sources } = await benchWith({ 'p.ced': PROGRAM });
    expect(valueOf(written, sources.map.sources)).toBe(value);
  });
});

it('lists the variables, with their sizes', async () => {
  const { sources } = await benchWith({ 'p.ced': PROGRAM });
  expect(variablesOf(sources.map.sources[0]).map(Object.values)).toEqual([
    ['cursor', 0x100, 2, 1],
    ['letter', 0x102, 2, 1],
    ['flag', 0x104, 1, 1],
    ['line', 0x105, 1, 5],
    ['table', 0x10a, 2, 3],
  ]);
});

describe('a change to the paused machine', () => {
  it('is made at once, and replays from a recording and from a scenario', async () => {
    const { session, debug } = await benchWith({ 'p.ced': PROGRAM });
    runFor(session, 1);
    const { instructions } = cpuView(session.world);
    debug.setRegister(3, 0xbeef);
    debug.toggleFlag('C');
    debug.write(0x102, 2, 0x5a);
    const { registers, flags, memory, ...rest } = cpuView(session.world);
    expect([registers[3], flags, memory.word(0x102), rest.instructions]).toEqual([
      0xbeef,
      'C',
      0x5a,
      instructions,
    ]);
    session.play();
    runFor(session, 20);
    const { text, files } = finish(saveScenario(session));
    for (const result of [
      replay(session.branch.save().text),
      runScenario(text, { files: { 'p.ced': files[0].bytes } }),
    ])
      expect([result.ok, result.screen, result.cpu.registers[3]]).toEqual([true, ['Z'], 0xbeef]);
  });

  it('starts a branch in the past, and refuses a word for a byte', async () => {
    const { session, debug } = await benchWith({ 'p.ced': PROGRAM });
    runFor(session, 20);
    session.seekTime(500);
    expect(() => debug.write(0x104, 1, 256)).toThrow('256 does not fit in a byte');
    debug.write(0x104, 1, 0xffff);
    expect([session.branches.length, session.mode, cpuView(session.world).memory.bytes(0x103, 3)]).toEqual([
      2,
      'paused',
      [65, 255, 0],
    ]);
  });
});

it('shows a watched word’s old and new value, and goes to it', async () => {
  const { session, debug, points } = await benchWith({ 'p.ced': PROGRAM });
  points.toggleWatchpoint({ address: 0x100, length: 2, on: 'write' });
  runFor(session, 20);
  expect([word(session.stopReason, 'pt'), debug.focus]).toEqual([
    'Vigia: p.ced:3 escreveu em cursor: 0000 → 0001',
    { address: 0x100 },
  ]);
});

it('keeps the current line through edits above and below it, but not through one of that line', async () => {
  const { session, bench, debug, sources } = await benchWith({ 'p.ced': PROGRAM });
  debug.stepInto();
  const lineAfter = (text) => (
    bench.change('p.ced', { text }), sources.lineOf(cpuView(session.world).next)?.line
  );
  expect([`; a\n; b\n${PROGRAM}; c`, PROGRAM.replace('INC', 'DEC'), PROGRAM].map(lineAfter)).toEqual([
    5,
    undefined,
    3,
  ]);
});

it('keeps breakpoints, watchpoints and settings through a reload, and a watchpoint follows its label', async () => {
  const store = storeWith();
  const before = await benchWith({ 'p.ced': PROGRAM }, store);
  before.points.toggleLine('p.ced', 3);
  before.points.toggleWatchpoint({ address: 0x101, length: 1, on: 'read', written: 'cursor+1' });
  before.bench.options.value = { instructionsPerMs: 7, compatibility: true };
  before.studio.pacer.setSpeed(10);
  before.bench.change('p.ced', { text: PROGRAM.replace('H100', 'H200') });
  const { session, points } = await benchWith({}, store);
  expect([points.addresses, points.watchpoints[0].address, session.speed]).toEqual([[6], 0x201, 10]);
  expect(session.branch.simulation.setup).toMatchObject({ instructionsPerMs: 7, compatibility: true });
});

it('starts afresh from settings that cannot be read', async () => {
  const { session, points } = await benchWith(
    {},
    storeWith({ 'keyloom.speed': '-1', 'keyloom.cesar.breakpoints': '[{' }),
  );
  expect([session.speed, points.breakpoints]).toEqual([1, []]);
});

it('tells the request that is being served from one that came since, and lists the waiting one first', async () => {
  const { studio, session, debug, points, sources } = await benchWith();
  const states = () => requestsIn(session.world).map(({ source, state }) => `${source} ${state}`);
  points.toggleAddress(sources.map.addressOfLabel('handler'));
  runFor(session, 100);
  expect(states()).toEqual(['timer next']);
  debug.stepInto();
  expect(states()).toEqual(['timer served']);
  studio.view = 'workbench';
  studio.send({ key: 'a' });
  expect(states()).toEqual(['keyboard waiting', 'timer served']);
});
