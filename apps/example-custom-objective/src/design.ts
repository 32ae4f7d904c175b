import { minimize, type MinimizeResult } from '@bicone/mma';
import { checkTime, createModel, type HeatModel } from '@bicone/spacetime';
import { heaterTemperature, LIMITS, mismatch, problem } from './incubator.js';

export interface Design extends MinimizeResult {
  model: HeatModel;
  /** What to tell the user, if the result needs more time nodes than the problem gives. */
  warning?: string;
}

/** Minimises the sample's mismatch within both limits, from a uniform plate. */
export function design(): Design {
  const model = createModel(problem);
  const cells = model.mesh.cellCount;

  const result = minimize(
    {
      start: new Float64Array(cells).fill(LIMITS.volume),
      lower: 0,
      upper: 1,
      evaluate(density) {
        // One forward solve serves both functionals. Each gradient costs one adjoint solve.
        const solution = model.solve(density);
        const objective = mismatch(solution);
        const heater = heaterTemperature(solution);
        const volume = density.reduce((sum, value) => sum + value) / cells;
        return {
          objective: objective.value,
          gradient: objective.gradient(),
          constraints: [volume - LIMITS.volume, heater.value - LIMITS.heater],
          jacobian: [new Float64Array(cells).fill(1 / cells), heater.gradient()],
        };
      },
    },
    { tolerance: 1e-2 },
  );
  return { ...result, model, warning: checkTime(model.solve(result.x), mismatch).warning };
}
