import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { systems as builtIn } from '../../../machines/index.ts';
import { InputError } from '../../engine/errors.ts';
import { print, printNote, STATUS } from '../output.ts';
import { studioModules } from '../studio/modules.ts';
import { listResource, resourcesFor } from '../studio/opened-files.ts';
import { openBrowser } from '../studio/open-browser.ts';
import { LOOPBACK, type Resources, resourcesIn, serve } from '../studio/server.ts';
import { say } from '../studio/phrases.ts';
import { savedPage } from '../studio/saved-page.ts';
import { isModuleName, type SystemOptions } from '../systems.ts';
import { MODULES_PATH } from '../../studio/modules/host.ts';
import { refuseToOverwrite } from '../protected-files.ts';
import { writeFiles } from '../write-file.ts';

interface Options extends SystemOptions {
  readonly port?: string;
  readonly open: boolean;
  readonly save?: string;
}

/** A browser keeps the editor's text by port, so the same one is tried first every time. */
const USUAL_PORT = 4816;
const NEIGHBOURS = 10;
const LAST_PORT = 65_535;

function portsToTry(flag: string | undefined): number[] {
  if (flag === undefined) return [...Array.from({ length: NEIGHBOURS }, (_, index) => USUAL_PORT + index), 0];
  if (/^\d+$/.test(flag) && Number(flag) <= LAST_PORT) return [Number(flag)];
  throw new InputError(say.badPort({ flag, last: LAST_PORT }));
}

/** This code is somewhere under dist/cli, and the page is in dist/studio. */
function pageFolder(): string {
  const here = dirname(fileURLToPath(import.meta.url));
  const folder = ['..', '../..']
    .map((up) => join(here, up, 'studio'))
    .find((one) => existsSync(join(one, 'index.html')));
  if (folder === undefined) throw new InputError(say.notBuilt());
  return folder;
}

function checkSaving({ save: path, port }: Options): void {
  if (path === undefined) return;
  if (port !== undefined) throw new InputError(say.saveHasNoPort());
  if (!/\.html?$/i.test(path)) throw new InputError(say.notHtml({ path }));
}

function save(path: string, resources: Resources, read: readonly string[]): number {
  refuseToOverwrite(path, read);
  const page = Buffer.from(savedPage(resources));
  writeFiles({ [path]: page });
  print(say.saved({ path, megabytes: (page.length / 2 ** 20).toFixed(1) }));
  // An installed package is named once, and not file by file.
  const held = read.map((one) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(one)?.[0] ?? one);
  if (read.length > 0) print(say.holds({ paths: [...new Set(held)].join(', ') }));
  return STATUS.held;
}

export async function main(targets: readonly string[], options: Options): Promise<number> {
  const ports = portsToTry(options.port);
  checkSaving(options);
  const modules = await studioModules([...targets.filter(isModuleName), ...(options.module ?? [])]);
  const systems = [...(modules?.systems ?? []), ...builtIn];
  const others = targets.filter((target) => !isModuleName(target));
  const system = others.length === 1 ? systems.find(({ name }) => name === others[0])?.name : undefined;
  const hasModules = modules !== undefined;
  const named =
    others.length === 0 || system !== undefined
      ? { resources: [listResource({ id: '', names: [], system, hasModules })], read: [] }
      : resourcesFor(others, { isForPage: options.save !== undefined, systems, hasModules });
  const resources = new Map([...resourcesIn(pageFolder()), ...named.resources]);
  if (modules !== undefined) resources.set(`/${MODULES_PATH}`, modules.script);
  if (options.save !== undefined)
    return save(options.save, resources, [...named.read, ...(modules?.inputs ?? [])]);
  const { server, port } = await serve(resources, ports);
  const stopped = Promise.race(['SIGINT', 'SIGTERM'].map((signal) => once(process, signal)));
  const url = `http://${LOOPBACK}:${port}/${system ? `#${system}` : ''}`;
  if (options.port === undefined && port !== USUAL_PORT) {
    printNote(say.usualBusy({ port: USUAL_PORT }));
  }
  print(say.address({ url }));
  printNote(say.howToStop());
  if (options.open && process.stdout.isTTY) openBrowser(url);
  await stopped;
  server.close();
  server.closeAllConnections();
  return STATUS.held;
}
