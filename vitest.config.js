import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path) => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^fractile$/, replacement: source('index.ts') },
      { find: /^fractile\/verify$/, replacement: source('verification.ts') },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['src/host/node.ts'],
    // Files share their worker's modules, since loading the source again takes a second or more each.
    isolate: false,
    restoreMocks: true,
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
