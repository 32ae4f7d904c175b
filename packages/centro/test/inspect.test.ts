import { factor, inspectStructure } from '@bicone/centro';
import { expect, it } from 'vitest';
import { build, difference, mapEntries, randomMatrix } from '../../dense/test/support/plain.js';
import { mirrored, onGrid, randomCentro, withEntry } from './support/matrices.js';

it.each([
  ['centrosymmetric', [31], randomCentro(31, 1)],
  ['centrosymmetric', [3, 4, 5], onGrid(randomMatrix(60, 60, 1), [3, 4, 5])],
  ['skew-centrosymmetric', [30], randomCentro(30, 1, -1)],
  ['nearly-centrosymmetric', [30], withEntry(randomCentro(30, 1), 4, 9, 1e6)],
  ['nearly-skew-centrosymmetric', [30], withEntry(randomCentro(30, 1, -1), 0, 0, 2)],
  ['general', [], randomMatrix(30, 30, 1)],
  ['general', [], mapEntries(randomMatrix(30, 30, 1), (a, i, j) => (i === j ? 1000 : a))],
  ['general', [], build(30, 30, (i, j) => 1 / (i + j + 1))],
])('recognises a %s matrix on the grid %j', (structure, grid, A) => {
  expect(inspectStructure(A)).toMatchObject({ structure, grid });
});

it.each([6, 7])('measures the distance to the structure at order %i', (n) => {
  const A = randomMatrix(n, n, 1);
  expect(inspectStructure(A).distance).toBeCloseTo(
    Math.hypot(...difference(A, mirrored(A)).data) / Math.hypot(...A.data),
    14,
  );
});

it('measures the defect as the fold does', () => {
  const A = mapEntries(randomCentro(37, 1), (a, i, j) => a * (1 + 1e-9 * Math.sin(i * j)));
  expect(factor(A, { tolerance: 1e-6 }).defect / inspectStructure(A).defect).toBeCloseTo(1, 6);
});
