import { factor } from '@bicone/centro';
import type { Comparison } from '../suite.js';
import { secondsOf } from '../timing.js';
import { centroSystem, checkSolution } from './systems.js';

/** The peak memory of one solve. It must be the first large work of its process. */
export function measurePeakMemory(order: number): Comparison {
  const system = centroSystem(order);
  const before = process.memoryUsage().rss;
  let x: Float64Array = system.b;
  const seconds = secondsOf(() => (x = factor(system.A).solve(system.b)));
  const peak = process.resourceUsage().maxRSS * 1024 - before;
  checkSolution(system, x);
  const work = `peak memory beyond the input, n = ${order} (solved in ${seconds.toPrecision(2)} s)`;
  return {
    work,
    against: '0.6 n² doubles',
    ours: peak / 1e6,
    theirs: (0.6 * 8 * order ** 2) / 1e6,
    unit: 'MB',
    target: 1,
  };
}
