import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { expect, it } from 'vitest';
import { ROOT } from '../support/cli.ts';

/** Builds in memory. The source maps say what was bundled, workers included, without asking our plugin. */
async function bundled(mode) {
  const { output } = await build({
    mode,
    configFile: join(ROOT, 'vite.config.ts'),
    build: { write: false, sourcemap: true, minify: false },
  });
  const textOf = ({ source }) => Buffer.from(source).toString();
  const sources = output
    .filter(({ fileName }) => fileName.endsWith('.js.map'))
    .flatMap((map) => JSON.parse(textOf(map)).sources);
  const packages = sources.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
  const notices = output.filter(({ fileName }) => fileName === 'licences.md').map(textOf);
  return { packages: new Set(packages), notices: notices.join('') };
}

it.each([
  ['cli', 'commander'],
  ['library', 'zod'],
  ['studio', 'elkjs'],
])('the %s build has the licence and source of each package in it, such as %s', async (mode, example) => {
  const { packages, notices } = await bundled(mode);
  expect(packages).toContain(example);
  const listed = Array.from(
    notices.matchAll(/^## (\S+) - .*\n\nSource: https:\/\/\S+\n/gm),
    ([, name]) => name,
  );
  expect(new Set(listed)).toEqual(packages);
  for (const name of packages) {
    const folder = join(ROOT, 'node_modules', name);
    const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
    expect(notices, name).toContain(readFileSync(join(folder, file), 'utf8').trim());
  }
});

it("the library bundles no package that it shares with a user's code", async () => {
  expect((await bundled('library')).packages).toEqual(new Set(['yaml', 'zod']));
});
