/** What releases have promised. Add to these lists and fixtures; never change or remove what is there. */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import * as library from '../src/index.ts';
import { ROOT } from './support/cli.ts';

const FIXTURES = join(ROOT, 'test/fixtures/recordings');
const read = (name) => readFileSync(join(FIXTURES, name), 'utf8');

describe('a recording made by a release', () => {
  const names = readdirSync(FIXTURES, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.jsonl'),
  );
  const resultOf = (name) => JSON.parse(read(name.replace(/\.jsonl$/, '.json')));

  it('is kept for every system', () => {
    expect(new Set(names.map((name) => resultOf(name).system))).toEqual(
      new Set(library.systems.map(({ name }) => name)),
    );
  });

  it.each(names)('%s replays to its result', (name) => {
    // The count of events follows how a system is divided into components, which is free to change.
    const { events: _, ...promised } = resultOf(name);
    expect(library.replay(read(name))).toMatchObject({ ...promised, ok: true });
  });
});

describe('a typed program written against a release', () => {
  const PROGRAMS = join(ROOT, 'test/fixtures/programs');

  it('compiles', () => {
    const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
    expect(spawnSync(process.execPath, [compiler, '-p', PROGRAMS], { encoding: 'utf8' })).toMatchObject({
      status: 0,
      stdout: '',
    });
  });

  it.each(readdirSync(PROGRAMS).filter((name) => name.endsWith('.ts')))(
    '%s observes what it did then',
    async (name) => {
      const { observed } = await import(join(PROGRAMS, name));
      const then = readFileSync(join(PROGRAMS, name.replace(/ts$/, 'json')), 'utf8');
      expect(JSON.parse(JSON.stringify(observed))).toEqual(JSON.parse(then));
    },
  );
});

describe('the library', () => {
  const namesIn = (text) => text.trim().split(/\s+/).sort();

  it('exports these values', () => {
    expect(Object.keys(library).sort()).toEqual(
      namesIn(`
      InputError KEYBOARD ModelError SCREEN SPEAKER Simulation TIMER act always assemble boot
      buildTextLibraries chart component defineSystem disassemble disassembleInstruction eventually
      expandText explore exportRecording formatDiagnostic formatEvent formatExploration keyboard
      loggedEvent opdApplication opdSystem openTimeline packStyle piWithCommands postmarkOf readImage
      recordScenario replay runScenario runScenarios scenarioJsonSchema screen screenText sometimes
      speaker stateOf systems timer unpackStyle writeImage writeSymbolMap
      defineMachineModule exploreMachine liveActorsOf machineSystem
    `),
    );
  });

  it('exports these types', () => {
    const source = readFileSync(join(ROOT, 'src/index.ts'), 'utf8');
    const exported = Array.from(source.matchAll(/\{([^}]*)\}/g)).flatMap(([, list]) => list.match(/\w+/g));
    expect(namesIn(exported.filter((name) => name !== 'type' && !(name in library)).join(' '))).toEqual(
      namesIn(`
      Address AlarmEvent AssembleOptions Assembly AssemblySymbol ChartFormat ChartOptions Component
      Condition Delivery Diagnostic Envelope Exploration ExploreOptions ExportFormat ExportOptions Finding Frame Network Outcome
      Image Input Instruction KeyEvent LibraryOptions LoggedEvent OpdApplication PiCommand
      PiCommandContext Property ReplayOptions Result Scenario ScenarioOptions ScenarioSource Segment
      SendOptions SourceMapEntry Step Stroke Style System SystemDefinition TextLibraries Timeline
      TransferDone Turn Violation World LiveActor MachineModule MachineOptions
    `),
    );
  });
});
