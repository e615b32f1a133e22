import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import * as xstate from 'xstate';

const CHECKED_XSTATE = '\0checked-xstate';

/**
 * Puts a check of its version between the library and the user's XState. Importing a name that their release
 * lacks would fail before any of our code could say why, so the names are read only after the check.
 */
export const checkedXState: Plugin = {
  name: 'checked XState',
  enforce: 'pre',
  resolveId(id, importer) {
    // Vite would copy ours into the build.
    if (id === 'xstate/package.json') return { id, external: true };
    return id === 'xstate' && importer !== CHECKED_XSTATE ? CHECKED_XSTATE : undefined;
  },
  // The bundler drops an import's attributes, and Node needs this one.
  renderChunk: (code) =>
    code.replace('from "xstate/package.json";', 'from "xstate/package.json" with { type: "json" };'),
  load(id) {
    if (id !== CHECKED_XSTATE) return undefined;
    const version = fileURLToPath(new URL('../src/components/xstate/version.ts', import.meta.url));
    return [
      "import * as xstate from 'xstate';",
      "import manifest from 'xstate/package.json';",
      `import { checkVersion } from ${JSON.stringify(version)};`,
      'checkVersion(manifest.version);',
      'const read = (name) => xstate[name];',
      ...Object.keys(xstate).map((name) => `export const ${name} = /* @__PURE__ */ read('${name}');`),
    ].join('\n');
  },
};
