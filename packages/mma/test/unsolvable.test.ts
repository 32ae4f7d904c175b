import { describe, expect, test } from 'vitest';
import { minimize } from '../src/index.js';
import {
  beam,
  cubics,
  equality,
  fromFunctions,
  plantedProblem,
  rescaled,
  sum,
  unconstrained,
  wide,
} from './problems.js';

describe.each(['mma', 'gcmma'])('%s without a solution', (method) => {
  test.each([
    ['contradictory limits', [([a]) => a - 1, ([a]) => 2 - a]],
    ['limits that miss by 1e-4', [([a, b]) => a + b - 1, ([a, b]) => 1.0001 - a - b]],
    ['a constraint that is always positive', [([a, b]) => a * a + b * b + 1]],
    ['a constant constraint', [() => 1]],
    [
      'disjoint discs',
      [([a, b]) => a * a + b * b - 1, ([a, b]) => (a - 3) ** 2 + (b - 1) ** 2 - 1],
    ],
    ['three half-planes', [([a]) => 1 - a, ([, b]) => 1 - b, ([a, b]) => a + b - 1]],
    ['a line that misses a circle', [...equality(([a, b]) => a * a + b * b - 1), ([a]) => 2 - a]],
    ['a constraint beyond the bounds', [([a, b]) => 11 - a - b]],
  ])('%s: infeasible', (_, constraints) => {
    const problem = fromFunctions({
      objective: ([a, b]) => a * a + b,
      constraints,
      start: [0.5, 3],
      ...wide,
    });
    for (const factor of [1e-8, 1, 1e8]) {
      const result = minimize(rescaled(problem, { constraints: [factor] }), { method });
      expect(result.status).toBe('infeasible');
      expect(result.iterations).toBeLessThan(200);
    }
  });

  test.each([55, 75, 111, 164, 181, 196, 255])(
    'a demand just past what is possible, seed %i',
    (seed) => {
      const planted = plantedProblem(seed, 2 + (seed % 7), 1 + (seed % 5));
      // The planted objective has the least value 0, and here becomes a constraint.
      const demanding = (level) => ({
        ...planted,
        evaluate(x) {
          const { objective, gradient, constraints, jacobian } = planted.evaluate(x);
          return {
            objective: sum(x.map((v) => v + 0.1 * v * v)),
            gradient: x.map((v) => 1 + 0.2 * v),
            constraints: [...constraints, objective - level],
            jacobian: [...jacobian, gradient],
          };
        },
      });
      expect(minimize(demanding(-1e-3), { method }).status).toBe('infeasible');
      expect(minimize(demanding(1e-3), { method }).status).toBe('converged');
    },
  );

  test('an objective without a floor, or with a wrong gradient, never converges', () => {
    for (const problem of [
      unconstrained(
        ([x]) => x,
        () => [1],
        [0],
      ),
      unconstrained(
        ([x]) => -x * x,
        ([x]) => [-2 * x],
        [1],
      ),
      unconstrained(
        ([x]) => (x - 1) ** 2,
        ([x]) => [2 * (1 - x)],
        [2],
        wide,
      ),
    ]) {
      expect(minimize(problem, { method }).status).toBe('iteration-limit');
    }
  });

  test.each([0, 1, 2])(
    'a limit of %i iterations is reported, with the best point',
    (iterations) => {
      const result = minimize(beam, { method, iterations });
      expect(result).toMatchObject({ status: 'iteration-limit', iterations });
      expect(result.objective).toBe(beam.evaluate(result.x).objective);
      expect(result.constraints[0]).toBeLessThan(1e-5);
      expect(minimize(cubics, { method, iterations }).status).toBe('iteration-limit');
    },
  );
});
