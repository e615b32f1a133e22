/** Builds the studio with one more entry in each of its two registries, and no other change. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { expect, it } from 'vitest';
import { savedPage } from '../../src/cli/studio/saved-page.ts';
import { resourcesIn } from '../../src/cli/studio/server.ts';
import { folderWith, ROOT } from '../support/cli.ts';
import { openStudio } from './studio.ts';

const REGISTRIES = { 'machines/index.ts': 'system.ts', 'src/studio/machines/index.ts': 'studio.ts' };

const registering = () => ({
  name: 'registering',
  enforce: 'pre',
  transform(code, id) {
    const [, part] = Object.entries(REGISTRIES).find(([registry]) => join(id) === join(ROOT, registry)) ?? [];
    if (part === undefined) return undefined;
    const path = JSON.stringify(join(ROOT, 'test/support/sixth-computer', part));
    return `import { turnstile } from ${path};\n${code.replace(/\];\s*$/, ', turnstile];')}`;
  },
});

it('gives a sixth computer its tab, guide, chart, view and check', async () => {
  const folder = folderWith();
  const outDir = join(folder, 'studio');
  await build({
    mode: 'studio',
    logLevel: 'error',
    plugins: [registering()],
    worker: { plugins: () => [registering()] },
    build: { outDir },
  });
  writeFileSync(join(folder, 'page.html'), savedPage(new Map(resourcesIn(outDir))));
  const { page, tab, type } = await openStudio('', { url: pathToFileURL(join(folder, 'page.html')).href });
  await tab('Turnstile');
  await page.getByText('Press + to go in').waitFor();
  await page.locator('.keyloom-chart').getByText('count').first().waitFor();
  await tab('Room');
  await type('+--');
  await page.getByText('-1 in the room').waitFor();
  expect(await page.getByRole('region', { name: 'Findings' }).textContent()).toContain(
    '-1 people are inside',
  );
});
