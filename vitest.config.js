import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path) => fileURLToPath(new URL(`src/${path}`, import.meta.url));

/** The page's tests drive one Chromium at a time, under `npm run test:page`. */
const PAGE_TESTS = 'test/app/**/*.test.ts';

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^fractile$/, replacement: source('index.ts') },
      { find: /^fractile\/verify$/, replacement: source('verification.ts') },
    ],
  },
  test: {
    include: [mode === 'page' ? PAGE_TESTS : 'test/**/*.test.ts'],
    exclude: mode === 'page' ? [] : [PAGE_TESTS],
    setupFiles: ['src/host/node.ts'],
    // Files share their worker's modules, since loading the source again takes a second or more each.
    isolate: false,
    restoreMocks: true,
    maxWorkers: mode === 'page' ? 1 : '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
