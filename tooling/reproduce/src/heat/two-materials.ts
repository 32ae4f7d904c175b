// The closed-form solution of the paper's Appendix B, on [0, 1] with the interface at ½. It uses
// nothing from the solver that it is compared with.

export const SOURCE = 10;
export const RIGHT_TEMPERATURE = 1;
export const END = 0.5;
/** κ₁ + κ₂. */
export const BUDGET = 0.75;

/** u = steady(x) + e^(−rate · t) mode(x). */
export interface TwoMaterials {
  rate: number;
  steady: (x: number) => number;
  mode: (x: number) => number;
}

/** The point at which a function that starts positive and ends negative changes sign. */
function root(f: (x: number) => number, low: number, high: number): number {
  for (let step = 0; step < 60; step++) {
    const mid = (low + high) / 2;
    if (f(mid) > 0) low = mid;
    else high = mid;
  }
  return (low + high) / 2;
}

/** Equations (B.2) to (B.6), with the slowest mode. */
export function twoMaterials(left: number, right: number): TwoMaterials {
  const f = SOURCE;
  const A1 =
    (right * RIGHT_TEMPERATURE + (f / 2) * (1 + (right / left - 1) / 4)) / ((left + right) / 2);
  const A2 = (left / right) * A1;
  const B2 = RIGHT_TEMPERATURE + f / (2 * right) - A2;
  const flux = (kappa: number, rate: number): number =>
    Math.sqrt(kappa) / Math.tan(Math.sqrt(rate / kappa) / 2);
  const firstPole = 4 * Math.PI ** 2 * Math.min(left, right);
  const rate = root((lambda) => flux(left, lambda) + flux(right, lambda), 0, firstPole);
  const [alpha1, alpha2] = [Math.sqrt(rate / left), Math.sqrt(rate / right)];
  const ratio = Math.sin(alpha1 / 2) / Math.sin(alpha2 / 2);
  return {
    rate,
    steady: (x) =>
      x <= 0.5 ? (A1 - (f * x) / (2 * left)) * x : (A2 - (f * x) / (2 * right)) * x + B2,
    mode: (x) => (x <= 0.5 ? Math.sin(alpha1 * x) : ratio * Math.sin(alpha2 * (1 - x))),
  };
}

/** ∫∫ u², exactly in time and by Boole's rule in space. */
export function exactObjective(left: number): number {
  const { rate, steady, mode } = twoMaterials(left, BUDGET - left);
  const decayed = (lambda: number): number => -Math.expm1(-lambda * END) / lambda;
  const intervals = 1024;
  let sum = 0;
  for (let i = 0; i <= intervals; i++) {
    const [s, w] = [steady(i / intervals), mode(i / intervals)];
    const weight = i % intervals === 0 ? 7 : [14, 32, 12, 32][i % 4];
    sum += weight * (END * s * s + 2 * decayed(rate) * s * w + decayed(2 * rate) * w * w);
  }
  return (2 * sum) / (45 * intervals);
}

/** f′(x), by sixth-order differences. */
export function slope(f: (x: number) => number, x: number): number {
  const h = x / 200;
  const across = (k: number): number => f(x + k * h) - f(x - k * h);
  return (45 * across(1) - 9 * across(2) + across(3)) / (60 * h);
}

/** The best κ₁. */
export function exactOptimum(): number {
  return root((left) => -slope(exactObjective, left), 0.3, 0.6);
}
