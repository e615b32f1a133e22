import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, keyloom, ROOT } from '../support/cli.ts';

it("a saved page holds the studio's notices, whole and as plain text", () => {
  const folder = folderWith();
  expect(keyloom(['studio', '--save', 'page.html'], folder).status).toBe(0);
  const notices = readFileSync(join(ROOT, 'dist/studio/licences.md'), 'utf8');
  expect(notices).toMatch(/Source: \S+\/elkjs\n\n.*Eclipse Public License/);
  expect(readFileSync(join(folder, 'page.html'), 'utf8').includes(notices)).toBe(true);
});
