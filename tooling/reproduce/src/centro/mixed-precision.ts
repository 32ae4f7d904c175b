import { gallery } from '@bicone/gallery';
import type { Experiment } from '../experiment.js';
import { beside } from '../table.js';
import {
  checkCondition,
  checkError,
  LEGEND,
  equilibratedCondition,
  spectralCondition,
} from './measures.js';
import { directError, refined } from './refinement.js';

type Published = [
  name: string,
  N: number,
  condition: number,
  scaledCondition: number,
  doubleError: number,
  singleError: number,
  mixedSteps: number,
  mixedError: number,
];

const PUBLISHED: Published[] = [
  ['1DB', 21, 7.82e6, 8.05e3, 1.99e-14, 2.0e-5, 2, 7.09e-14],
  ['1DB', 23, 1.61e7, 1.16e4, 7.32e-14, 1.59e-4, 2, 4.27e-14],
  ['2DB', 19, 3.06e6, 8.21e3, 3.74e-14, 3.52e-5, 2, 3.46e-14],
  ['2DB', 21, 6.74e6, 1.22e4, 6.64e-14, 9.24e-5, 2, 1.22e-13],
  ['2DBV', 28, 6.87e9, 2.28e4, 1.02e-13, 2.32e-5, 1, 1.68e-9],
  ['2DBV', 31, 1.48e10, 3.25e4, 2.25e-13, 7.43e-5, 1, 6.04e-9],
];
/** With double-precision factors the paper takes one step in every row. */
const DOUBLE_STEPS = 1;

export const experiment: Experiment = {
  title: 'iterative refinement with double- and single-precision factors',
  run(output) {
    const rows = PUBLISHED.map((row) => {
      const [
        name,
        N,
        condition,
        scaledCondition,
        doubleError,
        singleError,
        mixedSteps,
        mixedError,
      ] = row;
      const system = gallery(name, { size: N });
      const { A } = system;
      const label = `${name} of order ${A.rows}`;
      const ours = spectralCondition(A);
      const [double, mixed] = [refined(system, 'double'), refined(system, 'mixed')];
      const single = directError(system, 'mixed');
      checkCondition(output, `κ₂ of ${label}`, ours, condition);
      checkError(output, `δ_ird of ${label}`, double.error, doubleError);
      checkError(output, `δ_s of ${label}`, single, singleError);
      checkError(output, `δ_irs of ${label}`, mixed.error, mixedError);
      output.check(
        double.steps <= DOUBLE_STEPS && mixed.steps <= mixedSteps,
        `${label} takes no more refinement steps than in the paper`,
      );
      return [
        name,
        A.rows,
        beside(ours, condition),
        beside(equilibratedCondition(A), scaledCondition),
        beside(double.steps, DOUBLE_STEPS),
        beside(double.error, doubleError),
        beside(single, singleError),
        beside(mixed.steps, mixedSteps),
        beside(mixed.error, mixedError),
      ];
    });
    output.table('centro-table-5-5', {
      columns: [
        'System',
        'Order',
        'κ₂(A)',
        'κ₂(RAS)',
        'Steps, double',
        'Error, double',
        'Error, single alone',
        'Steps, single',
        'Error, single refined',
      ],
      rows,
      notes: [
        `${LEGEND} The right-hand side is A times the exact solution, and refinement stops at a backward error of n u. Our scales R and S are powers of two, which makes RAS exact but its condition differ a little from the paper's.`,
      ],
    });
  },
};
