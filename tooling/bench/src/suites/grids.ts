import { DEFAULT_TOLERANCE, shapeFor } from '@bicone/centro/internal';
import { gallery } from '@bicone/gallery';
import { timeNumpy } from '../linear/numpy.js';
import { timeFactor } from '../linear/ours.js';
import { centroSystem } from '../linear/systems.js';
import type { Suite } from '../suite.js';
import { bestOf } from '../timing.js';

export const suite: Suite = {
  title: 'Operators on grids',
  run(report) {
    for (const order of [128, 2520]) {
      const system = centroSystem(order);
      const ours = bestOf(200, () => shapeFor(system.A, 1, 'auto', DEFAULT_TOLERANCE));
      report({
        work: `looking for a grid in vain, n = ${order}`,
        against: 'the whole solve',
        ours,
        theirs: timeFactor(system, order < 1000 ? 200 : 5),
        target: 50,
      });
    }
    for (const [name, size, runs, target] of [
      ['2DPV', 76, 5, 5],
      ['3DP', 26, 2, 12],
    ] as const) {
      const system = gallery(name, { size });
      const work = `factor(A).solve(b), ${name}, n = ${system.b.length}`;
      report({
        work,
        against: 'numpy.linalg.solve',
        ours: timeFactor(system, runs),
        theirs: timeNumpy(system, runs),
        target,
      });
    }
  },
};
