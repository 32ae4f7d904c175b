export function randomDensity(count, seed = 1) {
  return new Float64Array(count).map(
    () => 0.05 + (0.9 * (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0)) / 2 ** 32,
  );
}

/** The largest difference, relative to the largest expected value. */
export function relativeError(found, expected) {
  const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest(expected.map((value, i) => value - found[i])) / largest(expected);
}

const hinted = (formula, hints) => Object.assign(formula, hints);

export const plate = {
  domain: { x: [0, 1], y: [0, 1] },
  cells: [10, 12],
  time: { end: 1, slabs: 3, nodes: 5 },
  material: {
    conductivity: { min: 0.003, max: 3, penalty: 3 },
    capacity: { min: 0.5, max: 1, penalty: 2 },
  },
  source: hinted((x, y, z, t) => 1 + Math.cos(12 * t), { variesInSpace: false }),
  boundaries: [{ side: 'ymin', where: (x) => Math.abs(x - 0.5) < 0.2, temperature: 0 }],
};

export const block = {
  ...plate,
  domain: { x: [0, 1], y: [0, 0.7], z: [-1, 1] },
  cells: [4, 5, 7],
  time: { end: 1, slabs: 2, nodes: 4 },
  boundaries: [
    { side: 'zmin', where: (x) => x < 0.5, temperature: (x, y, z, t) => y * t },
    { side: 'xmax', convection: { coefficient: 2, ambient: 0.3 } },
    { side: 'ymax', flux: (x, y, z, t) => Math.sin(3 * z + t) },
  ],
};

export const movingSource = (x, y, z, t) =>
  50 *
  Math.exp(
    -150 * ((x - 0.5 - 0.35 * Math.cos(9 * t)) ** 2 + (y - 0.5 - 0.35 * Math.sin(14 * t)) ** 2),
  );

export const cases = {
  'a pulsing source': plate,
  'a uniform capacity': { ...plate, material: { conductivity: plate.material.conductivity } },
  'a moving source': { ...plate, source: movingSource, time: { end: 1, slabs: 24, nodes: 5 } },
  'a source in separable terms': {
    ...plate,
    source: hinted((x, y, z, t) => x * t - y * y, {
      terms: [
        { space: (x) => x, time: (t) => t },
        { space: (x, y) => y * y, time: () => -1 },
      ],
    }),
  },
  'an initial field that the wall contradicts': {
    ...plate,
    source: 0,
    initial: (x, y) => 1 + Math.sin(5 * x) * y + Number(x > 0.63),
  },
  'wall temperatures that vary': {
    ...plate,
    initial: 1,
    boundaries: [
      { side: 'xmin', temperature: (x, y, z, t) => 2 + Math.sin(6 * y - 5 * t) },
      { side: 'ymax', temperature: hinted((x, y, z, t) => 1 + t, { variesInSpace: false }) },
      { side: 'ymin', convection: { coefficient: 4, ambient: (x, y, z, t) => 3 + x * t } },
    ],
  },
  'a body insulated all round': { ...plate, source: (x, y) => x - y * y, boundaries: [] },
  'cells that are not square': {
    ...plate,
    domain: { x: [-3, 4], y: [0, 0.2] },
    cells: [7, 11],
    boundaries: [{ side: 'xmax', temperature: 0 }],
  },
  'three nodes in each cell': { ...plate, cells: [5, 6], space: { nodes: 3 } },
  'five nodes in each cell': {
    ...plate,
    cells: [3, 4],
    space: { nodes: 5 },
    time: { end: 1, slabs: 2, nodes: 3 },
  },
  'SI units near 293 K': {
    domain: { x: [0, 0.04], y: [0, 0.01] },
    cells: [12, 7],
    time: { end: 4, slabs: 4, nodes: 6 },
    material: {
      conductivity: { min: 0.5, max: 390, penalty: 3 },
      capacity: { min: 1.7e6, max: 3.45e6, penalty: 1 },
    },
    initial: 293.15,
    boundaries: [
      { side: 'ymin', where: (x) => x < 0.01, flux: (x, y, z, t) => 200 * (1 + Math.sin(6 * t)) },
      { side: 'ymax', convection: { coefficient: 5000, ambient: 293.15 } },
      { side: 'xmax', temperature: 293.15 },
    ],
  },
  'a conductivity that vanishes': {
    ...plate,
    material: { conductivity: { min: 0, max: 1, penalty: 9 } },
  },
  'a single cell': { ...plate, cells: [1, 1] },
  'backward Euler': {
    ...plate,
    initial: (x) => x,
    time: { end: 1, scheme: 'backward-euler', steps: 120 },
  },
  'backward Euler all at once': {
    ...block,
    time: { end: 1, scheme: 'backward-euler-all-at-once', steps: 9 },
  },
  'three dimensions': block,
  'three dimensions at three nodes': { ...block, cells: [2, 2, 3], space: { nodes: 3 } },
};

export const withTolerance = (problem, tolerance) => ({
  ...problem,
  time: { ...problem.time, tolerance },
});
