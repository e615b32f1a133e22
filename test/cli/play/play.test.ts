import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { COMMAND, folderWith, jsonLines, keyloom } from '../../support/cli.ts';
import { QUIET_MODULE } from '../../support/quiet.ts';

/** Plays in a real pseudo-terminal, which util-linux's `script` provides. */
async function play(args, folder = folderWith(), settings = {}) {
  const session = `sh -c 'echo $$ > pid; exec "$NODE" "$KEYLOOM" play ${args} --record r.jsonl'`;
  const shell = `stty rows 30 cols 100; stty -g > before; ${session}; echo $? > status; stty -g > after`;
  const env = {
    ...process.env,
    NODE: process.execPath,
    KEYLOOM: COMMAND,
    SHELL: '/bin/sh',
    TERM: 'xterm',
    NO_COLOR: '',
    ...settings,
  };
  const child = spawn('script', ['-qfc', shell, '/dev/null'], { cwd: folder, env });
  onTestFinished(() => void child.kill('SIGKILL'));
  const closed = once(child, 'close');
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const shows = (text) => vi.waitUntil(() => output.includes(text), 60_000);
  await shows('Ctrl-] leaves');
  return {
    shows,
    type: (text) => child.stdin.write(text),
    signal: (signal) => process.kill(Number(read('pid')), signal),
    async ended(flags = [], stderr = '') {
      await closed;
      expect(read('after')).toBe(read('before'));
      const isGivenBack = output.slice(output.lastIndexOf('\x1b[?1049h')).includes('\x1b[?25h\x1b[?1049l');
      expect(isGivenBack).toBe(env.TERM !== 'dumb');
      const replayed = keyloom(['replay', 'r.jsonl', '--json', ...flags], folder);
      expect(replayed).toMatchObject({ status: 0, stderr });
      return { status: Number(read('status')), result: jsonLines(replayed.stdout)[0], output };
    },
  };
}

describe.runIf(process.platform === 'linux')('play in a pseudo-terminal', () => {
  it.each([
    ['cesar', 'Olx\x7fa', 'Type> Ola'],
    ['pi', 'echo hi\rok on\r', 'LED on', 'hi'],
    ['textvideo', 'help me', 'help me'],
  ])(
    '%s takes keys, and its recording replays to what was shown',
    async (system, keys, shown, replayed = shown) => {
      const terminal = await play(system);
      terminal.type(keys);
      await terminal.shows(shown);
      terminal.type('\x1d');
      const { status, result } = await terminal.ended();
      expect(status).toBe(0);
      expect(result.screen.join('\n')).toContain(replayed);
    },
  );

  it('drops no key that follows Esc at once, not even the one that leaves', async () => {
    const folder = folderWith();
    const terminal = await play('textvideo', folder);
    terminal.type('\x1ba\x1b\x1bB\x1b\r\x1bOk\x1bç\x1b\x1b[A\x1b[25;5~\x1b\x1d');
    await terminal.ended();
    const keys = jsonLines(readFileSync(join(folder, 'r.jsonl'), 'utf8')).flatMap(({ key }) => key ?? []);
    expect(keys.join('')).toBe('<Esc>a<Esc><Esc>B<Esc><Enter><Esc>Ok<Esc>ç<Esc><Esc>');
  });

  it.each([
    ['', true],
    ['1', false],
  ])('with NO_COLOR=%j has colours: %s', async (NO_COLOR, hasColours) => {
    const terminal = await play('textvideo', folderWith(), { NO_COLOR });
    terminal.type('hello');
    await terminal.shows('> hello');
    terminal.type('\x1d');
    expect(/\[0;[39]\d;/.test((await terminal.ended()).output)).toBe(hasColours);
  });

  it('sends no escape sequence to a dumb terminal, and still shows what is typed', async () => {
    const terminal = await play('pi', folderWith(), { TERM: 'dumb' });
    terminal.type('ok on\r');
    await terminal.shows('LED on');
    terminal.type('\x1d');
    const { output, status } = await terminal.ended();
    expect([status, output.includes('\x1b')]).toEqual([0, false]);
    expect(output).toContain('> ok on');
  });

  it('shows a finding as it is made, and again on leaving', async () => {
    const terminal = await play(
      'quiet --module quiet.mjs --strict',
      folderWith({ 'quiet.mjs': QUIET_MODULE }),
    );
    terminal.type('a');
    await terminal.shows('it beeped');
    terminal.type('\x1d');
    const { status, output } = await terminal.ended(
      ['--module', 'quiet.mjs'],
      expect.stringContaining('it beeped'),
    );
    expect(status).toBe(1);
    expect(output.slice(output.lastIndexOf('\x1b[?1049l'))).toMatch(
      /warning: silent at [\d.]+ ms: it beeped/,
    );
  });

  it('gives Ctrl-C to the machine', async () => {
    const folder = folderWith({ 's.yaml': 'system: cpm\nprogram: none\nsteps: [{call: bbline}]' });
    const terminal = await play('s.yaml', folder);
    terminal.type('\x03\x1d');
    expect(await terminal.ended()).toMatchObject({
      status: 0,
      result: { console: expect.stringContaining('^C') },
    });
  });

  it.each([
    ['SIGTERM', 143],
    ['SIGINT', 130],
    ['SIGHUP', 129],
  ])('restores the terminal on %s', async (signal, status) => {
    const terminal = await play('pi');
    terminal.signal(signal);
    expect((await terminal.ended()).status).toBe(status);
  });
});
