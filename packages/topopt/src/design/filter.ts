import type { Grid } from '../grid.js';

/** The weights along x, from offset 0 outwards, of the rows of cells at offsets (±dy, ±dz). */
interface StencilRow {
  readonly dy: number;
  readonly dz: number;
  readonly weights: Float64Array;
}

/**
 * The cone filter F = S⁻¹W, where Wᵢⱼ = max(0, radius − |xᵢ − xⱼ|) between cell centres and the
 * diagonal S holds the row sums of W. It keeps a uniform field uniform, at the walls too.
 */
export class ConeFilter {
  readonly #grid: Grid;
  readonly #stencil: StencilRow[];
  readonly #sums: Float64Array;

  constructor(grid: Grid, radius: number) {
    this.#grid = grid;
    this.#stencil = coneStencil(grid, radius);
    this.#sums = this.#convolve(new Float64Array(grid.size).fill(1));
  }

  apply(field: Float64Array): Float64Array {
    const filtered = this.#convolve(field);
    for (let i = 0; i < filtered.length; i++) filtered[i] /= this.#sums[i];
    return filtered;
  }

  /** Fᵀg = W S⁻¹g, as W is symmetric. */
  adjoint(gradient: Float64Array): Float64Array {
    const scaled = gradient.slice();
    for (let i = 0; i < scaled.length; i++) scaled[i] /= this.#sums[i];
    return this.#convolve(scaled);
  }

  /** Multiplies by W. Mirror-image rows share their weights, so they are added up first. */
  #convolve(field: Float64Array): Float64Array {
    const [nx, ny, nz] = this.#grid.counts;
    const margin = this.#stencil[0].weights.length;
    const line = new Float64Array(nx + 2 * margin);
    const result = new Float64Array(field.length);
    const addRow = (j: number, k: number): void => {
      if (j < 0 || j >= ny || k < 0 || k >= nz) return;
      const start = nx * (j + ny * k);
      for (let i = 0; i < nx; i++) line[margin + i] += field[start + i];
    };
    for (let k = 0; k < nz; k++) {
      for (let j = 0; j < ny; j++) {
        for (const { dy, dz, weights } of this.#stencil) {
          line.fill(0);
          addRow(j + dy, k + dz);
          if (dy > 0) addRow(j - dy, k + dz);
          if (dz > 0) addRow(j + dy, k - dz);
          if (dy > 0 && dz > 0) addRow(j - dy, k - dz);
          addConvolution(line, margin, weights, result, nx * (j + ny * k));
        }
      }
    }
    return result;
  }
}

function addConvolution(
  line: Float64Array,
  margin: number,
  weights: Float64Array,
  result: Float64Array,
  start: number,
): void {
  const count = line.length - 2 * margin;
  for (let i = 0; i < count; i++) {
    const centre = margin + i;
    let sum = weights[0] * line[centre];
    for (let d = 1; d < weights.length; d++)
      sum += weights[d] * (line[centre - d] + line[centre + d]);
    result[start + i] += sum;
  }
}

function coneStencil({ counts, spacing }: Grid, radius: number): StencilRow[] {
  const rows: StencilRow[] = [];
  for (let dz = 0; dz < counts[2] && dz * spacing[2] < radius; dz++) {
    for (let dy = 0; dy < counts[1] && dy * spacing[1] < radius; dy++) {
      const weights: number[] = [];
      for (let dx = 0; dx < counts[0]; dx++) {
        const weight = 1 - Math.hypot(dx * spacing[0], dy * spacing[1], dz * spacing[2]) / radius;
        if (weight <= 0) break;
        weights.push(weight);
      }
      if (weights.length > 0) rows.push({ dy, dz, weights: Float64Array.from(weights) });
    }
  }
  return rows;
}
