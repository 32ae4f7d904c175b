import { gallery } from '@bicone/gallery';
import type { Experiment } from '../experiment.js';
import { equilibratedCondition, spectralCondition } from './measures.js';

const DEGREES = [16, 24, 32, 48, 64, 96, 128, 192, 256];
const OPERATORS = [
  { name: '1DP', file: 'centro-figure-5-1a', title: 'Second derivative', order: 2 },
  { name: '1DB', file: 'centro-figure-5-1b', title: 'Fourth derivative', order: 4 },
];

/** The p of κ ∝ Nᵖ, over the last eightfold growth in N. */
function exponentOf(conditions: number[]): number {
  return Math.log(conditions[DEGREES.indexOf(256)] / conditions[DEGREES.indexOf(32)]) / Math.log(8);
}

export const experiment: Experiment = {
  title: 'equilibration halves the exponent of the condition number',
  run(output) {
    for (const { name, file, title, order } of OPERATORS) {
      const matrices = DEGREES.map((size) => gallery(name, { size }).A);
      const curves = [
        { label: 'original', power: 2 * order, y: matrices.map(spectralCondition) },
        { label: 'equilibrated', power: order, y: matrices.map(equilibratedCondition) },
      ];
      for (const { label, power, y } of curves) {
        const exponent = exponentOf(y);
        output.check(
          Math.abs(exponent - power) < 0.3,
          `κ₂ of the ${label} ${name} grows as N^${exponent.toFixed(2)}; the paper has N^${power}`,
        );
      }
      output.figure(file, {
        title: `${title}, by Chebyshev collocation`,
        x: { label: 'Degree N', log: true, ticks: [16, 32, 64, 128, 256] },
        y: { label: 'Condition number κ₂', log: true },
        series: curves.map(({ label, power, y }) => ({
          label: `${label}: slope ${exponentOf(y).toFixed(1)} (published: ${power})`,
          x: DEGREES,
          y,
        })),
      });
    }
  },
};
