import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { exportRecording, recordScenario } from '../../src/index.ts';
import { folderWith, keyloom, ROOT } from '../support/cli.ts';

const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

describe('keyloom chart', () => {
  it('prints SVG unless told otherwise', () => {
    const { status, stdout, stderr } = keyloom(['chart', 'cesar', 'cpu']);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/^<svg .*halted.*<\/svg>\n$/s);
    expect(keyloom(['chart', 'cesar', '--format', 'mermaid']).stdout).toContain('keyboard --> cpu');
  });

  it("draws a system of the user's own, in the format that the file's name implies", () => {
    const library = pathToFileURL(join(ROOT, 'dist/lib/index.js')).href;
    const own = `import { defineSystem, timer } from '${library}';
      export default defineSystem({ name: 'own', components: { egg: timer([]) } });`;
    const folder = folderWith({ 'own.mjs': own });
    const { status, stdout } = keyloom(
      ['chart', 'own', 'egg', '--module', 'own.mjs', '-o', 'egg.dot'],
      folder,
    );
    expect([status, stdout]).toEqual([0, '']);
    expect(read(folder, 'egg.dot')).toMatch(/^digraph "egg" .*"counting" -> "idle"/s);
  });

  it('draws any exported machine, or a machine that it uses, and starts neither', () => {
    const source = `import { createMachine } from '${import.meta.resolve('xstate').replace('file://', '')}';
      const kid = createMachine({ initial: 'asleep', states: { asleep: {} } });
      const context = (): never => { throw new Error('started'); };
      export const other = createMachine({});
      export const form = createMachine({ context, initial: 'saving', states: {
        saving: { invoke: { id: 'save', src: kid, onDone: 'saved' }, after: { 500: 'saved' } }, saved: {} } });`;
    const folder = folderWith({ 'form.ts': source });
    const run = (...args) => keyloom(['chart', ...args, '--format', 'mermaid'], folder);
    expect(run('form.ts#form').stdout).toMatch(
      /state "form".*invoke#58; save.*saving --> saved : save done, after 500 ms\n/s,
    );
    expect(run('form.ts#form', 'save').stdout).toContain('[*] --> asleep');
    expect(run('form.ts#form', 'sav').stderr).toContain(
      'form has no child machine "sav". Did you mean "save"?',
    );
    expect(run('form.ts')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('name one, as in form.ts#'),
    });
  });

  it("takes the studio's views and levels of detail", () => {
    const args = ['--view', 'path', '--state', 'full', '--expand', 'readingReviewKeys', '--detail', 'states'];
    const { stdout } = keyloom(['chart', 'opd', 'pad.keyboardChannel', '--format', 'dot', ...args]);
    expect(stdout).toMatch(/cluster_idle.*label="reading \+\d".*cluster_readingReviewKeys/s);
    expect(stdout).not.toContain('eventTaken');
  });

  it.each([
    [['cesar', 'cpu', '--view', 'all'], /unknown view "all". Choose from: state, path, whole, overview/],
    [['cesar', 'cpu', '--detail', '2'], /unknown level of detail "2"/],
    [['cesar', 'cpu', '--state', 'haltd'], /cpu has no state "haltd". Did you mean "halted"/],
    [['cesar', 'cpu', '--collapse', 'halted'], /cpu has no group of states "halted"/],
    [['cesar', '--view', 'overview'], /the wiring has no states to choose from; name a component/],
    [['cesar', 'cpuu'], /no component "cpuu". Did you mean "cpu"\? Its components are: .*keyboard/],
    [['cesar', 'constructor'], /no component "constructor"/],
    [['caesar'], /unknown system "caesar". Did you mean "cesar"/],
    [['cesar', '--format', 'png'], /unknown format "png". Choose from: svg, mermaid, dot/],
    [['cesar', '--program', 'nine'], /cesar has no program "nine"/],
  ])('refuses %j', (args, message) => {
    expect(keyloom(['chart', ...args])).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

describe('keyloom export', () => {
  const { recording } = recordScenario({
    system: 'cesar',
    steps: [{ wait: '200ms' }, { type: 'abcd' }, { wait: '500ms' }],
  });
  const run = (text, ...args) => {
    const folder = folderWith({ 'run.jsonl': text, 'old.json': 'precious' });
    return { folder, ...keyloom(['export', 'run.jsonl', ...args], folder) };
  };

  it.each(['asciicast', 'sequence', 'trace'])('prints the same %s as the library gives', (format) => {
    const { status, stdout } = run(recording, '--format', format, '--from', '100ms', '--to', '1s');
    expect(status).toBe(0);
    expect(stdout).toBe(exportRecording(recording, { format, from: '100ms', to: '1s' }));
  });

  it('ends the file properly where a recording departs, with status 1', () => {
    const { status, stderr, folder } = run(recording.replace('"beeps":0', '"beeps":9'), '-o', 'old.json');
    expect(status).toBe(1);
    expect(stderr).toMatch(/run.jsonl:\d+: the replay departs from the recording/);
    expect(JSON.parse(read(folder, 'old.json')).traceEvents).not.toEqual([]);
  });

  it('exports a recording that is cut short, with a warning', () => {
    const { status, stdout, stderr } = run(recording.slice(0, -30), '--format', 'trace');
    expect([status, stderr]).toEqual([0, expect.stringContaining('cut short')]);
    expect(JSON.parse(stdout).traceEvents).not.toEqual([]);
  });

  it('warns of a sequence too long for Mermaid', () => {
    const long = recordScenario({ system: 'pi', steps: [{ type: 'a<BS>'.repeat(200) }] }).recording;
    expect(run(long, '--format', 'sequence').stderr).toContain('choose a part with --from and --to');
  });

  it('leaves an earlier file alone when the recording is damaged', () => {
    const { status, stderr, folder } = run(recording.replace(/\n(?=.*\n$)/, '\nrubbish\n'), '-o', 'old.json');
    expect([status, stderr]).toEqual([2, expect.stringContaining('damaged')]);
    expect(read(folder, 'old.json')).toBe('precious');
    expect(readdirSync(folder).sort()).toEqual(['old.json', 'run.jsonl']);
  });

  it.each([
    [[], /no format was given. Choose from: asciicast, sequence, trace/],
    [['--format', 'trace', '--to', 'soon'], /--to: "soon": a duration/],
    [['--format', 'trace', '-o', 'run.jsonl'], /this command reads that file/],
  ])('refuses %j', (args, message) => {
    expect(run(recording, ...args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});
