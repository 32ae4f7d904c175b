import { defineConfig } from 'vitest/config';

// The slow checks, behind `npm run test:release`. They use the built packages, as users do.
export default defineConfig({
  root: import.meta.dirname + '/..',
  test: { include: ['test/*.check.ts'], testTimeout: 900_000, hookTimeout: 900_000, maxWorkers: 1 },
});
