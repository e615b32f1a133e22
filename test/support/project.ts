import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, ROOT } from './cli.ts';

/** A user's project, with Keyloom and XState installed unless `files` bring their own. */
export function projectWith(files) {
  const folder = folderWith({ 'package.json': '{"type":"module"}', ...files });
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  for (const [name, path] of Object.entries({ keyloom: ROOT, xstate: join(ROOT, 'node_modules/xstate') })) {
    const isBrought = Object.keys(files).some((file) => file.startsWith(`node_modules/${name}/`));
    if (!isBrought) symlinkSync(path, join(folder, 'node_modules', name), 'junction');
  }
  return folder;
}
