import { checkNames } from '@bicone/dense/internal';
import {
  resolveTime,
  type HeatSolution,
  type TimeReport,
  type TimeResolution,
} from '@bicone/spacetime';
import { checkDesign, type Design } from '../design/given.js';
import { greyness, mean } from '../design/measures.js';
import { statedStart } from '../design/start.js';
import { problemAdvice } from '../problem/advice.js';
import { missedHeat } from '../problem/missed-heat.js';
import { checkProblem } from '../problem/parse.js';
import type { Problem } from '../problem/types.js';
import { findHotSpot, type HotSpot } from './hot-spot.js';
import { checkMemory, compileProblem, locatingErrors, type Physics } from './physics.js';

/** How one design performs. */
export interface Simulation {
  /** The physical density of each cell, x fastest. */
  readonly density: Float64Array;
  readonly objective: number;
  /** The mean density. */
  readonly volume: number;
  /** The mean of 4ρ(1 − ρ), which is 0 for a design of solid and void alone. */
  readonly greyness: number;
  /** The highest temperature at any node and any time. */
  readonly maxTemperature: number;
  /** The time resolution that was used, and its estimated error. */
  readonly time: TimeReport;
  readonly warnings: readonly string[];
  /** The temperature at every node and time. */
  readonly solution: HeatSolution;
  /** d objective / d density, by one adjoint solve. */
  readonly gradient: () => Float64Array;
  readonly hotSpot: () => HotSpot;
  /** The mean temperature of each cell at time t. */
  readonly cellTemperatures: (t: number) => Float64Array;
}

export interface SimulateOptions {
  /** The bytes that the run may use; a problem that needs more is refused. 8 GiB unless given. */
  readonly memory?: number;
}

/**
 * Evaluates physical densities as they are: no filter, projection or fixed regions. Without a
 * design, it takes a uniform density of `design.start`, or else of `design.volume`.
 */
export function simulate(
  given: Problem,
  design?: Design,
  options: SimulateOptions = {},
): Simulation {
  checkNames('the options', options, ['memory']);
  const problem = checkProblem(given);
  checkMemory(problem, options.memory);
  const density = checkDesign(problem, design ?? statedStart(problem) ?? problem.design.volume);
  const simulation = locatingErrors(problem, () =>
    evaluateResolved(compileProblem(problem), density),
  );
  const missed = missedHeat(problem, simulation.solution.model.times);
  return {
    ...simulation,
    warnings: [...problemAdvice(problem), ...missed, ...simulation.warnings],
  };
}

/** Evaluates a design on a time resolution that meets the tolerance, searching onwards of `from`. */
export function evaluateResolved(
  { heat, objective }: Physics,
  density: Float64Array,
  from?: TimeResolution,
): Simulation {
  const { solution, evaluation, report } = resolveTime(heat, density, objective, { from });
  return {
    density,
    objective: evaluation.value,
    volume: mean(density),
    greyness: greyness(density),
    maxTemperature: solution.maxTemperature(),
    time: report,
    warnings: report.warning === undefined ? [] : [report.warning],
    solution,
    gradient: () => evaluation.gradient(),
    hotSpot: () => findHotSpot(solution),
    cellTemperatures: (t) => cellTemperatures(solution, t),
  };
}

export function cellTemperatures(solution: HeatSolution, t: number): Float64Array {
  return solution.model.mesh.cellMeans(solution.fieldAt(t));
}
