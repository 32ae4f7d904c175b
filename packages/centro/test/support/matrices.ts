import {
  build,
  mapEntries,
  randomDefinite,
  randomMatrix,
  randomVector,
  U,
} from '../../../dense/test/support/plain.js';

/** Small orders, and those whose halves are at the edges of a leaf and a panel. */
export const ORDERS = [0, 1, 2, 3, 5, 10, 15, 16, 17, 50, 63, 64, 65, 255, 256, 257];

/** The part of G with J G J = parity · G. */
export function mirrored(G, parity = 1) {
  const last = G.rows - 1;
  return mapEntries(G, (g, i, j) => (g + parity * G.get(last - i, last - j)) / 2);
}

export const randomCentro = (order, seed, parity = 1) =>
  mirrored(randomMatrix(order, order, seed), parity);
export const definiteCentro = (order, seed) => mirrored(randomDefinite(order, seed));
export const toeplitz = (row) => build(row.length, row.length, (i, j) => row[Math.abs(i - j)]);
export const withEntry = (A, row, col, value) =>
  mapEntries(A, (a, i, j) => (i === row && j === col ? value : a));

/** The part of G that commutes with the mirror of every axis of the grid. */
export function onGrid(G, shape) {
  let inner = G.rows;
  return shape.reduce((A, size) => {
    const step = (inner /= size);
    const flip = (i) => i + (size - 1 - 2 * (Math.floor(i / step) % size)) * step;
    return mapEntries(A, (a, i, j) => (a + A.get(flip(i), flip(j))) / 2);
  }, G);
}

/** H A for the reflection H in v, transposed. */
function reflectAndTranspose(A, v) {
  const squared = v.reduce((sum, value) => sum + value * value, 0);
  const overlaps = v.map((_, j) => v.reduce((sum, value, i) => sum + value * A.get(i, j), 0));
  return build(A.rows, A.rows, (j, i) => A.get(i, j) - (2 * v[i] * overlaps[j]) / (squared || 1));
}

/** A centrosymmetric matrix with singular values spread evenly, in logarithm, down to 1/condition. */
export function conditioned(order, condition, seed) {
  const last = order - 1;
  const value = (k) => condition ** (-k / Math.max(last, 1));
  let A = build(order, order, (i, j) => {
    const pair = Math.min(i, last - i);
    if (2 * i === last) return i === j ? value(last) : 0;
    const [even, odd] = [value(2 * pair), value(2 * pair + 1)];
    return i === j ? (even + odd) / 2 : i === last - j ? (even - odd) / 2 : 0;
  });
  // A reflection in an even or an odd vector is orthogonal and centrosymmetric.
  for (let k = 0; k < 12; k++) {
    const v = randomVector(order, 100 * seed + k);
    A = reflectAndTranspose(
      A,
      v.map((entry, i) => entry + (k % 4 < 2 ? 1 : -1) * v[last - i]),
    );
  }
  return mirrored(A);
}

/** The kinds of nonsingular matrix in LAPACK's tests. */
export const KINDS = {
  'well conditioned': (n) => conditioned(n, 2, n),
  random: (n) => randomCentro(n, n),
  'of condition √(1/u)': (n) => conditioned(n, Math.sqrt(1 / U), n),
  'of condition 0.1/u': (n) => conditioned(n, 0.1 / U, n),
  'near underflow': (n) => mapEntries(conditioned(n, 2, n), (a) => a * 2 ** -970),
  'near overflow': (n) => mapEntries(conditioned(n, 2, n), (a) => a * 2 ** 970),
  'positive definite': (n) => definiteCentro(n, n),
};

/** Column j and its mirror image are zero. */
export const withZeroColumn = (A, col) =>
  mapEntries(A, (a, _, j) => (j === col || j === A.cols - 1 - col ? 0 : a));

/** Exactly singular, though rounding in the elimination hides it: whole numbers, rows that sum to 0. */
export function rankDeficient(order, seed) {
  const last = order - 1;
  const A = mapEntries(randomCentro(order, seed), (a) => Math.trunc(20 * a) + 0);
  for (let i = 0; 2 * i <= last; i++) {
    let sum = 0;
    for (let j = 0; j < order; j++) sum += A.get(i, j);
    A.set(i, i, A.get(i, i) - sum);
    A.set(last - i, last - i, A.get(i, i));
  }
  return A;
}

/** Wilkinson's matrix, on which partial pivoting doubles the last column at every step. */
export const wilkinson = (order) =>
  build(order, order, (i, j) => (i === j || j === order - 1 ? 1 : j < i ? -1 : 0));

/** diag(B, J B J), whose even and odd halves are both B. */
export function doubledUp(B) {
  const last = 2 * B.rows - 1;
  const top = (i, j) => (j < B.rows ? B.get(i, j) : 0);
  return build(last + 1, last + 1, (i, j) => (i < B.rows ? top(i, j) : top(last - i, last - j)));
}
