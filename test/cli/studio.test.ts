import { request } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { resourcesFor } from '../../src/cli/studio/opened-files.ts';
import { browserCommand } from '../../src/cli/studio/open-browser.ts';
import { resourcesIn, serve } from '../../src/cli/studio/server.ts';
import { folderWith, keyloom } from '../support/cli.ts';

async function started(ports = [0]) {
  const folder = folderWith({
    'page/index.html': 'the page',
    'page/assets/a.js': 'a script',
    'beside.txt': 'not served',
  });
  const running = await serve(new Map(resourcesIn(join(folder, 'page'))), ports);
  onTestFinished(() => running.server.close());
  const ask = (path, options = {}) =>
    new Promise((resolve, reject) => {
      const answered = async (response) =>
        resolve({
          status: response.statusCode,
          headers: response.headers,
          body: (await response.toArray()).join(''),
        });
      request({ host: '127.0.0.1', port: running.port, path, agent: false, ...options }, answered)
        .on('error', reject)
        .end();
    });
  return { ...running, ask };
}

it('serves its own files on 127.0.0.1, under a policy that allows nothing else', async () => {
  const { server, ask } = await started();
  const page = await ask('/?any');
  expect([server.address().address, page.body]).toEqual(['127.0.0.1', 'the page']);
  expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'(; [a-z-]+ '(none|self)')+$/);
  expect((await ask('/assets/a.js')).headers['content-type']).toContain('text/javascript');
});

it('refuses other paths, other methods and other host names', async () => {
  const { ask } = await started();
  const answers = await Promise.all([
    ...['/../beside.txt', '/%2e%2e/beside.txt', '/assets'].map((path) => ask(path)),
    ask('/', { method: 'POST' }),
    ...['studio.test', '127.0.0.1.test'].map((host) => ask('/', { headers: { host } })),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([404, 404, 404, 405, 403, 403]);
});

it('goes on to the next port when one is busy, and says so when there is no other', async () => {
  const { port } = await started();
  expect((await started([port, 0])).port).not.toBe(port);
  await expect(started([port])).rejects.toThrow(`cannot listen on port ${port}: another program is using it`);
});

it('offers a scenario and what it loads by number, and nothing beside them', () => {
  const folder = folderWith({
    'k.ced': 'HLT',
    'other.ced': 'NOP',
    'tests/a.yaml': 'system: cesar\nload: [../k.ced]',
  });
  const resources = new Map(resourcesFor([join(folder, 'tests/a.yaml')]).resources);
  expect([...resources.keys()]).toEqual(['/opened.json', '/opened/0', '/opened/1']);
  expect(JSON.parse(resources.get('/opened.json')).names).toEqual(['a.yaml', '../k.ced']);
});

it('hands over no module that it finds in a folder', () => {
  const folder = folderWith({ 'k.ced': 'HLT', 'm.mjs': 'export default {}' });
  const list = JSON.parse(new Map(resourcesFor([folder]).resources).get('/opened.json'));
  expect(list).toMatchObject({ names: ['k.ced'], hasModules: false });
});

it.each([
  [['--port', '70000'], '--port 70000: a port is a whole number'],
  [['absent.jsonl'], 'cannot read absent.jsonl'],
  [['typo.yaml'], 'typo.yaml:1:'],
  [['empty.jsonl'], 'this is not a Keyloom recording'],
  [['--save', 'typo.yaml'], 'only if its name ends in .html'],
  [['--save', 'a.html', '--port', '1'], 'takes no --port'],
  [['throws.mjs'], 'throws.mjs:1:7: no'],
  [['--module', 'bare.mjs'], 'bare.mjs: it exports no system and no machine'],
  [['notes.pdf'], 'notes.pdf: the studio opens'],
])('refuses %j before it listens', (args, message) => {
  const folder = folderWith({
    'typo.yaml': 'system: caesar',
    'empty.jsonl': '',
    'notes.pdf': '%PDF',
    'throws.mjs': 'throw new Error("no")',
    'bare.mjs': 'export const one = 1',
  });
  expect(keyloom(['studio', ...args], folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

it('knows what opens a browser on each platform', () => {
  expect(
    ['win32', 'darwin', 'linux'].map((platform) => browserCommand(platform, 'URL').flat().join(' ')),
  ).toEqual(['rundll32 url.dll,FileProtocolHandler URL', 'open URL', 'xdg-open URL']);
});
