// Backward Euler, (C + hK) uⱼ = bⱼ + C uⱼ₋₁: the baselines of the spectral scheme.
import { BandedMatrix } from '@bicone/dense';
import { BandedFactors } from '@bicone/dense/internal';
import type { TimeAxis } from '../time/axis.js';
import type { LineMatrices } from './operator.js';
import { carry, type Propagator } from './propagator.js';

/** The block diagonal matrix of C + hK, for each of the step lengths h. */
function stepBlocks(
  { stiffness: K, mass }: LineMatrices,
  lengths: ArrayLike<number>,
): BandedMatrix {
  const A = new BandedMatrix(lengths.length * K.order, K.lower, K.upper);
  const width = K.lower + K.upper + 1;
  for (let step = 0; step < lengths.length; step++) {
    const start = step * K.data.length;
    for (let k = 0; k < K.data.length; k++) A.data[start + k] = lengths[step] * K.data[k];
    for (let i = 0; i < K.order; i++) A.data[start + i * width + K.lower] += mass[i];
  }
  return A;
}

/** Overwrites the row of b at `row` with the solution of one step from the row at `previous`. */
type Step = (b: Float64Array, row: number, previous: number, transposed: boolean) => void;

/** LDLᵀ of linear elements, with the previous step's load folded into the forward sweep. */
function tridiagonalStep({ stiffness: K, rowSums, mass }: LineMatrices, h: number): Step {
  const last = K.order - 1;
  const multipliers = new Float64Array(K.order + 1);
  const inverses = new Float64Array(K.order);
  for (let i = 0, sum = 0; i <= last; i++) {
    sum = mass[i] + h * rowSums[i] - multipliers[i] * sum;
    inverses[i] = 1 / (sum - h * K.get(i, i + 1));
    multipliers[i + 1] = h * K.get(i, i + 1) * inverses[i];
  }
  return (b, row, previous) => {
    const from = previous < 0 ? row : previous;
    const carried = previous < 0 ? 0 : 1;
    let value = 0;
    for (let i = 0; i <= last; i++) {
      value = b[row + i] + carried * mass[i] * b[from + i] - multipliers[i] * value;
      b[row + i] = value * inverses[i];
    }
    for (let i = last; i >= 0; i--) b[row + i] = value = b[row + i] - multipliers[i + 1] * value;
  };
}

function bandedStep(matrices: LineMatrices, h: number): Step {
  const { mass } = matrices;
  const factors = new BandedFactors(stepBlocks(matrices, [h]));
  return (b, row, previous, transposed) => {
    if (previous >= 0) carry(b, previous, row, mass, 1);
    const x = b.subarray(row, row + mass.length);
    if (transposed) factors.substituteTransposed(x, 0, x.length);
    else factors.substitute(x, 0, x.length);
  };
}

/** Marches step by step on one factorisation. */
export class SteppingPropagator implements Propagator {
  private current?: { matrices: LineMatrices; length: number; step: Step };

  constructor(private readonly time: TimeAxis) {}

  solve(matrices: LineMatrices, b: Float64Array): void {
    const order = matrices.mass.length;
    for (let j = 0; j < this.time.slabs; j++)
      this.step(matrices, j)(b, j * order, (j - 1) * order, false);
  }

  solveTransposed(matrices: LineMatrices, b: Float64Array): void {
    const order = matrices.mass.length;
    const last = this.time.slabs - 1;
    for (let j = last; j >= 0; j--) {
      this.step(matrices, j)(b, j * order, j === last ? -1 : (j + 1) * order, true);
    }
  }

  private step(matrices: LineMatrices, index: number): Step {
    const length = this.time.lengths[index];
    if (this.current?.matrices !== matrices || this.current.length !== length) {
      const prepare = matrices.stiffness.lower === 1 ? tridiagonalStep : bandedStep;
      this.current = { matrices, length, step: prepare(matrices, length) };
    }
    return this.current.step;
  }
}

/**
 * Treats all steps as one sparse system, as a good direct solver would: it is block triangular, so
 * its diagonal blocks are assembled and factored as one banded matrix, without fill between them,
 * and solved by block substitution. It does not know that the blocks repeat.
 */
export class AllAtOncePropagator implements Propagator {
  private current?: { matrices: LineMatrices; factors: BandedFactors };

  constructor(private readonly time: TimeAxis) {}

  solve(matrices: LineMatrices, b: Float64Array): void {
    const { mass } = matrices;
    const factors = this.factor(matrices);
    for (let row = 0; row < b.length; row += mass.length) {
      if (row > 0) carry(b, row - mass.length, row, mass, 1);
      factors.substitute(b, row, row + mass.length);
    }
  }

  solveTransposed(matrices: LineMatrices, b: Float64Array): void {
    const { mass } = matrices;
    const factors = this.factor(matrices);
    for (let row = b.length - mass.length; row >= 0; row -= mass.length) {
      factors.substituteTransposed(b, row, row + mass.length);
      if (row > 0) carry(b, row, row - mass.length, mass, 1);
    }
  }

  private factor(matrices: LineMatrices): BandedFactors {
    if (this.current?.matrices !== matrices) {
      this.current = {
        matrices,
        factors: new BandedFactors(stepBlocks(matrices, this.time.lengths)),
      };
    }
    return this.current.factors;
  }
}
