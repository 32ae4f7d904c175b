// Fourth-order problems with u = ∂u/∂ν = 0 on the walls, by Chebyshev collocation.
import { multiply } from '@bicone/dense';
import { collocate, collocateClamped, type Collocated } from './collocation.js';
import { type Discretization, type Parameters, separable } from './discretization.js';
import {
  alongEachAxis,
  assemble,
  interior,
  scaled,
  shrinkToInterior,
  type Term,
} from './kronecker.js';

const { PI, cos, sin } = Math;
/** The k of a = 1 + k x²y². */
const CONTRAST = 1000;

/** ((1 − x²) v)″ = (1 − x²) v″ − 4x v′ − 2v */
function clampedSecond(N: number): Collocated {
  return collocateClamped(N, (x) => [-2, -4 * x, (1 - x) * (1 + x)]);
}

/** ((1 − x²) v)⁗ = (1 − x²) v⁗ − 8x v‴ − 12v″ */
function clampedFourth(N: number): Collocated {
  return collocateClamped(N, (x) => [0, 0, -12, -8 * x, (1 - x) * (1 + x)]);
}

/** u⁗ = f, with u = 1 + cos(πx). */
export function beam({ N }: Parameters): Discretization {
  const { nodes, operator } = clampedFourth(N);
  return {
    A: shrinkToInterior(operator),
    nodes: nodes.slice(1, -1),
    solution: ([x]) => 1 + cos(PI * x),
    load: ([x]) => PI ** 4 * cos(PI * x),
  };
}

/** Δ²u = f, with u = (1 + cos(πx))(1 − y²)². */
export function plate({ N }: Parameters): Discretization {
  const { nodes, operator } = clampedFourth(N);
  const E = interior(clampedSecond(N).operator);
  const identity = new Float64Array(N - 1).fill(1);
  return {
    A: assemble([
      ...alongEachAxis(2, interior(operator), identity),
      [
        scaled(
          E,
          identity.map(() => 2),
        ),
        E,
      ],
    ]),
    nodes: nodes.slice(1, -1),
    solution: ([x, y]) => (1 + cos(PI * x)) * (1 - y * y) ** 2,
    load: ([x, y]) =>
      24 + cos(PI * x) * (PI ** 4 * (1 - y * y) ** 2 - 8 * PI * PI * (3 * y * y - 1) + 24),
  };
}

/** sin²(πx) and its first four derivatives. */
function squaredSine(x: number): number[] {
  const [c, s] = [cos(2 * PI * x), sin(2 * PI * x)];
  return [sin(PI * x) ** 2, PI * s, 2 * PI ** 2 * c, -4 * PI ** 3 * s, -8 * PI ** 4 * c];
}

/** Δ(p(x) p(y) Δu) for u = sin²(πx) sin²(πy), where `profile` gives p, p′ and p″. */
function weightedBilaplacian(point: number[], profile: (x: number) => number[]): number {
  const [X, Y] = point.map((x) => {
    const [u, p] = [squaredSine(x), profile(x)];
    const bent = (k: number): number => p[2] * u[k] + 2 * p[1] * u[k + 1] + p[0] * u[k + 2];
    return { value: p[0] * u[0], inner: p[0] * u[2], outer: bent(0), both: bent(2) };
  });
  return X.both * Y.value + X.inner * Y.outer + X.outer * Y.inner + X.value * Y.both;
}

/** Δ(aΔu) = f, with a = 1 + 1000 x²y² and u = sin²(πx) sin²(πy). */
export function varyingPlate({ N }: Parameters): Discretization {
  const { nodes, operator: E } = clampedSecond(N);
  const second = collocate(N, () => [0, 0, 1]).operator;
  /** (D²⊗I + I⊗D²)(P⊗P)(E⊗I + I⊗E) for P = diag(p), multiplied out and then restricted. */
  const termsOf = (p: Float64Array): Term[] => {
    const outer = scaled(second, undefined, p);
    return [
      ...alongEachAxis(2, interior(multiply(outer, E)), p.subarray(1, -1)),
      ...alongEachAxis(2, interior(outer), interior(scaled(E, p))),
    ];
  };
  const root = Math.sqrt(CONTRAST);
  return {
    A: assemble([...termsOf(nodes.map(() => 1)), ...termsOf(nodes.map((x) => root * x * x))]),
    nodes: nodes.slice(1, -1),
    solution: separable((x) => sin(PI * x) ** 2),
    load: (point) =>
      weightedBilaplacian(point, () => [1, 0, 0]) +
      CONTRAST * weightedBilaplacian(point, (x) => [x * x, 2 * x, 2]),
  };
}
