import type { Grid, Picture } from '@bicone/formats';
import {
  extent,
  fit,
  lengthsOf,
  outline,
  resize,
  section,
  shrink,
  type Plane,
} from '@bicone/formats/internal';
import type { Problem, Simulation } from '@bicone/topopt';
import { boxOf } from '@bicone/topopt/internal';

/** The temperature of one design at evenly spread times. In 3D it is of a section. */
export interface Film {
  readonly times: readonly number[];
  readonly frames: readonly Plane[];
  readonly range: readonly [number, number];
  /** The edges of the design, to lay over a map. */
  readonly edges: Picture | undefined;
}

const MOMENTS = 80;
const FRAME_PIXELS = 160;
const EDGE_PIXELS = 560;

function planeOf(grid: Grid, values: Float64Array): Plane {
  return grid.cells.length === 1
    ? { width: values.length, height: 1, values }
    : section(grid, values);
}

export function filmOf(
  problem: Problem,
  { density, temperatureAt }: Pick<Simulation, 'density' | 'temperatureAt'>,
): Film {
  const grid = boxOf(problem);
  const times = Array.from({ length: MOMENTS + 1 }, (_, k) => problem.time.end * (k / MOMENTS));
  const frames = times.map((t) => shrink(planeOf(grid, temperatureAt(t)), FRAME_PIXELS));
  const lengths = lengthsOf(grid);
  const size = fit(lengths[0], lengths[lengths.length - 1], EDGE_PIXELS);
  return {
    times,
    frames,
    range: extent(frames.map(({ values }) => values)),
    edges: lengths.length > 1 ? outline(resize(section(grid, density), ...size)) : undefined,
  };
}
