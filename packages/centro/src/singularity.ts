import { SingularMatrixError } from '@bicone/dense';
import type { Breakdown } from '@bicone/dense/internal';
import type { Inverse } from './folded-factors.js';
import type { ScaledMatrix } from './scaled-matrix.js';
import { largestMagnitude } from './scaling.js';

/** u, the unit roundoff of double precision. */
export const UNIT_ROUNDOFF = 2 ** -53;

/** Factors that remove less than this share of an error cannot tell the matrix from a singular one. */
export const WORST_CONTRACTION = 0.5;

/** ‖v‖₂, without overflow. */
export function norm2(v: Float64Array): number {
  const scale = largestMagnitude(v);
  if (scale === 0 || !Number.isFinite(scale)) return scale;
  return scale * Math.sqrt(v.reduce((sum, value) => sum + (value / scale) ** 2, 0));
}

/** The power method on BᵀB from a fixed, irregular start: the vector B enlarges most, and by how much. */
function dominant(
  order: number,
  apply: Inverse,
  steps: number,
): { image: Float64Array; gain: number } {
  let image: Float64Array = Float64Array.from({ length: order }, (_, i) =>
    Math.sin(1 + i * i * Math.SQRT2),
  );
  let gain = norm2(image);
  for (let left = steps - 1; left >= 0; left--) {
    const size = gain;
    image = apply(
      image.map((value) => value / size),
      left % 2 === 1,
    );
    gain = norm2(image);
  }
  return { image: image.map((value) => value / gain), gain };
}

/** How well the factors of M represent A in the direction where A is nearest to singular. */
export interface Probe {
  /** An estimate of ‖M⁻¹‖₂. */
  inverseNorm: number;
  /** ‖v − M⁻¹A v‖₂ for that unit direction v. It is 1 if A v = 0, whatever rounding left in M. */
  contraction: number;
}

/** Rounding in A v matters beside double-precision factors, and then needs `doubled`. */
export function probeFactors(A: ScaledMatrix, inverse: Inverse, doubled: boolean): Probe {
  const { image, gain } = dominant(A.order, inverse, 3);
  if (!Number.isFinite(gain)) return { inverseNorm: Infinity, contraction: Infinity };
  const recovered = inverse(A.times(image, doubled), false);
  return { inverseNorm: gain, contraction: norm2(recovered.map((value, i) => value - image[i])) };
}

/** The error to throw if A is singular to working precision: κ₂ > 1/u, or the factors cannot tell. */
export function judgeSingularity(
  A: ScaledMatrix,
  { inverseNorm, contraction }: Probe,
): SingularMatrixError | undefined {
  const { gain } = dominant(
    A.order,
    (v, transposed) => (transposed ? A.transposeTimes(v) : A.times(v)),
    4,
  );
  const condition = gain * inverseNorm;
  if (contraction < WORST_CONTRACTION && condition * UNIT_ROUNDOFF < 1) return undefined;
  const size = Number.isFinite(condition) ? `at least ${condition.toExponential(1)}` : 'infinite';
  return new SingularMatrixError(
    `its condition number is ${size}, which leaves no correct digit in double precision`,
    { condition },
  );
}

export function zeroPivotError({ step }: Breakdown): SingularMatrixError {
  return new SingularMatrixError(`elimination found no pivot at step ${step + 1}`, { pivot: step });
}

export function oddSkewError(order: number): SingularMatrixError {
  return new SingularMatrixError(`it is skew-centrosymmetric, and its order ${order} is odd`);
}
