import { AT_CORNER, cubeCase, type CubeCase } from './cube-cases.js';

/** Values at the points of a lattice with three axes, the first running fastest. */
export interface Lattice {
  /** The coordinates of the points along each axis, in cells. */
  readonly ticks: readonly (readonly number[])[];
  readonly values: Float64Array;
}

/** A vertex that may slide along its lattice edge, between two coordinates. */
export interface Slider {
  readonly vertex: number;
  readonly axis: number;
  readonly low: number;
  readonly high: number;
}

/** A closed surface of polygons, each anticlockwise seen from outside. */
export interface Contour {
  /** x, y and z of each vertex, in cells. */
  readonly points: number[];
  readonly sliders: Slider[];
  /** Where the solid meets the void. */
  readonly patches: number[][];
  /** Where the solid meets the walls. These are flat and convex. */
  readonly caps: number[][];
}

/** How far smoothing may move a vertex, in cells, where the values jump from 0 to 1. */
const SLACK = 0.35;

/**
 * The boundary of the region where the values reach `level`. Vertices keep `margin` cells away from
 * the lattice points, so that no two coincide.
 */
export function contour({ ticks, values }: Lattice, level: number, margin: number): Contour {
  const [nx, ny, nz] = ticks.map((axis) => axis.length);
  const strides = [1, nx, nx * ny];
  const offsets = [0, 1, 2, 3, 4, 5, 6, 7].map(
    (corner) => (corner & 1) + ((corner >> 1) & 1) * nx + (corner >> 2) * nx * ny,
  );
  const result: Contour = { points: [], sliders: [], patches: [], caps: [] };
  const vertices = new Map<number, number>();

  function addVertex(point: number, axis: number): number {
    const vertex = result.points.length / 3;
    const indices = strides.map((stride, a) => Math.floor(point / stride) % ticks[a].length);
    const position = indices.map((index, a) => ticks[a][index]);
    if (axis !== AT_CORNER) {
      // The first and last edges of an axis join equal values, so this edge has a neighbour each way.
      const [before, from, to, after] = [-1, 0, 1, 2].map((k) => values[point + k * strides[axis]]);
      const crossing = (level - from) / (to - from);
      const slack = SLACK * Math.min(Math.abs(to - from), 1);
      // A strut or a gap of one cell is never made thinner.
      const back = before >= level === from >= level ? slack : 0;
      const forth = after >= level === to >= level ? slack : 0;
      const [low, at, high] = [crossing - back, crossing, crossing + forth].map(
        (fraction) => position[axis] + Math.min(Math.max(fraction, margin), 1 - margin),
      );
      position[axis] = at;
      result.sliders.push({ vertex, axis, low, high });
    }
    result.points.push(...position);
    return vertex;
  }

  function polygonAt(origin: number, sites: readonly number[]): number[] {
    return sites.map((site) => {
      const [point, axis] = [origin + offsets[site >> 2], site & 3];
      const vertex = vertices.get(4 * point + axis) ?? addVertex(point, axis);
      vertices.set(4 * point + axis, vertex);
      return vertex;
    });
  }

  const cases: (CubeCase | undefined)[] = [];
  for (let k = 0; k < nz - 1; k++) {
    for (let j = 0; j < ny - 1; j++) {
      for (let i = 0; i < nx - 1; i++) {
        const origin = i + nx * (j + ny * k);
        let solidCorners = 0;
        for (let c = 0; c < 8; c++)
          if (values[origin + offsets[c]] >= level) solidCorners |= 1 << c;
        if (solidCorners === 0) continue;
        const { patches, caps } = (cases[solidCorners] ??= cubeCase(solidCorners));
        for (const patch of patches) result.patches.push(polygonAt(origin, patch));
        const onWall = [i === 0, i === nx - 2, j === 0, j === ny - 2, k === 0, k === nz - 2];
        for (let face = 0; face < 6; face++) {
          if (onWall[face] && caps[face].length > 0)
            result.caps.push(polygonAt(origin, caps[face]));
        }
      }
    }
  }
  return result;
}
