import { equilibrate, solve } from '@bicone/refine';
import { describe, expect, it } from 'vitest';
import { definiteCentro, randomCentro, withEntry } from '../../centro/test/support/matrices.js';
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

  it('refuses a solution outside the range of a double', () => {
    expect(() => solve([[1e-300]], [1e300])).toThrow(/too large/);
    expect(() => solve([[1e300]], [1e-300])).toThrow(/too small/);
  });

  it('reports the backward error and a true bound of an unrefined answer', () => {
    const A = mapEntries(randomCentro(20, 1), (a, i) => a * 100 ** Math.min(i, 19 - i));
    const b = columnOf(A, 3).map((value, i) => value * (i + 1));
    const { x, backwardError, errorBound, iterations } = solve(A, b, {
      precision: 'mixed',
      maxIterations: 0,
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
