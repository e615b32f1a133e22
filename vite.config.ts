import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { defineConfig, type UserConfig } from 'vite';
import { checkedXState } from './build/checked-xstate.ts';
import { notices } from './build/notices.ts';

const licences = notices(import.meta.dirname);

/** V8 treats a top-level `const` array as a constant and a `var` as not, which halves the CPU's speed. */
const output = {
  topLevelVar: false,
  // Node reads plain ASCII sooner than other text, and comments hold some.
  comments: false,
  minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
};

/** Of yaml's two builds this is the one made of ES modules, so what is not used of it is left out. */
const resolve = {
  alias: {
    yaml: join(dirname(createRequire(import.meta.url).resolve('yaml/package.json')), 'browser/index.js'),
  },
};

/** A user's charts and ours must share one XState, so it bundles only packages that are private and slow to load. */
const library: UserConfig = {
  plugins: [checkedXState, licences.forBuild],
  resolve,
  ssr: { noExternal: ['zod', 'yaml'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/lib',
    rolldownOptions: { input: { index: 'src/index.ts', vitest: 'src/vitest.ts' }, output },
  },
};

/** Built apart, so that it is one file which shares no chunk with the library. */
const record: UserConfig = {
  build: {
    ssr: true,
    target: 'es2020',
    outDir: 'dist/record',
    rolldownOptions: { input: { index: 'src/record/index.ts' } },
  },
};

/** Bundles dependencies, which more than halves the time to start. */
const cli: UserConfig = {
  plugins: [licences.forBuild],
  define: { 'process.env.NODE_ENV': '"production"' },
  resolve,
  ssr: { noExternal: true, external: ['elkjs', 'esbuild', 'tinypool'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    rolldownOptions: {
      input: {
        keyloom: 'src/cli/main.ts',
        'explore-worker': 'src/cli/explore/worker.ts',
        'grade-worker': 'src/cli/machines/cesar/grade/worker.ts',
      },
      output,
    },
  },
};

/**
 * A static page. Nothing is inlined, since its content security policy allows only its own files. The page, each
 * worker and the text editor are one script each, so that `studio --save` can put them in one file.
 */
const studio: UserConfig = {
  root: 'src/studio',
  base: './',
  plugins: [licences.forBuild],
  worker: { format: 'iife', plugins: licences.forWorkers },
  build: {
    outDir: '../../dist/studio',
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2500,
    modulePreload: false,
    rolldownOptions: { output: { codeSplitting: false } },
  },
};

const builds: Record<string, UserConfig> = { library, record, cli, studio };

export default defineConfig(({ mode }) => ({ logLevel: 'warn', ...builds[mode] }));
