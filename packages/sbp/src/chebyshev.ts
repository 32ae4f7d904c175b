import { barycentricDerivative } from './barycentric.js';
import { checkGrid, mapNodes, type Collocation, type Interval } from './operator.js';

/**
 * Collocation at the `count` Chebyshev-Lobatto nodes −cos(πj/N), j = 0 … N = count − 1.
 * It is not a summation-by-parts operator in a diagonal norm.
 */
export function chebyshev(count: number, interval: Interval = [-1, 1]): Collocation {
  checkGrid('Chebyshev collocation', count, 2, interval);
  const degree = count - 1;
  const length = interval[1] - interval[0];
  // sin(πk/2N) for k = 0 … 2N, always from an angle below π/2, where it is relatively accurate.
  const sines = Float64Array.from({ length: 2 * degree + 1 }, (_, k) =>
    Math.sin((Math.PI * Math.min(k, 2 * degree - k)) / (2 * degree)),
  );
  const sine = (k: number): number => (k < 0 ? -sines[-k] : sines[k]);
  const reference = Float64Array.from({ length: count }, (_, j) => sine(2 * j - degree));
  const beta = reference.map((_, j) => (j % 2 === 0 ? 1 : -1) / (j % degree === 0 ? 2 : 1));
  // As a product of sines, xᵢ − xⱼ has no cancellation where the nodes cluster.
  const derivative = barycentricDerivative(beta, (i, j) => length * sine(i + j) * sine(i - j));
  return { nodes: mapNodes(reference, interval), derivative, degree };
}
