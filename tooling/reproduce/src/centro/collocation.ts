import type { Experiment } from '../experiment.js';
import { directTable } from './direct.js';

export const experiment: Experiment = {
  title: 'the XY solver on Chebyshev collocation',
  run: (output) =>
    directTable(output, 'centro-table-5-2', 'XY', [
      ['2DP', 101, 4.13e6, 5.15e-14],
      ['2DPV', 101, 1.21e8, 6.63e-14],
      ['3DP', 26, 2.3e4, 2.06e-11],
      ['3DH', 26, 1.65e5, 2.07e-11],
    ]),
};
