import { Optimizer } from '@bicone/mma';
import { createModel, type HeatModel, type HeatSolution } from '@bicone/spacetime';
import { largestChange, mean } from '../design/measures.js';
import type { DesignSpace, MappedDesign } from '../design/space.js';
import type { Problem } from '../problem/types.js';
import type { Physics } from './physics.js';
import { evaluateResolved } from './simulate.js';
import type { Baseline, Iteration, LoopState } from './state.js';

export type Status = 'converged' | 'iteration-limit';

/** The share by which the volume may exceed its bound, which MMA meets only in the limit. */
export const VOLUME_SLACK = 1e-3;

/** An earlier design replaces the last one only if its objective is lower by this share. */
const SETBACK = 2e-3;

/** What stays the same through a run. */
export interface Setting {
  readonly problem: Problem;
  readonly physics: Physics;
  readonly space: DesignSpace;
}

/** The design loop: map the variables, solve, solve the adjoint, pull back, and take an MMA step. */
export class DesignLoop {
  readonly history: Iteration[] = [];
  /** The densities of the last row of the history. */
  density: Float64Array;
  #optimizer: Optimizer;
  #stage = 0;
  #stageStart = 0;
  #best: LoopState['best'];
  /** The volume's gradient, which without a projection is the same for every design. */
  #linearVolume: Float64Array | undefined;

  private constructor(
    private readonly setting: Setting,
    readonly model: HeatModel,
    readonly baseline: Baseline,
    private variables: Float64Array,
    saved?: LoopState,
  ) {
    if (saved) {
      this.history = [...saved.history];
      this.#stage = saved.stage;
      this.#stageStart = saved.stageStart;
      this.#best = saved.best;
    }
    this.#optimizer = saved
      ? Optimizer.restore(saved.optimizer)
      : this.#freshOptimizer(variables, 0);
    this.density = setting.space.map(variables, this.history.at(-1)?.beta ?? this.#beta).density;
  }

  /** Chooses the time resolution on the starting design, and returns what that warns of. */
  static start(
    setting: Setting,
    variables: Float64Array,
  ): { loop: DesignLoop; warnings: readonly string[] } {
    const { density } = setting.space.map(variables, setting.problem.design.projection?.beta[0]);
    const { solution, maxTemperature, hotSpot, warnings } = evaluateResolved(
      setting.physics,
      density,
    );
    const baseline = { maxTemperature, hotSpot: hotSpot() };
    return { loop: new DesignLoop(setting, solution.model, baseline, variables), warnings };
  }

  static resume(setting: Setting, state: LoopState): DesignLoop {
    const model = createModel(setting.physics.heat, state.resolution);
    return new DesignLoop(setting, model, state.baseline, state.variables, state);
  }

  save(): LoopState {
    return {
      resolution: this.model.resolution,
      baseline: this.baseline,
      history: this.history,
      stage: this.#stage,
      stageStart: this.#stageStart,
      variables: this.variables,
      best: this.#best,
      optimizer: this.#optimizer.save(),
    };
  }

  /** Why the loop is over, or undefined while it is not. */
  get status(): Status | undefined {
    const last = this.history.at(-1);
    if (!last) return undefined;
    const settled = this.#settled() && this.#stage === this.#stageCount - 1;
    if (settled && this.#isFeasible(last)) return 'converged';
    return last.iteration < this.setting.problem.optimizer.iterations
      ? undefined
      : 'iteration-limit';
  }

  /** Tries the optimiser's next design. Returns its temperature, unless GCMMA rejects it. */
  advance(): HeatSolution | undefined {
    const { space, physics, problem } = this.setting;
    if (this.#stageIsOver()) this.#sharpen();
    const variables = this.#optimizer.x;
    const design = space.map(variables, this.#beta);
    const solution = this.model.solve(design.density);
    const evaluation = physics.objective(solution);
    const volume = mean(design.density);
    const { accepted } = this.#optimizer.step({
      objective: evaluation.value,
      gradient: design.pullBack(evaluation.gradient()),
      constraints: [volume / problem.design.volume - 1],
      jacobian: [this.#volumeGradient(design)],
    });
    if (!accepted) return undefined;

    const iteration = this.history.length;
    const change = largestChange(this.density, design.density);
    this.history.push({ iteration, objective: evaluation.value, volume, change, beta: this.#beta });
    this.variables = variables;
    this.density = design.density;
    const improves = !this.#best || evaluation.value < this.history[this.#best.iteration].objective;
    if (improves && this.#isFeasible({ volume })) this.#best = { iteration, variables };
    return solution;
  }

  /**
   * The design to hand over. MMA does not descend at every step, so if the last design is over the
   * volume or clearly worse, it is the best one that met the volume at the current beta.
   */
  outcome(): { iteration: number; density: Float64Array } {
    const last = this.history[this.history.length - 1];
    const best = this.#best && { ...this.history[this.#best.iteration], ...this.#best };
    if (!best || (this.#isFeasible(last) && last.objective <= best.objective * (1 + SETBACK))) {
      return { iteration: last.iteration, density: this.density };
    }
    return {
      iteration: best.iteration,
      density: this.setting.space.map(best.variables, best.beta).density,
    };
  }

  #isFeasible({ volume }: Pick<Iteration, 'volume'>): boolean {
    return volume <= this.setting.problem.design.volume * (1 + VOLUME_SLACK);
  }

  get #beta(): number | undefined {
    return this.setting.problem.design.projection?.beta[this.#stage];
  }

  get #stageCount(): number {
    return this.setting.problem.design.projection?.beta.length ?? 1;
  }

  #volumeGradient(design: MappedDesign): Float64Array {
    if (this.#linearVolume) return this.#linearVolume;
    const cells = design.density.length;
    const share = 1 / (cells * this.setting.problem.design.volume);
    const gradient = design.pullBack(new Float64Array(cells).fill(share));
    if (this.#beta === undefined) this.#linearVolume = gradient;
    return gradient;
  }

  /** The first row of a stage follows no step of the optimiser, so its change says nothing. */
  #settled(): boolean {
    const last = this.history.length - 1;
    return (
      last > this.#stageStart &&
      this.history[last].change <= this.setting.problem.optimizer.tolerance
    );
  }

  /** The stage that is due if each beta has an equal share of the iterations. */
  #scheduledStage(): number {
    const share = this.history.length / Math.max(this.setting.problem.optimizer.iterations, 1);
    return Math.ceil(share * this.#stageCount) - 1;
  }

  #stageIsOver(): boolean {
    return (
      this.#stage < this.#stageCount - 1 &&
      (this.#settled() || this.#scheduledStage() > this.#stage)
    );
  }

  #sharpen(): void {
    this.#stage = Math.min(Math.max(this.#stage + 1, this.#scheduledStage()), this.#stageCount - 1);
    this.#stageStart = this.history.length;
    this.#best = undefined;
    this.#optimizer = this.#freshOptimizer(this.#optimizer.x, this.#stage);
  }

  #freshOptimizer(start: Float64Array, stage: number): Optimizer {
    const { design, optimizer } = this.setting.problem;
    const steps = stepSizes(design.projection?.beta[stage]);
    return new Optimizer({ start, lower: 0, upper: 1 }, { method: optimizer.method, ...steps });
  }
}

/**
 * Without a projection, long steps empty cells before they can show their worth, and at density 0
 * a penalised property has no slope to bring them back. With one, a step is magnified up to β / 2
 * times, so steps start that much shorter; but they must grow long enough to cross its flat parts.
 */
function stepSizes(beta: number | undefined): { initialAsymptote: number; moveLimit: number } {
  if (beta === undefined) return { initialAsymptote: 0.5, moveLimit: 0.1 };
  return { initialAsymptote: 0.5 / (beta + 1), moveLimit: 8 / (Math.max(beta, 32) + 1) };
}
