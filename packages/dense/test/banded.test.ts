import { expect, test } from 'vitest';
import { bandedLu, BandedMatrix, SingularMatrixError } from '../src/index.js';

test.each([
  [1, 0, 0],
  [2, 3, 3],
  [12, 0, 2],
  [12, 2, 0],
  [60, 1, 1],
  [60, 5, 2],
  [60, 2, 7],
])('solves order %i with bands %i and %i, and its transpose', (order, lower, upper) => {
  const A = new BandedMatrix(order, lower, upper);
  for (let i = 0; i < order; i++) {
    for (let j = Math.max(0, i - lower); j <= Math.min(order - 1, i + upper); j++) {
      // A zero diagonal forces pivoting, where the matrix is not triangular.
      A.set(i, j, i === j && lower * upper > 0 ? 0 : Math.sin(1 + i * i + 3 * j));
    }
  }
  const before = A.data.slice();
  const b = Array.from({ length: order }, (_, i) => Math.cos(i));
  const factors = bandedLu(A);
  for (const [x, entry] of [
    [factors.solve(b), (i, j) => A.get(i, j)],
    [factors.solveTransposed(b), (i, j) => A.get(j, i)],
  ]) {
    const residual = b.map((bi, i) => Math.abs(x.reduce((r, xj, j) => r - entry(i, j) * xj, bi)));
    expect(Math.max(...residual)).toBeLessThan(1e-14 * Math.max(...x.map(Math.abs)));
  }
  expect(A.data).toEqual(before);
});

test('names what is wrong', () => {
  const A = new BandedMatrix(3, 1, 0);
  expect(() => A.set(0, 1, 1)).toThrow(/outside the band/);
  expect(() => bandedLu(A)).toThrow(SingularMatrixError);
  for (const i of [0, 1, 2]) A.set(i, i, 1);
  expect(() => bandedLu(A).solve([1, 2])).toThrow(/2 entries/);
  A.set(2, 1, NaN);
  expect(() => bandedLu(A)).toThrow(/row 2, column 1/);
});
