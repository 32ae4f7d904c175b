import { EntryError, InputError } from '@bicone/dense';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { multiplySparse, sparseMatrix } from '../src/index.js';

test('triplets in any order, with repeats, multiply as their sum does', () => {
  const triplet = fc.tuple(fc.nat(5), fc.nat(5), fc.integer({ min: -9, max: 9 }));
  const property = fc.property(fc.array(triplet, { maxLength: 60 }), (triplets) => {
    const [rows, columns, values] = [0, 1, 2].map((k) => triplets.map((entry) => entry[k]));
    const x = [1, 10, 100, 1e3, 1e4, 1e5];
    const expected = new Float64Array(6);
    for (const [i, j, value] of triplets) expected[i] += value * x[j];
    const A = sparseMatrix(6, { rows, cols: columns, values });
    expect(multiplySparse(A, x)).toEqual(expected);
    expect(A.values.length).toBe(new Set(triplets.map(([i, j]) => 6 * i + j)).size);
  });
  fc.assert(property, { seed: 1 });
});

test('bad triplets are refused, with their place', () => {
  const build =
    (change, order = 2) =>
    () =>
      sparseMatrix(order, { rows: [0, 1], cols: [0, 1], values: [1, 1], ...change });
  expect(build({}, 1.5)).toThrow(InputError);
  expect(build({ rows: [0] })).toThrow('2 values, but 1 rows');
  expect(build({ rows: [0, 2] })).toThrow('entry 1 is in row 2');
  expect(build({ cols: [-1, 1] })).toThrow('entry 0 is in column -1');
  expect(build({ values: [1, NaN] })).toThrow(EntryError);
  expect(() => multiplySparse(build({})(), [1])).toThrow('has 1 entries');
});
