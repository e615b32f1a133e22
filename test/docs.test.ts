import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { transformWithOxc } from 'vite';
import { folderWith, keyloom, ROOT } from './support/cli.ts';
import { blocksOf, follow, saveIfNamed, textOf } from './support/manual.ts';

const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

/** Each block of these builds on those before it, so they are followed from top to bottom. */
const WALKS = ['docs/exploring-tutorial.md', 'docs/contributing.md'];

const pagesWith = (language) =>
  pages.filter((page) => !WALKS.includes(page) && blocksOf(page, language).length > 0);

/** A user's folder: the examples, and the built package where Node will find it. */
function usersFolder() {
  const folder = folderWith({ 'package.json': '{"type":"module"}' });
  cpSync(join(ROOT, 'examples'), join(folder, 'examples'), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/keyloom'), 'junction');
  for (const name of ['xstate', 'zod', 'rxjs', 'vitest']) {
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  }
  return folder;
}

/** What a contributor changes and builds. */
function sourceCopy() {
  const folder = folderWith();
  for (const name of [
    'src',
    'devices',
    'machines',
    'build',
    'package.json',
    'tsconfig.json',
    'vite.config.ts',
    'LICENSE',
  ])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return folder;
}

describe('the examples folder', () => {
  const folders = readdirSync(join(ROOT, 'examples')).filter(
    (name) => !['models', 'xstate', 'demo.js'].includes(name),
  );

  it.each(folders)('examples/%s passes', (name) => {
    expect(keyloom(['test', `examples/${name}`])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(' 0 failed'),
    });
  });
});

describe('the manual', () => {
  it.each(pagesWith('yaml'))('%s has scenarios that pass', (page) => {
    const folder = usersFolder();
    const files = blocksOf(page, 'yaml').map((code, index) => {
      const name = saveIfNamed(folder, code);
      if (name !== undefined) return name;
      writeFileSync(join(folder, `examples/block-${index}.yaml`), code);
      return `examples/block-${index}.yaml`;
    });
    expect(keyloom(['test', ...new Set(files)], folder)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(' 0 failed'),
    });
  });

  it.each(pagesWith('ts'))('%s has programs that run, and excerpts that are current', async (page) => {
    const folder = usersFolder();
    const faults = [];
    for (const code of blocksOf(page, 'ts')) {
      // The files of the tutorial's project are run together, by its own test.
      if (code.startsWith('// src/')) continue;
      const [, source, excerpt] = /^\/\/ ((?:examples|machines)\/\S+)\n(.*)$/s.exec(code) ?? [];
      if (source !== undefined) {
        if (!textOf(source).includes(excerpt.trim())) faults.push(`not in ${source}:\n${excerpt}`);
        continue;
      }
      const isTest = code.includes("from 'vitest'");
      const file = isTest ? 'block.test.js' : 'block.js';
      writeFileSync(join(folder, file), (await transformWithOxc(code, 'block.ts')).code);
      const args = isTest ? [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', file] : [file];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
      if (status !== 0) faults.push(`${code}\n${stdout}${stderr}`);
    }
    expect(faults).toEqual([]);
  });

  it.each(pagesWith('console'))('%s shows what its commands print', (page) => {
    expect(follow(page, usersFolder())).toBeGreaterThan(0);
  });

  it('finds and mends the lost key, in the tutorial', () => {
    const folder = usersFolder();
    follow('docs/exploring-tutorial.md', folder);
    expect(readdirSync(folder)).toEqual(expect.arrayContaining(['lost.jsonl', 'my-kernel.ced']));
  });

  it("adds a computer, a step and a check that compile, on the contributor's page", () => {
    const folder = sourceCopy();
    follow('docs/contributing.md', folder);
    expect(spawnSync('npm run typecheck', { cwd: folder, shell: true, encoding: 'utf8' })).toMatchObject({
      status: 0,
    });
  });

  it.each(pages)('%s links only to what exists', (page) => {
    const anchorsOf = (text) =>
      Array.from(text.matchAll(/^#+ (.*)$/gm), ([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\p{L}\d _-]/gu, '')
          .replaceAll(' ', '-'),
      );
    const broken = Array.from(textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)).filter(
      ([, path, anchor]) => {
        const target = path === '' ? page : join(dirname(page), path);
        return (
          !existsSync(join(ROOT, target)) ||
          (anchor !== undefined && !anchorsOf(textOf(target)).includes(anchor))
        );
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  it('is all listed in the README', () => {
    expect(pages.slice(1).filter((page) => !textOf('README.md').includes(`](${page})`))).toEqual([]);
  });
});
