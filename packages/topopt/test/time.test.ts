import { describe, expect, it } from 'vitest';
import { parseProblem, simulate } from '../src/index.js';

const simulateRod = (...overrides) =>
  simulate(
    parseProblem(
      'domain: { x: [0, 1] }\ncells: 2\ntime: { end: 3600 }\nmaterial: { conductivity: 1 }\ndesign: { volume: 1 }',
      { overrides },
    ),
  );

// Each pulse is a millisecond in an hour, and the insulated rod ends at its integral over time.
it.each([
  ['exp(-(t - 1000) * (t - 1000) / 1e-6)', Math.sqrt(Math.PI)],
  ['2^(-((t - 1000) / 1e-3)^2)', Math.sqrt(Math.PI / Math.LN2)],
  ['1 - tanh((t - 1000) / 1e-3)^2', 2],
  ['1 / (1 + exp(-(t - 1000) / 1e-5)) / (1 + exp((t - 1000.001) / 1e-5))', 1],
  ['(erf((t - 1000) / 1e-4) - erf((t - 1000.001) / 1e-4)) / 2', 1],
  ['1 / (1 + ((t - 1000) / 1e-3)^4)', Math.PI / Math.SQRT2],
  ['1e6 * (t - 1000)^2 * exp(-1e6 * (t - 1000)^2)', Math.sqrt(Math.PI) / 2],
  ['exp(2e8 * (sin(t / 100) - 1) / 100) * (t < 500) / 100', Math.sqrt(Math.PI)],
])('finds the short, smooth pulse %s', (pulse, milliseconds) => {
  const { solution, warnings } = simulateRod(`source=1000 * (${pulse})`);
  expect(solution.temperatureAt(0.5, 3600) / milliseconds).toBeCloseTo(1, 5);
  expect(warnings).toEqual([]);
});

it('says so if a short pulse reaches each place at another time', () => {
  const { time } = simulateRod('cells=4', 'source=exp(-((t - 1000 - 700 * x) / 1e-3)^2)');
  expect([time.resolved, time.warning]).toEqual([
    false,
    expect.stringContaining('different places'),
  ]);
});

it('spends no more slabs on a square than on the same product', () => {
  const [square, product] = ['sin(t / 2)^2', 'sin(t / 2) * sin(t / 2)'].map(
    (source) => simulateRod('time.tolerance=1e-3', `source=${source}`).time.resolution.edges.length,
  );
  expect(square).toBe(product);
});

it('lowers the nodes of each slab to meet every switch of a long train of pulses', () => {
  const plate = ['domain.y=[0, 1]', 'cells=[1, 1]', 'time.end=4'];
  const { maxTemperature, time } = simulateRod(...plate, 'source=mod(t, 0.01) < 0.005');
  expect(time.resolved).toBe(true);
  expect(maxTemperature).toBeCloseTo(2, 7);
});

describe('the peak temperature', () => {
  // A good conductor rises steadily to the ambient plus source / coefficient, and never beyond.
  const foil = [
    'material={ conductivity: 1e6, capacity: 1 }',
    'initial=300',
    'source=10',
    'boundaries={ side: xmax, convection: { coefficient: 1, ambient: 300 } }',
  ];

  it.each([200, 1000, 3600])('does not overshoot in kelvin by t = %i', (end) => {
    expect(Math.abs(simulateRod(...foil, `time.end=${end}`).maxTemperature - 310)).toBeLessThan(
      0.01,
    );
  });

  it('is warned of if the slabs that were given meet the tolerance without resolving it', () => {
    const { time, warnings } = simulateRod(...foil, 'time={ end: 200, slabs: 1, nodes: 12 }');
    expect(time.resolved).toBe(true);
    expect(warnings).toEqual([expect.stringContaining('peak temperature is unresolved')]);
  });

  it('is not pursued into the layer beside a wall that jumps, which no slab resolves', () => {
    const wall = 'boundaries={ side: xmin, temperature: "exp(-mod(t, 0.2) / 0.03)" }';
    const { time, warnings } = simulateRod('cells=20', 'time.end=1', 'source=sin(t)', wall);
    expect(warnings).toEqual([]);
    expect(time.resolution.edges.length).toBeLessThan(100);
  });

  it('stays within the maximum principle beside a wall that is suddenly heated', () => {
    const wall = 'boundaries={ side: xmin, temperature: 400 }';
    expect(simulateRod('initial=300', wall, 'time.end=0.01').maxTemperature).toBe(400);
  });
});
