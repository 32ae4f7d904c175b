/** Below this the series is used, and above it the continued fraction. */
const CROSSOVER = 2;

/** erf x = (2/√π) e^(−x²) Σ 2ⁿ x^(2n+1) / (2n + 1)!!, whose terms have one sign. */
function series(x: number): number {
  let sum = x;
  for (let n = 1, term = x; n < 40; n++) sum += term *= (2 * x * x) / (2 * n + 1);
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

/** erfc x = e^(−x²) / √π / (x + ½ / (x + 1 / (x + …))), for x > 0. */
function tail(x: number): number {
  let denominator = x;
  for (let n = 80; n > 0; n--) denominator = x + n / 2 / denominator;
  return Math.exp(-x * x) / Math.sqrt(Math.PI) / denominator;
}

export function erf(x: number): number {
  return Math.abs(x) < CROSSOVER ? series(x) : Math.sign(x) * (1 - tail(Math.abs(x)));
}

export function erfc(x: number): number {
  return x < CROSSOVER ? 1 - erf(x) : tail(x);
}
