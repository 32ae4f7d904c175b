import {
  cholesky,
  InputError,
  matrix,
  NotPositiveDefiniteError,
  NumericalError,
  setThreads,
} from '@bicone/dense';
import fc from 'fast-check';
import { afterEach, describe, expect, test } from 'vitest';
import { sparseMatrix, sparseSolver } from '../src/index.js';
import { diffusion, laplacian, random, solveError } from './grids.js';

afterEach(() => setThreads());

function toDense({ order, rowStart, columns, values }) {
  const A = matrix(order, order);
  for (let i = 0; i < order; i++)
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) A.set(i, columns[k], values[k]);
  return A;
}

const distance = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

describe.each(['cholesky', 'multigrid'])('%s', (method) => {
  test('agrees with a dense factorisation on any graph, with couplings of either sign', () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 70 }),
      fc.nat(400),
      fc.nat(),
      (order, edges, seed) => {
        const next = random(seed);
        const pick = () => Math.floor(next() * order);
        const A = laplacian(
          order,
          (edge) => Array.from({ length: edges }, () => edge(pick(), pick(), next())),
          0.1,
        );
        const signs = Array.from({ length: order }, () => (next() < 0.3 ? -1 : 1));
        for (let i = 0; i < order; i++) {
          for (let k = A.rowStart[i]; k < A.rowStart[i + 1]; k++)
            A.values[k] *= signs[i] * signs[A.columns[k]];
        }
        const b = signs.map(next);
        expect(
          distance(sparseSolver(A, { method }).solve(b), cholesky(toDense(A)).solve(b)),
        ).toBeLessThan(1e-10);
      },
    );
    fc.assert(property, { seed: 2, numRuns: 60 });
  });

  test.each([[[1]], [[5000]], [[61, 47]], [[2, 900]], [[13, 15, 17]]])(
    'solves on a grid of %j',
    (grid) => {
      const A = diffusion(grid, ([x], axis) => 1 + axis + x);
      expect(solveError(A, sparseSolver(A, { method, grid: grid.toReversed() }))).toBeLessThan(
        1e-9,
      );
    },
  );

  test.each([0, 1, 2, 3, 4, 5, 15, 16, 17, 22])(
    'solves a block of %i as it does each alone',
    (count) => {
      const solver = sparseSolver(diffusion([12, 9]), { method });
      const B = matrix(108, count, Float64Array.from({ length: 108 * count }, random(3)));
      const columns = B.transpose()
        .toArray()
        .map((b) => Array.from(solver.solve(b)));
      expect(solver.solve(B).transpose().toArray()).toEqual(columns);
    },
  );

  test('gives the same bits on any number of threads', () => {
    const A = diffusion([20, 21, 19]);
    const b = Float64Array.from({ length: A.order }, random(4));
    const [one, three] = [1, 3].map((threads) => {
      setThreads(threads);
      return sparseSolver(A, { method }).solve(b);
    });
    expect(distance(one, three)).toBe(0);
  });

  test('takes new values without disturbing the first solver', () => {
    const [A, B] = [diffusion([30, 30]), diffusion([30, 30], ([x, y]) => 1 + 50 * x * y)];
    const first = sparseSolver(A, { method });
    expect(solveError(B, first.withValues(B.values))).toBeLessThan(1e-9);
    expect(solveError(A, first)).toBeLessThan(1e-9);
    expect(() => first.withValues([1, 2])).toThrow(InputError);
  });

  test.each([1e-200, 1e200])(
    'is indifferent to a scale of %d in the matrix or the load',
    (scale) => {
      const A = diffusion([8, 8]);
      const solver = sparseSolver(A, { method });
      const b = new Float64Array(64).fill(1e-3);
      const ones = b.map(() => 1);
      expect(
        distance(
          solver.solve(b.map((v) => v * scale)).map((v) => v / scale),
          ones,
        ),
      ).toBeLessThan(1e-9);
      expect(
        distance(
          solver
            .withValues(A.values.map((v) => v * scale))
            .solve(b)
            .map((v) => v * scale),
          ones,
        ),
      ).toBeLessThan(1e-9);
    },
  );

  test('solves a zero load and an empty system', () => {
    expect(sparseSolver(diffusion([4]), { method }).solve([0, 0, 0, 0])).toEqual(
      new Float64Array(4),
    );
    const empty = sparseMatrix(0, { rows: [], cols: [], values: [] });
    expect(sparseSolver(empty, { method }).solve([])).toHaveLength(0);
  });

  test.each([0, -0.05])('refuses a Laplacian shifted by %d', (shift) => {
    for (const grid of [
      [30, 30],
      [3, 3],
      [12, 11, 13],
    ]) {
      const A = diffusion(grid, ([x]) => 1 + x, shift);
      const solve = () => sparseSolver(A, { method }).solve(new Float64Array(A.order).fill(1));
      expect(solve).toThrow(method === 'cholesky' ? NotPositiveDefiniteError : NumericalError);
    }
  });
});

describe('multigrid', () => {
  const next = random(5);
  const media = {
    uniform: () => 1,
    'branches at a contrast of 1000': ([x, y, z]) =>
      Math.sin(20 * x) * Math.sin(17 * y + 3 * z) + Math.sin(13 * z) / 2 > 0.5 ? 1 : 1e-3,
    'noise at a contrast of 1000': () => (next() < 0.25 ? 1 : 1e-3),
    'flat cells': (_, axis) => (axis === 1 ? 1 : 1e-3),
  };

  test.each(Object.keys(media))('needs few iterations on odd grids: %s', (name) => {
    for (const grid of [
      [13, 17, 11],
      [33, 29, 37],
    ]) {
      const A = diffusion(grid, media[name], 1e-5);
      const solver = sparseSolver(A, { method: 'multigrid', tolerance: 1e-8 });
      expect(solveError(A, solver)).toBeLessThan(1e-5);
      expect(solver.iterations).toBeLessThan(30);
    }
  });
});

test('the automatic choice factors planes and thin plates, and iterates on solids', () => {
  const methodOf = (grid, hint) =>
    sparseSolver(diffusion(grid), hint ? { grid: grid.toReversed() } : {}).method;
  expect(methodOf([120, 120], false)).toBe('cholesky');
  expect(methodOf([60, 60, 3], true)).toBe('cholesky');
  expect(methodOf([36, 36, 36], true)).toBe('multigrid');
  expect(methodOf([36, 36, 36], false)).toBe('multigrid');
});

test('matrices and options that cannot be right are refused', () => {
  const of = (rows, cols, values) => sparseMatrix(2, { rows, cols, values });
  expect(() => sparseSolver(of([0, 1, 1], [0, 0, 1], [2, 1, 2]))).toThrow('give both triangles');
  expect(() => sparseSolver(of([0, 0, 1, 1], [0, 1, 0, 1], [2, 1, 1.1, 2]))).toThrow(
    'not symmetric',
  );
  expect(() => sparseSolver(of([0], [0], [1]))).toThrow(NotPositiveDefiniteError);
  expect(() => sparseSolver([[1]])).toThrow('must come from sparseMatrix');
  const A = diffusion([3, 2]);
  expect(() => sparseSolver({ ...A, columns: A.columns.toReversed() })).toThrow('must ascend');
  expect(() => sparseSolver(A, { grid: [2, 2] })).toThrow('does not number 6');
  expect(() => sparseSolver(A, { method: 'lu' })).toThrow(InputError);
  expect(() => sparseSolver(A, { tolerance: 0 })).toThrow(InputError);
  expect(() => sparseSolver(A).solve([1])).toThrow(InputError);
});
