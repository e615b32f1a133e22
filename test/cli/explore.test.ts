import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { COMMAND, folderWith, jsonLines, keyloom, ROOT } from '../support/cli.ts';

const example = (name) => join(ROOT, 'examples/models/box-office', name);
const OFFICE = ['--module', example('box-office.js')];
const urlOf = (path) => JSON.stringify(pathToFileURL(join(ROOT, path)).href);

const COMMIT = {
  'commit.mjs': `
    import * as keyloom from ${urlOf('dist/lib/index.js')};
    import { twoPhaseCommit } from ${urlOf('test/support/two-phase-commit.js')};
    export default [twoPhaseCommit(keyloom, 4, 3), twoPhaseCommit(keyloom, 12, 1)];`,
};

describe('explore', () => {
  it.each(['cesar', 'opd', 'pi', 'textvideo', 'cpm'])(
    'covers --keys on %s, and raises no alarm',
    (system) => {
      const { status, stdout } = keyloom(['explore', system, '--keys', 'a', '--for', '200ms', '--json']);
      const [report] = jsonLines(stdout);
      expect([status, report]).toMatchObject([
        0,
        { ok: true, complete: true, violations: [], elapsedMs: expect.any(Number) },
      ]);
      expect(Math.min(report.orderings, report.states)).toBeGreaterThan(0);
    },
  );

  it('prints the story, exits 1 and saves a recording that replays with status 0', () => {
    const folder = folderWith();
    const { status, stdout } = keyloom(
      ['explore', example('racy.yaml'), ...OFFICE, '--out', 'bug.jsonl'],
      folder,
    );
    expect([status, readdirSync(folder)]).toEqual([1, ['bug.jsonl']]);
    expect(readFileSync(join(ROOT, 'docs/exploring.md'), 'utf8')).toContain(stdout);
    expect(keyloom(['replay', 'bug.jsonl', ...OFFICE], folder)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('no seat is sold twice'),
    });
  });

  it('races each --send, and leaves --out alone when nothing fails', () => {
    const folder = folderWith({ 'old.jsonl': 'kept' });
    const args = [
      'explore',
      'box-office',
      '--send',
      'northCustomer',
      '--send',
      'southCustomer',
      '--out',
      'old.jsonl',
    ];
    expect(keyloom([...args, ...OFFICE], folder)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('complete: 232 orderings'),
    });
    expect([readdirSync(folder), readFileSync(join(folder, 'old.jsonl'), 'utf8')]).toEqual([
      ['old.jsonl'],
      'kept',
    ]);
  });

  it('gives the same report with --jobs, and the same verdict over the shards', () => {
    const folder = folderWith(COMMIT);
    const report = (...flags) => {
      const [line] = jsonLines(
        keyloom(['explore', 'commit-4-3', '--module', 'commit.mjs', '--json', ...flags], folder).stdout,
      );
      return { ...line, elapsedMs: 0 };
    };
    const whole = report();
    expect(whole).toMatchObject({
      complete: true,
      violations: [{ property: 'consistent', message: expect.any(String) }],
    });
    expect(report('--jobs', '2')).toEqual(whole);
    const shards = [report('--shard', '1/2'), report('--shard', '2/2')];
    expect(shards.map(({ complete }) => complete)).toEqual([false, false]);
    expect(shards.flatMap(({ violations }) => violations)).toContainEqual(whole.violations[0]);
  });

  it.skipIf(process.platform === 'win32').each(['1', '2'])(
    'with %s jobs shows progress, and on Ctrl-C reports what it has found',
    async (jobs) => {
      const args = [
        'explore',
        'commit-12-1',
        '--module',
        'commit.mjs',
        '--json',
        '--jobs',
        jobs,
        '--strategy',
        'random',
        '--runs',
        '99999999',
      ];
      const child = spawn(process.execPath, [COMMAND, ...args], { cwd: folderWith(COMMIT) });
      let stdout = '';
      child.stdout.on('data', (text) => (stdout += text));
      child.stderr.on(
        'data',
        (text) => /^exploring: .* states, \d+ s, 1 violation so far/.test(text) && child.kill('SIGINT'),
      );
      const [status] = await once(child, 'close');
      expect([status, ...jsonLines(stdout)]).toMatchObject([
        1,
        { complete: false, stoppedBy: ['sampling', 'cancelled'], violations: [{ property: 'consistent' }] },
      ]);
    },
  );

  it.each([
    [['pi', '--shard', '0/2'], /--shard: write it as i\/n/],
    [['pi', '--max-states', 'many'], /--max-states: expected a whole number/],
    [['pi', '--jobs', '0'], /--jobs: expected auto/],
    [['pi', '--keys', 'a', '--within', '5'], /--within: "5": a duration is/],
    [['pi', '--keys', '<Nope>'], /^error: --keys: .*<Nope>/],
    [['opd', '--send', 'suspnd'], /^error: --send: .*"suspend"/],
    [['one.yaml', '--within', '1s'], /--within goes with a system's name/],
    [['one.yaml', '--out', 'one.yaml'], /this command reads that file/],
    [['one.yaml', '--out', 'no/such.jsonl'], /cannot write no\/such.jsonl/],
  ])('refuses %j', (args, message) => {
    const folder = folderWith({ 'one.yaml': 'system: pi' });
    expect(keyloom(['explore', ...args], folder)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

it('test explores a scenario that says so, and only then', () => {
  const racy = readFileSync(example('racy.yaml'), 'utf8');
  const folder = folderWith({ 'explored.yaml': `${racy}explore: true\n`, 'run.yaml': racy });
  const { status, stdout } = keyloom(['test', '.', example('mended.yaml'), '--json', ...OFFICE], folder);
  expect([status, ...jsonLines(stdout)]).toMatchObject([
    1,
    { ok: false, failures: [expect.stringMatching(/^no seat is sold twice: .*\n {3}1\. /)] },
    { ok: true },
    { ok: true, explored: { complete: true } },
  ]);
});
