import { gridOf } from '../grid.js';
import { formulasOf } from '../problem/formulas.js';
import { fieldError } from '../problem/origins.js';
import type { Problem } from '../problem/types.js';
import { mirrorLeaders } from './symmetry.js';

/**
 * The density at which each cell is held, or NaN where it is free. Where regions overlap the later
 * one wins. In a symmetric design, a region also holds its mirror images.
 */
export function fixedDensities(problem: Problem): Float64Array {
  const grid = gridOf(problem);
  const { fixed, symmetry } = problem.design;
  const densities = new Float64Array(grid.size).fill(NaN);
  for (const [index, where] of formulasOf(problem).fixed.entries()) {
    const mask = where.select();
    for (let cell = 0; cell < mask.length; cell++) {
      if (mask[cell]) densities[cell] = fixed[index].density;
    }
  }
  if (symmetry.length === 0) return densities;

  const leaders = mirrorLeaders(grid, symmetry);
  for (let cell = 0; cell < densities.length; cell++) {
    const [own, image] = [densities[cell], densities[leaders[cell]]];
    if (Number.isNaN(own)) continue;
    if (!Number.isNaN(image) && image !== own) {
      const reason = `design.fixed holds a cell at ${own} and its mirror image at ${image}; expected the same density`;
      throw fieldError(problem, ['design', 'symmetry'], reason);
    }
    densities[leaders[cell]] = own;
  }
  return densities.map((_, cell) => densities[leaders[cell]]);
}
