import {
  factor,
  factorTopHalf,
  NotPositiveDefiniteError,
  SingularMatrixError,
  solveHorizontalCone,
  solveVerticalCone,
} from '@bicone/centro';
import { identity } from '@bicone/dense';
import { describe, expect, it } from 'vitest';
import {
  factorRatio,
  mapEntries,
  normInf,
  plainLu,
  product,
  randomDefinite,
  randomMatrix,
  randomVector,
  relativeError,
  solveRatio,
} from '../../../dense/test/support/plain.js';
import {
  definiteCentro,
  KINDS,
  onGrid,
  ORDERS,
  randomCentro,
  rankDeficient,
  toeplitz,
  withZeroColumn,
} from './matrices.js';

function expectSolves(A, factors, columns = 5) {
  for (const b of [
    product(A, randomVector(A.rows, 1)).data,
    product(A, randomMatrix(A.rows, columns, 2)),
  ]) {
    expect(solveRatio(A, factors.solve(b), b)).toBeLessThan(30);
    expect(solveRatio(A.transpose(), factors.solveTransposed(b), b)).toBeLessThan(30);
  }
}

/** Checks Q A = X Y, the inverse, and Algorithms 1 and 2, which also check the cones' zeros. */
function expectFactors(A, factors) {
  const I = identity(A.rows);
  const { Q, X, Y } = factors.doubleCone();
  expect(factorRatio(I, product(Q.transpose(), Q))).toBeLessThan(30);
  expect(factorRatio(product(Q, A), product(X, Y))).toBeLessThan(30);
  expect(relativeError(X.flipRows().flipCols(), X)).toBe(0);
  expect(solveRatio(A, factors.inverse(), I) / Math.max(A.rows, 1)).toBeLessThan(30);
  const b = product(A, randomVector(A.rows, 3));
  expect(
    solveRatio(A, solveVerticalCone(Y, solveHorizontalCone(X, product(Q, b))), b),
  ).toBeLessThan(30);
}

function expectDeterminant(A, factors) {
  const { sign, logAbs } = plainLu(A);
  expect(factors.logDeterminant().sign).toBe(sign);
  expect(factors.logDeterminant().logAbs).toBeCloseTo(logAbs, 7);
}

/** Everything that depends on how the blocks are factored, so that each back end runs the same tests. */
export function describeFactor(options) {
  describe.each(Object.keys(KINDS))('factor, on a matrix %s', (kind) => {
    it.each(ORDERS)('of order %i', (n) => {
      const A = KINDS[kind](n);
      const factors = factor(A, options);
      expectSolves(A, factors);
      if (n < 255 || kind === 'random') expectFactors(A, factors);
    });
  });

  describe('factor', () => {
    it.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 511, 513, 1001])(
      'solves a random system of order %i',
      (n) => {
        const [A, b] = [randomCentro(n, 5), randomVector(n, 6)];
        expect(solveRatio(A, factor(A, options).solve(b), b)).toBeLessThan(30);
      },
    );

    it('solves more right-hand sides than fit in one batch', () => {
      const A = randomCentro(41, 1);
      expectSolves(A, factor(A, options), 131);
    });

    it.each([2, 4, 10, 50, 130])('takes a skew matrix of order %i through E', (n) => {
      const A = randomCentro(n, n, -1);
      const factors = factor(A, options);
      expect(factors.structure).toBe('skew-centrosymmetric');
      expectSolves(A, factors);
      expectFactors(A, factors);
      expectDeterminant(A, factors);
    });

    it.each([1, 2, 7, 50, 51])('gives the determinant and condition at order %i', (n) => {
      const size = (i) => 1e4 ** (Math.abs((n - 1) / 2 - i) ** 0.5);
      for (const A of [
        randomCentro(n, 2),
        definiteCentro(n, 3),
        mapEntries(randomCentro(n, 4), (a, i) => a * size(i) * 1e-100),
      ]) {
        const factors = factor(A, options);
        expectDeterminant(A, factors);
        const ratio = factors.condition() / (normInf(A) * normInf(factors.inverse()));
        expect(ratio).toBeGreaterThan(1 / 3);
        expect(ratio).toBeLessThan(1.001);
      }
    });

    it('gives the growth factor of the explicit factors', () => {
      const A = randomCentro(31, 1);
      const factors = factor(A, options);
      const { X, Y } = factors.doubleCone();
      expect(factors.growthFactor()).toBeCloseTo((normInf(X) * normInf(Y)) / normInf(A), 8);
    });

    it.each([1, 6, 7, 80])('uses XXᵀ on a positive definite matrix of order %i', (n) => {
      const factors = factor(definiteCentro(n, 1), options);
      const { Q, X, Y } = factors.doubleCone();
      expect(factors.method).toBe('XXT');
      expect(relativeError(Q, identity(n))).toBeLessThan(1e-15);
      expect(relativeError(Y, X.transpose())).toBeLessThan(1e-15);
      expect(factor(definiteCentro(n, 1), { ...options, method: 'XY' }).method).toBe('XY');
    });

    it('falls back to XY when a pivot of XXᵀ fails, unless XXᵀ was demanded', () => {
      const A = toeplitz([1, 2, 3, 4]);
      const factors = factor(A, options);
      expect(factors.method).toBe('XY');
      expect(relativeError(factors.solve([1, 2, 3, 4]), [1, 0, 0, 0])).toBeLessThan(1e-15);
      const late = toeplitz(Array.from({ length: 90 }, (_, k) => [2, -1.01][k] ?? 0));
      expectSolves(late, factor(late, options));
      for (const B of [A, late])
        expect(() => factor(B, { ...options, method: 'XXT' })).toThrow(NotPositiveDefiniteError);
    });

    it('refuses XXᵀ for an unsymmetric matrix', () => {
      const A = mapEntries(randomCentro(12, 1), (a, i, j) => (i === j ? 20 : a));
      expect(() => factor(A, { ...options, method: 'XXT' })).toThrow(/unsymmetric/);
    });

    it('is not troubled by a zero leading minor', () => {
      expect(
        relativeError(factor(toeplitz([0, 1, 2, 3]), options).solve([6, 4, 4, 6]), [1, 1, 1, 1]),
      ).toBeLessThan(1e-15);
    });

    it.each([1, 2, 3, 5, 10, 50, 257])(
      'refuses a zero first, middle or last column at order %i',
      (n) => {
        for (const col of [0, n >> 1, n - 1]) {
          expect(() => factor(withZeroColumn(randomCentro(n, 1), col), options)).toThrow(
            SingularMatrixError,
          );
        }
      },
    );

    it('refuses a singular matrix even if rounding leaves a pivot', () => {
      const A = [
        [1, 2, 3],
        [4, 4, 4],
        [3, 2, 1],
      ];
      for (const scale of [1, 0.1, 1 / 3, 1e-200, 7e200]) {
        expect(() =>
          factor(
            A.map((row) => row.map((a) => a * scale)),
            options,
          ),
        ).toThrow(SingularMatrixError);
      }
      for (let n = 3; n < 200; n += 1 + (n >> 3))
        expect(() => factor(rankDeficient(n, n), options), `order ${n}`).toThrow(
          SingularMatrixError,
        );
      expect(() => factor(randomCentro(7, 1, -1), options)).toThrow(/singular.*odd/);
    });

    it.each([
      [1, 1],
      [9, 1],
      [10, 1],
      [130, 1],
      [10, -1],
    ])('factors order %i, parity %i, from the top half', (n, parity) => {
      const A = randomCentro(n, 1, parity);
      const structure = parity > 0 ? 'centrosymmetric' : 'skew-centrosymmetric';
      expectSolves(A, factorTopHalf(A.block(0, 0, Math.ceil(n / 2), n), { ...options, structure }));
    });
  });

  describe.each([
    [[4, 4]],
    [[5, 7]],
    [[2, 9]],
    [[11, 6]],
    [[3, 4, 5]],
    [[5, 5, 5]],
    [[6, 2, 4]],
    [[24, 25]],
  ])('factor, on a %j grid', (shape) => {
    const n = shape.reduce((a, b) => a * b);
    it.each([
      ['XY', randomMatrix(n, n, 1)],
      ['XXT', randomDefinite(n, 2)],
    ])('finds the grid for %s', (method, G) => {
      const A = onGrid(G, shape);
      const factors = factor(A, options);
      expect(factors).toMatchObject({ grid: shape, method });
      expectSolves(A, factors);
      expect(factor(A, { ...options, grid: shape }).solve(G.data.subarray(0, n))).toEqual(
        factors.solve(G.data.subarray(0, n)),
      );
      if (n > 200) return;
      expectFactors(A, factors);
      expectDeterminant(A, factors);
    });
  });
}
