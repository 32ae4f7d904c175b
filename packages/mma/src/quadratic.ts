import { clamp } from './box.js';
import { dot } from './vectors.js';

/**
 * Factors the rows and columns `chosen` of a positive semidefinite H, and returns its solver.
 * Pivots are kept above rounding level, so dependent constraints do no harm.
 */
export function semidefiniteSolver(
  H: Float64Array[],
  chosen: number[],
): (b: ArrayLike<number>) => Float64Array {
  const L = chosen.map((_, i) => new Float64Array(i + 1));
  chosen.forEach((row, i) => {
    for (let k = 0; k <= i; k++) {
      let sum = H[row][chosen[k]];
      for (let p = 0; p < k; p++) sum -= L[i][p] * L[k][p];
      L[i][k] = k < i ? sum / L[k][k] : Math.sqrt(Math.max(sum, 1e-14 * H[row][row]) || 1);
    }
  });
  return (b) => {
    const y = Float64Array.from(b);
    for (let i = 0; i < y.length; i++) {
      for (let k = 0; k < i; k++) y[i] -= L[i][k] * y[k];
      y[i] /= L[i][i];
    }
    for (let i = y.length - 1; i >= 0; i--) {
      y[i] /= L[i][i];
      for (let k = 0; k < i; k++) y[k] -= L[i][k] * y[i];
    }
    return y;
  };
}

/** Minimises ½ dᵀHd − bᵀd over low ≤ d ≤ high, a box that holds 0, by an active-set method. */
export function minimizeQuadratic(
  H: Float64Array[],
  b: number[],
  low: number[],
  high: number[],
): Float64Array {
  const d = new Float64Array(b.length);
  const indices = b.map((_, i) => i);
  const room = (i: number, direction: number): number =>
    direction === 0 ? Infinity : ((direction > 0 ? high[i] : low[i]) - d[i]) / direction;

  let free: number[] = [];
  let solved = true;
  for (let round = 0; round < 10 + 5 * b.length; round++) {
    const descent = b.map((value, i) => value - dot(H[i], d));
    if (solved) {
      const moving = new Set(free);
      const released = indices.filter(
        (i) => !moving.has(i) && descent[i] !== 0 && room(i, descent[i]) > 0,
      );
      if (released.length === 0) break;
      free.push(...released);
    }
    const step = semidefiniteSolver(H, free)(free.map((i) => descent[i]));
    const rooms = free.map((i, k) => room(i, step[k]));
    const length = rooms.reduce((a, c) => Math.min(a, c), 1);
    free = free.filter((i, k) => {
      const blocked = rooms[k] <= length;
      if (blocked) d[i] = step[k] > 0 ? high[i] : low[i];
      else d[i] = clamp(d[i] + length * step[k], low[i], high[i]);
      return !blocked;
    });
    solved = length === 1;
  }
  return d;
}
