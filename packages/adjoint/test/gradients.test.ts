import { createModel, HeatProblemError } from '@bicone/spacetime';
import { describe, expect, test } from 'vitest';
import { checkGradient, integral, powerMean, squaredTemperature } from '../src/index.js';

const DESIGN = [0.8, 0.3, 1, 0.15, 0.55];
const WALLS = {
  temperature: { temperature: (x, y, z, t) => 1.5 + x + Math.sin(3 * t) },
  flux: { flux: (x, y, z, t) => 1 - 4 * t },
  convection: { convection: { coefficient: 2, ambient: (x, y, z, t) => Math.cos(t) } },
};
const OBJECTIVES = [
  squaredTemperature(),
  squaredTemperature({ where: (x) => x > 0.5 }),
  powerMean({ power: 8 }),
  powerMean({ power: 3.5, where: (x) => x < 0.7 }),
  integral({
    integrand: (u, x, y, z, t) => Math.sin(u) * (x + t),
    derivative: (u, x, y, z, t) => Math.cos(u) * (x + t),
  }),
];

const problemWith = (rest) => ({
  domain: { x: [0, 1.5] },
  cells: [5],
  time: { end: 0.8, slabs: 2, nodes: 5 },
  material: {
    conductivity: { min: 0.05, max: 2, penalty: 3 },
    capacity: { min: 0.5, max: 1.5, penalty: 2 },
  },
  source: (x, y, z, t) => 3 * Math.sin(5 * x + t),
  initial: (x) => x * x - 0.5,
  ...rest,
});

function expectGradients(problem, design = DESIGN) {
  const model = createModel(problem);
  for (const objective of OBJECTIVES) {
    expect(checkGradient((x) => objective(model.solve(x)), design).error).toBeLessThan(1e-7);
  }
}

describe.each(['symmetric', 'nonsymmetric', 'continuous'])(
  'gradients of the %s scheme',
  (scheme) => {
    const pairs = Object.keys(WALLS).flatMap((west) =>
      Object.keys(WALLS).map((east) => [west, east]),
    );
    const between = (west, east) => [
      { side: 'xmin', ...WALLS[west] },
      { side: 'xmax', ...WALLS[east] },
    ];

    test.each(pairs)('between a %s and a %s wall', (west, east) => {
      for (const time of [
        { slabs: 2, nodes: 5 },
        { scheme: 'backward-euler', steps: 5 },
        { scheme: 'backward-euler-all-at-once', steps: 5 },
      ]) {
        const rest = { time: { end: 0.8, ...time }, space: { scheme, nodes: 3 } };
        expectGradients(problemWith({ ...rest, boundaries: between(west, east) }));
      }
    });

    const boundaries = between('temperature', 'temperature');

    test.each([
      [{ nodes: 2 }, { scheme: 'backward-euler', steps: 6 }],
      [{ nodes: 2 }, { slabs: 3, nodes: 2 }],
      [{ operator: 'fd2' }, { slabs: 1, nodes: 7, operator: 'fd2' }],
      [{ operator: 'fd4' }, { slabs: 2, nodes: 4 }],
      [{ operator: 'fd6' }, { slabs: 1, nodes: 12, operator: 'fd6' }],
    ])('with %o in space and %o in time', (space, time) => {
      expectGradients(
        problemWith({ space: { scheme, ...space }, time: { end: 0.8, ...time }, boundaries }),
      );
    });

    test('on a single cell', () => {
      const rest = { cells: [1], domain: { x: [0.2, 1] }, space: { scheme }, boundaries };
      expectGradients(problemWith(rest), [0.6]);
    });

    test('with an initial field that follows the design', () => {
      const initial = {
        values: (density, mesh) => mesh.axes[0].coordinates.map((x) => x * density[1] ** 2),
        pullBack(density, mesh, seed) {
          const moment = mesh.axes[0].coordinates.reduce((sum, x, i) => sum + x * seed[i], 0);
          return density.map((rho, cell) => (cell === 1 ? 2 * rho * moment : 0));
        },
      };
      const penalties =
        scheme === 'nonsymmetric' ? { initial: 1.7, jump: 3, flux: 1.2 } : undefined;
      expectGradients(problemWith({ space: { scheme, penalties }, initial, boundaries }));
    });
  },
);

describe('the value of an objective, where u = t', () => {
  const at = (source) =>
    createModel(problemWith({ material: { conductivity: 1 }, source, initial: 0 })).solve(1);
  const solution = at(1);

  test('is the integral over the chosen cells', () => {
    expect(squaredTemperature()(solution).value).toBeCloseTo((1.5 * 0.8 ** 3) / 3, 13);
    expect(squaredTemperature({ where: (x) => x < 0.6 })(solution).value).toBeCloseTo(
      0.2 * 0.8 ** 3,
      13,
    );
    expect(powerMean({ power: 4, where: (x) => x < 0.6 })(solution).value).toBeCloseTo(
      0.8 / 5 ** 0.25,
      13,
    );
    const moment = integral({ integrand: (u, x) => u * x, derivative: (u, x) => x });
    expect(moment(solution).value).toBeCloseTo((1.5 * 0.8) ** 2 / 4, 13);
  });

  test('neither overflows nor vanishes at a high power', () => {
    const objective = powerMean({ power: 500 });
    for (const scale of [1e-200, 1e200]) {
      expect(objective(at(scale)).value / scale).toBeCloseTo(objective(solution).value, 12);
    }
  });

  test('is zero with a zero gradient when nothing heats the body', () => {
    const { value, gradient } = powerMean({ power: 6 })(
      createModel(problemWith({ source: 0, initial: 0 })).solve(0.5),
    );
    expect([value, ...gradient()].map(Math.abs)).toEqual([0, 0, 0, 0, 0, 0]);
  });

  test('is refused for an empty region, a power below 1 or an integrand that fails', () => {
    expect(() => squaredTemperature({ where: () => false })(solution)).toThrow(/objective.where/);
    expect(() => powerMean({ power: 0.5 })).toThrow(HeatProblemError);
    expect(() => integral({ integrand: () => NaN, derivative: () => 0 })(solution)).toThrow(
      /integrand is NaN/,
    );
  });
});

describe('checkGradient', () => {
  const cubic = (x) => {
    expect(x.every((value) => value >= 0 && value <= 1)).toBe(true);
    return { value: x.reduce((sum, v) => sum + v ** 3, 0), gradient: x.map((v) => 3 * v * v) };
  };

  test('passes a right gradient without leaving the bounds', () => {
    expect(checkGradient(cubic, [0, 0.001, 0.5, 1]).error).toBeLessThan(1e-11);
  });

  test('finds a wrong entry, and a NaN', () => {
    const spoilt = (entry) => (x) => ({ ...cubic(x), gradient: cubic(x).gradient.with(1, entry) });
    expect(checkGradient(spoilt(0.78), [1, 0.5])).toMatchObject({
      worst: 1,
      error: expect.closeTo(0.01, 9),
    });
    expect(checkGradient(spoilt(NaN), [1, 0.5])).toMatchObject({ worst: 1, error: NaN });
  });

  test('samples a long gradient, its largest entry included', () => {
    const { entries } = checkGradient(cubic, new Float64Array(100).fill(0.3).with(41, 0.9));
    expect(entries).toHaveLength(32);
    expect(entries[0].index).toBe(41);
  });
});
