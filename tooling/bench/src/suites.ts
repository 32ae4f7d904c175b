import type { Suite } from './suite.js';

/** Suites by the name that selects them, loaded on demand so that none disturbs another. */
export const suites: Record<string, () => Promise<{ suite: Suite }>> = {
  files: () => import('./suites/files.js'),
};
