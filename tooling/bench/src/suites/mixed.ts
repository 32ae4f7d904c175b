import { solve } from '@bicone/refine';
import { centroSystem, timeSolver } from '../linear/systems.js';
import type { Suite } from '../suite.js';

export const suite: Suite = {
  title: 'Mixed precision',
  run(report) {
    const system = centroSystem(8000);
    const [ours, theirs] = (['mixed', 'double'] as const).map((precision) =>
      timeSolver(system, 3, ({ A, b }) => {
        const result = solve(A, b, { precision });
        if (result.precision !== precision) throw new Error(result.notes.join(' '));
        return result.x;
      }),
    );
    report({
      work: 'solve in mixed precision, with its bounds, n = 8000',
      against: 'solve in double',
      ours,
      theirs,
      target: 1.4,
    });
  },
};
