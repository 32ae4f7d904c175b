import type { Experiment, Output } from '../experiment.js';
import { beside, formatNumber } from '../table.js';
import { CELLS, CONDUCTIVITY, optimiseRod, type RodRun, type Solver } from './rod.js';

/** A run, with how far it moved from the one at the level before. */
interface Sweep extends RodRun {
  designChange: number;
  objectiveChange: number;
}

const STEPS = Array.from({ length: 13 }, (_, k) => 4 * 2 ** k);
const NODES = [5, 7, 9, 11, 13, 15];

/** The paper's seconds and design changes, for its last levels. */
const EULER_CHANGES = [50151, 338284, 11547, 6566, 3575, 1871, 922, 482, 243, 122, 61, 30].map(
  (n) => n * 1e-6,
);
const PUBLISHED: Record<Solver, { seconds: number[]; changes: number[] }> = {
  'BE-FE': {
    seconds: [
      0.027, 0.02, 0.0207, 0.0323, 0.0496, 0.0913, 0.1743, 0.3207, 0.5869, 1.1202, 2.3068, 5.3922,
    ],
    changes: EULER_CHANGES,
  },
  'BE-FE-AAO': {
    seconds: [
      0.1007, 0.1237, 0.1949, 0.3699, 0.6206, 1.4553, 3.0582, 6.8655, 13.142, 30.051, 58.262,
      117.01,
    ],
    changes: EULER_CHANGES,
  },
  'ST-SE': { seconds: [2.2695, 2.4287, 2.4863], changes: [338e-6, 25e-6, 1e-6] },
};
const SOLVERS = ['BE-FE', 'BE-FE-AAO', 'ST-SE'] as const;

const distance = (a: Float64Array, b: Float64Array): number =>
  Math.max(...a.map((x, i) => Math.abs(x - b[i])));
const last = <T>(items: T[]): T => items[items.length - 1];

/** A short run is repeated, as one timing of it is mostly noise. */
function fastestRun(solver: Solver, level: number): RodRun {
  const runs: RodRun[] = [];
  for (let spent = 0; spent < 0.3 && runs.length < 10; spent += last(runs).seconds) {
    runs.push(optimiseRod(solver, level));
  }
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}

function sweep(solver: Solver): Sweep[] {
  // The first level only gives the second something to differ from.
  const runs = (solver === 'ST-SE' ? NODES : STEPS).map((level) => fastestRun(solver, level));
  return runs.slice(1).map((run, k) => ({
    ...run,
    designChange: distance(run.design, runs[k].design),
    objectiveChange: Math.abs(run.objective / runs[k].objective - 1),
  }));
}

function writeTable(output: Output, sweeps: Record<Solver, Sweep[]>): void {
  const rows = SOLVERS.flatMap((solver) => {
    const { seconds, changes } = PUBLISHED[solver];
    return sweeps[solver]
      .slice(-seconds.length)
      .map((run, k) => [
        solver,
        run.level,
        run.history.length,
        formatNumber(run.objective, 7),
        beside(run.seconds, seconds[k]),
        beside(run.designChange, changes[k], 2),
      ]);
  });
  output.table('heat-table-1', {
    columns: ['Solver', 'Steps or nodes', 'Iterations', 'Objective', 'Seconds', '‖Δρ‖∞'],
    rows,
    notes: [
      'Each row is a whole optimisation, and Δρ is the change in its design from the level before. Published values, ' +
        `from MATLAB on another machine, are in brackets. The paper omits the conductivities: here they run from ${CONDUCTIVITY.min} to ${CONDUCTIVITY.max}. ` +
        'The backward Euler objective tends to a different value because its elements are linear.',
    ],
  });
}

function plotDesigns(output: Output, runs: Record<string, RodRun>): void {
  const { min, max, penalty } = CONDUCTIVITY;
  const x = Array.from({ length: CELLS }, (_, cell) => (cell + 0.5) / CELLS);
  const fields = {
    density: (rho: number) => rho,
    conductivity: (rho: number) => min + (max - min) * rho ** penalty,
  };
  for (const [name, field] of Object.entries(fields)) {
    output.figure(`heat-figure-7-${name}`, {
      title: `Figure 7: the optimal ${name}`,
      x: { label: 'x, from the insulated end to the cold one', domain: [0, 1] },
      y: { label: name === 'density' ? 'ρ' : 'κ(ρ)' },
      series: Object.entries(runs).map(([label, { design }], k) => ({
        label,
        x,
        y: design.map(field),
        style: k === 0 ? 'steps' : 'points',
      })),
    });
  }
}

function plotChanges(output: Output, sweeps: Record<Solver, Sweep[]>): void {
  const equalNodes = { 'BE-FE-AAO': optimiseRod('BE-FE-AAO', 14), 'ST-SE': last(sweeps['ST-SE']) };
  const labels = {
    design: 'Largest change in a density',
    objective: 'Relative change in the objective',
  };
  for (const name of ['design', 'objective'] as const) {
    const y = { label: labels[name], log: true };
    const changes = (solver: Solver): number[] => sweeps[solver].map((run) => run[`${name}Change`]);
    output.figure(`heat-figure-8-${name}`, {
      title: `Figure 8: the cost of settling the ${name}`,
      x: { label: 'Seconds for the optimisation', log: true },
      y,
      series: SOLVERS.map((label) => ({
        label,
        x: sweeps[label].map((run) => run.seconds),
        y: changes(label),
      })),
    });
    output.figure(`heat-figure-9-${name}`, {
      title: `Figure 9: the ${name} against the nodes in time`,
      x: { label: 'Nodes in time', log: true },
      y,
      series: (['BE-FE-AAO', 'ST-SE'] as const).map((label) => ({
        label,
        x: sweeps[label].map(({ level }) => (label === 'ST-SE' ? level : level + 1)),
        y: changes(label),
      })),
    });
    output.figure(`heat-figure-9-${name}-iterations`, {
      title: `Figure 9: the ${name} by iteration, at 15 nodes in time`,
      x: { label: 'Iteration' },
      y,
      series: Object.entries(equalNodes).map(([label, { history }]) => ({
        label,
        x: history.slice(1).map((_, k) => k + 1),
        y: history
          .slice(1)
          .map(({ objective }, k) =>
            name === 'design' ? history[k].change : Math.abs(objective / history[k].objective - 1),
          ),
      })),
    });
  }
}

export const experiment: Experiment = {
  title: 'Spectral elements against backward Euler on a rod (§3.2)',
  run(output) {
    const sweeps = {
      'BE-FE': sweep('BE-FE'),
      'BE-FE-AAO': sweep('BE-FE-AAO'),
      'ST-SE': sweep('ST-SE'),
    };
    const [stepped, allAtOnce, spectral] = SOLVERS.map((solver) => last(sweeps[solver]));
    writeTable(output, sweeps);
    plotDesigns(output, { 'ST-SE, 15 nodes': spectral, 'BE-FE, 16,384 steps': stepped });
    plotChanges(output, sweeps);
    output.check(spectral.objective <= 13.35, 'the spectral design reaches 13.35 or less');
    output.check(
      distance(stepped.design, allAtOnce.design) < 1e-6,
      'both backward Euler solvers find the same design',
    );
    output.check(
      spectral.designChange < stepped.designChange,
      '15 nodes settle the design better than 16,384 steps',
    );
  },
};
