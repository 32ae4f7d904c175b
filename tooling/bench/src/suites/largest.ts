import { measurePeakMemory } from '../linear/memory.js';
import type { Suite } from '../suite.js';

export const suite: Suite = {
  title: 'Past 2 GiB of factors and 4 GiB of input',
  run: (report) => report(measurePeakMemory(24_000)),
};
