import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { identity, InputError, matrix, qr, schur, symmetricEigen } from '../src/index.js';

const build = (rows, cols, entry) =>
  matrix(
    rows,
    cols,
    Float64Array.from({ length: rows * cols }, (_, k) => entry(Math.floor(k / cols), k % cols)),
  );
const scattered = (i, j) => Math.sin(1 + 17 * i * i + 5 * j * j * j + i * j);

function times(A, B) {
  return build(A.rows, B.cols, (i, j) => {
    let sum = 0;
    for (let k = 0; k < A.cols; k++) sum += A.get(i, k) * B.get(k, j);
    return sum;
  });
}

function expectClose(A, B) {
  const size = B.data.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  const error = A.data.reduce((most, entry, k) => Math.max(most, Math.abs(entry - B.data[k])), 0);
  expect(error).toBeLessThanOrEqual(20 * (B.rows + B.cols) * Number.EPSILON * size);
}

const expectOrthonormal = (Q) => expectClose(times(Q.transpose(), Q), identity(Q.cols));

function checkSchur(A) {
  const { Q, T } = schur(A);
  expectOrthonormal(Q);
  expectClose(times(times(Q, T), Q.transpose()), A);
  for (let i = 1; i < A.rows; i++) {
    for (let j = 0; j < i - 1; j++) expect(T.get(i, j) === 0).toBe(true);
    if (T.get(i, i - 1) === 0) continue;
    expect(T.get(i, i)).toBe(T.get(i - 1, i - 1));
    expect(Math.sign(T.get(i, i - 1))).toBe(-Math.sign(T.get(i - 1, i)));
    if (i > 1) expect(T.get(i - 1, i - 2) === 0).toBe(true);
  }
}

function checkEigen(general) {
  const A = build(general.rows, general.rows, (i, j) => general.get(i, j) + general.get(j, i));
  const { values, vectors } = symmetricEigen(A);
  expectOrthonormal(vectors);
  const scaled = build(A.rows, A.rows, (i, j) => vectors.get(i, j) * values[j]);
  expectClose(times(scaled, vectors.transpose()), A);
  expect(values.every((value, k) => k === 0 || value >= values[k - 1])).toBe(true);
}

function checkQr(A) {
  const { Q, R } = qr(A);
  expectOrthonormal(Q);
  expectClose(times(Q, R), A);
  expect(R.toArray().every((row, i) => row.slice(0, i).every((entry) => entry === 0))).toBe(true);
}

describe.each([
  ['schur', checkSchur],
  ['symmetricEigen', checkEigen],
  ['qr', checkQr],
])('%s', (_, check) => {
  test.each([
    ['general', scattered],
    ['zero', () => 0],
    ['rank one', () => 1],
    ['cyclic', (i, j, n) => Number(j === (i + 1) % n)],
    ['Jordan', (i, j) => Number(i === j || i === j + 1)],
    ['skew', (i, j) => scattered(i, j) - scattered(j, i)],
    ['graded', (i, j) => scattered(i, j) * 1e-4 ** (i + j)],
    ['huge', (i, j) => 1e300 * scattered(i, j)],
    ['tiny', (i, j) => 1e-300 * scattered(i, j)],
  ])('factors %s matrices', (_, entry) => {
    for (const n of [0, 1, 2, 3, 4, 7, 40]) check(build(n, n, (i, j) => entry(i, j, n)));
  });

  test('factors small integer matrices, where ties and exact zeros abound', () => {
    const entries = fc.array(fc.integer({ min: -1, max: 1 }), { minLength: 25, maxLength: 25 });
    fc.assert(
      fc.property(entries, (data) => check(matrix(5, 5, data))),
      { seed: 1, numRuns: 300 },
    );
  });
});

test('qr takes tall and wide matrices', () => {
  checkQr(build(9, 4, scattered));
  checkQr(build(4, 9, scattered));
});

test('the second difference has the eigenvalues 4 sin²(πk / 2(n + 1))', () => {
  const { values } = symmetricEigen(build(100, 100, (i, j) => [2, -1][Math.abs(i - j)] ?? 0));
  values.forEach((value, k) => {
    expect(value).toBeCloseTo(4 * Math.sin((Math.PI * (k + 1)) / 202) ** 2, 13);
  });
});

test('unsuitable matrices are refused', () => {
  expect(() => symmetricEigen(build(3, 3, scattered))).toThrow(/symmetric/);
  expect(() => schur([[1, 2]])).toThrow(/square/);
  expect(() => qr([[NaN]])).toThrow(InputError);
});
