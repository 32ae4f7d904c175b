import { chebyshev, interpolation } from '@bicone/sbp';

type Rows = number[][];

/** Takes the values of p at the inner nodes of an axis to w = (1 − ξ²) p and its derivatives. */
export interface ClampedAxis {
  readonly nodes: number[];
  readonly value: Rows;
  readonly second: Rows;
  readonly fourth: Rows;
  /** The row that gives w at any point. */
  valueAt(x: number): number[];
}

const product = (A: Rows, B: Rows): Rows =>
  A.map((row) => B[0].map((_, j) => row.reduce((sum, entry, k) => sum + entry * B[k][j], 0)));

/**
 * Chebyshev collocation on [−h, h], with ξ = x / h. The polynomial p is zero at both ends, so
 * w = w′ = 0 there (Trefethen, "Spectral Methods in MATLAB").
 */
export function clampedAxis(length: number, innerNodes: number): ClampedAxis {
  const h = length / 2;
  const grid = chebyshev(innerNodes + 2);
  const xi = grid.nodes;
  const D1 = grid.derivative.toArray();
  const D2 = product(D1, D1);
  const D3 = product(D2, D1);
  const D4 = product(D2, D2);
  const inner = Array.from({ length: innerNodes }, (_, i) => i + 1);
  const tabulate = (entry: (i: number, j: number) => number): Rows =>
    inner.map((i) => inner.map((j) => entry(i, j)));
  const bubble = (at: number): number => (1 - at) * (1 + at);

  return {
    nodes: inner.map((i) => h * xi[i]),
    value: tabulate((i, j) => (i === j ? bubble(xi[i]) : 0)),
    // Leibniz's rule on (1 − ξ²) p.
    second: tabulate(
      (i, j) => (bubble(xi[i]) * D2[i][j] - 4 * xi[i] * D1[i][j] - (i === j ? 2 : 0)) / h ** 2,
    ),
    fourth: tabulate(
      (i, j) => (bubble(xi[i]) * D4[i][j] - 8 * xi[i] * D3[i][j] - 12 * D2[i][j]) / h ** 4,
    ),
    valueAt(x) {
      const row = interpolation(grid, [x / h]);
      return inner.map((j) => bubble(x / h) * row.get(0, j));
    },
  };
}
