import { bandedLu, BandedMatrix } from '@bicone/dense';
import { describe, expect, test } from 'vitest';
import { assembleSystem, createModel, resolveTime } from '../src/index.js';
import { rod, SCHEMES, squared } from './problems.js';

/** c u̇ = k u″ + f with u = 2 + e^(−t) sin(2x + 1), c = 3 and k = ½, and each kind of wall. */
const exact = (x, t) => 2 + Math.exp(-t) * Math.sin(2 * x + 1);
const inflow = (x, t) => (x > 0 ? 1 : -1) * Math.exp(-t) * Math.cos(2 * x + 1);
const WALLS = {
  temperature: { temperature: (x, y, z, t) => exact(x, t) },
  flux: { flux: (x, y, z, t) => inflow(x, t) },
  convection: {
    convection: { coefficient: 4, ambient: (x, y, z, t) => exact(x, t) + inflow(x, t) / 4 },
  },
};
const smooth = (west, east, rest) => ({
  domain: { x: [-0.5, 1] },
  cells: [3],
  time: { end: 2, slabs: 2, nodes: 12 },
  material: { conductivity: 0.5, capacity: 3 },
  source: (x, y, z, t) => -Math.exp(-t) * Math.sin(2 * x + 1),
  initial: (x) => exact(x, 0),
  boundaries: [
    { side: 'xmin', ...WALLS[west] },
    { side: 'xmax', ...WALLS[east] },
  ],
  ...rest,
});

function errorOf(problem, resolution) {
  const solution = createModel(problem, resolution).solve(1);
  const errors = [-0.5, -0.13, 0, 0.77, 1].flatMap((x) =>
    [0, 0.31, 1, 1.9, 2].map((t) => Math.abs(solution.temperatureAt(x, t) - exact(x, t))),
  );
  return Math.max(...errors);
}

/** Solves the assembled system as one banded matrix, and returns each cell's block. */
function solveMonolithic({ lower, diagonal, upper, load }) {
  const starts = [0];
  for (const block of diagonal) starts.push(starts.at(-1) + block.rows);
  const band = 2 * diagonal.at(-1).rows;
  const A = new BandedMatrix(starts.at(-1), band, band);
  const place = (block, row, col) =>
    block
      .toArray()
      .forEach((entries, i) => entries.forEach((entry, j) => A.set(row + i, col + j, entry)));
  diagonal.forEach((block, k) => place(block, starts[k], starts[k]));
  lower.forEach((block, k) => place(block, starts[k + 1], starts[k]));
  upper.forEach((block, k) => place(block, starts[k], starts[k + 1]));
  const u = bandedLu(A).solve(load.flatMap((block) => [...block]));
  return diagonal.map((_, k) => u.subarray(starts[k], starts[k + 1]));
}

describe.each(SCHEMES)('the %s scheme', (scheme) => {
  test('gives the reference objective of the rod, on 50 cells and without loss on 2,000', () => {
    for (const cells of [50, 2000]) {
      const model = createModel({ ...rod, cells: [cells], space: { scheme } });
      expect(squared(model.solve(0.5)).value).toBeCloseTo(22.59357233, 8);
    }
  });

  test.each([
    ['temperature', 'flux'],
    ['flux', 'convection'],
    ['convection', 'temperature'],
  ])('follows an exact solution between a %s and a %s wall', (west, east) => {
    const problem = smooth(west, east, { space: { scheme, nodes: 12 } });
    expect(errorOf(problem)).toBeLessThan(1e-11);
    expect(errorOf(problem, { edges: [0, 0.01, 0.7, 1.3, 2], nodes: 11 })).toBeLessThan(1e-11);
  });

  test('settles at 0.2 and 0.7 in a slab cooled by convection', () => {
    const problem = {
      domain: { x: [0, 1] },
      cells: [4],
      time: { end: 30, tolerance: 1e-9 },
      space: { scheme },
      material: { conductivity: 1 },
      source: 1,
      boundaries: [{ side: 'xmax', convection: { coefficient: 5, ambient: 0 } }],
    };
    const { solution } = resolveTime(problem, 1, squared);
    expect(solution.temperatureAt(1, 30)).toBeCloseTo(0.2, 7);
    expect(solution.temperatureAt(0, 30)).toBeCloseTo(0.7, 7);
  });

  test.each([
    { slabs: 2, nodes: 5 },
    { slabs: 1, nodes: 8, operator: 'fd4' },
    { scheme: 'backward-euler', steps: 4 },
    { scheme: 'backward-euler-all-at-once', steps: 4 },
  ])('solves the assembled system: %o', (time) => {
    for (const nodes of [2, 4]) {
      const problem = smooth('temperature', 'convection', {
        time: { end: 2, ...time },
        space: { scheme, nodes },
        material: {
          conductivity: rod.material.conductivity,
          capacity: { min: 1, max: 2, penalty: 1 },
        },
      });
      const density = [0.9, 0.1, 0.6];
      const { model, snapshot } = createModel(problem).solve(density);
      solveMonolithic(assembleSystem(problem, density)).forEach((block, cell) => {
        const width = block.length / model.times.length;
        block.forEach((u, k) => {
          const node = cell * model.mesh.axes[0].stride + (k % width);
          expect(snapshot(Math.floor(k / width))[node]).toBeCloseTo(u, 11);
        });
      });
    }
  });

  test('conserves heat in an insulated body, with a source that ends on a cell face', () => {
    const problem = {
      ...rod,
      cells: [10],
      space: { scheme },
      material: { ...rod.material, capacity: 2 },
      source: (x) => Number(x < 0.3),
      initial: 293,
      boundaries: [{ side: 'xmax', flux: 0.5 }],
    };
    const { model, fieldAt } = createModel(problem).solve(
      Array.from({ length: 10 }, (_, k) => (k * 0.37) % 1),
    );
    const mean = model.mesh.cellMeans(fieldAt(1)).reduce((sum, u) => sum + u) / 10;
    expect(mean).toBeCloseTo(293 + (0.3 + 0.5) / 2, 10);
  });
});

test.each([
  ['fd2', 1],
  ['fd4', 2],
  ['fd6', 3],
])('%s converges in space and in time', (operator, order) => {
  const orderOf = (rest) =>
    Math.log2(
      errorOf(smooth('temperature', 'flux', rest(33))) /
        errorOf(smooth('temperature', 'flux', rest(65))),
    );
  expect(orderOf((nodes) => ({ space: { operator, nodes } }))).toBeGreaterThan(order + 0.5);
  const inTime = (nodes) => ({ space: { nodes: 10 }, time: { end: 2, slabs: 1, operator, nodes } });
  expect(orderOf(inTime)).toBeGreaterThan(order + 0.5);
});

test('backward Euler is of first order', () => {
  const errors = [200, 400].map((steps) =>
    errorOf(
      smooth('flux', 'temperature', {
        space: { nodes: 8 },
        time: { end: 2, scheme: 'backward-euler', steps },
      }),
    ),
  );
  expect(errors[0] / errors[1]).toBeCloseTo(2, 1);
});

test('the coupling of the symmetric scheme is symmetric, and the other is not', () => {
  const asymmetry = (scheme) => {
    const { lower, upper } = assembleSystem({ ...rod, cells: [2], space: { scheme } }, [0.9, 0.4]);
    const mirrored = lower[0].transpose().clone().data;
    return Math.max(...upper[0].data.map((entry, k) => Math.abs(entry - mirrored[k])));
  };
  expect(asymmetry('symmetric')).toBe(0);
  expect(asymmetry('nonsymmetric')).toBeGreaterThan(0.1);
});

test('a solution is the same bit for bit, and stays valid, whatever is solved in between', () => {
  const model = createModel(rod, { edges: [0, 0.3, 1], nodes: 6 });
  const first = model.solve(0.4);
  const expected = first.norm(2).gradient();
  model.solve(0.9).norm(2).gradient();
  expect(first.norm(2).gradient()).toEqual(expected);
  const resumed = createModel(rod, JSON.parse(JSON.stringify(model.resolution)));
  expect(resumed.solve(0.4).norm(2).gradient()).toEqual(expected);
});
