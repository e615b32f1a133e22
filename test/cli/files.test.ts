import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { refuseToReplaceWork } from '../../src/cli/protected-files.ts';
import { readLines } from '../../src/cli/read-file.ts';
import { chart, exportRecording, recordScenario, replay, runScenario } from '../../src/index.ts';
import { folderWith, keyloom } from '../support/cli.ts';

const SCENARIO = 'system: pi\nsteps: [{wait: 1ms}]\n';
const { recording, result } = recordScenario(SCENARIO);

describe('an output', () => {
  it.each([
    [['test', '--junit', 'a.yaml', 'b.yaml'], 'a.yaml'],
    [['run', 'pi', '--record', 'k.ced'], 'k.ced'],
    [['explore', 'b.yaml', '--out', 'm.mjs'], 'm.mjs'],
    [['chart', 'pi', '-o', 'a.yaml'], 'a.yaml'],
    [['export', 'r.jsonl', '-o', 's.json'], 's.json'],
    [['asm', 'k.ced', '--source-map', 's.json'], 's.json'],
  ])('of %j leaves %s, which the command does not read', (args, victim) => {
    const files = {
      'a.yaml': SCENARIO,
      'b.yaml': SCENARIO,
      'k.ced': 'HLT',
      'm.mjs': 'export {};',
      's.json': '{"system": "pi"}',
      'r.jsonl': recording,
    };
    const folder = folderWith(files);
    const stderr = expect.stringContaining(`cannot write ${victim}: it is a`);
    expect(keyloom(args, folder)).toEqual({ status: 2, stdout: '', stderr });
    expect(readFileSync(join(folder, victim), 'utf8')).toBe(files[victim]);
  });

  const replacing = (name, content) => () => refuseToReplaceWork(join(folderWith({ [name]: content }), name));

  it.each([
    ['A.YML', 'not: [even valid', 'scenario'],
    ['notes.txt', `# mine\n${SCENARIO}`, 'scenario'],
    ['broken.json', '[{"name": "a", "system": "pi", "steps": [', 'scenario'],
    ['wide.json', Buffer.from('\ufeff{"system": "pi"}', 'utf16le'), 'scenario'],
    ['kernel.txt', '; mine\nstart: MOV #1,R0\n  HLT\n', 'source'],
    ['machine.ts', 'export {};', 'module'],
  ])('may not replace %s', (name, content, kind) => {
    expect(replacing(name, content)).toThrow(`it is a ${kind}`);
  });

  it('may not replace an archive', () => {
    expect(replacing('class.zip', 'PK\x03\x04'.padEnd(30, '\0'))).toThrow('it is an archive');
  });

  it('may replace an image only with another', () => {
    const folder = folderWith({ 'a.ced': 'HLT', 'b.ced': 'NOP\nHLT' });
    const image = () => readFileSync(join(folder, 'a.mem'));
    keyloom(['asm', 'a.ced'], folder);
    const first = image();
    const { status, stderr } = keyloom(['grade', 'builtin:cesar-kernel', '--csv', 'a.mem', 'b.ced'], folder);
    expect([status, stderr]).toEqual([2, expect.stringContaining('it is an assembled program')]);
    expect(image().equals(first)).toBe(true);
    expect(keyloom(['asm', 'b.ced', '-o', 'a.mem'], folder).status).toBe(0);
    expect(image().equals(first)).toBe(false);
  });

  it('may not reach a scenario through a link', () => {
    const folder = folderWith({ 'a.yaml': 'name: a' });
    symlinkSync('a.yaml', join(folder, 'report.xml'));
    expect(() => refuseToReplaceWork(join(folder, 'report.xml'))).toThrow('it is a scenario');
  });

  it('may replace an earlier output', async () => {
    const outputs = [
      recording,
      JSON.stringify(result),
      ...['asciicast', 'sequence', 'trace'].map((format) => exportRecording(recording, { format })),
      await chart('pi', { format: 'dot' }),
      await chart('pi', { format: 'mermaid' }),
      '{"source":"k.ced","symbols":[{"name":"system"}]}',
      '',
    ];
    for (const output of outputs) expect(replacing('out.json', output)).not.toThrow();
  });
});

describe('a recording', () => {
  /** As an editor saves it: what the code page lacks becomes a question mark. */
  const asWindows1252 = (text) => Buffer.from(text.replace(/[\u0100-\uffff]/g, '?'), 'latin1');

  it.each([
    ['textvideo', 'ação'],
    ['opd', '1£'],
  ])('of %s replays after being saved as Windows-1252', (system, type) => {
    const made = recordScenario({
      name: 'lição',
      system,
      steps: [{ wait: '200ms' }, { type }, { wait: '1s' }],
    });
    const bytes = asWindows1252(made.recording);
    const { status, stdout } = keyloom(['replay', 'r.jsonl', '--json'], folderWith({ 'r.jsonl': bytes }));
    expect([status, JSON.parse(stdout)]).toEqual([0, made.result]);
    expect(replay(new Uint8Array(bytes))).toEqual(made.result);
  });

  it('replays with its accents saved apart from their letters', () => {
    const made = recordScenario({ system: 'textvideo', steps: [{ wait: '200ms' }, { type: 'ação' }] });
    expect(replay(made.recording.normalize('NFD'))).toEqual(made.result);
  });

  it('replays after blank lines, and a departure names its own line', () => {
    expect(replay(`\ufeff\r\n \n${recording}`)).toEqual(result);
    const lines = recording.replace(/"beeps":0/, '"beeps":9').split('\n');
    const spaced = ['', ...lines.flatMap((line) => [line, ''])];
    const line = spaced.findIndex((text) => text.includes('"beeps":9')) + 1;
    const { status, stderr } = keyloom(['replay', 'r.jsonl'], folderWith({ 'r.jsonl': spaced.join('\n') }));
    expect([status, stderr]).toEqual([1, expect.stringContaining(`r.jsonl:${line}: the replay departs`)]);
  });

  it('keeps a character whose bytes are read in two pieces', () => {
    const path = join(folderWith(), 'r.jsonl');
    const line = `${'a'.repeat(64 * 1024 - 1)}ç`;
    writeFileSync(path, line);
    expect([...readLines(path)]).toEqual([line]);
  });
});

describe('a scenario', () => {
  const aliased = (first, count, more = '') =>
    `system: pi\n${more}steps:\n- &w ${first}\n${'- *w\n'.repeat(count)}`;

  it('may have exactly 10,000 aliases, nested or not', () => {
    expect(runScenario(aliased('{wait: 1ms}', 10_000, 'description: |\n  *not one\n')).timeMs).toBe(10_001);
    expect(runScenario(aliased('{wait: *t}', 9999, 'name: &t 1ms\n')).timeMs).toBe(10_000);
    expect(() => runScenario(aliased('{wait: 1ms}', 10_001))).toThrow('more than 10000 aliases');
  });

  it.each([
    [
      '{"system": "pi",\n "steps": [{"expect": {"contains": "x", "\\u0063ontains": "A"}}]}',
      '2:41: "contains"',
    ],
    ['[{"name": "\\":{", "system": "pi", "name": "b"}]', '1:35: "name"'],
    ['{system: pi, steps: [{expect: {returns: {0: {call: a}, "0": {call: b}}}}]}', '1:56: "0"'],
  ])('may not give a key twice: %s', (text, fault) => {
    expect(() => runScenario(text)).toThrow(`scenario:${fault} is given twice`);
  });

  it('may give a key once in each of several objects', () => {
    expect(runScenario('{"steps": [{"wait": "1ms"}, {"wait": "1ms"}], "system": "pi"}').timeMs).toBe(2);
  });

  it.each([
    ['pi', 'ação', ['scenario: pi cannot take ç ã, which may show as other characters']],
    ['cpm', 'é', ['scenario: cpm cannot take é, which may show as other characters']],
    ['cesar', 'Olá', ['scenario: cesar cannot take á, which may show as other characters']],
    ['opd', 'é', ['scenario: opd gets nothing from é']],
    ['pi', 'a<0xe7><PageUp>', []],
    ['textvideo', 'ação', []],
  ])('that types on %s %j is warned: %j', (system, type, expected) => {
    const warnings = [];
    runScenario({ system, steps: [{ type }] }, { onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toEqual(expected);
  });
});
