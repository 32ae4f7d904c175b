export { EvaluationError } from './errors.js';
export { Optimizer, type Step } from './optimizer.js';
export type { Evaluation, Point, Problem, StepOptions, Variables } from './types.js';
