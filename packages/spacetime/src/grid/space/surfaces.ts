import type { PlacedWall } from '../../walls.js';
import type { Stencil } from './stencil.js';

/** Some nodes, each with the factor that turns a formula's value there into a load. */
export interface Sites {
  readonly nodes: Int32Array;
  readonly weights: Float64Array;
}

/** The walls on the nodes of a grid. */
export interface Surfaces {
  /** The sites of each wall. A node that two temperatures share belongs to the later one. */
  readonly sites: Sites[];
  /** 0 at a node with a given temperature, and 1 elsewhere. */
  readonly free: Float64Array;
  /** What convection adds to the diagonal of K. */
  readonly convection: Float64Array;
}

/** The share of the wall's area that belongs to each of its nodes. */
function areasOf({ axis, high, cells }: PlacedWall, stencil: Stencil): Map<number, number> {
  const layer = high ? stencil.degree : 0;
  const thickness = stencil.mesh.axes[axis].operator.weights[layer];
  const face = stencil.cellNodes.filter(({ index }) => index[axis] === layer);
  const areas = new Map<number, number>();
  for (const cell of cells) {
    for (const { offset, weight } of face) {
      const node = stencil.corners[cell] + offset;
      areas.set(node, (areas.get(node) ?? 0) + weight / thickness);
    }
  }
  return areas;
}

export function placeSurfaces(walls: readonly PlacedWall[], stencil: Stencil): Surfaces {
  const areas = walls.map((wall) => areasOf(wall, stencil));
  const holder = new Map<number, PlacedWall>();
  const free = new Float64Array(stencil.mesh.nodeCount).fill(1);
  walls.forEach((wall, w) => {
    if (wall.kind !== 'temperature') return;
    for (const node of areas[w].keys()) {
      holder.set(node, wall);
      free[node] = 0;
    }
  });
  const convection = new Float64Array(free.length);
  const sites = walls.map((wall, w) => {
    const own = [...areas[w]].filter(([node]) => (holder.get(node) ?? wall) === wall);
    for (const [node, area] of own) convection[node] += wall.coefficient * area;
    const factor = wall.kind === 'convection' ? wall.coefficient : 1;
    return {
      nodes: Int32Array.from(own, ([node]) => node),
      weights: Float64Array.from(own, ([, area]) =>
        wall.kind === 'temperature' ? 1 : factor * area,
      ),
    };
  });
  return { sites, free, convection };
}
