/** Compiles a user's module with its own imports into one file, as their project's bundler would. */
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BuildFailure, BuildOptions, Loader, Plugin } from 'esbuild';
import { InputError } from '../../engine/errors.ts';
import { say } from './phrases.ts';
import { tsconfigFor } from './tsconfig.ts';

export interface Bundle {
  readonly code: string;
  /** The source map's text. Its sources are relative to the working folder. */
  readonly map: string;
  /** The files that went into it. */
  readonly inputs: readonly string[];
}

/** Imports that mean something only on a page. */
const ASSETS = [
  'css',
  'scss',
  'less',
  'svg',
  'png',
  'jpg',
  'jpeg',
  'gif',
  'webp',
  'woff',
  'woff2',
  'mp3',
  'wav',
];

/** `options` say what it is for; `forNode` gives those for this process. A fault is an `InputError` with its place. */
export async function bundle(file: string, options: BuildOptions): Promise<Bundle> {
  const { build } = await import('esbuild');
  try {
    const { outputFiles, metafile } = await build({
      entryPoints: [resolve(file)],
      tsconfig: tsconfigFor(file),
      format: 'esm',
      target: 'es2022',
      loader: Object.fromEntries(ASSETS.map((extension): [string, Loader] => [`.${extension}`, 'empty'])),
      define: { 'import.meta.env': '{"MODE":"test","DEV":false,"PROD":false}' },
      ...options,
      bundle: true,
      outfile: 'module.mjs',
      sourcemap: 'external',
      sourcesContent: false,
      logLevel: 'silent',
      metafile: true,
      write: false,
    });
    const textOf = (ending: string): string =>
      outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? '';
    return { code: textOf('.mjs'), map: textOf('.mjs.map'), inputs: Object.keys(metafile.inputs) };
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (first === undefined) throw error;
    const { location, text } = first;
    const place =
      location === null ? '' : `${relative('.', location.file)}:${location.line}:${location.column + 1}`;
    throw new InputError(say.cannotLoad({ file, place, cause: text }));
  }
}

const SKIP = Symbol('resolving');

/** Leaves installed packages where they are, so that the process has one copy of each. */
const installedPackages: Plugin = {
  name: 'installed packages',
  setup(build) {
    build.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, importer, pluginData }) => {
      if (pluginData === SKIP || kind === 'entry-point') return undefined;
      const found = await build.resolve(path, { kind, resolveDir, importer, pluginData: SKIP });
      const isInstalled = /[\\/]node_modules[\\/]/.test(found.path) || /^keyloom(\/|$)/.test(path);
      if (found.external || !isInstalled || !/\.[cm]?js$/.test(found.path)) return undefined;
      return { path: kind === 'require-call' ? found.path : pathToFileURL(found.path).href, external: true };
    });
  },
};

/** Each file goes on believing that it is where it was written. */
const ownPlaces: Plugin = {
  name: 'own places',
  setup(build) {
    build.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, async ({ path }) => {
      const source = readFileSync(path, 'utf8');
      if (!/import\.meta\.(url|dirname|filename)|__dirname|__filename/.test(source)) return undefined;
      const places = {
        'import.meta.url': pathToFileURL(path).href,
        'import.meta.filename': path,
        'import.meta.dirname': dirname(path),
        __filename: path,
        __dirname: dirname(path),
      };
      const define = Object.fromEntries(
        Object.entries(places).map(([name, value]) => [name, JSON.stringify(value)]),
      );
      const loader = path.endsWith('x') ? 'tsx' : 'ts';
      const options = { define, loader, jsx: 'preserve', sourcefile: path, sourcemap: 'inline' } as const;
      // The build itself reports a file that does not parse, with its place.
      const result = await build.esbuild.transform(source, options).catch(() => undefined);
      return result && { contents: result.code, loader: 'jsx' };
    });
  },
};

export function forNode(file: string): BuildOptions {
  const url = JSON.stringify(pathToFileURL(resolve(file)).href);
  return {
    platform: 'node',
    // As Node resolves, which knows no `module` condition.
    conditions: [],
    mainFields: ['main', 'module'],
    banner: { js: `const require = (await import('node:module')).createRequire(${url});` },
    plugins: [installedPackages, ownPlaces],
  };
}
