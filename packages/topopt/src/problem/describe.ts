import type { Interval } from '@bicone/sbp';
import type { Boundary, Problem } from './types.js';

/** The problem's grid, as the writers of fields take it. */
export function boxOf({ domain, cells }: Problem): {
  cells: readonly number[];
  bounds: Interval[];
} {
  return { cells, bounds: [domain.x, domain.y, domain.z].filter((bounds) => bounds !== undefined) };
}

export function describeWall({ side, temperature, flux, convection }: Boundary): string {
  if (convection)
    return `${side}: convection to ${convection.ambient}, coefficient ${convection.coefficient}`;
  return flux === undefined ? `${side}: temperature ${temperature ?? ''}` : `${side}: flux ${flux}`;
}
