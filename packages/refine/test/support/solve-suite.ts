import { SingularMatrixError, solve } from '@bicone/refine';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  conditioned,
  doubledUp,
  KINDS,
  onGrid,
  ORDERS,
  randomCentro,
  rankDeficient,
  toeplitz,
  wilkinson,
  withEntry,
  withZeroColumn,
} from '../../../centro/test/support/matrices.js';
import {
  build,
  columnOf,
  mapEntries,
  product,
  randomDefinite,
  randomMatrix,
  randomVector,
  relativeError,
  solveRatio,
  U,
} from '../../../dense/test/support/plain.js';
import { errorAgainstExact } from './exact.js';

/** A right-hand side whose true solution is known: by exact elimination, or as a unit vector. */
function knownSystem(A) {
  const n = A.rows;
  if (n > 20)
    return {
      b: columnOf(A, n >> 2),
      errorOf: (x) =>
        relativeError(
          x.map((_, i) => +(i === n >> 2)),
          x,
        ),
    };
  const b = product(A, randomVector(n, 9)).data;
  return { b, errorOf: errorAgainstExact(A, b) };
}

/** Everything that depends on how the blocks are factored, so that each back end runs the same tests. */
export function describeSolve(common) {
  function expectTrusted(A, options = {}, { b, errorOf } = knownSystem(A)) {
    const report = solve(A, b, { ...common, ...options });
    expect(solveRatio(A, report.x, b)).toBeLessThan(30);
    expect(report.backwardError).toBeLessThan(30 * U);
    expect(errorOf(report.x)).toBeLessThanOrEqual(report.errorBound);
    return report;
  }

  describe.each(Object.keys(KINDS))('solve, on a matrix %s', (kind) => {
    it.each(ORDERS)('of order %i', (n) => {
      const A = KINDS[kind](n);
      const system = knownSystem(A);
      for (const precision of ['double', 'mixed']) {
        const { structure, errorBound, condition } = expectTrusted(A, { precision }, system);
        expect(structure).toBe('centrosymmetric');
        expect(errorBound).toBeLessThan(20 * (n + 10) * condition * U);
        expect(
          expectTrusted(A, { precision, residual: 'doubled' }, system).errorBound,
        ).toBeLessThan(kind.includes('0.1/u') ? 1e-9 : 1e-15);
      }
      // Exchanging two rows keeps the condition and loses the structure.
      if (n >= 10)
        expectTrusted(build(n, n, (i, j) => A.get(i < n / 2 ? (i + 1) % Math.ceil(n / 2) : i, j)));
    });
  });

  describe.each(['double', 'mixed'])('solve in %s precision', (precision) => {
    const options = { ...common, precision };

    it.each([
      ['centrosymmetric', 'XY', [50], randomCentro(50, 1)],
      ['centrosymmetric', 'XXT', [7, 9], onGrid(randomDefinite(63, 1), [7, 9])],
      ['centrosymmetric', 'XY', [3, 4, 5], onGrid(randomMatrix(60, 60, 1), [3, 4, 5])],
      ['skew-centrosymmetric', 'XY', [50], randomCentro(50, 1, -1)],
      ['general', 'LU', [], randomMatrix(50, 50, 1)],
      ['general', 'Cholesky', [], randomDefinite(50, 1)],
    ])('reports %s, %s and the grid %j', (structure, method, grid, A) => {
      const b = randomVector(A.rows, 1);
      expect(expectTrusted(A, options, { b, errorOf: errorAgainstExact(A, b) })).toMatchObject({
        structure,
        method,
        grid,
        precision,
        notes: [],
      });
    });

    it('solves indefinite Toeplitz systems, with a zero leading minor too', () => {
      expect(
        relativeError(solve(toeplitz([0, 1, 2, 3]), [6, 4, 4, 6], options).x, [1, 1, 1, 1]),
      ).toBeLessThan(1e-15);
      expect(
        relativeError(solve(toeplitz([1, 2, 3, 4]), [1, 2, 3, 4], options).x, [1, 0, 0, 0]),
      ).toBeLessThan(1e-15);
    });

    it('gives the same x at any scale', () => {
      for (const A of [randomCentro(21, 1), randomCentro(20, 1, -1), randomMatrix(20, 20, 1)]) {
        const b = randomVector(A.rows, 2);
        const plain = solve(A, b, options);
        for (const scale of [1e-200, 1e200, 1e-40, 1e40, 1e308, 1e-300]) {
          const report = solve(
            mapEntries(A, (a) => a * scale),
            b.map((value) => value * scale),
            options,
          );
          expect(relativeError(report.x, plain.x)).toBeLessThan(1e-13);
          expect(report.precision).toBe(precision);
          expect(report.condition / plain.condition).toBeCloseTo(1, 1);
        }
      }
    });

    it('refuses singular matrices', () => {
      const singular = [
        [
          [1, 2, 3],
          [4, 4, 4],
          [3, 2, 1],
        ],
        [
          [1, 2, 3],
          [4, 5, 6],
          [7, 8, 9],
        ],
        [
          [0.1, 0.2, 0.3],
          [0.4, 0.5, 0.6],
          [0.7, 0.8, 0.9],
        ],
        [
          [1, 1],
          [1, 1 + 2 * U],
        ],
        [[0]],
        randomCentro(9, 1, -1),
        conditioned(30, 1e19, 1),
        build(14, 14, (i, j) => 1 / (i + j + 1)),
      ];
      for (let n = 3; n < 200; n += 1 + (n >> 2)) {
        const A = rankDeficient(n, n);
        singular.push(
          A,
          build(n, n, (i, j) => A.get((i + 1) % n, j)),
          ...[0, n >> 1, n - 1].map((col) => withZeroColumn(randomCentro(n, 1), col)),
        );
      }
      for (const A of singular)
        expect(() => solve(A, randomVector(A.rows ?? A.length, 1), options)).toThrow(
          SingularMatrixError,
        );
    });

    it('solves the changed matrix when one entry is changed', () => {
      const change = fc.record({
        n: fc.integer({ min: 2, max: 20 }),
        i: fc.nat(),
        j: fc.nat(),
        digits: fc.integer({ min: -3, max: 15 }),
        nearly: fc.constantFrom('auto', 'gmres'),
        parity: fc.constantFrom(1, -1),
      });
      fc.assert(
        fc.property(change, ({ n, i, j, digits, nearly, parity }) => {
          const order = parity < 0 ? n - (n % 2) : n;
          const A = randomCentro(order, n, parity);
          expectTrusted(
            withEntry(A, i % order, j % order, A.get(i % order, j % order) + 10 ** -digits),
            { precision, nearly },
          );
        }),
        { seed: 2, numRuns: 150 },
      );
    });

    it('keeps the error within the bound however rows and columns are scaled', () => {
      const system = fc.record({
        n: fc.integer({ min: 1, max: 12 }),
        seed: fc.nat(1e6),
        digits: fc.integer({ min: 0, max: 13 }),
        spread: fc.constantFrom(0, 3, 30, 100),
        keep: fc.boolean(),
        residual: fc.constantFrom('double', 'doubled'),
      });
      fc.assert(
        fc.property(system, ({ n, seed, digits, spread, keep, residual }) => {
          const [rows, cols] = [1, 2].map((k) => randomVector(n, seed + k));
          const scale = (v, i) => 10 ** (spread * v[keep ? Math.min(i, n - 1 - i) : i]);
          const A = mapEntries(
            conditioned(n, 10 ** digits, seed),
            (a, i, j) => a * scale(rows, i) * scale(cols, j),
          );
          const b = randomVector(n, seed + 3).map((value, i) => value * scale(rows, i));
          expectTrusted(A, { precision, residual }, { b, errorOf: errorAgainstExact(A, b) });
        }),
        { seed: 3, numRuns: 300 },
      );
    });

    it('solves many right-hand sides, a zero one among them', () => {
      const A = randomCentro(33, 1);
      const B = mapEntries(randomMatrix(33, 40, 2), (value, _, j) =>
        j === 3 ? 0 : value * 10 ** (j - 20),
      );
      const { x, errorBound } = solve(A, B, options);
      for (const j of [0, 3, 39])
        expect(errorAgainstExact(A, columnOf(B, j))(columnOf(x, j))).toBeLessThanOrEqual(
          errorBound,
        );
      expect(errorBound).toBeLessThan(1e-10);
    });

    it('turns to QR where pivoting fails', () => {
      for (const A of [wilkinson(70), doubledUp(wilkinson(70))]) {
        expect(expectTrusted(A, options).method).toBe('QR');
      }
    });
  });

  it('falls back to double where single precision stalls, and says so', () => {
    const report = expectTrusted(conditioned(60, 1e11, 1), { precision: 'mixed' });
    expect(report.precision).toBe('double');
    expect(report.notes.join()).toMatch(/Single precision.*fell back to double/);
  });

  it.each([1, -1])('solves a nearly structured matrix of parity %i by GMRES', (parity) => {
    const A = mapEntries(randomCentro(120, 1, parity), (a, i, j) => (i === j && i < 4 ? a + 3 : a));
    const report = expectTrusted(A, { nearly: 'gmres' });
    expect(report).toMatchObject({
      method: 'GMRES',
      structure: parity > 0 ? 'nearly-centrosymmetric' : 'nearly-skew-centrosymmetric',
    });
    expect(report.gmresIterations).toBeLessThan(20);
    const plain = expectTrusted(A);
    expect(plain).toMatchObject({ method: 'LU', structure: report.structure });
    expect(report.condition / plain.condition).toBeCloseTo(1, 1);
  });

  it('judges the true matrix, not its structured part', () => {
    const singular = rankDeficient(40, 1);
    expectTrusted(
      withEntry(withEntry(singular, 3, 5, singular.get(3, 5) + 4), 36, 34, singular.get(3, 5) - 4),
      { nearly: 'gmres' },
    );
    const regular = mapEntries(randomCentro(40, 1), (a, i) => (i === 7 ? 0 : a));
    expect(() => solve(regular, columnOf(regular, 0), { ...common, nearly: 'gmres' })).toThrow(
      SingularMatrixError,
    );
  });
}
