/** Starts the built studio and a browser. The browser tests and the benchmark share it. */
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../../dist/cli/keyloom.js', import.meta.url));
const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome', 'chrome.exe'];

function findChromium() {
  const onPath = NAMES.flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  );
  const found = process.env.KEYLOOM_CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (found === undefined)
    throw new Error('Chromium is not on PATH. Install it, or set KEYLOOM_CHROMIUM to its path.');
  return found;
}

export async function launchBrowser() {
  const { chromium } = await import('playwright-core');
  const quiet = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map(
    (name) => `--disable-${name}`,
  );
  return chromium.launch({
    executablePath: findChromium(),
    args: [...quiet, '--no-first-run'],
    ignoreDefaultArgs: ['--hide-scrollbars'],
  });
}

/** Runs `keyloom studio` until `stop`, which gives its exit status. */
export function startStudio(args = [], cwd) {
  const child = spawn(process.execPath, [COMMAND, 'studio', '--port', '0', ...args], { cwd });
  const exited = new Promise((resolve) => child.once('exit', resolve));
  let output = '';
  return new Promise((resolve, reject) => {
    child.stderr.on('data', (text) => (output += text));
    child.stdout.on('data', (text) => {
      const [url] = /http:\S+/.exec(text) ?? [];
      if (url !== undefined) resolve({ url, stop: () => (child.kill(), exited) });
    });
    child.once('close', () => reject(new Error(`the studio did not start: ${output}`)));
  });
}
