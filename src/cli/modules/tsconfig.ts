import { dirname, resolve } from 'node:path';
import { createFilesMatcher, getTsconfig, parseTsconfig } from 'get-tsconfig';

/**
 * The project that a file belongs to, where the nearest tsconfig.json only lists projects, as Vite's does.
 * Otherwise undefined: the bundler then finds the nearest for each file, and reports a broken one.
 */
export function tsconfigFor(file: string): string | undefined {
  try {
    const nearest = getTsconfig(dirname(resolve(file)));
    if (nearest === null || nearest.config.compilerOptions?.paths !== undefined) return undefined;
    const projects = (nearest.config.references ?? []).map((reference) => {
      const path = resolve(
        dirname(nearest.path),
        reference.path,
        reference.path.endsWith('.json') ? '' : 'tsconfig.json',
      );
      return { path, config: parseTsconfig(path) };
    });
    const aliased = projects.filter(({ config }) => config.compilerOptions?.paths !== undefined);
    return (aliased.find((project) => createFilesMatcher(project)(resolve(file))) ?? aliased[0])?.path;
  } catch {
    return undefined;
  }
}
