// Solvers for (K + μC) z = r with a complex shift μ in the right half plane.
//
// On a fine mesh the entries of K dwarf μC, and their rounding acts as a spurious heat sink: at
// 50,000 cells it costs ten digits. Both solvers avoid that by working from K's exact row sums.
import { BandedMatrix } from '@bicone/dense';
import { BandedFactors } from '@bicone/dense/internal';
import type { LineMatrices } from './operator.js';

export interface ShiftedSolver {
  factor(matrices: LineMatrices, real: number, imaginary: number): void;
  /** Overwrites r = x + iy with z. `transposed` solves with Kᵀ in place of K. */
  solve(x: Float64Array, y: Float64Array, transposed: boolean): void;
}

/**
 * LDLᵀ within the envelope of a symmetric K. It needs no pivoting, as the real part is positive
 * definite. Each pivot is its row's sum less the rest of the row, as in Grassmann, Taksar and
 * Heyman's elimination for Markov chains.
 */
export class SymmetricShifted implements ShiftedSolver {
  /** Complex numbers, row by row: the pivot's reciprocal, then Lᵀ right of the diagonal. */
  private readonly data: Float64Array;

  constructor(private readonly envelope: Uint16Array) {
    let size = 0;
    for (let i = 0; i < envelope.length; i++) size += 2 + 2 * envelope[i];
    this.data = new Float64Array(size);
  }

  factor({ stiffness, rowSums, mass }: LineMatrices, real: number, imaginary: number): void {
    const { data, envelope } = this;
    const { data: K, lower } = stiffness;
    const order = envelope.length;
    for (let i = 0, row = 0, loaded = 0, free = 0; i < order; i++) {
      const width = envelope[i];
      // Rows are copied just before they are needed, while they are still in the cache.
      for (; loaded <= i + width; loaded++) {
        data[free++] = rowSums[loaded] + real * mass[loaded];
        data[free++] = imaginary * mass[loaded];
        const diagonal = loaded * (2 * lower + 1) + lower;
        for (let k = 1; k <= envelope[loaded]; k++) {
          data[free++] = K[diagonal + k];
          data[free++] = 0;
        }
      }
      const end = row + 2 + 2 * width;
      const sumRe = data[row];
      const sumIm = data[row + 1];
      let pivotRe = sumRe;
      let pivotIm = sumIm;
      for (let k = row + 2; k < end; k += 2) {
        pivotRe -= data[k];
        pivotIm -= data[k + 1];
      }
      const scale = 1 / (pivotRe * pivotRe + pivotIm * pivotIm);
      const inverseRe = (data[row] = pivotRe * scale);
      const inverseIm = (data[row + 1] = -pivotIm * scale);
      for (let k = row + 2, below = i + 1, other = end; k < end; k += 2, below++) {
        const re = data[k] * inverseRe - data[k + 1] * inverseIm;
        const im = data[k] * inverseIm + data[k + 1] * inverseRe;
        data[k] = re;
        data[k + 1] = im;
        data[other] -= re * sumRe - im * sumIm;
        data[other + 1] -= re * sumIm + im * sumRe;
        for (let j = k + 2, to = other + 2; j < end; j += 2, to += 2) {
          data[to] -= re * data[j] - im * data[j + 1];
          data[to + 1] -= re * data[j + 1] + im * data[j];
        }
        other += 2 + 2 * envelope[below];
      }
      row = end;
    }
  }

  solve(x: Float64Array, y: Float64Array): void {
    const { data, envelope } = this;
    let k = 0;
    for (let i = 0; i < envelope.length; i++) {
      const re = x[i];
      const im = y[i];
      x[i] = re * data[k] - im * data[k + 1];
      y[i] = re * data[k + 1] + im * data[k];
      k += 2;
      for (let j = i + 1, last = i + envelope[i]; j <= last; j++, k += 2) {
        x[j] -= re * data[k] - im * data[k + 1];
        y[j] -= re * data[k + 1] + im * data[k];
      }
    }
    for (let i = envelope.length - 1; i >= 0; i--) {
      let re = x[i];
      let im = y[i];
      for (let j = i + envelope[i]; j > i; j--) {
        k -= 2;
        re -= x[j] * data[k] - y[j] * data[k + 1];
        im -= x[j] * data[k + 1] + y[j] * data[k];
      }
      k -= 2;
      x[i] = re;
      y[i] = im;
    }
  }
}

/** For any K: banded LU of the real form, with one step of refinement. */
export class PivotedShifted implements ShiftedSolver {
  private current?: { matrices: LineMatrices; real: number; imaginary: number; lu: BandedFactors };

  factor(matrices: LineMatrices, real: number, imaginary: number): void {
    const { stiffness: K, mass } = matrices;
    const A = new BandedMatrix(2 * K.order, 2 * K.lower, 2 * K.upper);
    for (let i = 0; i < K.order; i++) {
      for (let j = Math.max(0, i - K.lower); j <= Math.min(K.order - 1, i + K.upper); j++) {
        const entry = K.get(i, j) + (i === j ? real * mass[i] : 0);
        A.set(2 * i, 2 * j, entry);
        A.set(2 * i + 1, 2 * j + 1, entry);
      }
      A.set(2 * i, 2 * i + 1, -imaginary * mass[i]);
      A.set(2 * i + 1, 2 * i, imaginary * mass[i]);
    }
    this.current = { matrices, real, imaginary, lu: new BandedFactors(A) };
  }

  solve(x: Float64Array, y: Float64Array, transposed: boolean): void {
    if (this.current === undefined) throw new Error('solve was called before factor');
    const { matrices, real, lu } = this.current;
    const { stiffness: K, mass } = matrices;
    const sums = transposed ? matrices.columnSums : matrices.rowSums;
    // Transposing the real form conjugates the shift, so conjugate the vectors too.
    const sign = transposed ? -1 : 1;
    const imaginary = sign * this.current.imaginary;
    const substitute = (v: Float64Array): void =>
      transposed ? lu.substituteTransposed(v, 0, v.length) : lu.substitute(v, 0, v.length);

    const r = new Float64Array(2 * K.order);
    for (let i = 0; i < K.order; i++) {
      r[2 * i] = x[i];
      r[2 * i + 1] = sign * y[i];
    }
    const z = r.slice();
    substitute(z);
    for (let i = 0; i < K.order; i++) {
      const [re, im] = [z[2 * i], z[2 * i + 1]];
      const diagonal = sums[i] + real * mass[i];
      r[2 * i] -= diagonal * re - imaginary * mass[i] * im;
      r[2 * i + 1] -= diagonal * im + imaginary * mass[i] * re;
      for (let j = Math.max(0, i - K.lower); j <= Math.min(K.order - 1, i + K.upper); j++) {
        const entry = transposed ? K.get(j, i) : K.get(i, j);
        r[2 * i] -= entry * (z[2 * j] - re);
        r[2 * i + 1] -= entry * (z[2 * j + 1] - im);
      }
    }
    substitute(r);
    for (let i = 0; i < K.order; i++) {
      x[i] = z[2 * i] + r[2 * i];
      y[i] = sign * (z[2 * i + 1] + r[2 * i + 1]);
    }
  }
}
