import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, keyloom, ROOT } from './support/cli.ts';

function demo(folder, locale) {
  const { scripts } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const script = join(ROOT, scripts.demo.replace(/^node /, ''));
  const env = { ...process.env, LC_ALL: locale };
  return spawnSync(process.execPath, [script], { cwd: folder, env, encoding: 'utf8' });
}

describe('npm run demo', () => {
  it('records, replays, names the instruction and leaves the failing run where it says', () => {
    const folder = folderWith();
    const { status, stdout } = demo(folder, 'C.UTF-8');
    expect(status).toBe(0);
    const [, run, replay, explore, open] = stdout.split(/^\d\. /m);
    expect(run).toMatch(/^Hello$/m);
    expect(replay).toMatch(/press code=111 "o"\s+Hello$/m);
    expect(explore).toContain('Damage: CLR INTS (racy-kernel.ced:46)');
    const [, recording] = /npm start (\S+)/.exec(open);
    expect(keyloom(['replay', recording], folder).stderr).toContain('the key "a" is lost');
    const ignored = readFileSync(join(ROOT, '.gitignore'), 'utf8').split(/\r?\n/);
    expect(readdirSync(folder).filter((name) => !ignored.includes(`/${name}`))).toEqual([]);
  });

  it('explains in the language that the command speaks', () => {
    const { stdout } = demo(folderWith(), 'pt_BR.UTF-8');
    const [, label] = /"(\p{L}+)" aponta a instrução/u.exec(stdout);
    expect(stdout).toContain(`${label}: CLR INTS`);
  });

  it('stops at a command that fails', () => {
    const { status, stdout } = demo(folderWith({ 'demo-output/hello.jsonl/in-the-way': '' }), 'C.UTF-8');
    expect([status, stdout.includes('2. Replay')]).toEqual([1, false]);
  });
});
