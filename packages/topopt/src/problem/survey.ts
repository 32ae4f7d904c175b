import { fixedDensities } from '../design/fixed.js';
import { gridOf, type Lattice } from '../grid.js';
import { formulasOf } from './formulas.js';
import type { Problem } from './types.js';

/** Larger grids are surveyed when they are solved, once it is known that they fit in memory. */
const LARGEST_SURVEYED = 2 ** 18;
const SOURCE_SAMPLES = 4096;
const TIME_SAMPLES = 8;

/**
 * Tries the formulas on the grid, so that most mistakes in them show before any work is done.
 * The solver's own points are checked again as it asks for them.
 */
export function surveyFormulas(problem: Problem): void {
  const { source, initial, walls, objective, fixed } = formulasOf(problem);
  if (gridOf(problem).size > LARGEST_SURVEYED) return;

  const times = Array.from(
    { length: TIME_SAMPLES + 1 },
    (_, i) => (problem.time.end * i) / TIME_SAMPLES,
  );
  const interior = thin(source.centres(), SOURCE_SAMPLES ** (1 / problem.cells.length));
  for (const t of times) source.sample(interior, t);
  initial.sample(interior, 0);
  for (const { where, value } of walls) {
    const [mask, faces] = [where.select(), value.centres()];
    for (const t of times) value.sample(faces, t, mask);
  }
  objective?.select();
  if (fixed.length > 0) fixedDensities(problem);
}

function thin(lattice: Lattice, most: number): Lattice {
  const [x, y, z] = lattice.map((along) =>
    along.filter((_, i) => i % Math.ceil(along.length / most) === 0),
  );
  return [x, y, z];
}
