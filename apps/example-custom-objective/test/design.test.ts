import { checkGradient } from '@bicone/adjoint';
import { createModel } from '@bicone/spacetime';
import { expect, it, vi } from 'vitest';
import { design } from '../src/design.js';
import { heaterTemperature, LIMITS, mismatch, problem } from '../src/incubator.js';

// Watched, not replaced: one run serves to check both the program and its design.
vi.mock('../src/design.js', { spy: true });

it.each(Object.entries({ mismatch, heaterTemperature }))(
  'has the gradient of %s that finite differences give',
  (_, measure) => {
    // The solver is no more exact than the tolerance asks, and neither is its gradient.
    const model = createModel({ ...problem, time: { ...problem.time, tolerance: 1e-9 } });
    const density = Float64Array.from({ length: 128 }, (_, cell) => 0.5 + 0.3 * Math.sin(cell));
    const indices = [0, 17, 60, 105, 127];
    const { error } = checkGradient((x) => measure(model.solve(x)), density, { indices });
    expect(error).toBeLessThan(1e-7);
  },
);

it('runs, and ends at a Karush-Kuhn-Tucker point where the second constraint binds', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import('../src/main.js');
  expect(log.mock.lastCall[0]).toMatch(/^converged/);

  const { x, model, multipliers, warning } = design.mock.results[0].value;
  const solution = model.solve(x);
  const [objective, heater] = [mismatch(solution), heaterTemperature(solution)];
  expect(warning).toBeUndefined();
  expect(objective.value).toBeLessThan(mismatch(model.solve(LIMITS.volume)).value / 2);
  expect(x.reduce((sum, value) => sum + value) / x.length).toBeLessThan(LIMITS.volume + 1e-6);
  expect(heater.value).toBeCloseTo(LIMITS.heater, 4);
  expect(multipliers[1]).toBeGreaterThan(0);

  // The Lagrangian's gradient vanishes, but where it presses a density against a bound.
  const [slope, heaterSlope] = [objective.gradient(), heater.gradient()];
  const size = Math.max(...slope.map(Math.abs));
  x.forEach((density, cell) => {
    const push = slope[cell] + multipliers[0] / x.length + multipliers[1] * heaterSlope[cell];
    const moved = Math.min(1, Math.max(0, density - push / size));
    expect(Math.abs(moved - density)).toBeLessThan(1e-2);
  });
});
