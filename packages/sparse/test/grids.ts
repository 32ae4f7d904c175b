import { multiplySparse, sparseMatrix } from '../src/index.js';

export function random(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** The Laplacian of a weighted graph, plus `shift` on the diagonal. */
export function laplacian(order, forEachEdge, shift) {
  const [rows, columns, values] = [[], [], []];
  const add = (i, j, value) => {
    rows.push(i);
    columns.push(j);
    values.push(value);
  };
  for (let i = 0; i < order; i++) add(i, i, shift);
  forEachEdge((i, j, weight) => {
    add(i, i, weight);
    add(j, j, weight);
    add(i, j, -weight);
    add(j, i, -weight);
  });
  return sparseMatrix(order, { rows, cols: columns, values });
}

/** −∇·k∇ + shift on a grid, where k depends on the place in the unit box and on the axis. */
export function diffusion(grid, k = () => 1, shift = 1e-3) {
  const order = grid.reduce((a, b) => a * b);
  const strides = grid.map((_, axis) => grid.slice(0, axis).reduce((a, b) => a * b, 1));
  const edges = (edge) => {
    for (let i = 0; i < order; i++) {
      const index = grid.map((side, axis) => Math.floor(i / strides[axis]) % side);
      const place = index.map((at, axis) => at / grid[axis]);
      grid.forEach((side, axis) => {
        if (index[axis] + 1 < side) edge(i, i + strides[axis], k(place, axis));
      });
    }
  };
  return laplacian(order, edges, shift);
}

/** The largest error in solving for a known random solution of size 1. */
export function solveError(A, solver) {
  const x = Float64Array.from({ length: A.order }, random(7));
  return solver.solve(multiplySparse(A, x)).reduce((e, v, i) => Math.max(e, Math.abs(v - x[i])), 0);
}
