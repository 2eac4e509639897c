import { defineConfig } from 'vitest/config';

export default defineConfig({
  logLevel: 'error',
  test: {
    // The system tests keep real time, so nothing runs beside them.
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    setupFiles: ['test/support/setup.js'],
    // It imports only when bundled.
    server: { deps: { inline: ['quickhull3d'] } },
    include: ['test/**/*.test.js'],
  },
});
