import type { Experiment } from '../experiment.js';
import { directTable } from './direct.js';

export const experiment: Experiment = {
  title: 'the XXᵀ solver on symmetric Legendre collocation',
  run: (output) =>
    directTable(output, 'centro-table-5-3', 'XXT', [
      ['2DPSym', 121, 4.44e6, 1.68e-13],
      ['2DPN', 119, 1.01e6, 4.65e-10],
    ]),
};
