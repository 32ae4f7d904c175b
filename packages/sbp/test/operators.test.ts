import { InputError } from '@bicone/dense';
import { describe, expect, test } from 'vitest';
import { chebyshev, interpolation, lgl, sbpOperator, tensorProduct } from '../src/index.js';

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const apply = (A, v) => A.toArray().map((row) => dot(row, v));
const distance = (a, b) => Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));
const powers = (nodes, power) => nodes.map((x) => x ** power);

function derivativeError({ nodes, derivative }, power, from = 0, to = nodes.length) {
  const exact = nodes.map((x) => (power === 0 ? 0 : power * x ** (power - 1)));
  return distance(apply(derivative, powers(nodes, power)).slice(from, to), exact.slice(from, to));
}

const quadratureError = ({ nodes, weights }, power) =>
  Math.abs(dot(weights, powers(nodes, power)) - (2 ** (power + 1) + (-1) ** power) / (power + 1)) /
  2 ** power;

describe.each([
  ...[2, 3, 4, 5, 8].map((count) => ['lgl', count, count - 1, 2 * count - 3]),
  ...[2, 3, 10].map((count) => ['fd2', count, 1, 1]),
  ...[8, 9, 20].map((count) => ['fd4', count, 2, 3]),
  ...[12, 13, 25].map((count) => ['fd6', count, 3, 5]),
])('%s on %i nodes', (family, count, degree, quadratureDegree) => {
  const operator = sbpOperator(family, count, [-1, 2]);

  test('Q + Qᵀ = E', () => {
    const Q = (i, j) => operator.weights[i] * operator.derivative.get(i, j);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++) {
        const E = i !== j ? 0 : Number(i === count - 1) - Number(i === 0);
        expect(Q(i, j) + Q(j, i)).toBeCloseTo(E, 13);
      }
    }
  });

  test('differentiates exactly to its degree, and no further', () => {
    expect(operator.degree).toBe(degree);
    for (let r = 0; r <= degree; r++) expect(derivativeError(operator, r)).toBeLessThan(1e-11);
    expect(derivativeError(operator, degree + 1)).toBeGreaterThan(1e-3);
  });

  test('integrates exactly to its degree, and no further', () => {
    for (let r = 0; r <= quadratureDegree; r++) {
      expect(quadratureError(operator, r)).toBeLessThan(1e-14);
    }
    expect(quadratureError(operator, quadratureDegree + 1)).toBeGreaterThan(1e-9);
  });

  test('interpolates polynomials', () => {
    const power = family === 'lgl' ? degree : 2 * degree - 1;
    const points = [-1, -0.97, 0.123, operator.nodes[1], 1.99, 2];
    const values = apply(interpolation(operator, points), powers(operator.nodes, power));
    expect(distance(values, powers(points, power))).toBeLessThan(1e-12);
  });
});

test.each([2, 4, 6])('finite differences have interior order %i', (order) => {
  const operator = sbpOperator(`fd${order}`, 21);
  expect(derivativeError(operator, order, 6, 15)).toBeLessThan(1e-13);
  expect(derivativeError(operator, order + 1, 6, 15)).toBeGreaterThan(1e-6);
});

test.each([
  [lgl, 400, 2e-10],
  [chebyshev, 2, 1.5],
  [chebyshev, 31, 1e-12],
  [chebyshev, 1501, 2e-9],
])('spectral derivatives stay accurate: %o on %i nodes', (build, count, tolerance) => {
  const { nodes, derivative } = build(count);
  expect(distance(apply(derivative, nodes.map(Math.sin)), nodes.map(Math.cos))).toBeLessThan(
    tolerance,
  );
  const { data } = derivative;
  expect(data.every((entry, k) => entry === -data[data.length - 1 - k])).toBe(true);
});

test('a tensor product integrates by parts along each axis', () => {
  const box = tensorProduct([lgl(4, [0, 1]), sbpOperator('fd4', 9, [1, 3]), lgl(3)]);
  const u = box.weights.map((_, k) => Math.sin(k * k));
  const v = box.weights.map((_, k) => Math.cos(3 * k));
  const inner = (a, b) => box.weights.reduce((sum, w, k) => sum + w * a[k] * b[k], 0);
  for (const axis of [0, 1, 2]) {
    const [low, high] = ['low', 'high'].map((end) => {
      const { indices, weights, normal } = box.face(axis, end);
      return normal * indices.reduce((sum, k, i) => sum + weights[i] * u[k] * v[k], 0);
    });
    const volume = inner(u, box.differentiate(v, axis)) + inner(box.differentiate(u, axis), v);
    expect(volume).toBeCloseTo(low + high, 12);
  }
  const [x, y, z] = [0, 1, 2].map((axis) => box.coordinates(axis));
  const cubic = x.map((_, k) => x[k] ** 3 * y[k] ** 2 + z[k]);
  expect(box.interpolate(cubic, [0.3, 2.1, -0.4])).toBeCloseTo(0.3 ** 3 * 2.1 ** 2 - 0.4, 13);
});

test('bad arguments are refused', () => {
  expect(() => lgl(1)).toThrow(InputError);
  expect(() => lgl(3, [1, 1])).toThrow(/lower first/);
  expect(() => sbpOperator('fd6', 11)).toThrow(/from 12 up/);
  expect(() => sbpOperator('fd3', 11)).toThrow(/lgl, fd2/);
  expect(() => interpolation(lgl(3), [1.5])).toThrow(/outside/);
});
