// Values from an independent NumPy and SciPy implementation, for uniform densities.
import { expect, test } from 'vitest';
import { createModel } from '../../src/index.js';

const inTime = (formula) => Object.assign((x, y, z, t) => formula(t), { variesInSpace: false });

const heatSink = {
  domain: { x: [0, 1], y: [0, 1] },
  cells: [100, 100],
  time: { end: 1, slabs: 6, nodes: 12 },
  material: {
    conductivity: { min: 0.03, max: 3, penalty: 3 },
    capacity: { min: 0.5, max: 1, penalty: 2 },
  },
  source: inTime((t) => 0.5 * (1 - t) * (1 + Math.cos(50 * t))),
  boundaries: [{ side: 'ymin', where: (x) => Math.abs(x - 0.5) < 0.05, temperature: 0 }],
};

const spreader = {
  domain: { x: [0, 0.04], y: [0, 0.01] },
  cells: [80, 20],
  time: { end: 4, slabs: 6, nodes: 12 },
  material: {
    conductivity: { min: 0.5, max: 390, penalty: 3 },
    capacity: { min: 1.7e6, max: 3.45e6, penalty: 1 },
  },
  initial: 25,
  boundaries: [
    {
      side: 'ymin',
      where: (x) => Math.abs(x - 0.015) < 0.005,
      flux: inTime((t) => 2e5 * (1 + Math.sin(2 * Math.PI * t))),
    },
    { side: 'ymax', convection: { coefficient: 5000, ambient: 25 } },
  ],
};

test.each([
  ['the heat sink', 2, heatSink, 0.3, 20, 1, 0.3929303],
  ['the heat sink', 3, heatSink, 0.3, 20, 1, 0.3933168],
  ['the spreader', 2, spreader, 0.4, 10, 0.04 * 0.01 * 4, 41.20618],
  ['the spreader', 3, spreader, 0.4, 10, 0.04 * 0.01 * 4, 41.0658],
])('the power mean of %s at %i nodes', (_, nodes, problem, density, power, measure, expected) => {
  const { value } = createModel({ ...problem, space: { nodes } })
    .solve(density)
    .norm(power);
  expect(Math.abs(value / measure ** (1 / power) / expected - 1)).toBeLessThan(1e-6);
});

test('the squared temperature of the block', () => {
  const model = createModel({
    domain: { x: [0, 1], y: [0, 1], z: [0, 1] },
    cells: [16, 16, 16],
    time: { end: 1, slabs: 2, nodes: 12 },
    material: { conductivity: { min: 0.01, max: 3, penalty: 3 } },
    source: inTime((t) => 1 + Math.sin(10 * t)),
    boundaries: [
      {
        side: 'zmin',
        where: (x, y) => Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) < 0.125,
        temperature: 0,
      },
    ],
  });
  expect(model.solve(0.15).norm(2).value ** 2).toBeCloseTo(0.4536589, 6);
});
