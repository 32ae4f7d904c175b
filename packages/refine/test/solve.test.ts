import { equilibrate, solve } from '@bicone/refine';
import { describe, expect, it } from 'vitest';
import {
  conditioned,
  definiteCentro,
  randomCentro,
  withEntry,
} from '../../centro/test/support/matrices.js';
import {
  columnOf,
  mapEntries,
  normInf,
  product,
  randomMatrix,
  randomVector,
  relativeError,
} from '../../dense/test/support/plain.js';
import { errorAgainstExact } from './support/exact.js';
import { describeSolve } from './support/solve-suite.js';

describeSolve({});

describe('solve', () => {
  it('gives the position of bad input, whatever the structure', () => {
    for (const A of [randomCentro(9, 1), randomCentro(9, 1, -1), randomMatrix(9, 9, 1)]) {
      for (const value of [NaN, Infinity]) {
        expect(() => solve(withEntry(A, 6, 2, value), randomVector(9, 1))).toThrow(
          /row 6, column 2/,
        );
      }
    }
    expect(() => solve([[1, 2], [3]], [1, 2])).toThrow(/row 1/);
    expect(() => solve([[1]], [[1, NaN]])).toThrow(/right-hand side.*row 0, column 1/);
    expect(() => solve([[1]], [1], { precision: 'half' })).toThrow(/precision must be/);
  });

  it('refuses an option that it does not know', () => {
    expect(() => solve([[1]], [1], { precison: 'mixed' })).toThrow(
      /"precison"; expected precision/,
    );
    expect(() => solve([[1]], [1], 'mixed')).toThrow(/must be an object/);
    expect(() => solve([[1]], [1], { backend: 'openblas' })).toThrow(/loadOpenBlas/);
  });

  it('gives every digit by doubled residuals, however the columns are scaled', () => {
    for (let seed = 1; seed <= 40; seed++) {
      const A = mapEntries(randomCentro(4, seed), (a, i, j) => a * (j % 3 === 0 ? 1e16 : 1e-10));
      // The entries of x that the small columns multiply are the largest, and hardly show in b.
      const b = product(A, [1, 1e10, 2e10, -1]).data;
      const { x } = solve(A, b, { residual: 'doubled' });
      expect(errorAgainstExact(A, b)(x)).toBeLessThan(2 * Number.EPSILON);
    }
  });

  it('keeps its bound under GMRES when the structured part is all but singular', () => {
    for (const seed of [73078, 213989]) {
      for (let digits = 9; digits < 15; digits += 0.1) {
        const B = conditioned(3, 10 ** digits, seed);
        const A = mapEntries(B, (_, i, j) => B.get((i + 1) % 3, j));
        const b = product(A, randomVector(3, seed)).data;
        const { x, errorBound, condition } = solve(A, b, { nearly: 'gmres' });
        expect(errorAgainstExact(A, b)(x)).toBeLessThan(errorBound);
        expect(condition).toBeGreaterThan(solve(A, b, { nearly: 'lu' }).condition / 10);
      }
    }
  });

  it('refuses a solution outside the range of a double', () => {
    expect(() => solve([[1e-300]], [1e300])).toThrow(/too large/);
    expect(() => solve([[1e300]], [1e-300])).toThrow(/too small/);
  });

  it('reports the backward error and a true bound of an unrefined answer', () => {
    const A = mapEntries(randomCentro(20, 1), (a, i) => a * 100 ** Math.min(i, 19 - i));
    const b = columnOf(A, 3).map((value, i) => value * (i + 1));
    const { x, backwardError, errorBound, iterations } = solve(A, b, {
      precision: 'mixed',
      iterations: 0,
    });
    const residual = product(A, x).data.map((value, i) => b[i] - value);
    expect(iterations).toBe(0);
    expect(
      backwardError / (normInf(residual) / (normInf(A) * normInf(x) + normInf(b))),
    ).toBeCloseTo(1, 5);
    expect(errorAgainstExact(A, b)(x)).toBeGreaterThan(1e-9);
    expect(errorAgainstExact(A, b)(x)).toBeLessThan(errorBound);
  });
});

describe('equilibrate', () => {
  const size = (i) => 10 ** (7 * Math.abs(10 - i));
  const scaled = (A) => {
    const { rows, cols } = equilibrate(A);
    expect([...rows, ...cols].every((scale) => Number.isInteger(Math.log2(scale)))).toBe(true);
    return mapEntries(A, (a, i, j) => rows[i] * a * cols[j]);
  };

  it('levels every row and column', () => {
    const B = scaled(
      mapEntries(randomMatrix(21, 21, 1), (a, i, j) => (a * size(i)) / size(j) ** 0.5),
    );
    for (const line of [...B.toArray(), ...B.transpose().toArray()]) {
      expect(Math.abs(Math.log2(normInf(line)))).toBeLessThanOrEqual(1);
    }
  });

  it('keeps both symmetries', () => {
    const B = scaled(mapEntries(definiteCentro(21, 1), (a, i, j) => a * (size(i) * size(j))));
    expect(relativeError(B.transpose(), B)).toBe(0);
    expect(relativeError(B.flipRows().flipCols(), B)).toBe(0);
  });
});
