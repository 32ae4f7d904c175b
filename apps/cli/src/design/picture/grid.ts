import type { Grid } from '@bicone/formats';
import type { Problem } from '@bicone/topopt';

export function gridOf({ domain, cells }: Problem): Grid {
  return { cells, bounds: [domain.x, domain.y, domain.z].filter((bounds) => bounds !== undefined) };
}

export function lengthsOf({ bounds }: Grid): number[] {
  return bounds.map(([low, high]) => high - low);
}

/** A thinner domain is drawn stretched, or nothing could be seen in it. */
const MOST_SLENDER = 12;

/** The width and height at which a rectangle fits a square of the given side. */
export function fit(width: number, height: number, side: number): [number, number] {
  const scaled = (length: number): number =>
    Math.round(side * Math.max(length / Math.max(width, height), 1 / MOST_SLENDER));
  return [scaled(width), scaled(height)];
}
