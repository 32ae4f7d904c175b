import { execFileSync } from 'node:child_process';
import { factor } from '@bicone/centro';
import { centroSystem, checkSolution } from '../linear/systems.js';
import type { Suite } from '../suite.js';
import { secondsOf } from '../timing.js';

const FIRST_SOLVE = `
  const threads = () => process.report.getReport().workers.length;
  const start = performance.now();
  const { factor } = await import('@bicone/centro');
  const x = factor([[4, 1, 0], [1, 4, 1], [0, 1, 4]]).solve([5, 6, 5]);
  const seconds = (performance.now() - start) / 1000;
  if (x.some((value) => Math.abs(value - 1) > 1e-15) || threads() > 0) process.exit(1);
  console.log(seconds);`;

function timeFirstSolve(): number {
  const options = { cwd: import.meta.dirname, encoding: 'utf8' } as const;
  return Number(
    execFileSync(process.execPath, ['--input-type=module', '--eval', FIRST_SOLVE], options),
  );
}

export const suite: Suite = {
  title: 'Start-up, memory and size',
  run(report) {
    const ours = Math.min(...Array.from({ length: 5 }, timeFirstSolve));
    report({
      work: 'import @bicone/centro and solve n = 3, with no thread',
      against: 'the limit',
      ours,
      theirs: 0.03,
      target: 1,
    });

    // The peak only rises, so the sizes do too, and each input outweighs all that came before it.
    for (const order of [8000, 24_000]) {
      const system = centroSystem(order);
      const before = process.memoryUsage().rss;
      let x: Float64Array = system.b;
      const seconds = secondsOf(() => (x = factor(system.A).solve(system.b)));
      const peak = process.resourceUsage().maxRSS * 1024 - before;
      checkSolution(system, x);
      const work = `peak memory beyond the input, n = ${order} (solved in ${seconds.toPrecision(2)} s)`;
      report({
        work,
        against: '0.6 n² doubles',
        ours: peak / 1e6,
        theirs: (0.6 * 8 * order ** 2) / 1e6,
        unit: 'MB',
        target: 1,
      });
    }
  },
};
