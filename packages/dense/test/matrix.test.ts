import { asMatrix, InputError, Matrix, matrix, multiply } from '@bicone/dense';
import { describe, expect, it } from 'vitest';
import { product, randomMatrix, relativeError } from './support/plain.js';

describe('the matrix view', () => {
  const A = matrix(2, 3, Float64Array.of(1, 2, 3, 4, 5, 6));

  it('transposes, flips and slices without copying', () => {
    const view = A.transpose().flipRows().flipCols().block(1, 0, 2, 2);
    expect(view.toArray()).toEqual([
      [5, 2],
      [4, 1],
    ]);
    expect(view.data).toBe(A.data);
    expect([...view.clone().data]).toEqual([5, 2, 4, 1]);
  });

  it('survives being sent to a worker', () => {
    expect(asMatrix(structuredClone(A.transpose())).toArray()).toEqual(A.transpose().toArray());
  });

  it('refuses what does not fit', () => {
    expect(() => matrix(2, 2, [1, 2, 3])).toThrow(/needs 4 numbers/);
    expect(() => new Matrix(2, 3, A.data, 4)).toThrow(InputError);
    expect(() => A.block(1, 1, 2, 1)).toThrow(InputError);
    expect(() => asMatrix([[1, 2], [3]])).toThrow(/row 1 has 1 entries/);
    expect(() => asMatrix([[1, '2']])).toThrow(/"2" at row 0, column 1/);
  });
});

describe('multiply', () => {
  it.each([
    [0, 3, 2],
    [3, 0, 2],
    [1, 1, 1],
    [5, 7, 3],
    [33, 255, 129],
    [130, 256, 127],
    [255, 257, 261],
  ])('agrees with its plain twin on %i × %i × %i', (rows, depth, cols) => {
    const [A, B] = [
      randomMatrix(depth, rows, 1).transpose(),
      randomMatrix(depth, cols, 2).flipRows(),
    ];
    expect(relativeError(multiply(A, B), product(A, B))).toBeLessThan(1e-14);
  });

  it('refuses shapes that do not match', () => {
    expect(() => multiply([[1, 2]], [[1, 2]])).toThrow(/1×2 matrix by a 1×2/);
  });
});

it('refuses an index outside the matrix, which would reach another entry', () => {
  const A = matrix(2, 3).transpose();
  for (const [i, j] of [
    [3, 0],
    [0, 2],
    [1, -1],
    [0.5, 0],
    [NaN, 0],
  ]) {
    expect(() => A.get(i, j)).toThrow(/3×2 matrix has no entry/);
    expect(() => A.set(i, j, 1)).toThrow(/3×2 matrix has no entry/);
  }
});

it('multiplies a vector into a vector', () => {
  expect(
    multiply(
      [
        [1, 2],
        [3, 4],
        [5, 6],
      ],
      [1, -1],
    ),
  ).toEqual(Float64Array.of(-1, -1, -1));
});
