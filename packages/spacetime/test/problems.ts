/** The rod of Nataj, Appel and Alexandersen, §3.2. */
export const rod = {
  domain: { x: [0, 1] },
  cells: [50],
  time: { end: 1, slabs: 1, nodes: 15 },
  material: { conductivity: { min: 0.01, max: 1, penalty: 3 } },
  source: (x, y, z, t) => 10 + Math.sin(10 * (x + t)) + Math.sin(10 * t),
  boundaries: [{ side: 'xmax', temperature: 0 }],
};

export const SCHEMES = ['symmetric', 'nonsymmetric', 'continuous'];

/** ∫∫ u². */
export function squared(solution) {
  const { value, history } = solution.norm(2);
  return { value: value * value, history: history.map((part) => part * value) };
}
