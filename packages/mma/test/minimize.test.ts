import { describe, expect, test } from 'vitest';
import { minimize } from '../src/index.js';
import { classical } from './classical.js';
import {
  balls,
  ballsOptimum,
  beam,
  beamOptimum,
  cosine,
  cubics,
  fromFunctions,
  largestError,
  parabola,
  plantedProblem,
  rescaled,
  sum,
  unconstrained,
  wide,
} from './problems.js';

describe.each(['mma', 'gcmma'])('%s', (method) => {
  const solve = (problem, options) => {
    const result = minimize(problem, { method, ...options });
    expect(result.status).toBe('converged');
    return result;
  };
  const expectAt = (problem, optimum) =>
    expect(largestError(solve(problem).x, optimum)).toBeLessThan(1e-6);

  describe('reference problems', () => {
    test('two balls', () => {
      expectAt(balls, ballsOptimum);
      expect(solve(balls).objective).toBeCloseTo(8.7702459, 7);
    });

    test('the beam, whose multiplier is a third of its weight', () => {
      expectAt(beam, beamOptimum);
      const { objective, multipliers } = solve(beam);
      expect(objective).toBeCloseTo(1.33995636, 8);
      expect(multipliers[0]).toBeCloseTo(objective / 3, 6);
    });

    test('two cubics, from an infeasible start', () => expectAt(cubics, [1 / 3, 8 / 27]));

    test.each(Object.keys(classical))('%s', (name) => {
      const { least } = classical[name];
      const { objective, constraints } = solve(fromFunctions(classical[name]));
      expect(Math.abs(objective - least)).toBeLessThan(1e-8 * Math.max(1, Math.abs(least)));
      expect(Math.max(0, ...constraints)).toBeLessThan(1e-8);
    });

    test.each([
      [2, 1, 30],
      [3, 6, 30],
      [8, 3, 40],
      [5, 200, 3],
      [30, 20, 3],
    ])('random convex problems of %i variables and %i constraints', (n, m, count) => {
      for (let seed = 0; seed < count; seed++) {
        const problem = plantedProblem(seed, n, m);
        expectAt(problem, problem.solution);
      }
    });

    test('10,000 variables that share a budget', () => {
      const costs = Float64Array.from({ length: 10_000 }, (_, j) => 1 + (j % 7));
      const { x } = solve({
        start: costs.map(() => 0.9),
        lower: 0.01,
        upper: 1,
        evaluate: (x) => ({
          objective: sum(costs.map((c, j) => c / x[j])),
          gradient: costs.map((c, j) => -c / x[j] ** 2),
          constraints: [sum(x) - 0.4 * x.length],
          jacobian: [x.map(() => 1)],
        }),
      });
      const share = (0.4 * x.length) / sum(costs.map(Math.sqrt));
      expect(x.every((v, j) => Math.abs(v - share * Math.sqrt(costs[j])) < 1e-6)).toBe(true);
    });
  });

  describe('scaling', () => {
    test.each([1e-100, 1e-8, 1e8, 1e100])('functions times %d have the same optimum', (factor) => {
      expectAt(rescaled(balls, { objective: factor }), ballsOptimum);
      expectAt(rescaled(balls, { constraints: [factor, 1 / factor] }), ballsOptimum);
      expectAt(rescaled(beam, { objective: factor, constraints: [1 / factor] }), beamOptimum);
      expectAt(rescaled(cubics, { constraints: [1, factor] }), [1 / 3, 8 / 27]);
      expectAt(rescaled(parabola(4, wide), { objective: factor }), [1]);
    });

    test.each([
      ['bounded', balls, ballsOptimum],
      ['unbounded', cubics, [1 / 3, 8 / 27]],
    ])('%s variables in very different units', (_, problem, optimum) => {
      const variables = [1e-8, 1e8, 1];
      const { x } = solve(rescaled(problem, { variables }));
      expect(
        largestError(
          x.map((v, j) => v / variables[j]),
          optimum,
        ),
      ).toBeLessThan(1e-6);
    });

    test('a large constant in the objective hides nothing', () =>
      expectAt(
        unconstrained(
          ([x]) => 1e12 + (x - 1) ** 2,
          ([x]) => [2 * (x - 1)],
          [4],
        ),
        [1],
      ));

    test('a steep variable does not hide a shallow one', () =>
      expectAt(
        unconstrained(
          ([x, y]) => 1e14 * (x - 0.3) ** 2 + (y - 2) ** 2,
          ([x, y]) => [2e14 * (x - 0.3), 2 * (y - 2)],
          [4, -4],
          wide,
        ),
        [0.3, 2],
      ));

    test('short steps in a narrow valley are not taken for convergence', () =>
      expectAt(
        unconstrained(
          ([x, y]) => 1e9 * (x - y) ** 2 + (x + y - 2) ** 2,
          ([x, y]) => [1, -1].map((sign) => 2e9 * sign * (x - y) + 2 * (x + y - 2)),
          [4, -3],
          wide,
        ),
        [1, 1],
      ));

    test('a start, or an optimum, that is very far away', () => {
      expectAt(parabola(1e9), [1]);
      expectAt(
        unconstrained(
          ([x]) => (x - 1e9) ** 2,
          ([x]) => [2 * (x - 1e9)],
          [0],
        ),
        [1e9],
      );
      expectAt(
        unconstrained(
          ([x]) => Math.cosh(x),
          ([x]) => [Math.sinh(x)],
          [100],
        ),
        [0],
      );
    });
  });

  describe('bounds', () => {
    test.each([
      wide,
      {},
      { lower: 0 },
      { lower: -1e20, upper: 1e20 },
      { lower: -Number.MAX_VALUE, upper: Number.MAX_VALUE },
    ])('a minimum inside %o is reached, not bounced around', (bounds) =>
      [-5, 0, 0.999, 4, 5].forEach((start) => expectAt(parabola(start, bounds), [1])),
    );

    test('a minimum on a bound is met exactly, and nothing outside is evaluated', () => {
      const problem = parabola(9, { lower: 1.1, upper: 3.3 });
      const seen = [];
      const { x } = solve({ ...problem, evaluate: (x) => (seen.push(x[0]), problem.evaluate(x)) });
      expect(x[0]).toBe(1.1);
      expect(seen.filter((v) => v < 1.1 || v > 3.3)).toEqual([]);
    });

    test('equal bounds fix a variable', () => {
      const fixed = (bound) => [beamOptimum[0], ...bound.slice(1)];
      expectAt({ ...beam, lower: fixed(beam.lower), upper: fixed(beam.upper) }, beamOptimum);
      expectAt(parabola(0, { lower: 3, upper: 3 }), [3]);
      expect(minimize({ ...beam, lower: 2, upper: 2 }, { method }).status).toBe('infeasible');
    });

    test.each([0.5, 1e-3, 1e-9, 0])(
      'a lower and an upper bound, %d apart, on one quantity',
      (width) => {
        for (const [target, level] of [
          [3, 1 + width],
          [-3, 1],
        ]) {
          const problem = fromFunctions({
            objective: ([a, b]) => (a - target - 1) ** 2 + (b - target) ** 2,
            constraints: [([a, b]) => 1 - a - b, ([a, b]) => a + b - 1 - width],
            start: [-4, 4],
            ...wide,
          });
          expectAt(problem, [(level + 1) / 2, (level - 1) / 2]);
        }
      },
    );
  });

  describe('zero gradients', () => {
    test('a start at the optimum stays there', () => {
      for (const problem of [parabola(1, wide), cosine(Math.PI), { ...beam, start: beamOptimum }]) {
        const { x, iterations } = solve(problem);
        expect(iterations).toBe(0);
        expect(largestError(x, problem.start)).toBeLessThan(1e-12);
      }
    });

    test('a constant objective stays put, or finds a feasible point', () => {
      expect([
        ...solve(
          unconstrained(
            () => 1,
            () => [0, 0],
            [2, 0],
            wide,
          ),
        ).x,
      ]).toEqual([2, 0]);
      const { constraints } = solve(rescaled({ ...balls, start: [0, 0, 0] }, { objective: 0 }));
      expect(Math.max(...constraints)).toBeLessThan(1e-8);
    });

    test.each([
      ['maximum', cosine(0)],
      [
        'saddle',
        unconstrained(
          ([x, y]) => x * y,
          ([x, y]) => [y, x],
          [0, 0],
          { lower: -1, upper: 1 },
        ),
      ],
      [
        'inflection',
        unconstrained(
          ([x]) => x ** 3,
          ([x]) => [3 * x * x],
          [0],
          { lower: -1, upper: 1 },
        ),
      ],
      [
        'saddle in a corner',
        unconstrained(
          ([x, y]) => -x * y,
          ([x, y]) => [-y, -x],
          [0, 0],
          { lower: 0, upper: 1 },
        ),
      ],
    ])('a start on a %s is left', (_, problem) =>
      expect(solve(problem).objective).toBeCloseTo(-1, 10),
    );

    test('a start where the violation is greatest is not called infeasible', () => {
      const ring = {
        objective: ([a, b]) => a * a + 2 * b * b,
        constraints: [([a, b]) => 1 - a * a - b * b],
      };
      expect(solve(fromFunctions({ ...ring, start: [0, 0], ...wide })).objective).toBeCloseTo(1, 8);
    });
  });

  test.each([1e-2, 1e-4, 1e-10])('a tolerance of %d is met', (tolerance) => {
    expect(largestError(solve(beam, { tolerance }).x, beamOptimum)).toBeLessThan(tolerance);
    const valley = fromFunctions(classical.Rosenbrock);
    expect(largestError(solve(valley, { tolerance }).x, [1, 1])).toBeLessThan(tolerance);
  });
});
