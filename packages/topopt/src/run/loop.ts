import { Optimizer } from '@bicone/mma';
import { createModel, type HeatModel, type HeatSolution } from '@bicone/spacetime';
import { largestChange, mean } from '../design/measures.js';
import type { DesignSpace, MappedDesign } from '../design/space.js';
import type { Problem } from '../problem/types.js';
import type { Physics } from './physics.js';
import { evaluateResolved } from './simulate.js';
import type { Baseline, Iteration, LoopState } from './state.js';

export type Status = 'converged' | 'iteration-limit' | 'infeasible';

/** The share by which the volume may exceed its bound, which MMA meets only in the limit. */
export const VOLUME_SLACK = 1e-3;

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
      optimizer: this.#optimizer.save(),
    };
  }

  /** Why the loop is over, or undefined while it is not. */
  get status(): Status | undefined {
    const last = this.history.at(-1);
    if (!last) return undefined;
    const { design, optimizer } = this.setting.problem;
    const feasible = last.volume <= design.volume * (1 + VOLUME_SLACK);
    const settled = this.#settled() && this.#stage === this.#stageCount - 1;
    if (settled && feasible) return 'converged';
    if (last.iteration < optimizer.iterations) return undefined;
    return settled ? 'infeasible' : 'iteration-limit';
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
    return solution;
  }

  get #beta(): number | undefined {
    return this.setting.problem.design.projection?.beta[this.#stage];
  }

  get #stageCount(): number {
    return this.setting.problem.design.projection?.beta.length ?? 1;
  }

  #volumeGradient(design: MappedDesign): Float64Array {
    const cells = design.density.length;
    return design.pullBack(
      new Float64Array(cells).fill(1 / (cells * this.setting.problem.design.volume)),
    );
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
    this.#optimizer = this.#freshOptimizer(this.#optimizer.x, this.#stage);
  }

  /** A sharp projection magnifies a step about β times, so the asymptotes start that much closer. */
  #freshOptimizer(start: Float64Array, stage: number): Optimizer {
    const { design, optimizer } = this.setting.problem;
    const beta = design.projection?.beta[stage] ?? 0;
    return new Optimizer(
      { start, lower: 0, upper: 1 },
      { method: optimizer.method, initialAsymptote: 0.5 / (beta + 1) },
    );
  }
}
