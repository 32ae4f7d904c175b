import { factor, type FactorOptions } from '@bicone/centro';
import { timeSolver, type System } from './systems.js';

/** From the user's array to x, detection included. */
export function timeFactor(system: System, runs: number, options?: FactorOptions): number {
  return timeSolver(system, runs, ({ A, b }) => factor(A, options).solve(b));
}
