// In an insulated body of unit capacity, the heat that it holds is exactly what it was given.
import { describe, expect, test } from 'vitest';
import { createModel, HeatProblemError } from '../src/index.js';

const within = (x, low, high) => x > low && x < high;
const withinOrOn = (x, low, high) => x >= low && x <= high;

function box(cells, nodes, fields) {
  const domain = Object.fromEntries(cells.map((_, a) => ['xyz'[a], [0, 1]]));
  const time = { end: 1, slabs: 1, nodes: 4, tolerance: 1e-10 };
  return { domain, cells, time, space: { nodes }, material: { conductivity: 1 }, ...fields };
}

function finalHeat(problem) {
  const model = createModel(problem);
  const weights = model.mesh.weights();
  return model
    .solve(1)
    .fieldAt(1)
    .reduce((sum, u, node) => sum + weights[node] * u, 0);
}

const grids = [
  [[10], 3],
  [[10, 5], 2],
  [[10, 5], 3],
  [[10, 5, 5], 2],
];

describe.each([within, withinOrOn])('a load whose edges lie on faces, by %o', (inside) => {
  const chip = (cells) => (x, y, z) =>
    Number(
      inside(x, 0.3, 0.4) && [y, z].slice(0, cells.length - 1).every((v) => inside(v, 0, 0.4)),
    );
  const sizeOf = (cells) => 0.1 * 0.4 ** (cells.length - 1);

  test.each(grids)('brings its heat as a source on %j cells of %i nodes', (cells, nodes) => {
    const source = (x, y, z, t) => 2 * t * chip(cells)(x, y, z);
    expect(finalHeat(box(cells, nodes, { source }))).toBeCloseTo(sizeOf(cells), 9);
  });

  test.each(grids)('and as the initial field on %j cells of %i nodes', (cells, nodes) => {
    expect(finalHeat(box(cells, nodes, { initial: chip(cells) }))).toBeCloseTo(sizeOf(cells), 9);
  });

  test.each(grids.slice(1))('and as a flux on %j cells of %i nodes', (cells, nodes) => {
    const flux = (x, y) => Number(y === 1 && inside(x, 0.3, 0.6));
    const heatThrough = (where) =>
      finalHeat(box(cells, nodes, { boundaries: [{ side: 'ymax', where, flux }] }));
    expect(heatThrough(1)).toBeCloseTo(0.3, 9);
    expect(heatThrough((x) => within(x, 0.3, 0.5))).toBeCloseTo(0.2, 9);
  });
});

test.each(grids)('a pole on a face is refused on %j cells of %i nodes', (cells, nodes) => {
  const source = (x) => 1 / Math.abs(x - 0.5);
  expect(() => createModel(box(cells, nodes, { source }))).toThrow(HeatProblemError);
});

test.each(grids)('a pole that is guarded stays finite on %j cells of %i nodes', (cells, nodes) => {
  const source = (x) => (x > 0 ? 0.5 / Math.sqrt(x) : 0);
  expect(Math.abs(finalHeat(box(cells, nodes, { source })) - 1)).toBeLessThan(0.25);
});

test.each(grids)(
  'an edge is found though a formula rounds it, on %j cells of %i nodes',
  (cells, nodes) => {
    const source = (x) => Number((x + 100) % 0.2 < 0.1);
    expect(finalHeat(box(cells, nodes, { source }))).toBeCloseTo(0.5, 9);
  },
);

test.each([...grids, [[10], 2]])(
  'a hot cell starts at its own heat and peak on %j cells of %i nodes',
  (cells, nodes) => {
    const model = createModel(box(cells, nodes, { initial: (x) => 20 + 80 * within(x, 0.3, 0.4) }));
    const solution = model.solve(1);
    const weights = model.mesh.weights();
    expect(solution.maxTemperature()).toBeCloseTo(100, 9);
    expect(solution.fieldAt(0).reduce((sum, u, node) => sum + weights[node] * u, 0)).toBeCloseTo(
      28,
      9,
    );
  },
);
