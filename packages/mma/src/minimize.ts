import { InputError } from '@bicone/dense';
import { type Box, displace, distance, lengthOf, readVariables, unitsAt } from './box.js';
import { Evaluator } from './evaluator.js';
import { isHopeless, violationOf } from './feasibility.js';
import { examine, type Verdict } from './finish/examine.js';
import { pointOf, type Sample } from './sample.js';
import { checkPositive, readSettings, type Settings } from './settings.js';
import { initialState, Stepper } from './stepper.js';
import type { MinimizeOptions, MinimizeResult, Problem, Status } from './types.js';
import { irregularVector } from './vectors.js';

/** MMA steps shorter than this, in units, are worth a test for convergence. */
const SLOW = 1e-3;
/** The point is tested this often even if the steps stay long. */
const TEST_INTERVAL = 50;
/** Shortened Newton steps follow one another only while each costs no more evaluations than this. */
const CHEAP = 50;
/** MMA steps shorter than this, at an infeasible point, have stopped making progress. */
const STALLED = 1e-6;
/** So have this many iterations that do not lessen the violation. */
const PATIENCE = 40;

/**
 * Finds a local minimum of a smooth objective subject to constraints ≤ 0 and bounds.
 * `evaluate` is only ever called within the bounds.
 */
export function minimize(problem: Problem, options: MinimizeOptions = {}): MinimizeResult {
  return new Minimization(problem, options).run();
}

class Minimization {
  private readonly box: Box;
  private readonly settings: Settings;
  private readonly tolerance: number;
  private readonly limit: number;
  private readonly evaluator: Evaluator;
  private stepper: Stepper;
  private iterations = 0;
  /** The iterations from which a test is allowed, and at which one is due. */
  private earliestTest = 0;
  private latestTest = 0;
  private failedTests = 0;
  private restarted = false;

  constructor(
    problem: Problem,
    private readonly options: MinimizeOptions,
  ) {
    if (typeof (problem as Partial<Problem> | undefined)?.evaluate !== 'function') {
      throw new InputError('the problem must be { start, lower, upper, evaluate }');
    }
    const { x, box } = readVariables(problem);
    this.box = box;
    this.settings = readSettings(options);
    this.tolerance = checkPositive(options.tolerance ?? 1e-6, 'tolerance');
    this.limit = options.iterations ?? 500;
    if (!(this.limit >= 0 && Math.floor(this.limit) === this.limit)) {
      throw new InputError(`iterations must be a whole number from 0, not ${this.limit}`);
    }
    this.evaluator = new Evaluator(problem, box, this.tolerance, options.signal);
    this.stepper = new Stepper(initialState(x, box, this.settings));
  }

  run(): MinimizeResult {
    const { evaluator, box, tolerance } = this;
    let sample = this.takeStep();
    evaluator.record(sample);
    for (;;) {
      const { state } = this.stepper;
      const units = unitsAt(box, sample.x);
      const change = distance(state.x, sample.x, units);
      const last = this.iterations >= this.limit;
      const slow = change <= Math.max(SLOW, tolerance) && this.iterations >= this.earliestTest;
      evaluator.iteration = this.iterations + 1;

      let next: Sample | undefined;
      if (slow || last || this.iterations >= this.latestTest) {
        const spent = evaluator.evaluations;
        const improve = !last && (this.iterations > 0 || slow);
        const setting = { box, probe: evaluator.probe, tolerance, improve };
        const verdict = examine(sample, state.multipliers, setting);
        if (verdict.kind === 'solved') {
          const better = evaluator.betterThan(verdict.sample, verdict.multipliers);
          if (!better || last || this.conservative) {
            return this.result('converged', verdict.sample, verdict.multipliers);
          }
          this.restart(better, true);
        }
        if (verdict.kind === 'improved' && !last) {
          next = verdict.sample;
          this.stepper.jumpTo(next);
        }
        this.scheduleTest(verdict, evaluator.evaluations - spent);
      }

      const stuck =
        !next &&
        (change <= STALLED || evaluator.idle >= PATIENCE || last) &&
        violationOf(sample, units) > tolerance &&
        isHopeless(sample, state.multipliers, box);
      const best = evaluator.best ?? { sample, feasible: false };
      if (!best.feasible && stuck && (this.restarted || last)) {
        return this.result('infeasible', best.sample);
      }
      if (last) return this.result('iteration-limit', best.sample);
      if (stuck) this.restart(best.sample, best.feasible);

      sample = next ?? this.takeStep();
      evaluator.record(sample);
      this.iterations++;
      this.options.onIteration?.({ iteration: this.iterations, ...pointOf(sample) });
    }
  }

  /** Evaluates the stepper's proposals until it accepts one. */
  private takeStep(): Sample {
    const { stepper, evaluator } = this;
    for (;;) {
      const { x } = stepper.state;
      const sample = evaluator.probe(x);
      if (sample && stepper.advance(sample)) return sample;
      if (!sample && !stepper.retreat()) throw evaluator.failureAt(x);
    }
  }

  /** Spaces the tests out so that they take a bounded share of the evaluations. */
  private scheduleTest({ kind, whole }: Verdict, cost: number): void {
    const improved = kind === 'improved';
    if (!improved) this.failedTests++;
    const wait = Math.min(Math.max(cost, 2 * this.failedTests), TEST_INTERVAL);
    const again = improved && (whole || cost <= CHEAP);
    this.earliestTest = this.iterations + (again ? 0 : wait);
    this.latestTest = this.iterations + (again ? 0 : TEST_INTERVAL);
  }

  /**
   * Starts again from the best iterate. If that is feasible, GCMMA neither leaves the feasible set
   * nor climbs. If not, a nudge tells a maximum or saddle of the violation from a minimum.
   */
  private restart({ x }: Sample, feasible: boolean): void {
    const { box, settings } = this;
    const lengths = x.map((value, j) => lengthOf(box, j, value));
    // The nudge points away from the nearer bound, so that none of it is clipped.
    const inwards = irregularVector(x.length).map((share, j) => {
      const [below, above] = [x[j] - box.lower[j], box.upper[j] - x[j]];
      return below === 0 || above === 0 ? Math.abs(share) * Math.sign(above - below) : share;
    });
    const start = feasible ? x : displace(box, x, lengths, inwards, 0.1);
    const method = feasible ? 'gcmma' : settings.method;
    this.stepper = new Stepper(initialState(start, box, { ...settings, method }));
    this.restarted = true;
    this.evaluator.idle = 0;
  }

  private get conservative(): boolean {
    return this.stepper.state.settings.method === 'gcmma';
  }

  private result(
    status: Status,
    sample: Sample,
    multipliers = this.stepper.state.multipliers,
  ): MinimizeResult {
    return {
      ...pointOf(sample),
      multipliers: multipliers.slice(1),
      iterations: this.iterations,
      evaluations: this.evaluator.evaluations,
      status,
    };
  }
}
