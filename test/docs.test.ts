import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { transformWithOxc } from 'vite';
import { folderWith, keyloom, ROOT } from './support/cli.ts';

const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

const BLOCK = /^```(\w*)\n(.*?)^```$/gms;

const blocksOf = (page, language) =>
  Array.from(textOf(page).matchAll(BLOCK)).flatMap(([, tag, code]) => (tag === language ? code : []));

const pagesWith = (language) => pages.filter((page) => blocksOf(page, language).length > 0);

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

/** The first line of a block that the reader is told to save, such as `# menu.yaml` or `# menu.yaml, continued`. */
const FILE_HEADING = /^[#;] ([\w-]+\.(?:yaml|ced))(?:, continued)?\n/;

/** Saves such a block in the folder, or adds it to its file. Gives the file's name. */
function saveIfNamed(folder, code) {
  const name = FILE_HEADING.exec(code)?.[1];
  if (name !== undefined) appendFileSync(join(folder, name), code);
  return name;
}

/** The page's commands, each with what it shows. Every file that the page gives above one is saved before it is yielded. */
function* sessionsOf(page, folder) {
  for (const [, language, code] of textOf(page).matchAll(BLOCK)) {
    if (language === 'console') yield* code.split(/^\$ /m).slice(1);
    else saveIfNamed(folder, code);
  }
}

describe('the examples folder', () => {
  const folders = readdirSync(join(ROOT, 'examples')).filter((name) => !['models', 'xstate'].includes(name));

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

  // A console block is commands after "$ ", each with lines that its output holds. "..." stands for any text.
  it.each(pagesWith('console'))('%s shows what its commands print', (page) => {
    const folder = usersFolder();
    for (const session of sessionsOf(page, folder)) {
      const [command, ...shown] = session.trimEnd().split('\n');
      const words = command.replace(/^(npx )?keyloom /, '').match(/"[^"]*"|\S+/g);
      const { status, stdout, stderr } = keyloom(
        words.map((word) => word.replaceAll('"', '')),
        folder,
      );
      expect(status, `${command}\n${stderr}`).not.toBe(2);
      for (const piece of shown.flatMap((line) => line.split('...')))
        expect(stdout + stderr).toContain(piece.trim());
    }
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
