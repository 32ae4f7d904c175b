import { lu } from '@bicone/dense';
import { gmres } from '@bicone/refine';
import { expect, it } from 'vitest';
import {
  mapEntries,
  product,
  randomMatrix,
  randomVector,
  relativeError,
} from '../../dense/test/support/plain.js';

const A = mapEntries(randomMatrix(80, 80, 1), (a, i, j) => (i === j ? a + 9 : a));
const apply = (v) => product(A, v).data;
const x = randomVector(80, 2);

it.each([100, 7])('solves a system with a restart every %i iterations, at any scale', (restart) => {
  for (const scale of [1, 1e-250, 1e250]) {
    const expected = x.map((value) => value * scale);
    const result = gmres({ apply }, apply(expected), { restart, tolerance: 1e-13 });
    expect(result.status).toBe('converged');
    expect(relativeError(result.x, expected)).toBeLessThan(1e-11);
  }
});

it('needs k + 1 iterations when the preconditioner is off by rank k', () => {
  const near = lu(mapEntries(A, (a, i, j) => (i < 3 ? a + Math.sin((i + 1) * (j + 1)) : a)));
  expect(gmres({ apply, precondition: (v) => near.solve(v) }, apply(x))).toMatchObject({
    status: 'converged',
    iterations: 4,
  });
});

it('stops at once on a zero right-hand side or an exact start', () => {
  expect(gmres({ apply }, new Float64Array(80))).toMatchObject({ iterations: 0, residual: 0 });
  expect(gmres({ apply }, apply(x), { start: x })).toMatchObject({
    iterations: 0,
    status: 'converged',
  });
});

it('says when it has not converged', () => {
  expect(gmres({ apply }, apply(x), { iterations: 3 })).toMatchObject({
    status: 'iteration-limit',
    iterations: 3,
  });
  const singular = gmres({ apply: (v) => [v[0], 0] }, [1, 1]);
  expect(singular.status).toBe('stalled');
  expect(singular.residual).toBeCloseTo(Math.SQRT1_2, 12);
});

it('names an operator that misbehaves', () => {
  expect(() => gmres({ apply: () => [1, NaN] }, [1, 1])).toThrow(
    /operator returned NaN at index 1/,
  );
  expect(() => gmres({ apply, precondition: () => [1] }, x)).toThrow(
    /preconditioner returned 1 entries/,
  );
});
