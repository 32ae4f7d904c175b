import type { LineMatrices } from './operator.js';

/**
 * Solves the system of all slabs, A u = b, in place. Both have a row of nodal values for each time
 * node. It keeps the factors of the last matrices it saw, which it tells apart by identity.
 */
export interface Propagator {
  solve(matrices: LineMatrices, b: Float64Array): void;
  solveTransposed(matrices: LineMatrices, b: Float64Array): void;
}

/** Adds factor · C · (the row of b that starts at `from`) to the row that starts at `to`. */
export function carry(
  b: Float64Array,
  from: number,
  to: number,
  mass: Float64Array,
  factor: number,
): void {
  for (let i = 0; i < mass.length; i++) b[to + i] += factor * mass[i] * b[from + i];
}
