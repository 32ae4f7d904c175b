import { createModel } from '@bicone/spacetime';
import type { Experiment } from '../experiment.js';
import { DESIGN, largestError, manufactured } from './manufactured.js';

const NODES = [3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18, 20];

export const experiment: Experiment = {
  title: 'Spectral convergence on a heterogeneous design',
  run(output) {
    const series = (['symmetric', 'nonsymmetric', 'continuous'] as const).map((scheme) => {
      const errors = NODES.map((nodes) => {
        const { problem, exact } = manufactured(nodes, scheme, 6);
        return largestError(createModel(problem).solve(DESIGN), exact);
      });
      const floor = Math.max(...errors.slice(-3));
      output.check(
        floor <= 1e-12,
        `${scheme}: from 16 nodes the error is ${floor.toExponential(1)} ≤ 1e-12`,
      );
      return { label: scheme, x: NODES, y: errors };
    });
    output.figure('heat-figure-3', {
      title: 'Figure 3: convergence on ten cells of different conductivity',
      x: { label: 'Nodes per cell, in space and in time' },
      y: { label: 'Largest error at a node', log: true },
      series,
    });
  },
};
