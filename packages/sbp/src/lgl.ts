import { barycentricDerivative } from './barycentric.js';
import { checkGrid, mapNodes, type Interval, type SbpOperator } from './operator.js';

/** The Legendre polynomials of degrees n − 1 and n at x. */
function legendre(n: number, x: number): [number, number] {
  let previous = 1;
  let current = x;
  for (let k = 2; k <= n; k++) {
    const next = ((2 * k - 1) * x * current - (k - 1) * previous) / k;
    previous = current;
    current = next;
  }
  return [previous, current];
}

/** Interior root j of (1 − x²) Lₙ′ = n (Lₙ₋₁ − x Lₙ), by Newton's method. */
function lobattoRoot(n: number, j: number): number {
  let x = -Math.cos((Math.PI * (j + 0.25)) / (n + 0.5));
  for (let iteration = 0; iteration < 20; iteration++) {
    const [previous, current] = legendre(n, x);
    const step = (x * current - previous) / ((n + 1) * current);
    x -= step;
    if (Math.abs(step) <= Number.EPSILON) break;
  }
  return x;
}

/**
 * The operator on `count` Legendre-Gauss-Lobatto nodes. It differentiates exactly to degree
 * count − 1 and integrates exactly to degree 2·count − 3 (Gassner, "A skew-symmetric discontinuous
 * Galerkin spectral element discretization and its relation to SBP-SAT finite difference methods").
 */
export function lgl(count: number, interval: Interval = [-1, 1]): SbpOperator {
  checkGrid('an LGL operator', count, 2, interval);
  const degree = count - 1;
  const length = interval[1] - interval[0];
  const x = new Float64Array(count);
  const beta = new Float64Array(count);
  for (let j = 0; 2 * j <= degree; j++) {
    const root = j === 0 ? -1 : 2 * j === degree ? 0 : lobattoRoot(degree, j);
    x[degree - j] = -root;
    x[j] = root;
    beta[j] = 1 / legendre(degree, root)[1];
    beta[degree - j] = degree % 2 === 0 ? beta[j] : -beta[j];
  }
  return {
    family: 'lgl',
    nodes: mapNodes(x, interval),
    weights: beta.map((b) => (length * b * b) / (degree * count)),
    derivative: barycentricDerivative(beta, (i, j) => (length / 2) * (x[i] - x[j])),
    degree,
  };
}
