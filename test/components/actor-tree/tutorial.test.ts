import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../../support/cli.ts';
import { projectWith } from '../../support/project.ts';
import { followTutorial } from '../../support/tutorial.ts';

it('the tutorial prints what it shows, from the first call to the fix', () => {
  const folder = projectWith({});
  const vitest = join(ROOT, 'node_modules/vitest');
  symlinkSync(vitest, join(folder, 'node_modules/vitest'), 'junction');
  const statuses = [];
  for (const shown of followTutorial(folder)) {
    const options = { cwd: folder, encoding: 'utf8', env: { ...process.env, NO_COLOR: '1' } } as const;
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [join(vitest, 'vitest.mjs'), 'run'],
      options,
    );
    expect(stdout + stderr).toContain(shown);
    statuses.push(status);
  }
  expect(statuses).toEqual([1, 1, 0]);
});
