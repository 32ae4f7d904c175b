import { expect, test } from 'vitest';
import { findSupernodes } from '../src/cholesky/supernodes.js';
import { dissect } from '../src/dissection.js';
import { diffusion, laplacian } from './grids.js';

test('the order is a permutation, cut into runs', () => {
  const { permutation, runStart } = dissect(diffusion([9, 4, 5]));
  expect(permutation.toSorted()).toEqual(new Int32Array(180).map((_, i) => i));
  expect([runStart[0], runStart.at(-1), new Set(runStart).size]).toEqual([0, 180, runStart.length]);
});

test.each([40, 120])('a square of side %i fills in less than half of what George bounds', (n) => {
  // Straight separators give at most 31/4 n² log₂ n entries.
  expect(findSupernodes(diffusion([n, n])).entries).toBeLessThan((31 / 8) * n * n * Math.log2(n));
});

test('the hub of a star is eliminated last, so nothing fills in', () => {
  const star = laplacian(
    500,
    (edge) => Array.from({ length: 499 }, (_, i) => edge(0, i + 1, 1)),
    1,
  );
  expect(findSupernodes(star).entries).toBeLessThanOrEqual(2 * 500);
});

test('the planes of a grid give thinner separators for a nine-point stencil', () => {
  const n = 40;
  const edges = (edge) => {
    for (let i = 0; i < n * n; i++) {
      for (const [dx, dy] of [
        [1, 0],
        [-1, 1],
        [0, 1],
        [1, 1],
      ]) {
        const [x, y] = [(i % n) + dx, Math.floor(i / n) + dy];
        if (x >= 0 && x < n && y < n) edge(i, x + n * y, 1);
      }
    }
  };
  const A = laplacian(n * n, edges, 1);
  expect(findSupernodes(A, [n, n]).flops).toBeLessThan(findSupernodes(A).flops);
});
