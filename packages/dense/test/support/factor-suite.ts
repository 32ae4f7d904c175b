import { cholesky, lu, NotPositiveDefiniteError, SingularMatrixError } from '@bicone/dense';
import { describe, expect, it } from 'vitest';
import {
  build,
  factorRatio,
  mapEntries,
  plainLu,
  product,
  randomDefinite,
  randomMatrix,
  randomVector,
  relativeError,
  solveRatio,
} from './plain.js';

/** Around the leaf, panel and chunk widths. */
const ORDERS = [0, 1, 2, 3, 7, 8, 9, 31, 32, 33, 50, 255, 256, 257, 385];

/** LU and Cholesky under the given options, so that each back end runs the same tests. */
export function describeFactorizations(options) {
  describe('lu', () => {
    it.each(ORDERS)('factors and solves order %i', (n) => {
      const A = randomMatrix(n, n, n);
      const factors = lu(A, options);
      const { lower, upper, permutation } = factors.factors();
      expect(
        factorRatio(
          build(n, n, (i, j) => A.get(permutation[i], j)),
          product(lower, upper),
        ),
      ).toBeLessThan(30);
      for (const b of [randomVector(n, 1), randomMatrix(n, 2, 2), randomMatrix(n, 37, 3)]) {
        expect(solveRatio(A, factors.solve(b), b)).toBeLessThan(30);
        expect(solveRatio(A.transpose(), factors.solveTransposed(b), b)).toBeLessThan(30);
      }
    });

    it.each([5, 70, 261])('agrees with its plain twin at order %i', (n) => {
      const A = randomMatrix(n, n, 7);
      const twin = plainLu(A);
      const factors = lu(A, options);
      const { lower, upper, permutation } = factors.factors();
      expect([...permutation]).toEqual(twin.permutation);
      expect(
        relativeError(
          mapEntries(upper, (u, i, j) => (j < i ? lower.get(i, j) : u)),
          twin.packed,
        ),
      ).toBeLessThan(1e-12);
      expect(factors.logDeterminant().sign).toBe(twin.sign);
      expect(factors.logDeterminant().logAbs).toBeCloseTo(twin.logAbs, 9);
    });

    it.each([0, 40, 99])('names the zero column %i', (pivot) => {
      const A = mapEntries(randomMatrix(100, 100, 1), (a, _, j) => (j === pivot ? 0 : a));
      expect(() => lu(A, options)).toThrow(SingularMatrixError);
      expect(() => lu(A, options)).toThrow(expect.objectContaining({ pivot }));
    });
  });

  describe('cholesky', () => {
    it.each(ORDERS)('factors and solves order %i', (n) => {
      const A = randomDefinite(n, n);
      const factors = cholesky(A, options);
      const G = factors.lower();
      expect(factorRatio(A, product(G, G.transpose()))).toBeLessThan(30);
      const b = randomMatrix(n, 5, 1);
      expect(solveRatio(A, factors.solve(b), b)).toBeLessThan(30);
    });

    it('refuses an indefinite or unsymmetric matrix', () => {
      const A = randomDefinite(80, 1);
      const changed = (entries) => mapEntries(A, (a, i, j) => entries[`${i},${j}`] ?? a);
      expect(() => cholesky(changed({ '70,3': 500, '3,70': 500 }), options)).toThrow(
        expect.objectContaining({ pivot: 70 }),
      );
      expect(() => cholesky(changed({ '3,70': 0.5 }), options)).toThrow(NotPositiveDefiniteError);
    });
  });
}
