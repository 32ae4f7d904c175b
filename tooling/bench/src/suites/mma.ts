import { type Evaluation, minimize, Optimizer } from '@bicone/mma';
import { runPython } from '../python.js';
import type { Suite } from '../suite.js';
import { secondsOf } from '../timing.js';

const VARIABLES = 1_000_000;
const EVALUATIONS = 20;
const BUDGET = 0.4;

const costs = Float64Array.from({ length: VARIABLES }, (_, j) => 1 + (j % 7));
const gradient = new Float64Array(VARIABLES);
const jacobian = [new Float64Array(VARIABLES).fill(1 / VARIABLES)];
const variables = { start: new Float64Array(VARIABLES).fill(0.3), lower: 0.01, upper: 1 };

/** min mean(c/x) subject to mean(x) ≤ budget, whose solution is proportional to √c. */
function evaluate(x: Float64Array): Evaluation {
  let objective = 0;
  let mean = 0;
  for (let j = 0; j < VARIABLES; j++) {
    const term = costs[j] / x[j] / VARIABLES;
    objective += term;
    mean += x[j] / VARIABLES;
    gradient[j] = -term / x[j];
  }
  return { objective, gradient, constraints: [mean - BUDGET], jacobian };
}

function check(who: string, objective: number, tolerance: number): void {
  const least = (costs.reduce((sum, c) => sum + Math.sqrt(c), 0) / VARIABLES) ** 2 / BUDGET;
  if (!(Math.abs(objective / least - 1) <= tolerance)) {
    throw new Error(`${who} ended at ${objective}, but the minimum is ${least}`);
  }
}

export const suite: Suite = {
  title: 'MMA with a million variables and one constraint, per evaluation',
  run(report) {
    const nlopt = runPython('nlopt_mma.py', 'nlopt', [VARIABLES, EVALUATIONS]) as Record<
      'seconds' | 'evaluations' | 'objective',
      number
    >;
    check('NLopt', nlopt.objective, 1e-2);
    const reference = {
      against: 'NLopt LD_MMA',
      theirs: nlopt.seconds / nlopt.evaluations,
      target: 1,
    };

    for (const method of ['mma', 'gcmma'] as const) {
      const optimizer = new Optimizer(variables, { method });
      const seconds = secondsOf(() => {
        for (let k = 0; k < EVALUATIONS; k++) optimizer.step(evaluate(optimizer.x));
      });
      check(method, evaluate(optimizer.x).objective, 1e-6);
      report({ work: `Optimizer.step, ${method}`, ours: seconds / EVALUATIONS, ...reference });
    }

    let evaluations = 0;
    const seconds = secondsOf(() => {
      const result = minimize({ ...variables, evaluate });
      check('minimize', result.status === 'converged' ? result.objective : NaN, 1e-8);
      ({ evaluations } = result);
    });
    report({ work: 'minimize, to convergence', ours: seconds / evaluations, ...reference });
  },
};
