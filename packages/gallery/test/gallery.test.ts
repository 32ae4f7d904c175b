import { cholesky, InputError, LimitError, lu, multiply, symmetricEigen } from '@bicone/dense';
import { chebyshev } from '@bicone/sbp';
import { describe, expect, test } from 'vitest';
import { gallery, galleryEntries } from '../src/index.js';

const largest = (values) => values.reduce((most, v) => Math.max(most, Math.abs(v)), 0);
const errorOf = ({ A, b, exact }) =>
  largest(
    lu(A)
      .solve(b)
      .map((v, i) => v - exact[i]),
  ) / largest(exact);
/** The entries of A − sign · JAJ, relative to the largest of A. */
const defectOf = ({ data }, sign) =>
  data.map((v, k) => (v - sign * data.at(-1 - k)) / 2).map(divideBy(largest(data)));
const divideBy = (divisor) => (v) => v / divisor;
const names = galleryEntries.map(({ name }) => name);

test.each([
  ['1DP', { size: 70 }, 1e-12],
  ['2DP', { size: 26, waves: 2 }, 1e-12],
  ['3DP', { size: 12, waves: 1 }, 1e-6],
  ['2DPV', { size: 28, waves: 2 }, 1e-12],
  ['2DPSym', { size: 26, waves: 2 }, 1e-12],
  ['2DPN', { size: 26, waves: 2 }, 1e-11],
  ['2DPR', { size: 16 }, 1e-12],
  ['1DS', { size: 201, epsilon: 1e-4 }, 1e-12],
  ['1DB', { size: 24 }, 1e-11],
  ['2DB', { size: 22 }, 1e-11],
  ['2DBV', { size: 32 }, 1e-10],
  ['2DH', { size: 32 }, 1e-12],
  ['2DH', { size: 16, walls: 'robin' }, 1e-12],
  ['3DH', { size: 12, waves: 1 }, 1e-6],
  ['3DH', { size: 9, walls: 'robin' }, 1e-8],
])('%s %o converges to the solution of its PDE', (name, options, tolerance) => {
  expect(errorOf(gallery(name, { ...options, load: 'pde' }))).toBeLessThan(tolerance);
  expect(errorOf(gallery(name, { ...options, load: 'pde', size: 5 }))).toBeGreaterThan(tolerance);
});

describe.each(names)('%s', (name) => {
  test.each([3, 4, 7])('at size %i the default load makes `exact` solve the system', (size) => {
    const system = gallery(name, { size });
    expect(system.shape.reduce((a, b) => a * b)).toBe(system.A.rows);
    expect(system.A.data.length).toBe(system.A.rows ** 2);
    expect(errorOf(system)).toBeLessThan(1e-9);
  });

  test('has its stated symmetry', () => {
    const { A } = gallery(name, { size: 7 });
    const defect = defectOf(A, name === '1DS' ? -1 : 1);
    if (name === '1DS') expect(largest(defect)).toBeLessThan(1e-4);
    else if (name === '2DPR') {
      expect(largest(defect)).toBeGreaterThan(1e-3);
      expect(largest(defect.filter((_, k) => k % (A.rows + 1) !== 0))).toBeLessThan(1e-14);
    } else expect(largest(defect)).toBeLessThan(1e-14);
  });
});

test.each(['2DPSym', '2DPN', '2DPR'])('%s is exactly symmetric, and positive definite', (name) => {
  const { A } = gallery(name, { size: 9 });
  expect(A.transpose().toArray()).toEqual(A.toArray());
  expect(() => cholesky(A)).not.toThrow();
});

test('the lowest eigenvalue of 2DPSym is that of the square, π²/2', () => {
  expect(symmetricEigen(gallery('2DPSym', { size: 12 }).A).values[0]).toBeCloseTo(
    Math.PI ** 2 / 2,
    9,
  );
});

test('1DB is (Q D² − 8 X D − 12 I) D² S', () => {
  const N = 11;
  const { nodes, derivative: D } = chebyshev(N + 1);
  const second = multiply(D, D);
  const [third, fourth] = [multiply(D, second), multiply(second, second)];
  const { A } = gallery('1DB', { size: N });
  const differences = A.data.map((entry, k) => {
    const [i, j] = [1 + Math.floor(k / A.cols), 1 + (k % A.cols)];
    const x = nodes[i];
    const sum = (1 - x * x) * fourth.get(i, j) - 8 * x * third.get(i, j) - 12 * second.get(i, j);
    return entry - sum / (1 - nodes[j] ** 2);
  });
  expect(largest(differences) / largest(A.data)).toBeLessThan(1e-13);
});

test('x is the fastest axis', () => {
  const { exact, nodes } = gallery('2DB', { size: 6 });
  const u = (x, y) => (1 + Math.cos(Math.PI * x)) * (1 - y * y) ** 2;
  expect(exact[1]).toBeCloseTo(u(nodes[1], nodes[0]), 15);
});

test('names may be in any case', () => {
  expect(gallery('2dpsym', { size: 3 }).name).toBe('2DPSym');
});

test.each([
  ['4DP', {}, /no system "4DP".*2DPSym/],
  ['2DP', { size: 1 }, /size must be a whole number/],
  ['2DP', { size: 10.5 }, /size must be a whole number/],
  ['2DP', { walls: 'robin' }, /walls does not apply/],
  ['3DH', { walls: 'open' }, /one of dirichlet, robin/],
  ['1DS', { epsilon: 0 }, /epsilon must be/],
  ['2DPN', { waves: 1.5 }, /waves must be a whole number/],
  ['1DP', { load: 'exact' }, /one of discrete, pde/],
])('%s %o is refused', (name, options, message) => {
  expect(() => gallery(name, options)).toThrow(InputError);
  expect(() => gallery(name, options)).toThrow(message);
});

test('a size past the limit is refused before anything is allocated', () => {
  expect(() => gallery('3DP', { size: 1000 })).toThrow(LimitError);
  expect(() => gallery('3DP', { size: 30 })).toThrow(/largest size is 29/);
});
