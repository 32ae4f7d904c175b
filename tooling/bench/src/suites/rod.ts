import { squaredTemperature } from '@bicone/adjoint';
import { Optimizer } from '@bicone/mma';
import { createModel, type HeatProblem } from '@bicone/spacetime';
import type { Suite } from '../suite.js';
import { bestOf } from '../timing.js';

type Discretisation = Pick<HeatProblem, 'time' | 'space'>;

const SPECTRAL: Discretisation = { time: { end: 1, slabs: 1, nodes: 15 } };
const STEPPED: Discretisation = {
  time: { end: 1, scheme: 'backward-euler', steps: 16384 },
  space: { scheme: 'continuous', nodes: 2 },
};

/** Sets up the design of a rod. Each call of the result is one iteration. */
function designLoop(
  cells: number,
  discretisation: Discretisation,
): () => { value: number; change: number } {
  const model = createModel({
    ...discretisation,
    domain: { x: [0, 1] },
    cells: [cells],
    material: { conductivity: { min: 0.01, max: 1, penalty: 3 } },
    source: (x, _y, _z, t) => 10 + Math.sin(10 * (x + t)) + Math.sin(10 * t),
    boundaries: [{ side: 'xmax', temperature: 0 }],
  });
  const measure = squaredTemperature();
  const share = new Float64Array(cells).fill(1 / cells);
  const mma = new Optimizer({ start: share.map(() => 0.5), lower: 0, upper: 1 });
  return () => {
    const { x } = mma;
    const result = measure(model.solve(x));
    const excess = x.reduce((volume, rho) => volume + rho / cells, -0.5);
    const step = mma.step({
      objective: result.value,
      gradient: result.gradient(),
      constraints: [excess],
      jacobian: [share],
    });
    return { value: result.value, change: step.change };
  };
}

/** The seconds of a whole optimisation, set-up included. */
function optimisation(discretisation: Discretisation, runs: number): number {
  return bestOf(runs, () => {
    const iterate = designLoop(50, discretisation);
    let last = iterate();
    for (let count = 1; count < 200 && last.change >= 1e-4; count++) last = iterate();
    if (!(last.value <= 13.35))
      throw new Error(`the optimisation ended at ${last.value}, above 13.35`);
  });
}

/** The seconds of one iteration, after a first that checks the objective. */
function iteration(cells: number): number {
  const iterate = designLoop(cells, SPECTRAL);
  const { value } = iterate();
  if (!(Math.abs(value - 22.59357233) < 1e-6))
    throw new Error(`${cells} cells give ${value}, not 22.59357233`);
  return bestOf(7, iterate);
}

export const suite: Suite = {
  title: 'Designing a rod',
  run(report) {
    report({
      work: 'spectral optimisation, 15 time nodes',
      against: 'our backward Euler, 16,384 steps',
      ours: optimisation(SPECTRAL, 20),
      theirs: optimisation(STEPPED, 3),
      target: 10,
    });
    report({
      work: 'one iteration, 50,000 cells',
      against: 'one iteration, 5,000 cells',
      theirs: iteration(5000),
      ours: iteration(50000),
      target: 1 / 12,
    });
  },
};
