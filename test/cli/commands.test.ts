import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { COMMAND, folderWith, jsonLines, keyloom } from '../support/cli.ts';

const SAY_HI = '        MOV #72,65500\n        MOV #105,65501\n        HLT\n';
const scenario = (expectation, name = 'greets') =>
  `name: ${name}\nsystem: cesar\nload: [hi.ced]\nsteps:\n  - wait: 1ms\n  - expect: ${expectation}\n`;
const haltAt = (line) =>
  `warning: halt at 0.03 ms: the processor halts, at HLT (${line}). No key or tick wakes it.\n`;
const read = (folder, name) => readFileSync(join(folder, name), 'utf8');
const isLinux = process.platform === 'linux';

describe('run and replay', () => {
  it('print the same result, even after the program is deleted', () => {
    const folder = folderWith({ 'hi.ced': SAY_HI });
    const run = keyloom(
      ['run', 'cesar', '--load', 'hi.ced', '--keys', 'ab', '--for', '2s', '--record', 'r.jsonl', '--json'],
      folder,
    );
    rmSync(join(folder, 'hi.ced'));
    expect(jsonLines(run.stdout)).toMatchObject([
      { ok: true, screen: ['Hi'], timeMs: 2400, cpu: { halted: true } },
    ]);
    expect(keyloom(['replay', 'r.jsonl', '--json'], folder)).toEqual({
      status: 0,
      stdout: run.stdout,
      stderr: haltAt('hi.ced:3'),
    });
    expect(keyloom(['replay', 'r.jsonl'], folder).stdout).toBe('Hi\n');
  });

  it('list events, stop at a time, warn of a cut and fail on a departure', () => {
    const folder = folderWith();
    keyloom(['run', 'cesar', '--keys', 'ab', '--record', 'r.jsonl'], folder);
    const text = read(folder, 'r.jsonl');
    const [result] = jsonLines(keyloom(['replay', 'r.jsonl', '--json'], folder).stdout);
    const log = keyloom(['replay', 'r.jsonl', '--events'], folder).stdout;
    expect(log.match(/^ *#\d+ /gm)).toHaveLength(result.events);
    expect(log).toMatch(/248.900 ms {2}keyboard -> cpu +key code=97 "a" {2}\(cause #\d+\)/);
    expect(keyloom(['replay', 'r.jsonl', '--at', '300ms'], folder).stdout).toMatch(/^Type> a /);

    writeFileSync(join(folder, 'cut.jsonl'), text.slice(0, -200));
    expect(keyloom(['replay', 'cut.jsonl'], folder)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('cut short'),
    });
    writeFileSync(join(folder, 'odd.jsonl'), text.replace('"key":"b"', '"key":"c"'));
    expect(keyloom(['replay', 'odd.jsonl'], folder)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/odd.jsonl:\d+: .*\n.*Type> ab.*\n.*Type> ac/),
    });
  });
});

describe('files as people save them', () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const forms = {
    'UTF-8 with a mark': (text) => `\ufeff${text}`,
    'UTF-16': utf16,
    'big-endian UTF-16': (text) => utf16(text).swap16(),
    'CRLF and Ctrl-Z': (text) => `${text.replaceAll('\n', '\r\n')}\x1a`,
    'bare CR': (text) => text.replaceAll('\n', '\r'),
  };

  it.each(Object.entries({ ...forms, 'Windows-1252': (text) => Buffer.from(text, 'latin1') }))(
    'a scenario and a source in %s',
    (_, save) => {
      const folder = folderWith({
        'Área de trabalho/TESTE.YAML': save(
          scenario('{screen: Hi}', 'saudação').replace('hi.ced', 'código\\OLÁ 1.CED'),
        ),
        'Área de trabalho/código/OLÁ 1.CED': save(`; saudação\n${SAY_HI}`),
      });
      expect(keyloom(['test', '.'], folder)).toEqual({
        status: 0,
        stdout: 'ok    saudação\n\n1 passed, 0 failed\n',
        stderr: haltAt('OLÁ 1.CED:4'),
      });
    },
  );

  it.each(Object.entries(forms))('a recording in %s', (_, save) => {
    const folder = folderWith();
    const { stdout } = keyloom(
      ['run', 'pi', '--keys', 'echo hi<Enter>', '--record', 'r.jsonl', '--json'],
      folder,
    );
    writeFileSync(join(folder, 'r.jsonl'), save(read(folder, 'r.jsonl')));
    expect(keyloom(['replay', 'r.jsonl', '--json'], folder)).toEqual({ status: 0, stdout, stderr: '' });
  });
});

describe('test', () => {
  const files = {
    'hi.ced': SAY_HI,
    'a.yaml': scenario('{screen: Hi}'),
    'b.yml': scenario('{screen: Ho}', '"<b>&\\e[2J"'),
  };

  it('runs a folder, shows a diff, and writes JUnit with names as text', () => {
    const folder = folderWith(files);
    const { status, stdout } = keyloom(['test', '.', '--junit', 'out.xml'], folder);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^ok {4}greets\nFAIL {2}<b>&␛\[2J\n +b.yml:6:5: .*\n +expected \|Ho +\|\n +shown +\|Hi +\|\n\n1 passed, 1 failed\n$/,
    );
    expect(read(folder, 'out.xml')).toMatch(/tests="2" failures="1".*name="&lt;b&gt;&amp;␛\[2J".*<failure/s);
  });

  it("replaces each scenario's first file with --load", () => {
    const folder = folderWith({ ...files, 'ho.ced': SAY_HI.replace('105', '111') });
    const results = jsonLines(keyloom(['test', '.', '--load', 'ho.ced', '--json'], folder).stdout);
    expect(results.map(({ ok }) => ok)).toEqual([false, true]);
  });
});

describe('bad input', () => {
  it.each([
    ['run', '--record'],
    ['test', '--junit'],
    ['explore', '--out'],
  ])('%s %s never replaces the module that it loaded', (command, flag) => {
    const module = "export default { name: 'mine', wire: () => ({ components: {} }) };";
    const folder = folderWith({ 'm.mjs': module });
    const { status, stderr } = keyloom([command, 'cpm', '--module', 'm.mjs', flag, 'm.mjs'], folder);
    expect([status, read(folder, 'm.mjs')]).toEqual([2, module]);
    expect(stderr).toContain('cannot write m.mjs: this command reads that file');
  });

  it.each([
    [['run', 'cesr'], /"cesr" is neither a system nor a file. Did you mean "cesar"/],
    [['run', 'missing.yaml'], /cannot read missing.yaml: there is no such file/],
    [['run', 'hi.ced'], /write: cesar --load hi.ced/],
    [['run', 'cesar', '--keys', '<Entr>'], /--keys: unknown key <Entr>/],
    [['run', 'cesar', '--for', '5'], /--for: "5": a duration/],
    [['run', 'cesar', '--for', '31d'], /--for: .*30 days/],
    [['run', 'cesar', '--load', 'gone.mem'], /--load: cannot read gone.mem/],
    [
      ['run', 'cesar', '--option', 'instructionsPerMs=5000'],
      /--option instructionsPerMs: it must be at most 1000/,
    ],
    [['run', 'pi', '--load', 'hi.ced'], /--load: pi loads no files/],
    [['run', 'a.yaml', '--keys', 'x'], /--keys goes with a system's name/],
    [['run', 'a.yaml', '--record', 'hi.ced'], /cannot write hi.ced: this command reads that file/],
    [['run', 'a.yaml', 'a.yaml', '--record', 'r.jsonl'], /--record takes one scenario/],
    [['run', 'cesar', '--record', 'no/r.jsonl'], /cannot write no\/r.jsonl/],
    [['run', 'cesar', '--record', 'empty'], /cannot write empty: it is a folder/],
    [['run', 'cesar', '--module', 'none.mjs'], /none.mjs: it exports no system/],
    [['run', 'cesar', '--kyes', 'a'], /unknown option '--kyes'/],
    [['test', 'empty'], /no .yaml, .yml or .json scenarios/],
    [['test', 'builtin:cesar-kernal'], /Did you mean "builtin:cesar-kernel"/],
    [['test', 'huge.yaml'], /larger than the limit of 16 MB/],
    [['replay', 'a.yaml'], /a.yaml:1: this is not a Keyloom recording/],
    [['replay', 'empty'], /cannot read empty: it is a folder/],
    [['play', 'cesar'], /play needs a terminal.*keyloom run cesar/],
  ])('%j gets status 2 and one message', (args, message) => {
    const huge = args.includes('huge.yaml') && { 'huge.yaml': Buffer.alloc(17 * 1024 * 1024, '#') };
    const folder = folderWith({
      'hi.ced': SAY_HI,
      'a.yaml': scenario('{screen: Hi}'),
      'empty/.keep': '',
      'none.mjs': '',
      ...huge,
    });
    const { status, stdout, stderr } = keyloom(args, folder);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(message);
    expect(stderr.match(/error:/g)).toHaveLength(1);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(read(folder, 'hi.ced')).toBe(SAY_HI);
  });
});

describe.runIf(isLinux)('faults', () => {
  const LONG_RUN = ['run', 'cesar', '--for', '20d', '--record', 'r.jsonl'];

  /** Sends a signal once the recording has grown past its header. */
  async function stopWith(signal, folder, growing) {
    const child = spawn(process.execPath, [COMMAND, ...LONG_RUN], { cwd: folder, stdio: 'ignore' });
    try {
      await vi.waitUntil(
        () => existsSync(join(folder, growing)) && read(folder, growing).split('\n').length > 3,
        60_000,
      );
    } finally {
      child.kill(signal);
    }
    return (await once(child, 'exit'))[0];
  }

  const inShell = (script, args, folder) =>
    spawnSync('bash', ['-c', script, 'bash', process.execPath, COMMAND, ...args], {
      cwd: folder,
      encoding: 'utf8',
    });

  it('Ctrl-C leaves a whole recording', async () => {
    const folder = folderWith({ 'r.jsonl': 'earlier' });
    expect(await stopWith('SIGINT', folder, 'r.jsonl.partial')).toBe(130);
    expect(readdirSync(folder)).toEqual(['r.jsonl']);
    expect(keyloom(['replay', 'r.jsonl'], folder)).toMatchObject({ status: 0, stderr: '' });
  });

  it('a kill leaves a recording that replays', async () => {
    const folder = folderWith();
    await stopWith('SIGKILL', folder, 'r.jsonl');
    expect(keyloom(['replay', 'r.jsonl'], folder)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('cut short'),
    });
  });

  it('a kill leaves an earlier file whole', async () => {
    const folder = folderWith({ 'r.jsonl': 'earlier' });
    await stopWith('SIGKILL', folder, 'r.jsonl.partial');
    expect(read(folder, 'r.jsonl')).toBe('earlier');
    expect(keyloom(['replay', 'r.jsonl.partial'], folder).status).toBe(0);
  });

  it('a disk that fills during a run is reported, and leaves both files usable', () => {
    const folder = folderWith({ 'r.jsonl': 'earlier' });
    const { status, stderr } = inShell('ulimit -f 48; "$@"', LONG_RUN, folder);
    expect({ status, stderr }).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/cannot write r.jsonl: .*r.jsonl.partial\n$/),
    });
    expect(read(folder, 'r.jsonl')).toBe('earlier');
    expect(keyloom(['replay', 'r.jsonl.partial'], folder).status).toBe(0);
  });

  it('a disk with no room even for the header leaves nothing behind', () => {
    const folder = folderWith({ 'r.jsonl': 'earlier' });
    expect(inShell('ulimit -f 1; "$@"', LONG_RUN, folder).status).toBe(2);
    expect(readdirSync(folder)).toEqual(['r.jsonl']);
    expect(statSync(join(folder, 'r.jsonl')).size).toBe('earlier'.length);
  });

  it('a full standard output is reported', () => {
    expect(inShell('"$@" > /dev/full', ['run', 'cesar'], folderWith())).toMatchObject({
      status: 2,
      stderr: 'error: cannot write the output: there is no space left on the disk\n',
    });
  });

  it('a closed pipe ends the listing quietly', () => {
    const folder = folderWith();
    keyloom(['run', 'cesar', '--for', '30s', '--record', 'r.jsonl'], folder);
    expect(
      inShell('set -o pipefail; "$@" | head -n 1', ['replay', 'r.jsonl', '--events'], folder),
    ).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('#1 '),
      stderr: '',
    });
  });
});
