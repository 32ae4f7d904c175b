import { EntryError, lu, solveTriangular } from '@bicone/dense';
import { expect, it } from 'vitest';
import { describeFactorizations } from './support/factor-suite.js';
import { mapEntries, randomMatrix, solveRatio } from './support/plain.js';

describeFactorizations({});

it('names a NaN', () => {
  expect(() =>
    lu([
      [1, 2],
      [NaN, 4],
    ]),
  ).toThrow(EntryError);
});

it.each([1, 9, 130])('solves triangular systems of order %i', (n) => {
  const upper = mapEntries(randomMatrix(n, n, n), (a, i, j) => (j < i ? 0 : i === j ? a + 3 : a));
  const b = randomMatrix(n, 6, 1);
  for (const T of [upper, upper.transpose()])
    expect(solveRatio(T, solveTriangular(T, b), b)).toBeLessThan(30);
});

it('refuses a matrix that is not triangular, or has a zero on its diagonal', () => {
  expect(() =>
    solveTriangular(
      [
        [1, 2],
        [3, 4],
      ],
      [1, 1],
    ),
  ).toThrow(/not triangular/);
  expect(() =>
    solveTriangular(
      [
        [1, 2],
        [0, 0],
      ],
      [1, 1],
    ),
  ).toThrow(/singular/);
});
