/** Does what the manual's pages tell their reader to do. */
import { execSync, spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { COMMAND, ROOT } from './cli.ts';

export const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

const allBlocksOf = (page) =>
  Array.from(textOf(page).matchAll(/^```(\w*)\n(.*?)^```$/gms), ([, tag, code]) => ({ tag, code }));

export const blocksOf = (page, language) =>
  allBlocksOf(page).flatMap(({ tag, code }) => (tag === language ? code : []));

function run(command, cwd) {
  // The pages that rebuild use only the command afterwards.
  if (command === 'npm run build:node')
    return execSync('npx vite build --mode cli', { cwd, encoding: 'utf8' });
  const words = command.replace(/^(npx )?keyloom /, '').match(/"[^"]*"|\S+/g);
  const rebuilt = join(cwd, 'dist/cli/keyloom.js');
  const args = [existsSync(rebuilt) ? rebuilt : COMMAND, ...words.map((word) => word.replaceAll('"', ''))];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  expect(status, `${command}\n${stderr}`).not.toBe(2);
  return stdout + stderr;
}

/** A console block is commands after "$ ", each with lines that its output holds. "..." stands for any text. */
function checkSession(code, folder) {
  for (const session of code.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = session.trimEnd().split('\n');
    const output = run(command, folder);
    for (const piece of shown.flatMap((line) => line.split('...'))) expect(output).toContain(piece.trim());
  }
}

/**
 * The first line of a block that the reader is told to save, such as `# menu.yaml` or `# menu.yaml, continued`.
 * One that names a file in `examples` is an excerpt of it.
 */
const FILE_HEADING = /^(?:#|;|\/\/) (?!examples\/)([\w/-]+\.(?:yaml|ced|ts))(?:, continued)?\n/;

/** Saves such a block in the folder, or adds it to its file. Gives the file's name. */
export function saveIfNamed(folder, code) {
  const name = FILE_HEADING.exec(code)?.[1];
  if (name === undefined) return undefined;
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  appendFileSync(join(folder, name), code);
  return name;
}

/** A page's diffs have no line numbers, so each part must fit in exactly one place. */
function applyDiff(code, folder) {
  const [, from, to, parts] = /^--- (\S+)\n\+\+\+ (\S+)\n(.*)$/s.exec(code);
  let text = readFileSync(join(folder, from), 'utf8');
  for (const part of parts.split('@@\n')) {
    const [before, after] = [/^\+.*\n/gm, /^-.*\n/gm].map((other) =>
      part.replace(other, '').replace(/^./gm, ''),
    );
    const around = text.split(`\n${before}`);
    expect(around.length - 1, `places in ${from} for:\n${before}`).toBe(1);
    text = around.join(`\n${after}`);
  }
  writeFileSync(join(folder, to), text);
}

/** Goes down the page, saving its files, applying its diffs and running its commands. Gives how many sessions ran. */
export function follow(page, folder) {
  let sessions = 0;
  for (const { tag, code } of allBlocksOf(page)) {
    if (tag === 'console') {
      checkSession(code, folder);
      sessions++;
    } else if (code.startsWith('--- ')) applyDiff(code, folder);
    else saveIfNamed(folder, code);
  }
  return sessions;
}
