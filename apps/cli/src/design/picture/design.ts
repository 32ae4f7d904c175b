import type { Grid, Picture } from '@bicone/formats';
import type { WallMarking } from '@bicone/topopt';
import { DENSITY } from './colours.js';
import { fit, lengthsOf } from './grid.js';
import { bars, paint, resize } from './plane.js';
import { turntable } from './solid.js';

const SIDE = 800;

/** The design as a profile in 1D, a map with y upwards in 2D, and views from all round in 3D. */
export function designPictures(
  grid: Grid,
  density: Float64Array,
  walls: readonly WallMarking[],
): Picture[] {
  const { cells } = grid;
  if (cells.length === 3) return turntable(grid, density, walls, { views: 8, pixels: SIDE });
  if (cells.length === 1) return [paint(bars(density, SIDE / 2, SIDE / 4), DENSITY, [0, 1])];
  const [width, height] = lengthsOf(grid);
  const plane = { width: cells[0], height: cells[1], values: density };
  return [
    paint(
      resize(plane, ...fit(width, height, Math.max(SIDE, Math.min(Math.max(...cells), 4 * SIDE)))),
      DENSITY,
      [0, 1],
    ),
  ];
}
