import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    env: { LC_ALL: 'C.UTF-8' },
    include: ['test/install/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 900_000,
  },
});
