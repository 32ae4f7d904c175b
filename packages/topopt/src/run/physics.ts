import { powerMean, squaredTemperature, type Objective } from '@bicone/adjoint';
import { LimitError } from '@bicone/dense';
import {
  estimateMemory,
  HeatProblemError,
  type HeatProblem,
  type TimeResolution,
  type Wall,
} from '@bicone/spacetime';
import { brief } from '@bicone/spacetime/internal';
import { gridOf } from '../grid.js';
import { formulasOf } from '../problem/formulas.js';
import { fieldError } from '../problem/origins.js';
import type { Problem } from '../problem/types.js';

/** A problem as the solver takes it, with its formulas compiled. */
export interface Physics {
  readonly heat: HeatProblem;
  readonly objective: Objective;
}

/** A file may keep `steps` beside the spectral scheme, which the solver would refuse. */
function timeOf({ time }: Problem): HeatProblem['time'] {
  return time.scheme === 'spectral' ? { ...time, steps: undefined } : time;
}

/** Compiles a problem for `@bicone/spacetime` and `@bicone/adjoint`, to use in a loop of your own. */
export function compileProblem(problem: Problem): Physics {
  const { domain, cells, space, material } = problem;
  const formulas = formulasOf(problem);
  const boundaries = formulas.walls.map(({ side, kind, where, value }, index): Wall => {
    // An empty selection is reported here, where the message can say what was tested.
    where.select();
    const place = { side, where: where.region() };
    const convection = problem.boundaries[index].convection;
    if (convection) return { ...place, convection: { ...convection, ambient: value.compiled() } };
    return kind === 'flux'
      ? { ...place, flux: value.compiled() }
      : { ...place, temperature: value.compiled() };
  });
  formulas.objective?.select();
  const where = formulas.objective?.region();
  const { type, power = 2 } = problem.objective;
  return {
    heat: {
      domain,
      cells,
      time: timeOf(problem),
      space,
      material,
      source: formulas.source.compiled(),
      initial: formulas.initial.compiled(),
      boundaries,
    },
    objective: type === 'power-mean' ? powerMean({ power, where }) : squaredTemperature({ where }),
  };
}

/** Runs `work`, and puts the solver's complaints about a field at that field's line. */
export function locatingErrors<Value>(problem: Problem, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof HeatProblemError ? fieldError(problem, error.path, error.reason) : error;
  }
}

const DEFAULT_MEMORY = 2 ** 33;

/** The design loop's own arrays: variables, asymptotes, gradients and the like. */
const LOOP_BYTES_PER_CELL = 30 * 8;

/** A run is refused because it would need more memory than there is. */
export class MemoryError extends LimitError {
  override name = 'MemoryError';

  /** Both are in bytes. */
  constructor(
    readonly needed: number,
    readonly available: number,
  ) {
    super(
      `the problem needs about ${brief(needed / 1e9, 3)} GB of memory, and ${brief(available / 1e9, 3)} GB ` +
        'are available; use fewer cells, or fewer nodes in space or time',
    );
  }
}

/** Refuses a problem that cannot fit, before anything large is allocated. */
export function checkMemory(
  problem: Problem,
  available = DEFAULT_MEMORY,
  resolution?: TimeResolution,
): void {
  const { domain, cells, space, material } = problem;
  const time = timeOf(problem);
  const solver = locatingErrors(problem, () =>
    estimateMemory({ domain, cells, time, space, material }, resolution),
  );
  const needed = solver + LOOP_BYTES_PER_CELL * gridOf(problem).size;
  if (needed > available) throw new MemoryError(needed, available);
}
