import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { systems } from '../../../machines/index.ts';
import { InputError } from '../../engine/errors.ts';
import { print, printNote, STATUS } from '../output.ts';
import { resourcesFor } from '../studio/named-file.ts';
import { openBrowser } from '../studio/open-browser.ts';
import { HOST, resourcesIn, serve } from '../studio/server.ts';

interface Options {
  readonly port?: string;
  readonly open: boolean;
}

/** A browser keeps the editor's text by port, so the same one is tried first every time. */
const USUAL_PORT = 4816;
const NEIGHBOURS = 10;
const LAST_PORT = 65_535;

function portsToTry(flag: string | undefined): number[] {
  if (flag === undefined) return [...Array.from({ length: NEIGHBOURS }, (_, index) => USUAL_PORT + index), 0];
  if (/^\d+$/.test(flag) && Number(flag) <= LAST_PORT) return [Number(flag)];
  throw new InputError(`--port ${flag}: a port is a whole number from 0 to ${LAST_PORT}`);
}

/** This code is somewhere under dist/cli, and the page is in dist/studio. */
function pageFolder(): string {
  const here = dirname(fileURLToPath(import.meta.url));
  const folder = ['..', '../..']
    .map((up) => join(here, up, 'studio'))
    .find((one) => existsSync(join(one, 'index.html')));
  if (folder === undefined) throw new InputError('the studio has not been built; run: npm run build');
  return folder;
}

export async function main(target: string | undefined, options: Options): Promise<number> {
  const ports = portsToTry(options.port);
  const isSystem = systems.some(({ name }) => name === target);
  const named = target === undefined || isSystem ? [] : resourcesFor(target);
  const { server, port } = await serve(new Map([...resourcesIn(pageFolder()), ...named]), ports);
  const stopped = Promise.race(['SIGINT', 'SIGTERM'].map((signal) => once(process, signal)));
  const url = `http://${HOST}:${port}/${isSystem ? `#${target}` : ''}`;
  if (options.port === undefined && port !== USUAL_PORT) {
    printNote(`note: port ${USUAL_PORT} is busy. The browser keeps a separate editor text for each port.`);
  }
  print(`The studio is at ${url}`);
  printNote('Press Ctrl+C to stop.');
  if (options.open && process.stdout.isTTY) openBrowser(url);
  await stopped;
  server.close();
  server.closeAllConnections();
  return STATUS.held;
}
