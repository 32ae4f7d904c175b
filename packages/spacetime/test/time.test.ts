import { describe, expect, test } from 'vitest';
import { checkTime, createModel, resolveTime } from '../src/index.js';
import { rod, squared } from './problems.js';

/** An insulated body under a uniform source, whose temperature is ∫ f dt. */
const lump = (source, time) => ({
  domain: { x: [0, 1] },
  cells: [2],
  time: { end: 1, ...time },
  material: { conductivity: 1 },
  source,
});
const inTime = (f, switches = []) =>
  Object.assign((x, y, z, t) => f(t), { switches: switches.map((g) => (x, y, z, t) => g(t)) });
/** ∫ u² of a lump that takes in unit heat evenly from `on` to `off`. */
const afterPulse = (on, off) => (off - on) / 3 + (1 - off);
const pulse = (on, off) => (t) => Number(t > on && t < off) / (off - on);

function expectResolved(problem, exact, density = 0.5, measure = squared) {
  const result = resolveTime(problem, density, measure);
  expect(result.report.warning).toBeUndefined();
  expect(Math.abs(result.evaluation.value / exact - 1)).toBeLessThan(result.report.tolerance);
  return result;
}

/** The objective on many slabs, graded towards the start of each of the given pieces. */
function reference(problem, starts = [0], measure = squared) {
  const fractions = [0, ...Array.from({ length: 40 }, (_, k) => 2 ** (k - 40) / 32)];
  fractions.push(...Array.from({ length: 31 }, (_, k) => (k + 1) / 32));
  const ends = [...starts.slice(1), problem.time.end];
  const edges = starts.flatMap((start, k) => fractions.map((f) => start + f * (ends[k] - start)));
  return measure(
    createModel(problem, { edges: [...edges, problem.time.end], nodes: 14 }).solve(0.5),
  ).value;
}

describe('a smooth load', () => {
  const wavy = {
    ...rod,
    cells: [10],
    source: (x, y, z, t) => (1 - t) * (1 + Math.cos(50 * t + x)),
  };

  test.each([
    { tolerance: 1e-3 },
    {},
    { tolerance: 1e-10 },
    { slabs: 2 },
    { nodes: 4 },
    { operator: 'fd6' },
  ])('meets the tolerance, given %o', (time) => {
    const { model } = expectResolved({ ...wavy, time: { end: 1, ...time } }, reference(wavy));
    if (time.slabs) expect(model.resolution.edges).toEqual([0, 0.5, 1]);
    if (time.nodes) expect(model.resolution.nodes).toBe(4);
    else expect(model.times.length).toBeLessThan(300);
  });

  test('keeps a resolution that the problem fixes, and estimates its error', () => {
    const { report, evaluation, solution } = resolveTime(wavy, 0.5, squared);
    const error = Math.abs(evaluation.value / reference(wavy) - 1);
    expect(report).toMatchObject({ resolution: { edges: [0, 1], nodes: 15 }, resolved: false });
    expect(report.error).toBeGreaterThan(error);
    expect(report.warning).toMatch(/source varies faster.*time.slabs and time.nodes/);
    expect(checkTime(solution, squared)).toEqual(report);
  });

  test('is not fooled by a period that divides the slab', () => {
    const omega = 128 * Math.PI;
    expectResolved(lump(inTime((t) => omega * Math.sin(omega * t))), 1.5);
  });

  test('backward Euler reports its first-order error', () => {
    const problem = { ...rod, cells: [10], time: { end: 1, scheme: 'backward-euler', steps: 100 } };
    const { report, evaluation } = resolveTime(problem, 0.5, squared);
    const error = Math.abs(evaluation.value / reference({ ...rod, cells: [10] }) - 1);
    expect(report.error / error).toBeCloseTo(1, 1);
    expect(report.warning).toMatch(/time.steps/);
  });

  test('works with an objective that has no history, and from an earlier resolution', () => {
    const problem = { ...wavy, time: { end: 1 } };
    const bare = (solution) => ({ value: squared(solution).value });
    const { resolution } = expectResolved(problem, reference(wavy), 0.5, bare).report;
    expect(resolveTime(problem, 0.5, bare, { from: resolution }).report.resolution).toEqual(
      resolution,
    );
  });
});

describe('a load that switches', () => {
  test.each([
    [0.2, 0.7],
    [0.3123, 0.3127],
    [0, 0.001],
    [0.9995, 1],
  ])('gets slabs that meet at %d and %d', (on, off) => {
    const { report } = expectResolved(lump(inTime(pulse(on, off))), afterPulse(on, off));
    const inside = [on, off].filter((t) => t > 0 && t < 1);
    expect(report.switches).toEqual(inside.map((t) => expect.closeTo(t, 14)));
    expect(report.resolution.edges).toHaveLength(inside.length + 2);
  });

  test('is found however short, from its hints', () => {
    const [centre, half] = [0.31234567, 5e-9];
    const distance = (t) => Math.abs(t - centre) - half;
    const source = inTime((t) => Number(distance(t) < 0) / (2 * half), [distance]);
    expectResolved(lump(source), afterPulse(centre - half, centre + half));
  });

  test('is found in a train of short pulses', () => {
    const phase = (t) => (t % 0.13) - 1e-6;
    const { solution, report } = resolveTime(
      lump(inTime((t) => 1e6 * (phase(t) < 0), [phase])),
      1,
      squared,
    );
    expect(report.resolved).toBe(true);
    expect(solution.temperatureAt(0.5, 1)).toBeCloseTo(8, 6);
  });

  test('is found beside a smooth load, and as a narrow bump', () => {
    const bump = (t) => Math.exp(-(((t - 0.4321) / 2e-4) ** 2)) / (2e-4 * Math.sqrt(Math.PI));
    for (const extra of [bump, pulse(0.4321, 0.4324)]) {
      const source = inTime((t) => Math.cos(20 * t) + 1e-3 * extra(t));
      const { solution } = resolveTime(lump(source), 1, squared);
      expect(solution.temperatureAt(0, 1)).toBeCloseTo(Math.sin(20) / 20 + 1e-3, 6);
    }
  });

  test.each(['flux', 'temperature'])(
    'is resolved as a wall %s, with the layer that follows',
    (kind) => {
      const wall = { side: 'xmin', [kind]: inTime((t) => Number(Math.sin(10 * t) > 0)) };
      const problem = {
        ...rod,
        cells: [10],
        time: { end: 1 },
        source: 0,
        boundaries: [wall, ...rod.boundaries],
      };
      expectResolved(
        problem,
        reference(
          problem,
          [0, 1, 2, 3].map((k) => (k * Math.PI) / 10),
        ),
      );
    },
  );

  test('is reported inside a fixed slab, even if no node sees it', () => {
    const { report, evaluation } = resolveTime(
      lump(inTime(pulse(0.3123, 0.3127)), { slabs: 1, nodes: 8 }),
      1,
      squared,
    );
    expect(evaluation.value).toBe(0);
    expect(report.resolved).toBe(false);
    expect(report.warning).toMatch(/switches at t = 0.3123, inside a slab/);
  });

  test('is exact on the edge of a fixed slab, whichever side owns the instant', () => {
    for (const on of [(t) => t < 0.5, (t) => t <= 0.5]) {
      expectResolved(
        lump(
          inTime((t) => 2 * on(t)),
          { slabs: 2, nodes: 4 },
        ),
        afterPulse(0, 0.5),
      );
    }
  });

  test('is reported if it travels through the body', () => {
    const source = (x, y, z, t) => Number(Math.abs(x - t) < 0.0713);
    const { report } = resolveTime({ ...rod, cells: [10], time: { end: 1 }, source }, 0.5, squared);
    expect(report.warning).toMatch(/source switches at different times/);
  });

  test('is reported if it travels as a pulse that no node sees', () => {
    const source = (x, y, z, t) => Number(Math.abs(t - 0.1 - x / Math.PI) < 2e-4);
    const { report } = resolveTime(
      { ...rod, cells: [2], time: { end: 1, slabs: 1, nodes: 3 }, source },
      0.5,
      squared,
    );
    expect(report.resolved).toBe(false);
  });

  test('is reported if it switches too often to follow', () => {
    const { report } = resolveTime(lump(inTime((t) => Number(Math.sin(1e5 * t) > 0))), 1, squared);
    expect(report.resolved).toBe(false);
  });
});

test.each([1, 1e3, 1e5, 1e8])('a hot start is seen in a run of length %d', (end) => {
  const problem = { ...rod, cells: [5], time: { end }, source: 0.01, initial: 10 };
  for (const measure of [squared, (solution) => solution.norm(20)]) {
    expectResolved(problem, reference(problem, [0], measure), 0.5, measure);
  }
});

test('the search stops on a signal', () => {
  expect(() => resolveTime(rod, 0.5, squared, { signal: AbortSignal.abort() })).toThrow(/abort/);
});

test('the peak temperature is found between the time nodes', () => {
  const { solution } = resolveTime(lump(inTime((t) => 3 * Math.cos(3 * t))), 1, squared);
  const atNodes = solution.model.times.map((_, j) => solution.snapshot(j)[0]);
  expect(Math.max(...atNodes)).toBeLessThan(0.999);
  expect(solution.maxTemperature()).toBeCloseTo(1, 4);
});

test('the peak temperature is that of a hot start, or of a wall that starts hot', () => {
  const cooling = {
    ...rod,
    cells: [4],
    time: { end: 100 },
    source: 0,
    space: { scheme: 'continuous', nodes: 2 },
  };
  const wall = { side: 'xmin', temperature: inTime((t) => Math.exp(-t)) };
  for (const problem of [
    { ...cooling, initial: 1 },
    { ...cooling, boundaries: [wall] },
  ]) {
    expect(resolveTime(problem, 1, squared).solution.maxTemperature()).toBeCloseTo(1, 3);
  }
});
