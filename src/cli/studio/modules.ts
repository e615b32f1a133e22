/** The modules that the command line names, as one script for the page. Nothing else makes the page run a user's code. */
import { existsSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';
import { version as pageVersion } from 'xstate/package.json';
import type { System } from '../../engine/system.ts';
import { MODULES_HOST } from '../../studio/modules/host.ts';
import { bundle } from '../modules/bundle.ts';
import { xstateVersionAt } from '../modules/import.ts';
import { printNote } from '../output.ts';
import { type LoadedModule, loadModule } from '../systems.ts';
import { say } from './phrases.ts';
import { unseenIn } from './unseen.ts';

export interface StudioModules {
  readonly systems: readonly System[];
  readonly script: Uint8Array;
  /** The files that went into it. */
  readonly inputs: readonly string[];
}

const PAGE = `globalThis.${MODULES_HOST}`;

/** Each name of one of Node's modules, as a function that says why it cannot work. */
async function absentModule(name: string): Promise<string> {
  const names = Object.keys(await import(/* @vite-ignore */ name)).filter((one) => one !== 'default');
  return `for (const name of ${JSON.stringify(names)}) exports[name] = function () {
    throw new Error(${JSON.stringify(name)} + "'s " + name + ' does not exist in a browser');
  };`;
}

/**
 * XState is the page's own. Node's modules are often imported for the bodies of promises, which never run there.
 * The layout engine comes with Keyloom's library, and the page has one already.
 */
const fromThePage: Plugin = {
  name: 'from the page',
  setup(build) {
    const isXState = (path: string): boolean => /^xstate(\/(actions|actors|guards))?$/.test(path);
    build.onResolve({ filter: /^[^./]/ }, ({ path }) =>
      isXState(path) || isBuiltin(path) || path.startsWith('elkjs/')
        ? { path, namespace: 'page' }
        : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'page' }, async ({ path }) => {
      if (isXState(path)) return { contents: `module.exports = ${PAGE}.xstate;` };
      return { contents: isBuiltin(path) ? await absentModule(path) : '' };
    });
  },
};

/** Picks from each module what the command picked. */
function entryFor(modules: readonly LoadedModule[]): string {
  const imports = modules.map(
    ({ file }, index) => `import * as module${index} from ${JSON.stringify(resolve(file))};`,
  );
  const picks = modules.map(({ exportName, machine }, index) => {
    const named = `module${index}[${JSON.stringify(machine?.exportName ?? exportName)}]`;
    if (machine !== undefined) return named;
    return `...${exportName === undefined ? `Object.values(module${index})` : `[${named}]`}.flat().filter(${PAGE}.isSystem)`;
  });
  return `${imports.join('\n')}\n${PAGE}.unseen = ${JSON.stringify(Object.fromEntries(modules.flatMap(unseenIn)))};\n${PAGE}.exported = [...new Set([${picks.join(', ')}])];`;
}

/** Each is run here first, so that a fault in it is told with its place. */
export async function studioModules(names: readonly string[]): Promise<StudioModules | undefined> {
  const modules: LoadedModule[] = [];
  for (const name of new Set(names)) modules.push(await loadModule(name));
  if (modules[0] === undefined) return undefined;
  for (const version of new Set(modules.map(({ file }) => xstateVersionAt(file))))
    if (version !== undefined && version !== pageVersion)
      printNote(say.otherXState({ version, pageVersion }));
  const { code, inputs } = await bundle(modules[0].file, {
    entryPoints: undefined,
    stdin: { contents: entryFor(modules), resolveDir: resolve('.') },
    format: 'iife',
    platform: 'browser',
    // Charts show the names of functions. Whitespace goes with the comments that give each file's path.
    keepNames: true,
    minifyWhitespace: true,
    banner: { js: `try { const process = { env: {} }, global = globalThis;` },
    footer: { js: `} catch (error) { ${PAGE}.failure = String(error); }` },
    plugins: [fromThePage],
  });
  return {
    systems: [...new Set(modules.flatMap(({ systems }) => systems))],
    script: Buffer.from(code),
    // The bundler lists its own made-up modules too.
    inputs: inputs.filter((path) => existsSync(path)),
  };
}
