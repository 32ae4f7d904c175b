import {
  selectCells,
  type Evaluation,
  type HeatSolution,
  type Mesh,
  type Region,
} from '@bicone/spacetime';

/** A functional of the temperature, with its gradient by the design. Any such function will do. */
export type Objective = (solution: HeatSolution) => Evaluation;

export interface RegionOptions {
  /** Restricts the objective to the cells whose centres are in this region. */
  where?: Region;
}

/** The quadrature over a region. */
export interface RegionWeights {
  readonly weights: Float64Array;
  readonly volume: number;
}

/** Finds the quadrature over a region once for each mesh. */
export function regionWeights(where: Region | undefined): (mesh: Mesh) => RegionWeights {
  const known = new WeakMap<Mesh, RegionWeights>();
  return (mesh) => {
    let region = known.get(mesh);
    if (region === undefined) {
      const cells =
        where === undefined ? undefined : selectCells(mesh, where, ['objective', 'where']);
      const weights = mesh.weights(cells);
      region = { weights, volume: weights.reduce((sum, weight) => sum + weight) };
      known.set(mesh, region);
    }
    return region;
  };
}
