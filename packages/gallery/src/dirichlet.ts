// Second-order problems with u = 0 on the walls, by Chebyshev collocation.
import { multiply } from '@bicone/dense';
import { collocate } from './collocation.js';
import { type Discretization, type Parameters, separable } from './discretization.js';
import { alongEachAxis, assemble, interior, scaled, shrinkToInterior } from './kronecker.js';

/** −(Δ + k²)u = f, with u = Π sin(wπxᵢ). */
export function helmholtz({ N, dimensions, waves }: Parameters, k: number): Discretization {
  const { nodes, operator } = collocate(N, () => [-(k * k) / dimensions, 0, -1]);
  const line = shrinkToInterior(operator);
  const identity = new Float64Array(N - 1).fill(1);
  const omega = waves * Math.PI;
  const solution = separable((x) => Math.sin(omega * x));
  return {
    A: dimensions === 1 ? line : assemble(alongEachAxis(dimensions, line, identity)),
    nodes: nodes.slice(1, -1),
    solution,
    load: (point) => (dimensions * omega * omega - k * k) * solution(point),
  };
}

/** −∇·(a∇u) = f, with a = 1 + w²x²y² and u = sin(wπx) sin(wπy). */
export function diffusion({ N, waves }: Parameters): Discretization {
  const { nodes, operator: D } = collocate(N, () => [0, 1]);
  const second = collocate(N, () => [0, 0, -1]).operator;
  // a − 1 is a product, so −Dₖ diag(a) Dₖ is a sum of two Kronecker products.
  const profile = nodes.map((x) => waves * x * x);
  const varying = multiply(
    scaled(
      D,
      undefined,
      profile.map((p) => -p),
    ),
    D,
  );
  const omega = waves * Math.PI;
  const solution = separable((x) => Math.sin(omega * x));
  const drift = (x: number, y: number): number =>
    2 * waves * waves * x * y * y * omega * Math.cos(omega * x) * Math.sin(omega * y);
  return {
    A: assemble([
      ...alongEachAxis(2, interior(second), new Float64Array(N - 1).fill(1)),
      ...alongEachAxis(2, interior(varying), profile.subarray(1, -1)),
    ]),
    nodes: nodes.slice(1, -1),
    solution,
    load: ([x, y]) =>
      2 * omega * omega * (1 + (waves * x * y) ** 2) * solution([x, y]) - drift(x, y) - drift(y, x),
  };
}

/** −εu″ + u′ = f, with u = (1 + x)(1 − e^((x − 1)/√ε)). */
export function singularPerturbation({ N, epsilon }: Parameters): Discretization {
  const { nodes, operator } = collocate(N, () => [0, 1, -epsilon]);
  const width = Math.sqrt(epsilon);
  const layer = (x: number): number => Math.exp((x - 1) / width);
  return {
    A: shrinkToInterior(operator),
    nodes: nodes.slice(1, -1),
    solution: ([x]) => (1 + x) * (1 - layer(x)),
    load: ([x]) => 1 + layer(x) * (x + 2 * width - (1 + x) / width),
  };
}
