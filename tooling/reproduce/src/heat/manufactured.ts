import type { HeatProblem, HeatSolution, SpaceScheme } from '@bicone/spacetime';

const CONDUCTIVITY = { min: 0.1, max: 1, penalty: 3 };
const [LEFT, RIGHT] = [-2, 1];

/** An arbitrary heterogeneous design of ten cells. */
export const DESIGN = [0.9, 0.2, 0.65, 1, 0, 0.45, 0.8, 0.3, 0.55, 0.1];

/**
 * u = e^(−t) cos 2t · sin(halfWaves · πs(x)), where s is the thermal resistance from the left end as a fraction
 * of the whole. Then u and κ ∂u/∂x are continuous, and u vanishes at both ends.
 */
export function manufactured(
  nodes: number,
  scheme: SpaceScheme,
  halfWaves: number,
): { problem: HeatProblem; exact: (x: number, t: number) => number } {
  const { min, max, penalty } = CONDUCTIVITY;
  const kappa = DESIGN.map((rho) => min + (max - min) * rho ** penalty);
  const width = (RIGHT - LEFT) / kappa.length;
  const resistanceTo = (cell: number): number =>
    kappa.slice(0, cell).reduce((sum, k) => sum + width / k, 0);
  const wavenumber = (halfWaves * Math.PI) / resistanceTo(kappa.length);
  const cellOf = (x: number): number => Math.min(kappa.length - 1, Math.floor((x - LEFT) / width));
  const shape = (x: number): number => {
    const cell = cellOf(x);
    return Math.sin(wavenumber * (resistanceTo(cell) + (x - LEFT - cell * width) / kappa[cell]));
  };
  const problem: HeatProblem = {
    domain: { x: [LEFT, RIGHT] },
    cells: [kappa.length],
    time: { end: 1, slabs: 1, nodes },
    space: { nodes, scheme },
    material: { conductivity: CONDUCTIVITY },
    source: (x, _y, _z, t) =>
      Math.exp(-t) *
      shape(x) *
      ((wavenumber ** 2 / kappa[cellOf(x)] - 1) * Math.cos(2 * t) - 2 * Math.sin(2 * t)),
    initial: shape,
    boundaries: [
      { side: 'xmin', temperature: 0 },
      { side: 'xmax', temperature: 0 },
    ],
  };
  return { problem, exact: (x, t) => Math.exp(-t) * Math.cos(2 * t) * shape(x) };
}

/** The largest error at any node in space and time. */
export function largestError(
  solution: HeatSolution,
  exact: (x: number, t: number) => number,
): number {
  const { mesh, times } = solution.model;
  const errors = times.map((t, j) =>
    Math.max(...solution.snapshot(j).map((u, i) => Math.abs(u - exact(mesh.point(i)[0], t)))),
  );
  return Math.max(...errors);
}
