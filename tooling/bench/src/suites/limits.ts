import { execFileSync } from 'node:child_process';
import { measurePeakMemory } from '../linear/memory.js';
import type { Suite } from '../suite.js';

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
  title: 'Start-up and memory',
  run(report) {
    const ours = Math.min(...Array.from({ length: 5 }, timeFirstSolve));
    report({
      work: 'import @bicone/centro and solve n = 3, with no thread',
      against: 'the limit',
      ours,
      theirs: 0.03,
      target: 1,
    });

    report(measurePeakMemory(8000));
  },
};
