/** x^p for x ≥ 0, by squaring when p is a whole number. */
function raise(x: number, p: number): number {
  if (!Number.isInteger(p) || p > 1024) return x ** p;
  let result = 1;
  for (let bits = p; bits > 0; bits >>= 1, x *= x) if (bits & 1) result *= x;
  return result;
}

function rowPower(
  u: Float64Array,
  at: number,
  weights: Float64Array,
  scale: number,
  p: number,
): number {
  let sum = 0;
  if (p === 2 && scale === 1) {
    for (let i = 0; i < weights.length; i++) sum += weights[i] * u[at + i] * u[at + i];
    return sum;
  }
  for (let i = 0; i < weights.length; i++) {
    if (weights[i] > 0) sum += weights[i] * raise(Math.abs(u[at + i]) / scale, p);
  }
  return sum;
}

function largest(u: Float64Array, weights: Float64Array): number {
  let most = 0;
  for (let at = 0; at < u.length; at += weights.length) {
    for (let i = 0; i < weights.length; i++)
      if (weights[i] > 0) most = Math.max(most, Math.abs(u[at + i]));
  }
  return most;
}

/** N = (Σⱼ τⱼ Σᵢ wᵢ |uᵢⱼ|^p)^(1/p) of a field with a row per time, and the share of each row. */
export function fieldNorm(
  u: Float64Array,
  timeWeights: Float64Array,
  weights: Float64Array,
  p: number,
): { value: number; shares: Float64Array } {
  const scaledBy = (scale: number): { value: number; shares: Float64Array } => {
    const terms = timeWeights.map(
      (tau, j) => tau * rowPower(u, j * weights.length, weights, scale, p),
    );
    const total = terms.reduce((sum, term) => sum + term);
    return {
      value: scale * total ** (1 / p),
      shares: total > 0 ? terms.map((term) => term / total) : terms,
    };
  };
  const plain = p === 2 ? scaledBy(1) : undefined;
  // Dividing by the largest value keeps the powers from overflowing or vanishing.
  return plain && plain.value > 1e-100 && plain.value < 1e100
    ? plain
    : scaledBy(largest(u, weights) || 1);
}

/** Writes ∂N/∂uᵢⱼ = τⱼ wᵢ |uᵢⱼ / N|^(p − 1) sign uᵢⱼ. */
export function fieldNormGradient(
  u: Float64Array,
  timeWeights: Float64Array,
  weights: Float64Array,
  p: number,
  norm: number,
  target: Float64Array,
): void {
  const inverse = norm > 0 ? 1 / norm : 0;
  for (let j = 0, at = 0; j < timeWeights.length; j++, at += weights.length) {
    const tau = timeWeights[j];
    for (let i = 0; i < weights.length; i++) {
      const ratio = u[at + i] * inverse;
      if (p === 2) target[at + i] = tau * weights[i] * ratio;
      else if (weights[i] === 0) target[at + i] = 0;
      else target[at + i] = tau * weights[i] * Math.sign(ratio) * raise(Math.abs(ratio), p - 1);
    }
  }
}
