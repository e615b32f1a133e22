import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './cli.ts';

const PAGE = readFileSync(join(ROOT, 'docs/xstate-tutorial.md'), 'utf8');

/** Does what the tutorial says in a project, and yields each output that it shows, for the caller to run Vitest. */
export function* followTutorial(folder) {
  for (const [, language, code] of PAGE.matchAll(/^```(\w*)\n(.*?)^```$/gms)) {
    const path = join(folder, /^\/\/ (\S+)/.exec(code)?.[1] ?? '');
    if (language === 'text') yield code.trim();
    if (language === 'ts') {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, code);
    }
    if (language === 'diff') {
      const [, from, to] = /^-(.*)\n\+(.*)/m.exec(code);
      writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
    }
  }
}
