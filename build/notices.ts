/**
 * Writes `licences.md` beside a bundle: the licence of every package that is in it, and where its source is.
 * Vite's own list leaves out what only a worker uses, since it builds each worker apart.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly repository?: string | { readonly url: string };
}

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const NOTICE_FILE = /^(?:licen[cs]e|copying|notice)/i;

const manifestIn = (folder: string): Manifest =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

function sourceOf({ name, repository }: Manifest): string {
  const address = typeof repository === 'string' ? repository : repository?.url;
  if (address === undefined) throw new Error(`${name} is bundled, and does not say where its source is`);
  return address
    .replace(/^(?:github:)?(?=[\w.-]+\/[\w.-]+$)/, 'https://github.com/')
    .replace(/^(?:git\+)?(?:git|ssh|https):\/\/(?:git@)?/, 'https://')
    .replace(/\.git$/, '');
}

function licenceIn(folder: string): string {
  const files = readdirSync(folder).filter((file) => NOTICE_FILE.test(file));
  if (files.length === 0) throw new Error(`${folder} is bundled, and has no licence file`);
  return files.map((file) => readFileSync(join(folder, file), 'utf8').trim()).join('\n\n');
}

function noticeOf(folder: string): string {
  const manifest = manifestIn(folder);
  const { name, version, license = 'see below' } = manifest;
  return `## ${name} - ${version} (${license})\n\nSource: ${sourceOf(manifest)}\n\n${licenceIn(folder)}\n`;
}

/** Gives the plugin for a build, and the one for each of its workers. `root` holds Keyloom's own licence. */
export function notices(root: string): { forBuild: Plugin; forWorkers: () => Plugin[] } {
  const folders = new Set<string>();
  const collect: Plugin['renderChunk'] = (_, { modules }) => {
    for (const [id, { renderedLength }] of Object.entries(modules)) {
      const [folder] = PACKAGE_FOLDER.exec(id.replace(/^\0/, '')) ?? [];
      if (folder !== undefined && renderedLength > 0) folders.add(folder);
    }
  };
  const forBuild: Plugin = {
    name: 'notices',
    renderChunk: collect,
    generateBundle() {
      const own = `# Licences\n\n${licenceIn(root)}\n\nKeyloom includes these packages, whose source it has not changed.\n`;
      const source = [own, ...[...folders].map(noticeOf).sort()].join('\n');
      this.emitFile({ type: 'asset', fileName: 'licences.md', source });
    },
  };
  return { forBuild, forWorkers: () => [{ name: 'worker-notices', renderChunk: collect }] };
}
