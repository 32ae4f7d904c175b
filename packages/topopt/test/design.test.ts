import { describe, expect, it } from 'vitest';
import { ConeFilter } from '../src/design/filter.js';
import { checkDesign } from '../src/design/given.js';
import { mean } from '../src/design/measures.js';
import { TanhProjection } from '../src/design/projection.js';
import { resample } from '../src/design/resample.js';
import { DesignSpace } from '../src/design/space.js';
import { startingVariables } from '../src/design/start.js';
import { gridOf } from '../src/grid.js';
import { markings } from '../src/markings.js';
import { plate, randomField, rod } from './problems.js';

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const closeTo = (values, digits = 12) =>
  Array.from(values, (value) => expect.closeTo(value, digits));

describe('the cone filter', () => {
  const domain = { x: [0, 1], y: [-1, 1], z: [0, 0.3] };
  it.each([
    [[9], 0.3],
    [[7, 5], 0.9],
    [[5, 6, 4], 0.45],
    [[3, 2, 2], 50],
    [[4, 4], 0.01],
  ])('on %j cells with radius %d is its definition, and has that adjoint', (cells, radius) => {
    const grid = gridOf({
      domain: Object.fromEntries(Object.entries(domain).slice(0, cells.length)),
      cells,
    });
    const [nx, ny] = grid.counts;
    const place = (cell) => [cell % nx, Math.floor(cell / nx) % ny, Math.floor(cell / nx / ny)];
    const distance = (a, b) =>
      Math.hypot(...place(a).map((i, axis) => (i - place(b)[axis]) * grid.spacing[axis]));
    const [field, seed] = [randomField(grid.size, 1), randomField(grid.size, 2)];
    const expected = field.map((_, a) => {
      const weights = field.map((_, b) => Math.max(radius - distance(a, b), 0));
      return dot(weights, field) / weights.reduce((sum, weight) => sum + weight);
    });
    const filter = new ConeFilter(grid, radius);
    expect([...filter.apply(field)]).toEqual(closeTo(expected));
    expect(dot(filter.adjoint(seed), field)).toBeCloseTo(dot(seed, expected), 11);
  });
});

it('projects 0, η and 1 as it should, with the right slope and inverse', () => {
  const projection = new TanhProjection(8, 0.4);
  expect([0, 1].map((s) => projection.value(s))).toEqual(closeTo([0, 1]));
  expect(new TanhProjection(32, 0.3).value(0.3)).toBeCloseTo(0.5, 7);
  for (const s of [0.1, 0.4, 0.77]) {
    const difference = (projection.value(s + 1e-6) - projection.value(s - 1e-6)) / 2e-6;
    expect(projection.slope(s)).toBeCloseTo(difference, 8);
    expect(projection.inverse(projection.value(s))).toBeCloseTo(s, 12);
  }
  expect(new TanhProjection(1e4, 0.5).slope(1)).toBe(0);
});

describe('resampling', () => {
  it('takes means over the new cells', () => {
    expect([...resample(Float64Array.of(0, 0.6, 0.9), [3, 1, 1], [2, 1, 1])]).toEqual(
      closeTo([0.2, 0.8]),
    );
    expect([...resample(Float64Array.of(1, 2, 3, 4), [2, 2, 1], [4, 1, 1])]).toEqual([2, 2, 3, 3]);
  });

  it('keeps the volume between unrelated grids', () => {
    const field = randomField(5 * 7 * 3, 3);
    expect(mean(resample(field, [5, 7, 3], [8, 4, 11]))).toBeCloseTo(mean(field), 14);
  });
});

describe('a given design', () => {
  it('may have extra axes of length 1, as in a text file', () => {
    expect([...checkDesign(rod('cells=2'), { shape: [2, 1], data: [0, 1] })]).toEqual([0, 1]);
  });

  it.each([
    [{ shape: [12, 10], data: new Float64Array(120) }, /\(ny, nx\) = \(10, 12\); transpose/],
    [{ shape: [120], data: new Float64Array(120) }, /shape \(120\)/],
    [new Float64Array(7), /expected 120 densities/],
    [new Float64Array(120).fill(255, 3), /255 at flat index 3/],
    [NaN, /from 0 to 1/],
  ])('is refused if it is wrong: %#', (design, message) => {
    expect(() => checkDesign(plate(), design)).toThrow(message);
  });
});

describe('the design space', () => {
  const fixed =
    'design.fixed=[{where: x < 0.3 && y > 0.5, density: 1}, {where: y < 0.1, density: 0}]';

  it.each([[[12, 10]], [[11, 9]]])(
    'on %j cells is exactly symmetric and holds fixed cells',
    ([nx, ny]) => {
      const space = new DesignSpace(plate(fixed, 'design.symmetry=x', `cells=[${nx}, ${ny}]`));
      const { density } = space.map(randomField(space.size, 4), 4);
      const rows = Array.from({ length: ny }, (_, j) => [
        ...density.subarray(nx * j, nx * (j + 1)),
      ]);
      expect(rows.map((row) => row.toReversed())).toEqual(rows);
      expect(rows[0]).toEqual(Array(nx).fill(0));
      expect([rows[ny - 1][0], rows[ny - 1][nx - 1]]).toEqual([1, 1]);
    },
  );

  it('refuses fixed regions that contradict the symmetry', () => {
    const regions = 'design.fixed=[{where: x < 0.3, density: 1}, {where: x > 1.3, density: 0}]';
    expect(() => plate(regions, 'design.symmetry=x')).toThrow(/mirror image/);
  });

  it.each([[[]], [[fixed]]])('starts at the volume, fixed cells included: %#', (overrides) => {
    const problem = plate(...overrides);
    const space = new DesignSpace(problem);
    expect(mean(space.map(startingVariables(problem, space), 4).density)).toBeCloseTo(0.35, 9);
  });

  it('starts from an earlier design without blurring it again', () => {
    const problem = plate('design.projection.beta=16');
    const space = new DesignSpace(problem);
    const { density } = space.map(randomField(space.size, 9).map(Math.round), 16);
    const miss = (variables) =>
      mean(space.map(variables, 16).density.map((value, i) => Math.abs(value - density[i])));
    expect(miss(startingVariables(problem, space, density))).toBeLessThan(miss(density) / 3);
  });

  it('refuses a volume that the fixed regions alone exceed', () => {
    const problem = rod('design.fixed={where: x < 0.8, density: 1}');
    expect(() => startingVariables(problem, new DesignSpace(problem))).toThrow(
      /line 12: design.volume: expected at least 0.8/,
    );
  });
});

it('marks walls and loads where they are', () => {
  const { walls, source } = markings(plate('source=-2 * t * (y > 0.9)'));
  expect(walls[0].faces.join('')).toBe('000011110000');
  expect([source[0], source[119]]).toEqual([0, 2]);
});
