import { squaredTemperature } from '@bicone/adjoint';
import { minimize } from '@bicone/mma';
import { createModel, type InitialField, type Mesh } from '@bicone/spacetime';
import type { Experiment, Output } from '../experiment.js';
import {
  BUDGET,
  END,
  exactObjective,
  exactOptimum,
  RIGHT_TEMPERATURE,
  slope,
  SOURCE,
  twoMaterials,
} from './two-materials.js';

interface Optimum {
  conductivities: Float64Array;
  objective: number;
}

function initialValues([left, right]: Float64Array, mesh: Mesh): Float64Array {
  const { steady, mode } = twoMaterials(left, right);
  return mesh.axes[0].coordinates.map((x) => steady(x) + mode(x));
}

/** The closed-form solution at t = 0, which depends on both conductivities. */
const initial: InitialField = {
  values: initialValues,
  pullBack: (density, mesh, seed) =>
    density.map((rho, cell) => {
      const projected = (value: number): number =>
        initialValues(density.with(cell, value), mesh).reduce((sum, q, i) => sum + q * seed[i], 0);
      return slope(projected, rho);
    }),
};

function optimise(spaceNodes: number, timeNodes: number): Optimum {
  const model = createModel({
    domain: { x: [0, 1] },
    cells: [2],
    time: { end: END, slabs: 1, nodes: timeNodes },
    space: { nodes: spaceNodes },
    material: { conductivity: { min: 0, max: 1, penalty: 1 } },
    source: SOURCE,
    initial,
    boundaries: [
      { side: 'xmin', temperature: 0 },
      { side: 'xmax', temperature: RIGHT_TEMPERATURE },
    ],
  });
  const objective = squaredTemperature();
  const best = minimize(
    {
      start: [BUDGET / 2, BUDGET / 2],
      lower: 0.01,
      upper: 1,
      evaluate(x) {
        const evaluation = objective(model.solve(x));
        const constraints = [x[0] + x[1] - BUDGET];
        return {
          objective: evaluation.value,
          gradient: evaluation.gradient(),
          constraints,
          jacobian: [[1, 1]],
        };
      },
    },
    { tolerance: 1e-11, iterations: 100 },
  );
  return { conductivities: best.x, objective: best.objective };
}

function plotRefinement(output: Output, left: number, objective: number): void {
  const nodes = [3, 4, 5, 6, 7, 8, 9, 10, 12, 14];
  const sweeps = [
    { label: 'Nodes in space, with 30 in time', optima: nodes.map((count) => optimise(count, 30)) },
    { label: 'Nodes in time, with 40 in space', optima: nodes.map((count) => optimise(40, count)) },
  ];
  const errors: Record<string, (optimum: Optimum) => number> = {
    design: ({ conductivities: [a, b] }) =>
      Math.hypot(a - left, b - BUDGET + left) / Math.hypot(left, BUDGET - left),
    objective: (optimum) => Math.abs(optimum.objective / objective - 1),
  };
  Object.entries(errors).forEach(([name, error], k) => {
    const series = sweeps.map(({ label, optima }) => ({ label, x: nodes, y: optima.map(error) }));
    output.figure(`heat-figure-${4 + k}`, {
      title: `Figure ${4 + k}: error of the optimal ${name}`,
      x: { label: 'Nodes' },
      y: { label: 'Relative error', log: true },
      series,
    });
    const last = Math.max(...series.map(({ y }) => y[y.length - 1]));
    output.check(
      last < 1e-8,
      `the optimal ${name} is within ${last.toExponential(1)} < 1e-8 at 14 nodes`,
    );
  });
}

export const experiment: Experiment = {
  title: 'The best split of conductivity between two materials (§3.1)',
  run(output) {
    const left = exactOptimum();
    const objective = exactObjective(left);
    const found = optimise(40, 30);
    const row = (name: string, values: number[]): string[] => [
      name,
      ...values.map((value) => value.toFixed(9)),
    ];
    output.table('heat-two-materials', {
      columns: ['', 'κ₁', 'κ₂', 'J'],
      rows: [
        row('Closed form of Appendix B', [left, BUDGET - left, objective]),
        row('MMA, 40 × 30 nodes per cell', [...found.conductivities, found.objective]),
        ['Published', '0.4341', '0.3158', '5.1730'],
      ],
      notes: [
        `The paper omits its constants. These are f = ${SOURCE}, u_R = ${RIGHT_TEMPERATURE} and T = ${END}. ` +
          'The initial field follows the design, and the gradient includes its derivative.',
      ],
    });
    for (const [name, kappa, J] of [
      ['the closed form', left, objective],
      ['MMA', found.conductivities[0], found.objective],
    ] as const) {
      const agrees = Math.abs(kappa - 0.434247) < 5e-7 && Math.abs(J - 5.1730949) < 5e-8;
      output.check(agrees, `${name} gives κ₁ = 0.434247 and J = 5.1730949`);
    }
    plotRefinement(output, left, objective);
  },
};
