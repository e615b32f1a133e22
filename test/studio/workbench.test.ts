import { describe, expect, it } from 'vitest';
import { cpuView } from '../../machines/cesar/debugger.ts';
import { assemble } from '../../machines/cesar/assembler/assemble.ts';
import { writeImage } from '../../machines/cesar/assembler/image.ts';
import { recordScenario, runScenario, screenText, systems } from '../../src/index.ts';
import { saveScenario } from '../../src/studio/files/save-scenario.ts';
import { hexDigits } from '../../src/text/hex.ts';
import { word } from '../../src/messages/phrase.ts';
import { dotsOf } from '../../src/studio/views/dot-font.ts';
import { bytesOf } from '../../src/studio/machines/cesar/program-files.ts';
import { STORAGE_KEY, Workspace } from '../../src/studio/machines/cesar/workspace.ts';
import {
  benchWith,
  fileOf,
  finish,
  names,
  newStudio,
  noticesOf,
  runFor,
  storeWith,
  type,
} from './support.ts';

const APPLICATION = "        ORG H8000\n        MOV #'Z',HFFDC\nidle:   BR idle\n";
const CALLER = `        MOV #H1000,R6
again:  JSR R7,count
        MOV R1,total
        BR again
count:  INC R1
        RTS R7
total:  DW 0
`;

const storageWith = (text) => storeWith(text === undefined ? {} : { [STORAGE_KEY]: text });
const workspaceOf = (studio) => studio.extension.editor.workspace;

async function studioWith(source) {
  const parts = await benchWith({ 'p.ced': source });
  return { ...parts, cpu: () => cpuView(parts.studio.session.world) };
}

describe('the editor’s storage', () => {
  it('opens what the first release stored', () => {
    const stored =
      '{"version":1,"files":[{"name":"a.ced","range":"0-7FFF","text":"DB \'ç\'","encoding":"windows-1252","edited":true},' +
      '{"name":"b.mem","base64":"A0MxNg=="}],"shelf":[{"name":"old.ced","text":"NOP","encoding":"utf-8","edited":true}]}';
    const { files, shelf } = new Workspace(storageWith(stored));
    expect([names(files), files[0].range, names(shelf)]).toEqual([['a.ced', 'b.mem'], '0-7FFF', ['old.ced']]);
    expect(files.map((file) => [...bytesOf(file)])).toEqual([
      [68, 66, 32, 39, 0xe7, 39],
      [3, 67, 49, 54],
    ]);
  });

  it('shelves what it cannot read, and does not write over it', () => {
    const storage = storageWith('{"version":1,"files":[{"text":"precious');
    new Workspace(storage).change('demo.ced', { text: 'NOP' });
    expect(new Workspace(storage).shelf[0].text).toContain('precious');
  });

  it('loses neither text when two tabs edit the same file', () => {
    const storage = storageWith();
    const [one, other] = [new Workspace(storage), new Workspace(storage)];
    one.change('demo.ced', { text: '; one' });
    other.change('demo.ced', { text: '; other' });
    const { files, shelf } = new Workspace(storage);
    expect([files[1].text, shelf[0].text]).toEqual(['; other', '; one']);
  });

  it('says so when the browser will not keep a change', () => {
    const workspace = new Workspace({
      getItem: () => null,
      setItem: () => {
        throw new Error('full');
      },
    });
    workspace.change('demo.ced', { text: 'NOP' });
    expect([workspace.isStored, workspace.files[1].text]).toEqual([false, 'NOP']);
  });
});

describe('opening programs', () => {
  it('pairs an image of an application with the kernel in use, and can be undone', async () => {
    const studio = newStudio();
    const { session } = studio;
    await studio.open([{ name: 'app.mem', bytes: writeImage(assemble(APPLICATION).memory) }]);
    runFor(studio.session, 40);
    expect([names(workspaceOf(studio).files), screenText(studio.session.world.seen.frame)]).toEqual([
      ['kernel.ced', 'app.mem'],
      ['Z'],
    ]);
    studio.notices.all.at(-1).action.run();
    expect(names(workspaceOf(studio).files)).toEqual(['kernel.ced', 'demo.ced']);
    expect(studio.session).toBe(session);
  });

  it.each(['', '; nothing yet\n'])('changes nothing for the source %j', async (text) => {
    const studio = newStudio();
    const { session } = studio;
    await studio.open([fileOf('empty.ced', text)]);
    expect(noticesOf(studio)).toEqual(['error: empty.ced: there is no program in it']);
    expect(names(workspaceOf(studio).files)).toEqual(['kernel.ced', 'demo.ced']);
    expect(studio.session).toBe(session);
  });

  it('takes the source when its image comes with it, so that an edit runs', async () => {
    const studio = newStudio();
    const image = { name: 'APP.MEM', bytes: writeImage(assemble(APPLICATION).memory) };
    await studio.open([image, fileOf('app.ced', APPLICATION)]);
    workspaceOf(studio).change('app.ced', { text: APPLICATION.replace('Z', 'Y') });
    studio.restart();
    runFor(studio.session, 40);
    expect(screenText(studio.session.world.seen.frame)).toEqual(['Y']);
  });

  it('shows only the latest of several errors', async () => {
    const studio = newStudio();
    for (const name of ['first.ced', 'second.ced']) await studio.open([fileOf(name, 'MOVE R1,R2')]);
    expect(noticesOf(studio)).toEqual([expect.stringContaining('second.ced')]);
  });

  it('changes nothing for a source with errors, until the user asks to mend it', async () => {
    const studio = newStudio();
    await studio.open([fileOf('bad.ced', 'MOVE R1,R2')]);
    const [notice] = studio.notices.all;
    expect([notice.kind, names(workspaceOf(studio).files)]).toEqual(['error', ['kernel.ced', 'demo.ced']]);
    notice.action.run();
    expect(names(workspaceOf(studio).files)).toEqual(['bad.ced']);
  });
});

describe('a scenario saved from an opened recording', () => {
  const programs = systems.flatMap((system) => system.programs.map((program) => [system.name, program]));

  it.each(programs)('boots the same %s %s, and passes', async (system, program) => {
    const studio = newStudio();
    const options = system === 'cesar' ? { instructionsPerMs: 50 } : {};
    const { recording, result } = recordScenario({
      system,
      program,
      options,
      steps: [{ wait: '200ms' }, { type: '2a' }],
    });
    await studio.open([fileOf('run.jsonl', recording)]);
    expect(studio.session.origin.scenario).toMatchObject({ program, options });
    const { text, files, isFaithful } = finish(saveScenario(studio.session));
    const rerun = runScenario(text, {
      files: Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])),
    });
    expect([isFaithful, rerun.ok, rerun.screen]).toEqual([true, true, result.screen]);
  });
});

describe('the debugger', () => {
  it('stops at a breakpoint every time round, whatever the speed', async () => {
    const { session, debug, cpu } = await studioWith(CALLER);
    debug.points.toggleLine('p.ced', 5);
    const counts = [1, 0.001, 100, 0.01].map((speed) => {
      session.speed = speed;
      session.play();
      runFor(session, 400);
      return cpu().registers[1];
    });
    expect([counts, word(session.stopReason)]).toEqual([[0, 1, 2, 3], 'Breakpoint at p.ced:5']);
  });

  it('stops at the handler’s first instruction when a typed key is what enters it', async () => {
    const { session, debug, sources } = await benchWith();
    runFor(session, 205);
    debug.points.toggleAddress(sources.map.addressOfLabel('handler'));
    type(session, 'a', 1);
    expect([session.mode, session.world.nowUs, cpuView(session.world).isEntering]).toEqual([
      'paused',
      205_000,
      true,
    ]);
  });

  it('steps into, over, out and back', async () => {
    const { session, sources, debug, cpu } = await studioWith(CALLER);
    const moves = [['stepInto'], ['step', 'over'], ['stepBack'], ['stepBack'], ['step', 'out'], ['stepInto']];
    const lines = moves.map(([move, how]) => (debug[move](how), sources.lineOf(cpu().next).line));
    expect([lines, session.branches.length]).toEqual([[2, 3, 6, 5, 3, 4], 1]);
  });

  it('runs on over a call that waits, and stops when it returns', async () => {
    const { session, debug } = await studioWith(
      'MOV #H1000,R6\nJSR R7,wait\nHLT\nwait: TST HFFDA\nBEQ wait\nRTS R7\n',
    );
    debug.stepInto();
    debug.step('over');
    runFor(session, 100);
    expect(session.mode).toBe('running');
    type(session, 'a');
    expect(word(session.stopReason)).toBe('Stepped to p.ced:3');
  });

  it('names a watched device register that the program has no label for', async () => {
    const { session, debug } = await studioWith('CLR HFFD8\nHLT\n');
    debug.points.toggleWatchpoint({ address: 0xffd8, length: 1, on: 'write' });
    runFor(session, 20);
    expect(word(session.stopReason)).toBe('Watchpoint: p.ced:1 wrote INTS: 00 → 00');
  });

  it('runs back to the latest write of a watched word', async () => {
    const { session, sources, debug, cpu } = await studioWith(CALLER);
    runFor(session, 1.02);
    const total = sources.map.addressOfLabel('total');
    const latest = cpu().memory.word(total);
    debug.points.toggleWatchpoint({ address: total, length: 2, on: 'write' });
    const values = [0, 1].map(() => (finish(debug.runBack()), cpu().memory.word(total)));
    expect([values, word(session.stopReason)]).toEqual([
      [latest, latest - 1],
      `Watchpoint: p.ced:3 wrote total: ${hexDigits(latest - 2, 4)} → ${hexDigits(latest - 1, 4)}`,
    ]);
  });

  it('keeps a breakpoint on its line through an edit and a restart, even the first line', async () => {
    const { studio, debug } = await studioWith(CALLER);
    debug.points.toggleLine('p.ced', 1);
    workspaceOf(studio).change('p.ced', { text: `; a comment\n${CALLER}` });
    debug.points.moveLines('p.ced', (line) => line + 1);
    studio.restart();
    expect(word(studio.session.stopReason)).toBe('Breakpoint at p.ced:2');
  });
});

it('has a different pattern of dots for each of the display’s characters, and none for others', () => {
  const patterns = Array.from({ length: 256 }, (_, code) => dotsOf(String.fromCharCode(code)).join(' '));
  expect(new Set(patterns.slice(0x20, 0x7f)).size).toBe(95);
  expect([...patterns.slice(0, 0x21), ...patterns.slice(0x7f)].join('')).toBe('');
});
