import type { GallerySystem } from '@bicone/gallery';
import { solve, type SolveOptions } from '@bicone/refine';
import { relativeError } from './measures.js';

export interface Outcome {
  error: number;
  steps: number;
}

/** The paper's Algorithm 5 on one mirror, which stops at a backward error of n u. */
export function refined(
  { A, b, exact }: GallerySystem,
  precision: 'double' | 'mixed',
  options: SolveOptions = {},
): Outcome {
  const refinementTolerance = (A.rows * Number.EPSILON) / 2;
  const report = solve(A, b, { precision, grid: [A.rows], refinementTolerance, ...options });
  if (report.precision !== precision) throw new Error(report.notes.join(' '));
  return { error: relativeError(report.x, exact), steps: report.iterations };
}

/** The error of the equilibrated direct solver. */
export function directError(system: GallerySystem, precision: 'double' | 'mixed'): number {
  return refined(system, precision, { iterations: 0 }).error;
}
