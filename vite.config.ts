import { defineConfig, type UserConfig } from 'vite';

/** Leaves dependencies outside, so that a user's charts and ours share one XState. */
const library: UserConfig = {
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/lib',
    rolldownOptions: { input: { index: 'src/index.ts' } },
  },
};

/** Bundles dependencies, which more than halves the time to start. */
const cli: UserConfig = {
  define: { 'process.env.NODE_ENV': '"production"' },
  ssr: { noExternal: true, external: ['elkjs', 'tinypool'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    license: { fileName: 'licences.md' },
    rolldownOptions: { input: { keyloom: 'src/cli/main.ts' } },
  },
};

const builds: Record<string, UserConfig> = { library, cli };

export default defineConfig(({ mode }) => ({ logLevel: 'warn', ...builds[mode] }));
