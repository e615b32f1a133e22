import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts', 'examples/**/*.test.js'],
    exclude: ['test/browser/**', 'test/install/**'],
    setupFiles: ['test/support/seed.ts'],
    // The command follows the system's language, and tests expect English.
    env: { LC_ALL: 'C.UTF-8' },
    maxWorkers: '100%',
    // A guard against hangs only: no test measures speed.
    testTimeout: 300_000,
  },
});
