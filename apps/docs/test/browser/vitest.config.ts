import { defineConfig } from 'vitest/config';

// Behind `npm run test:browser`, which builds the site first.
export default defineConfig({
  root: import.meta.dirname,
  cacheDir: '../../node_modules/.vite',
  test: {
    include: ['*.check.ts'],
    testTimeout: 240_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 120_000, interval: 100 } },
    maxWorkers: 1,
  },
});
