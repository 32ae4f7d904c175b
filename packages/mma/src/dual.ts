import { minimizeQuadratic } from './quadratic.js';
import type { Subproblem } from './subproblem.js';
import { gramMatrix } from './vectors.js';

/** The error allowed in an approximate constraint, relative to what one step can change. */
const TOLERANCE = 1e-11;
const NEWTON_STEPS = 200;
const SEARCH_STEPS = 60;

/**
 * Solves the subproblem by maximising its concave dual over λ ≥ 0, with a damped Newton
 * method that starts from `lambda` and overwrites it. The solution is left in `subproblem.t`.
 */
export function maximizeDual(subproblem: Subproblem, lambda: Float64Array): void {
  for (let i = 1; i < lambda.length; i++) lambda[i] = Number.isFinite(lambda[i]) ? lambda[i] : 0;
  subproblem.minimizeLagrangian(lambda);

  // The dual's gradient is the vector of approximate constraints.
  let known = new Map<number, number>();
  for (let round = 0; round < NEWTON_STEPS; round++) {
    const gradient = lambda.map((_, i) => (i === 0 ? 0 : (known.get(i) ?? subproblem.excess(i))));
    const working = workingSet(lambda, gradient, subproblem.t.length);
    const residual = working.reduce((most, i) => Math.max(most, Math.abs(gradient[i])), 0);
    if (residual <= TOLERANCE) return;

    // Where move limits hold every variable the dual is linear; damping then sets the step's length.
    const hessian = gramMatrix(subproblem.responses(working));
    working.forEach((i, k) => {
      const pull = Math.max(Math.abs(gradient[i]), 1e-3 * Math.min(residual, 1));
      hessian[k][k] += 1e-13 * hessian[k][k] + pull / (10 * (1 + lambda[i]));
    });
    const step = minimizeQuadratic(
      hessian,
      working.map((i) => gradient[i]),
      working.map((i) => -lambda[i]),
    );

    const from = working.map((i) => lambda[i]);
    const slopeAt = (length: number): number => {
      working.forEach((i, k) => (lambda[i] = Math.max(from[k] + length * step[k], 0)));
      subproblem.minimizeLagrangian(lambda);
      known = new Map(working.map((i) => [i, subproblem.excess(i)]));
      return working.reduce((sum, i, k) => sum + step[k] * (known.get(i) ?? 0), 0);
    };
    const slope = working.reduce((sum, i, k) => sum + step[k] * gradient[i], 0);
    if (!(slope > 0)) return;
    searchLine(slopeAt, slope);
    if (working.every((i, k) => Math.abs(lambda[i] - from[k]) <= 1e-15 * from[k])) return;
  }
}

/** The multipliers free to move. The most violated constraints enter first, a few at a time. */
function workingSet(lambda: Float64Array, gradient: Float64Array, variables: number): number[] {
  const constraints = [...lambda.keys()].slice(1);
  const positive = constraints.filter((i) => lambda[i] > 0);
  const entering = constraints
    .filter((i) => lambda[i] === 0 && gradient[i] > 0)
    .sort((i, k) => gradient[k] - gradient[i]);
  const room = Math.min(Math.max(positive.length, 10), variables + 1);
  return [...positive, ...entering.slice(0, room)];
}

/** Ends with a call of `slopeAt` near the maximum of a concave function on [0, 1]. */
function searchLine(slopeAt: (length: number) => number, initialSlope: number): void {
  let [near, nearSlope] = [0, initialSlope];
  let [far, farSlope] = [1, slopeAt(1)];
  if (farSlope >= -0.01 * initialSlope) return;
  for (let round = 0; round < SEARCH_STEPS; round++) {
    // Bisecting every other time keeps the secant from creeping along a flat stretch.
    const share = round % 2 === 0 ? nearSlope / (nearSlope - farSlope) : 0.5;
    const length = near + share * (far - near);
    const slope = slopeAt(length);
    if (slope <= 0.3 * initialSlope && slope >= -0.01 * initialSlope) return;
    if (slope > 0) [near, nearSlope] = [length, slope];
    else [far, farSlope] = [length, slope];
  }
  slopeAt(near);
}
