import { squaredTemperature } from '@bicone/adjoint';
import { createModel, type SpaceScheme } from '@bicone/spacetime';
import type { Experiment } from '../experiment.js';
import { DESIGN, manufactured } from './manufactured.js';

const NODES = [3, 4, 5];

/** The objective with each cell of the design cut into `parts`. */
function objectiveOf(scheme: SpaceScheme, nodes: number, parts: number): number {
  const { problem } = manufactured(16, scheme, 1);
  const model = createModel({
    ...problem,
    cells: [parts * DESIGN.length],
    space: { scheme, nodes },
  });
  const design = DESIGN.flatMap((density) => new Array<number>(parts).fill(density));
  return squaredTemperature()(model.solve(design)).value;
}

export const experiment: Experiment = {
  title: 'The order of the objective under cell refinement',
  run(output) {
    const reference = objectiveOf('symmetric', 20, 1);
    const rows = (['symmetric', 'continuous', 'nonsymmetric'] as const).map((scheme) => {
      const orders = NODES.map((nodes) => {
        // The fast schemes reach rounding soon, and the slow one settles late.
        const parts = scheme === 'nonsymmetric' ? 8 : 1;
        const [coarse, fine] = [parts, 2 * parts].map((n) =>
          Math.abs(objectiveOf(scheme, nodes, n) - reference),
        );
        return Math.log2(coarse / fine);
      });
      // Dual consistency doubles the order: from the degree of the elements to twice that.
      const expected = NODES.map((nodes) => (scheme === 'nonsymmetric' ? 1 : 2) * (nodes - 1));
      output.check(
        orders.every((order, k) => Math.abs(order - expected[k]) < 0.3),
        `${scheme}: the objective converges at orders ${expected.join(', ')}`,
      );
      return [scheme, ...orders.map((order) => order.toFixed(1))];
    });
    output.table('heat-orders', {
      columns: ['Scheme', ...NODES.map((nodes) => `${nodes} nodes per cell`)],
      rows,
      notes: [
        "The observed order of ∫∫ u² for a manufactured solution on the design of Figure 3. The nonsymmetric scheme is the paper's: it is stable but not dual-consistent.",
      ],
    });
  },
};
