import { gridOf } from '../grid.js';
import type { Problem } from '../problem/types.js';
import { ConeFilter } from './filter.js';
import { fixedDensities } from './fixed.js';
import { clampUnit, TanhProjection } from './projection.js';
import { mirrorLeaders } from './symmetry.js';

/** The physical densities that some design variables stand for, with the adjoint of that map. */
export interface MappedDesign {
  readonly density: Float64Array;
  /** Turns a gradient with respect to the densities into one with respect to the variables. */
  pullBack(gradient: Float64Array): Float64Array;
}

const FIXED = -1;
const FITTING_ROUNDS = 60;

/**
 * The map from design variables to physical densities: mirror, filter, project, and hold the fixed
 * cells. There is one variable in [0, 1] for each free cell together with its mirror images.
 */
export class DesignSpace {
  /** The number of variables. */
  readonly size: number;
  /** The density at which each cell is held, or NaN where it is free. */
  readonly fixed: Float64Array;
  readonly #leaders: Int32Array;
  readonly #variableOf: Int32Array;
  readonly #filter: ConeFilter | undefined;
  readonly #eta: number;

  constructor(problem: Problem) {
    const grid = gridOf(problem);
    const { filter, projection, symmetry } = problem.design;
    this.fixed = fixedDensities(problem);
    this.#filter = filter ? new ConeFilter(grid, filter) : undefined;
    this.#eta = projection?.eta ?? 0.5;
    this.#leaders = mirrorLeaders(grid, symmetry);
    this.#variableOf = new Int32Array(grid.size);
    let size = 0;
    for (let cell = 0; cell < grid.size; cell++) {
      const leader = this.#leaders[cell];
      if (leader < cell) this.#variableOf[cell] = this.#variableOf[leader];
      else this.#variableOf[cell] = Number.isNaN(this.fixed[cell]) ? size++ : FIXED;
    }
    this.size = size;
  }

  /** Maps the variables, with a projection of sharpness `beta` if one is given. */
  map(variables: Float64Array, beta?: number): MappedDesign {
    const projection = this.#projection(beta);
    const filtered = this.#smooth(variables);
    const density = new Float64Array(filtered.length);
    const slope = new Float64Array(filtered.length);
    for (let cell = 0; cell < density.length; cell++) {
      const leader = this.#leaders[cell];
      if (this.#variableOf[cell] === FIXED) {
        density[cell] = this.fixed[cell];
      } else if (leader < cell) {
        // Copied, so that the solver finds the symmetry exact and not just to rounding.
        density[cell] = density[leader];
        slope[cell] = slope[leader];
      } else {
        density[cell] = clampUnit(projection ? projection.value(filtered[cell]) : filtered[cell]);
        slope[cell] = projection ? projection.slope(filtered[cell]) : 1;
      }
    }
    const pullBack = (gradient: Float64Array): Float64Array => {
      const scaled = new Float64Array(slope.length);
      for (let cell = 0; cell < scaled.length; cell++) scaled[cell] = slope[cell] * gradient[cell];
      return this.#gather(this.#filter?.adjoint(scaled) ?? scaled);
    };
    return { density, pullBack };
  }

  /** Variables that give back these densities if there is no filter, or if they are uniform. */
  variablesFor(density: Float64Array, beta?: number): Float64Array {
    const projection = this.#projection(beta);
    const images = this.#gather(new Float64Array(density.length).fill(1));
    return this.#gather(density).map((sum, variable) => {
      const average = clampUnit(sum / images[variable]);
      return projection ? projection.inverse(average) : average;
    });
  }

  /**
   * Variables that give back these densities as nearly as the filter allows. Taken as they are, the
   * densities would be blurred again and lose their thin branches, so the blur is undone by
   * Landweber's iteration x ← x + ω Fᵀ(target − ρ(x)), within the bounds.
   */
  fit(target: Float64Array, beta?: number): Float64Array {
    const variables = this.variablesFor(target, beta);
    if (!this.#filter) return variables;
    const images = this.#gather(new Float64Array(target.length).fill(1));
    // The projection's slope is at most about β / 2.
    const rate = Math.min(1, 3 / (beta ?? 1));
    for (let round = 0; round < FITTING_ROUNDS; round++) {
      const { density } = this.map(variables, beta);
      const miss = density.map((value, cell) =>
        this.#variableOf[cell] === FIXED ? 0 : target[cell] - value,
      );
      const step = this.#gather(this.#filter.adjoint(miss));
      for (let i = 0; i < step.length; i++)
        variables[i] = clampUnit(variables[i] + (rate * step[i]) / images[i]);
    }
    return variables;
  }

  #projection(beta: number | undefined): TanhProjection | undefined {
    return beta === undefined ? undefined : new TanhProjection(beta, this.#eta);
  }

  /** Fixed cells enter the filter with their own density, so that the design joins on to them. */
  #smooth(variables: Float64Array): Float64Array {
    const field = this.fixed.slice();
    for (let cell = 0; cell < field.length; cell++) {
      if (this.#variableOf[cell] !== FIXED) field[cell] = variables[this.#variableOf[cell]];
    }
    return this.#filter?.apply(field) ?? field;
  }

  /** Sums a field over the cells of each variable. */
  #gather(field: Float64Array): Float64Array {
    const sums = new Float64Array(this.size);
    for (let cell = 0; cell < field.length; cell++) {
      if (this.#variableOf[cell] !== FIXED) sums[this.#variableOf[cell]] += field[cell];
    }
    return sums;
  }
}
