// The rod of the paper's §3.2, and its optimisation by each of the three solvers.
import { squaredTemperature } from '@bicone/adjoint';
import { Optimizer } from '@bicone/mma';
import { createModel, type HeatProblem } from '@bicone/spacetime';

export type Solver = 'BE-FE' | 'BE-FE-AAO' | 'ST-SE';

export const CELLS = 50;
export const CONDUCTIVITY = { min: 0.01, max: 1, penalty: 3 };
const VOLUME = 0.5;

export interface RodRun {
  /** Steps, or nodes in time. */
  level: number;
  seconds: number;
  design: Float64Array;
  objective: number;
  /** The objective at each iteration, and the step that followed it. */
  history: { objective: number; change: number }[];
}

function rodProblem(solver: Solver, level: number): HeatProblem {
  const scheme = solver === 'BE-FE' ? 'backward-euler' : 'backward-euler-all-at-once';
  return {
    domain: { x: [0, 1] },
    cells: [CELLS],
    ...(solver === 'ST-SE'
      ? { time: { end: 1, slabs: 1, nodes: level }, space: { nodes: 5 } }
      : { time: { end: 1, scheme, steps: level }, space: { scheme: 'continuous', nodes: 2 } }),
    material: { conductivity: CONDUCTIVITY },
    source: (x, _y, _z, t) => 10 + Math.sin(10 * (x + t)) + Math.sin(10 * t),
    boundaries: [{ side: 'xmax', temperature: 0 }],
  };
}

/** Optimises from a uniform design until no density moves by more than 1e-4. */
export function optimiseRod(solver: Solver, level: number): RodRun {
  const start = performance.now();
  const model = createModel(rodProblem(solver, level));
  const objective = squaredTemperature();
  const optimizer = new Optimizer({
    start: new Float64Array(CELLS).fill(VOLUME),
    lower: 0,
    upper: 1,
  });
  const jacobian = [new Float64Array(CELLS).fill(1 / CELLS)];
  const history: RodRun['history'] = [];
  for (;;) {
    const design = optimizer.x;
    const evaluation = objective(model.solve(design));
    const { change } = optimizer.step({
      objective: evaluation.value,
      gradient: evaluation.gradient(),
      constraints: [design.reduce((sum, density) => sum + density) / CELLS - VOLUME],
      jacobian,
    });
    history.push({ objective: evaluation.value, change });
    if (change < 1e-4 || history.length === 200) {
      return {
        level,
        seconds: (performance.now() - start) / 1000,
        design,
        objective: evaluation.value,
        history,
      };
    }
  }
}
