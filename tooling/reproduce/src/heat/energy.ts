import { createModel, type HeatProblem, type Penalties } from '@bicone/spacetime';
import { lgl } from '@bicone/sbp';
import type { Experiment } from '../experiment.js';

const TRIALS = 200;

/** Numbers in (0, 1), from the minimal standard generator. */
function randomFrom(seed: number): () => number {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/**
 * The final energy ‖u(T)‖² of a random problem without a source, and its bound
 * σ₀² / (2σ₀ − 1) ‖q‖² + σ_w ‖h‖² + σ_e ‖g‖². The initial field is noise.
 */
function energyRatio(
  random: () => number,
  penaltiesFor: (least: number) => Penalties,
  walls: boolean,
): number {
  const cells = 1 + Math.floor(8 * random());
  const nodes = 2 + Math.floor(6 * random());
  const penalties = penaltiesFor(1 / (2 * lgl(nodes, [0, 1 / cells]).weights[0]));
  const initial = Array.from({ length: cells * nodes }, () => 2 * random() - 1);
  const [west, east] = [random(), random()].map(
    (size) => (t: number) => (walls ? size * Math.cos(9 * t) : 0),
  );
  const problem: HeatProblem = {
    domain: { x: [0, 1] },
    cells: [cells],
    time: { end: 10 ** (-5 * random()), slabs: 1, nodes: 2 + Math.floor(8 * random()) },
    space: { nodes, scheme: 'nonsymmetric', penalties },
    material: { conductivity: { min: 1e-3, max: 1, penalty: 3 } },
    initial: { values: () => initial, pullBack: (density) => density.map(() => 0) },
    boundaries: [
      { side: 'xmin', temperature: (_x, _y, _z, t) => west(t) },
      { side: 'xmax', temperature: (_x, _y, _z, t) => east(t) },
    ],
  };
  const model = createModel(problem);
  const solution = model.solve(Array.from({ length: cells }, () => Math.min(1, 1.3 * random())));
  const energy = (weights: Float64Array, values: ArrayLike<number>): number =>
    weights.reduce((sum, weight, i) => sum + weight * values[i] ** 2, 0);
  const inSpace = model.mesh.weights();
  const bound =
    (penalties.initial ** 2 / (2 * penalties.initial - 1)) * energy(inSpace, initial) +
    penalties.west * energy(model.timeWeights, model.times.map(west)) +
    penalties.east * energy(model.timeWeights, model.times.map(east));
  return energy(inSpace, solution.snapshot(model.times.length - 1)) / bound;
}

export const experiment: Experiment = {
  title: 'The energy estimate of Theorem 1 on random designs',
  run(output) {
    const random = randomFrom(20251);
    const choices: Record<string, (least: number) => Penalties> = {
      'the defaults': (least) => ({
        initial: 1,
        west: 4 * least,
        east: 4 * least,
        jump: 2 * least,
        flux: 0.5,
      }),
      'the least allowed': (least) => ({
        initial: 1,
        west: least,
        east: least,
        jump: 1e-9,
        flux: 0,
      }),
      random: (least) => ({
        initial: 0.51 + 3 * random(),
        west: least / random(),
        east: least / random(),
        jump: 10 * least * random(),
        flux: 3 * random(),
      }),
    };
    const rows = Object.entries(choices).map(([name, penalties]) => {
      const worst = [false, true].map((walls) =>
        Math.max(...Array.from({ length: TRIALS }, () => energyRatio(random, penalties, walls))),
      );
      output.check(Math.max(...worst) <= 1, `the estimate holds with penalties: ${name}`);
      return [name, ...worst.map((ratio) => ratio.toFixed(6))];
    });
    output.table('heat-energy', {
      columns: ['Penalties', 'Walls at zero', 'Walls that vary'],
      rows,
      notes: [
        `The largest ratio of the final energy to its bound in ${TRIALS} random designs, meshes and final times each. ` +
          'The factor on the initial energy is σ₀² / (2σ₀ − 1); the paper prints 1 / (2σ₀ − 1), which agrees at σ₀ = 1.',
      ],
    });
  },
};
