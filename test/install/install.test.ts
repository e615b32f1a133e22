import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../support/cli.ts';

const USER_PROGRAM = `
import { recordScenario, replay, type Result, type Scenario } from 'keyloom';

const scenario: Scenario = { system: 'pi', steps: [{ type: 'echo typed<Enter>' }] };
const result: Result = replay(recordScenario(scenario).recording);
// @ts-expect-error The types are real, not any.
const wrong: number = result.digest;
console.log(result.screen[2], typeof wrong);
`;

const TSCONFIG = {
  compilerOptions: { module: 'nodenext', target: 'es2022', strict: true, types: [] },
  files: ['user.ts'],
};

const scratch = mkdtempSync(join(tmpdir(), 'keyloom-install-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const run = (command, cwd) => execSync(command, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });

const sources = {
  'the packed file': () =>
    join(scratch, run(`npm pack --silent --pack-destination "${scratch}"`, ROOT).trim().split('\n').at(-1)),
  'a git URL': () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`,
};

describe.each(Object.entries(sources))('installed in an empty folder from %s', (name, source) => {
  const folder = join(scratch, `usuário ${name}`);
  const keyloom = (args) => run(`npx --no-install keyloom ${args}`, folder);

  beforeAll(() => {
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{"type":"module","private":true}');
    run(`npm install --no-audit --no-fund "${source()}"`, folder);
  });

  it('records and replays', () => {
    expect(keyloom('run cesar --keys Ola --record r.jsonl')).toContain('Ola');
    expect(keyloom('replay r.jsonl')).toContain('Ola');
  });

  it('explores, on worker threads', () => {
    expect(JSON.parse(keyloom('explore cesar --keys a --jobs 2 --json'))).toMatchObject({
      ok: true,
      complete: true,
    });
  });

  it('draws a chart', () => {
    expect(keyloom('chart cesar cpu --format svg')).toContain('<svg');
  });

  it('serves the studio', async () => {
    const command = join(folder, 'node_modules/keyloom/dist/cli/keyloom.js');
    const server = spawn(process.execPath, [command, 'studio', '--port', '0'], { cwd: folder });
    onTestFinished(async () => {
      server.kill();
      await once(server, 'close');
    });
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(server.stdout, 'data')));
    const page = await (await fetch(url)).text();
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(page);
    expect((await fetch(new URL(script, url))).status).toBe(200);
  });

  it('imports as a library, with its types', () => {
    writeFileSync(join(folder, 'user.ts'), USER_PROGRAM);
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(TSCONFIG));
    run(`npx --no-install tsc -p "${folder}"`, ROOT);
    expect(run('node user.js', folder)).toBe('typed string\n');
  });
});
