import { gallery } from '@bicone/gallery';
import type { Series } from '../chart.js';
import type { Experiment } from '../experiment.js';
import { directError, refined } from './refinement.js';

const DEGREES = Array.from({ length: 16 }, (_, k) => 11 + 2 * k);

export const experiment: Experiment = {
  title: 'accuracy with and without refinement, for the 2D biharmonic equation',
  run(output) {
    const results = DEGREES.map((size) => {
      const system = gallery('2DB', { size });
      // Refining for as long as it gains anything shows the accuracy that each precision can reach.
      const options = { refinementTolerance: 0 };
      return {
        single: directError(system, 'mixed'),
        double: directError(system, 'double'),
        mixed: refined(system, 'mixed', options).error,
        refined: refined(system, 'double', options).error,
      };
    });
    const series = (label: string, key: keyof (typeof results)[0]): Series => ({
      label,
      x: DEGREES,
      y: results.map((r) => r[key]),
    });
    output.figure('centro-figure-5-2', {
      title: '2D biharmonic equation: direct and refined solutions',
      x: { label: 'Degree N' },
      y: { label: 'Relative error', log: true },
      series: [
        series('direct, single precision', 'single'),
        series('direct, double precision', 'double'),
        series('refined, single-precision factors', 'mixed'),
        series('refined, double-precision factors', 'refined'),
      ],
    });
    const worst = (key: 'mixed' | 'double'): number => Math.max(...results.map((r) => r[key]));
    output.check(
      worst('mixed') <= 10 * worst('double'),
      'refined single-precision factors are as accurate as double-precision ones',
    );
  },
};
